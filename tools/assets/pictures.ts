// Tables for the picture decoders: JPEG's usual Huffman codes (ITU-T T.81, K.3) and WebP's (RFC 6386 and RFC 9649).
import { JpegEncoder, VP8, VP8L } from "image-in-browser";
import { PictureTable } from "#contract";
import { list } from "../../host/core/binary.js";

/** The package does not publish these four. */
function huffmanTable(name: string): Buffer {
  const tables = JpegEncoder as unknown as Record<string, number[] | undefined>;
  const [counts, symbols] = [tables[`_std${name}NrCodes`], tables[`_std${name}Values`]];
  if (!counts || !symbols) throw new Error(`image-in-browser has no table ${name}`);
  return Buffer.from([...counts.slice(1), ...symbols]);
}

/** Three places on a subblock's edge, of which the middle one counts twice. 0 is the corner, 1 is above the first column, -1 left of the first row. */
type Taps = [number, number, number];

const around = (place: number): Taps => [Math.max(place - 1, -4), place, Math.min(place + 1, 8)];
const between = (place: number): Taps => [place, place + 1, place];
/** In half steps along the edge. */
const along = (halves: number): Taps => (halves % 2 === 0 ? around(halves / 2) : between((halves - 1) / 2));
const mirrored = (taps: Taps): Taps => [-taps[0], -taps[1], -taps[2]];

const verticalRight = (x: number, y: number): Taps => (2 * x - y < -1 ? around(1 - y) : along(2 * x - y + 1));

/** The eight ways to predict a subblock along a direction (RFC 6386, 12.3), in the order of their modes. */
const DIRECTIONS: ((x: number, y: number) => Taps)[] = [
  (x) => around(x + 1),
  (_, y) => around(-y - 1),
  (x, y) => around(x - y),
  verticalRight,
  (x, y) => around(x + y + 2),
  (x, y) => (x === 3 && y > 1 ? around(y + 4) : along(2 * x + y + 3)),
  (x, y) => mirrored(verticalRight(y, x)),
  (x, y) => (x + 2 * y > 5 ? [-4, -4, -4] : along(-3 - x - 2 * y)),
];

/** A word for each pixel of each direction. Its bytes are the taps, as offsets from the corner in rows of 32 bytes. */
function predictionTaps(): number[] {
  const offsetOf = (place: number): number => (place < 0 ? -32 * place : place);
  return DIRECTIONS.flatMap((tapsOf) =>
    Array.from({ length: 16 }, (_, pixel) => [...tapsOf(pixel % 4, pixel >> 2).map(offsetOf), 0]).flat(),
  );
}

const padded = (bytes: number[], length: number): number[] => Array.from({ length }, (_, at) => bytes[at] ?? 0);

function lossyTables(): Buffer {
  return Buffer.from([
    ...predictionTaps(),
    ...VP8.coeffsProba0.flat(3),
    ...VP8.kBModesProba.flat(2),
    ...padded(VP8.kYModesIntra4, 20),
    ...padded(
      VP8.kBands.map((band) => band * VP8.numCtx * VP8.numProbas),
      20,
    ),
    ...VP8.kZigzag.map((place) => place * 2),
    ...VP8.kCat3456.flatMap((probabilities) => padded(probabilities, 12)),
  ]);
}

const halfWords = (numbers: number[]): Buffer => Buffer.from(Uint16Array.from(numbers).buffer);

export function pictureTables(): Buffer {
  const tables: Record<PictureTable, Buffer> = {
    [PictureTable.LumaDc]: huffmanTable("DcLuminance"),
    [PictureTable.ChromaDc]: huffmanTable("DcChrominance"),
    [PictureTable.LumaAc]: huffmanTable("AcLuminance"),
    [PictureTable.ChromaAc]: huffmanTable("AcChrominance"),
    [PictureTable.Lossy]: lossyTables(),
    [PictureTable.TokenUpdates]: Buffer.from(VP8.coeffsUpdateProba.flat(3)),
    [PictureTable.DcSteps]: halfWords(VP8.dcTable),
    [PictureTable.AcSteps]: halfWords(VP8.acTable),
    [PictureTable.Lossless]: Buffer.from([...padded(VP8L.codeLengthCodeOrder, 20), ...VP8L.codeToPlane]),
  };
  return list(Object.values(tables));
}
