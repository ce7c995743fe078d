// The outlines of a built-in face, as TrueType's `loca` and `glyf` tables. Its first glyphs have the pack's own numbers.
// Those that they are made of follow, copied from their fonts without their hints.
import { FONT_UNITS_PER_EM, OutlinesHeader } from "#contract";
import { words } from "../../host/core/binary.js";
import { recordBytes } from "../../host/core/records.js";
import type { Drawing, Source } from "../../host/font/repertoire.js";
import { BOX_ADVANCE } from "../../host/font/strikes.js";

/** What fontkit has read of a font's tables. */
interface Tables {
  loca: { offsets: number[] };
  directory: { tables: Record<string, { offset: number } | undefined> };
  stream: { buffer: Uint8Array };
}

const HEADER_BYTES = 10;
const COMPONENT = { words: 1, offset: 2, scale: 8, more: 0x20, twoScales: 0x40, matrix: 0x80, hints: 0x100 };
const BOX = { left: 80, right: BOX_ADVANCE - 80, top: 700, stroke: 45 };

function shorts(values: number[]): Buffer {
  const bytes = Buffer.alloc(values.length * 2);
  values.forEach((value, index) => bytes.writeInt16BE(Math.round(value), index * 2));
  return bytes;
}

function glyphBytes({ font }: Source, id: number): Buffer {
  const { loca, directory, stream } = font as unknown as Tables;
  const [start = 0, end = 0] = loca.offsets
    .slice(id, id + 2)
    .map((offset) => offset + (directory.tables.glyf?.offset ?? 0));
  return Buffer.from(stream.buffer.subarray(start, end));
}

function withoutHints(simple: Buffer): Buffer {
  const lengthAt = HEADER_BYTES + simple.readInt16BE() * 2;
  return Buffer.concat([
    simple.subarray(0, lengthAt),
    shorts([0]),
    simple.subarray(lengthAt + 2 + simple.readUInt16BE(lengthAt)),
  ]);
}

function renumbered(composite: Buffer, numberOf: (id: number) => number): Buffer {
  let at = HEADER_BYTES;
  for (let flags = COMPONENT.more; flags & COMPONENT.more;) {
    flags = composite.readUInt16BE(at);
    composite.writeUInt16BE(flags & ~COMPONENT.hints, at);
    composite.writeUInt16BE(numberOf(composite.readUInt16BE(at + 2)), at + 2);
    at += flags & COMPONENT.words ? 8 : 6;
    at += flags & COMPONENT.matrix ? 8 : flags & COMPONENT.twoScales ? 4 : flags & COMPONENT.scale ? 2 : 0;
  }
  return composite.subarray(0, at);
}

/** The mark of a character that no font has: two contours of four points on the curve, each with long steps. */
function box(): Buffer {
  const { left, right, top, stroke } = BOX;
  const xs = [left, left, right, right, left + stroke, right - stroke, right - stroke, left + stroke];
  const ys = [0, top, top, 0, stroke, stroke, top - stroke, top - stroke];
  const steps = (values: number[]): Buffer => shorts(values.map((value, index) => value - (values[index - 1] ?? 0)));
  return Buffer.concat([shorts([2, 0, 0, 0, 0, 3, 7, 0]), Buffer.alloc(xs.length, 1), steps(xs), steps(ys)]);
}

function scaleOf({ source, scale }: Drawing): number {
  return (scale * FONT_UNITS_PER_EM) / source.font.unitsPerEm;
}

const isAsInItsFont = (drawing: Drawing): boolean =>
  scaleOf(drawing) === 1 && drawing.pieces.length === 1 && drawing.pieces.every(({ x, y }) => x === 0 && y === 0);

/** `drawings` are those of the pack's glyphs from 1 on. */
export function faceOutlines(drawings: Drawing[]): Buffer {
  const glyphs: Buffer[] = [box(), ...drawings.map(() => Buffer.alloc(0))];
  const numbers = new Map<string, number>();
  const keyOf = (source: Source, id: number): string => `${source.font.postscriptName} ${id}`;

  function copy(source: Source, id: number): Buffer {
    const bytes = glyphBytes(source, id);
    if (bytes.length === 0) return bytes;
    return bytes.readInt16BE() < 0 ? renumbered(bytes, (part) => numberOf(source, part)) : withoutHints(bytes);
  }

  function numberOf(source: Source, id: number): number {
    const number = numbers.get(keyOf(source, id)) ?? glyphs.push(copy(source, id)) - 1;
    numbers.set(keyOf(source, id), number);
    return number;
  }

  function compose(drawing: Drawing): Buffer {
    const components = drawing.pieces.map(({ id, x, y }, index) => {
      const more = index + 1 < drawing.pieces.length ? COMPONENT.more : 0;
      const flags = COMPONENT.words | COMPONENT.offset | COMPONENT.scale | more;
      return shorts([flags, numberOf(drawing.source, id), x, y, scaleOf(drawing) * 2 ** 14]);
    });
    return components.length > 0 ? Buffer.concat([shorts([-1, 0, 0, 0, 0]), ...components]) : Buffer.alloc(0);
  }

  const firstId = ({ pieces }: Drawing): number => pieces[0]?.id ?? 0;
  drawings.forEach(
    (drawing, index) => isAsInItsFont(drawing) && numbers.set(keyOf(drawing.source, firstId(drawing)), index + 1),
  );
  drawings.forEach((drawing, index) => {
    glyphs[index + 1] = isAsInItsFont(drawing) ? copy(drawing.source, firstId(drawing)) : compose(drawing);
  });
  let end = 0;
  const locations = words([0, ...glyphs.map(({ length }) => (end += length))]).swap32();
  return Buffer.concat([
    recordBytes(OutlinesHeader, { glyphCount: glyphs.length, outlineBytes: end }),
    locations,
    ...glyphs,
  ]);
}
