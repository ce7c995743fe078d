// Draws a face in each size. Its glyphs come in order of need, and the rarer ones are left out of the costlier strikes.
import { FONT_UNITS_PER_EM, TileHeader, MAX_SIZE_PX, NO_STRIKE, TileFlag, Strike } from "#contract";
import { type Blob, words } from "../core/binary.js";
import { recordBytes } from "../core/records.js";
import { type Tile, drawBox, drawGlyph, tilesOf } from "./bitmaps.js";
import type { Drawing } from "./repertoire.js";

export interface StrikePlan {
  sizePx: number;
  planes: number;
  glyphCount: number;
}

export const BOX_ADVANCE = 0.66 * FONT_UNITS_PER_EM;

/** The sizes of assembly/font/sizes.ts: for all text, for headings, and for drop capitals. */
export const SIZES_PX = { text: [14, 16, 18, 20, 22, 24, 26, 28, 32, 38], heading: [46], initial: [60, 72, 84, 96] };
/** Above these, hinting for black and white makes too little difference to be worth its room. */
export const HINTED_SIZES_PX = [16, 20, 22, 24, 26, 28];

const pixelSizes = new WeakMap<object, number>();

function glyphTiles(drawing: Drawing | undefined, { sizePx, planes }: StrikePlan): Tile[] {
  const toPx = (units: number): number => (units * sizePx) / FONT_UNITS_PER_EM;
  if (!drawing) return tilesOf(drawBox(sizePx, toPx(BOX_ADVANCE), planes), sizePx, planes);
  const { outlines } = drawing.source;
  // Setting the size again would make FreeType measure the face again.
  const drawnPx = Math.round(sizePx * drawing.scale);
  if (pixelSizes.get(outlines) !== drawnPx) outlines.setPixelSizes(0, drawnPx);
  pixelSizes.set(outlines, drawnPx);
  return drawing.pieces.flatMap(({ id, x, y }) => {
    const bitmap = drawGlyph(outlines, id, planes);
    return tilesOf(
      { ...bitmap, left: bitmap.left + Math.round(toPx(x)), top: bitmap.top - Math.round(toPx(y)) },
      sizePx,
      planes,
    );
  });
}

/** Returns where the glyph's parts start, or 0 if it has none. */
function addParts(blob: Blob, tiles: Tile[], rowOffsets: Map<string, number>): number {
  const starts = tiles.map(({ left, top, width, height, rows }, index) => {
    const key = rows.toString("latin1");
    const shared = rows.length > 3 ? rowOffsets.get(key) : undefined;
    const flags = width | (shared ? TileFlag.IsShared : 0) | (index === tiles.length - 1 ? TileFlag.IsLast : 0);
    const tail = shared ? [words([shared])] : [Buffer.of(rows.length), rows];
    const start = blob.add(Buffer.concat([recordBytes(TileHeader, { left, top, flags, height }), ...tail]));
    if (!shared) rowOffsets.set(key, start + TileHeader.bytes + 1);
    return start;
  });
  return starts[0] ?? 0;
}

/** The number of the strike that serves for a size, among those with more than `glyphCount` glyphs. */
export function nearestStrike(plans: StrikePlan[], sizePx: number, planes: number, glyphCount: number): number {
  return Math.max(
    0,
    plans.findLastIndex((plan) => plan.sizePx <= sizePx && plan.planes >= planes && plan.glyphCount > glyphCount),
  );
}

/** As `nearestStrike`, for a face that has outlines for every other size. */
export function exactStrike(plans: StrikePlan[], sizePx: number, planes: number, glyphCount: number): number {
  const found = plans.findLastIndex(
    (plan) => plan.sizePx === sizePx && plan.planes >= planes && plan.glyphCount > glyphCount,
  );
  return found < 0 ? NO_STRIKE : found;
}

/** `plans` are in order of size, and grey before black. Undefined is drawn as a box. */
export function addStrikes(
  blob: Blob,
  drawings: (Drawing | undefined)[],
  plans: StrikePlan[],
  choose: typeof nearestStrike,
  onStrike?: () => void,
): { choicesAt: number; strikesAt: number } {
  const strikes = plans.map((plan) => {
    const rowOffsets = new Map<string, number>();
    const starts = drawings
      .slice(0, plan.glyphCount)
      .map((drawing) => addParts(blob, glyphTiles(drawing, plan), rowOffsets));
    onStrike?.();
    return recordBytes(Strike, {
      ...plan,
      indexAt: blob.add(words(starts)),
      next: choose(plans, plan.sizePx, 2, plan.glyphCount),
    });
  });
  const choices = Array.from({ length: MAX_SIZE_PX + 1 }, (_, sizePx) => [
    choose(plans, sizePx, 1, 0),
    choose(plans, sizePx, 2, 0),
  ]);
  return { choicesAt: blob.add(Buffer.from(choices.flat())), strikesAt: blob.add(Buffer.concat(strikes)) };
}
