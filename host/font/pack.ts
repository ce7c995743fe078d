// Builds a font pack, in the format of assembly/font/format.ts.
import { createHash } from "node:crypto";
import {
  FACE_COUNT,
  FONT_MAGIC,
  FONT_UNITS_PER_EM,
  FONT_VERSION,
  FONT_SECTOR_PAYLOAD_BYTES,
  FontFace,
  FontHeader,
  Form,
  GlyphMetrics,
  INK_STEP_UNITS,
  MAP_LEVEL_BITS,
  MAX_SIZE_PX,
  SHAPE_BITS,
} from "#contract";
import { Blob, halfWords, sharedBlocks } from "../core/binary.js";
import { recordBytes } from "../core/records.js";
import { type Kerning, kerningOf } from "./kerning.js";
import { type Drawing, type Source, addRepertoire, characterOf, formOf, keyOf } from "./repertoire.js";
import {
  BOX_ADVANCE,
  HINTED_SIZES_PX,
  SIZES_PX,
  type StrikePlan,
  addStrikes,
  exactStrike,
  nearestStrike,
} from "./strikes.js";

/** How much a shape is needed, which decides the strikes that it is in. */
export enum Need {
  /** It may be a drop capital. */
  Initial,
  /** It is also drawn for headings, and hinted for black and white. */
  Common,
  Rare,
  None,
}

export interface FacePlan {
  /** A shape comes from the first that has it. */
  sources: Source[];
  needOf(shape: number, source: Source): Need;
  /** For a built-in face, which has outlines to fall back on: the only sizes that its common glyphs are drawn in beforehand. */
  strikes?: { grey: number[]; black: number[] };
  /** Shapes that only a built-in face has. */
  extras?: Map<number, Drawing>;
}

interface Glyph {
  drawing: Drawing;
  shapes: number[];
  need: Need;
}

const MOST_GLYPHS = 0xfffe;
const MOST_KERNED = 1500;
/** Marks that belong on one shoulder of a Hebrew letter, and how far to the right of its middle. */
const SHOULDER_MARKS = new Map([
  [0x5b9, -240],
  [0x5c1, 260],
  [0x5c2, -260],
]);

export function usualNeed(shape: number): Need {
  const character = characterOf(shape);
  if (formOf(shape) === Form.Plain && /[A-ZÀÁÄÅÇÉÎÖÜŒΑ-ΩА-Я"'‘“„«¡¿]/.test(character)) return Need.Initial;
  return /[ -ſΆ-ώЀ-џ\u2000-…€]/.test(character) && formOf(shape) !== Form.SmallCap ? Need.Common : Need.Rare;
}

function glyphsOf({ sources, needOf, extras }: FacePlan): Glyph[] {
  const drawings = new Map(extras);
  for (const source of sources) addRepertoire(drawings, source, (shape) => needOf(shape, source) !== Need.None);
  const glyphs = new Map<string, Glyph>();
  for (const [shape, drawing] of drawings) {
    const glyph = glyphs.get(keyOf(drawing)) ?? { drawing, shapes: [], need: Need.Rare };
    glyph.shapes.push(shape);
    glyph.need = Math.min(glyph.need, needOf(shape, drawing.source));
    glyphs.set(keyOf(drawing), glyph);
  }
  return [...glyphs.values()].sort((a, b) => a.need - b.need).slice(0, MOST_GLYPHS);
}

/** Those of its glyphs from 1 on. */
export const drawingsOf = (face: FacePlan): Drawing[] => glyphsOf(face).map(({ drawing }) => drawing);

/** Glyph 0 is the box. */
function planStrikes(glyphs: Glyph[], chosen: FacePlan["strikes"]): StrikePlan[] {
  const plan = (sizesPx: number[], planes: number, least: Need): StrikePlan[] => {
    const glyphCount = 1 + glyphs.filter(({ need }) => need <= least).length;
    return glyphCount > 1 ? sizesPx.map((sizePx) => ({ sizePx, planes, glyphCount })) : [];
  };
  if (chosen)
    return [...plan(chosen.grey, 2, Need.Common), ...plan(chosen.black, 1, Need.Common)].sort(
      (a, b) => a.sizePx - b.sizePx,
    );
  return [
    ...plan(SIZES_PX.text, 2, Need.Rare),
    ...plan(SIZES_PX.heading, 2, Need.Common),
    ...plan(SIZES_PX.initial, 2, Need.Initial),
    ...plan(HINTED_SIZES_PX, 1, Need.Common),
  ].sort((a, b) => a.sizePx - b.sizePx);
}

function addMap(blob: Blob, glyphs: Glyph[]): Pick<FontFace, "mapAt" | "nodesAt"> {
  const numbers = new Array<number>(2 ** SHAPE_BITS).fill(0);
  glyphs.forEach(({ shapes }, index) => shapes.forEach((shape) => (numbers[shape] = index + 1)));
  const nodeSize = 2 ** MAP_LEVEL_BITS;
  const empty = new Array<number>(nodeSize).fill(0);
  const leaves = sharedBlocks([...empty, ...numbers], nodeSize);
  const middles = sharedBlocks([...empty, ...leaves.index.slice(1)], nodeSize);
  // Both levels share node 0, and the middle ones are numbered after the leaves.
  const top = middles.index.slice(1).map((node) => node && node - 1 + leaves.blocks.length / nodeSize);
  return {
    mapAt: blob.add(halfWords(top)),
    nodesAt: blob.add(halfWords([...leaves.blocks, ...middles.blocks.slice(nodeSize)])),
  };
}

function inkOf({ drawing: { source, scale, pieces }, shapes }: Glyph): Pick<GlyphMetrics, "centre" | "top" | "bottom"> {
  const toUnits = (length: number): number => (length * scale * FONT_UNITS_PER_EM) / source.font.unitsPerEm;
  const boxes = pieces
    .map(({ id, x, y }) => ({ box: source.font.getGlyph(id).cbox, x, y }))
    .filter(({ box }) => box.width > 0);
  const xs = boxes.flatMap(({ box, x }) => [x + toUnits(box.minX), x + toUnits(box.maxX)]);
  const ys = boxes.flatMap(({ box, y }) => [y + toUnits(box.minY), y + toUnits(box.maxY)]);
  if (boxes.length === 0) return { centre: 0, top: 0, bottom: 0 };
  const steps = (units: number): number => Math.max(-128, Math.min(127, Math.round(units / INK_STEP_UNITS)));
  const centre = Math.round((Math.min(...xs) + Math.max(...xs)) / 2) - (SHOULDER_MARKS.get(shapes[0] ?? 0) ?? 0);
  return {
    centre: Math.max(-0x8000, Math.min(0x7fff, centre)),
    top: steps(Math.max(...ys)),
    bottom: steps(Math.min(...ys)),
  };
}

/** Pairs are kerned from left to right, within the first source, and among the most needed glyphs only. */
function kerned(glyphs: Glyph[], source: Source): { kerning: Kerning; places: Map<Glyph, number> } {
  const isKerned = ({ drawing, shapes: [shape = 0] }: Glyph): boolean =>
    drawing.source === source &&
    drawing.scale === source.scale &&
    drawing.pieces.length === 1 &&
    /[ -ԯḀ-\u206f]/.test(characterOf(shape));
  for (let count = MOST_KERNED; ; count -= 500) {
    const chosen = glyphs.filter(isKerned).slice(0, count);
    const kerning = kerningOf(
      source.font,
      chosen.map(({ drawing }) => drawing.pieces[0]?.id ?? 0),
    );
    if (kerning) return { kerning, places: new Map(chosen.map((glyph, index) => [glyph, index])) };
  }
}

function addMetrics(
  blob: Blob,
  glyphs: Glyph[],
  source: Source,
  largestPxOf: (number: number) => number,
): Pick<FontFace, "metricsAt" | "kerningAt" | "rightClassCount"> {
  const { kerning, places } = kerned(glyphs, source);
  const metrics = [undefined, ...glyphs].map((glyph, number) => {
    const place = (glyph && places.get(glyph)) ?? -1;
    return recordBytes(GlyphMetrics, {
      advance: Math.max(0, Math.min(glyph?.drawing.advance ?? BOX_ADVANCE, 4 * FONT_UNITS_PER_EM)),
      leftClass: kerning.leftClasses[place] ?? 0,
      rightClass: kerning.rightClasses[place] ?? 0,
      ...(glyph ? inkOf(glyph) : { centre: BOX_ADVANCE / 2, top: 700 / INK_STEP_UNITS, bottom: 0 }),
      largestPx: largestPxOf(number),
    });
  });
  const { matrix, rightClassCount } = kerning;
  return {
    metricsAt: blob.add(Buffer.concat(metrics)),
    kerningAt: blob.add(Buffer.from(matrix.buffer)),
    rightClassCount,
  };
}

function addFace(blob: Blob, face: FacePlan | undefined, onStrike?: () => void): Buffer {
  const glyphs = face ? glyphsOf(face) : [];
  if (!face?.sources[0] || glyphs.length === 0) return Buffer.alloc(FontFace.bytes);
  const plans = planStrikes(glyphs, face.strikes);
  const largestPxOf = (number: number): number =>
    face.strikes ? MAX_SIZE_PX : (plans.findLast(({ glyphCount }) => glyphCount > number)?.sizePx ?? 0);
  return recordBytes(FontFace, {
    ...addMap(blob, glyphs),
    ...addMetrics(blob, glyphs, face.sources[0], largestPxOf),
    ...addStrikes(
      blob,
      [undefined, ...glyphs.map(({ drawing }) => drawing)],
      plans,
      face.strikes ? exactStrike : nearestStrike,
      onStrike,
    ),
  });
}

/** The faces are regular, italic, bold and bold italic. The result is as flash holds it, without checksums. */
export function buildPack(faces: (FacePlan | undefined)[], onStrike?: () => void): Buffer {
  const blob = new Blob(FontHeader.bytes + FACE_COUNT * FontFace.bytes);
  const records = Array.from({ length: FACE_COUNT }, (_, index) => addFace(blob, faces[index], onStrike));
  // The core reads a tile's rows without knowing where they end.
  blob.add(Buffer.alloc(128));
  const pack = blob.withHeader(Buffer.concat([Buffer.alloc(FontHeader.bytes), ...records]));
  const id = createHash("sha256").update(pack).digest().readUInt32LE();
  const sectorCount = Math.ceil(pack.length / FONT_SECTOR_PAYLOAD_BYTES);
  recordBytes(FontHeader, { magic: FONT_MAGIC, version: FONT_VERSION, id, sectorCount }).copy(pack);
  return pack;
}
