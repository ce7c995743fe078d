// Gives a glyph's outline as straight lines, for a drawing's text.
import { SFNT_BYTES, Sfnt } from "../opentype/sfnt";
import { beginTracing, tracedEnd } from "../outline/coverage";
import { Transform } from "../outline/transform";
import { Glyph } from "./fallback";
import { FACE_COUNT } from "./format";
import { useBuiltInOutlines, useOutlineFont } from "./outline-fonts";
import { Pack, isOutlineFont } from "./packs";
import { placeOutline, traceOutline } from "./rasterizer";

/** Lists its TracedPoints from `into` on, and returns where they end. A pack on the card has no outlines. */
export function traceGlyph(glyph: Glyph, sizePx: i32, into: usize, end: usize): usize {
  const builtIn = changetype<Sfnt>(localBuffer(SFNT_BYTES));
  const toPixels = localRecord<Transform>();
  const isBuiltIn = glyph.font < FACE_COUNT * Pack.FirstOnCard;
  const sfnt = isOutlineFont(glyph.font)
    ? useOutlineFont(glyph.font)
    : useBuiltInOutlines(isBuiltIn ? glyph.font : 0, builtIn);
  placeOutline(toPixels, sfnt, glyph.variant, sizePx, 0);
  beginTracing(into, end);
  traceOutline(sfnt, isBuiltIn || isOutlineFont(glyph.font) ? glyph.number : 0, toPixels);
  return tracedEnd();
}
