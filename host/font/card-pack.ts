// Font packs for the card: made from a person's own font files, with a checksum in each sector.
import { FONT_MAGIC, FONT_SECTOR_PAYLOAD_BYTES, FONT_VERSION, FontHeader, SECTOR_BYTES } from "#contract";
import { readRecord } from "../core/records.js";
import { OctavoError, errorCode } from "../errors.js";
import type { FacePlan } from "./pack.js";
import type { Source } from "./repertoire.js";

/** As `checksumOf` in assembly/store/blocks.ts. */
function checksum(sector: Buffer, offset: number): number {
  let sum = offset + 1;
  for (let at = 0; at < FONT_SECTOR_PAYLOAD_BYTES; at += 4) sum = Math.imul(sum, 0x01000193) + sector.readInt32LE(at);
  return sum >>> 0;
}

export function sealSector(file: Buffer, at: number): void {
  file.writeUInt32LE(checksum(file.subarray(at), at), at + FONT_SECTOR_PAYLOAD_BYTES);
}

function inSectors(pack: Buffer): Buffer {
  const file = Buffer.alloc(readRecord(FontHeader, pack, 0).sectorCount * SECTOR_BYTES);
  for (let from = 0, at = 0; at < file.length; from += FONT_SECTOR_PAYLOAD_BYTES, at += SECTOR_BYTES) {
    pack.copy(file, at, from, from + FONT_SECTOR_PAYLOAD_BYTES);
    sealSector(file, at);
  }
  return file;
}

/** Checks all of a pack, which a board has no time for. */
export function checkPack(name: string, file: Buffer): void {
  const header = file.length >= FontHeader.bytes ? readRecord(FontHeader, file, 0) : undefined;
  if (header?.magic !== FONT_MAGIC)
    throw new OctavoError(`${name}: This is not a font pack. Make one with "octavo font".`);
  if (header.version > FONT_VERSION) throw new OctavoError(`${name}: The font pack is for a later version of Octavo.`);
  let isSound = file.length === header.sectorCount * SECTOR_BYTES;
  for (let at = 0; isSound && at < file.length; at += SECTOR_BYTES) {
    isSound = file.readUInt32LE(at + FONT_SECTOR_PAYLOAD_BYTES) === checksum(file.subarray(at), at);
  }
  if (!isSound) throw new OctavoError(`${name}: The font pack is damaged.`);
}

function faceNumber({ font }: Source): number {
  const weight = font["OS/2"]?.usWeightClass ?? (/bold/i.test(font.subfamilyName) ? 700 : 400);
  return Number(font.italicAngle !== 0 || /italic|oblique/i.test(font.subfamilyName)) + (weight >= 600 ? 2 : 0);
}

/** Files of one face fill each other's gaps, in the order given. With no regular face, the first file's serves as that. */
export async function buildCardPack(files: string[], onStrike?: () => void): Promise<Buffer> {
  // FreeType is a native module, so it is loaded only when it is needed.
  const [{ buildPack, usualNeed }, { openSource }] = await Promise.all([
    import("./pack.js"),
    import("./repertoire.js"),
  ]);
  const sources = files.map((file) => {
    try {
      const source = openSource(file);
      if (source.font.characterSet.length > 0 && source.outlines.properties().faceFlags.scalable) return source;
    } catch (error) {
      if (errorCode(error) === "ENOENT") throw new OctavoError(`${file}: There is no such file.`);
      if (errorCode(error)?.startsWith("E") && !errorCode(error)?.startsWith("ERR")) throw error;
    }
    throw new OctavoError(`${file}: This is not a TrueType or OpenType font with outlines, or it is damaged.`);
  });
  const numbers = sources.map(faceNumber);
  const regular = numbers.includes(0) ? 0 : numbers[0];
  const faces = [0, 1, 2, 3].map((face): FacePlan => {
    const wanted = face === 0 ? regular : face === regular ? -1 : face;
    return { sources: sources.filter((_, index) => numbers[index] === wanted), needOf: usualNeed };
  });
  return inSectors(buildPack(faces, onStrike));
}
