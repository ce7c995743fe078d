// Puts tables that are made to measure into a real TrueType font.
import { tableOf, tablesOf } from "./fonts.js";

const shorts = (...values) => Buffer.from(Uint16Array.from(values).buffer).swap16();

/** The new tables go at the end, and the directory points there. */
export function withTables(font, tables) {
  let changed = Buffer.from(font);
  for (const [tag, bytes] of Object.entries(tables)) {
    const entry = 12 + 16 * tablesOf(font).findIndex((table) => table.tag === tag);
    const start = Math.ceil(changed.length / 4) * 4;
    changed.writeUInt32BE(start, entry + 8);
    changed.writeUInt32BE(bytes.length, entry + 12);
    changed = Buffer.concat([changed, Buffer.alloc(start - changed.length), bytes]);
  }
  return changed;
}

/** `outlines` are by the glyphs' numbers. The other glyphs have none. */
export function withOutlines(font, outlines) {
  const all = Array.from(
    { length: tableOf(font, "maxp").readUInt16BE(4) },
    (_, glyph) => outlines[glyph] ?? Buffer.alloc(0),
  );
  const loca = Buffer.alloc(all.length * 4 + 4);
  all.reduce((end, { length }, glyph) => (loca.writeUInt32BE(end + length, glyph * 4 + 4), end + length), 0);
  const changed = withTables(font, { glyf: Buffer.concat(all), loca });
  tableOf(changed, "head").writeUInt16BE(1, 50);
  return changed;
}

/** One contour, whose points all lie at the origin. */
export const simpleOutline = (pointCount) =>
  Buffer.concat([shorts(1, 0, 0, 500, 500, pointCount - 1, 0), Buffer.alloc(pointCount + (pointCount % 2), 0x31)]);

export const compositeOutline = (glyph) => shorts(-1, 0, 0, 500, 500, 2, glyph, 0);

/** A count, an offset to each part, and the parts. `head` comes before the count. */
function listed(head, parts) {
  let at = (head.length + 1 + parts.length) * 2;
  return Buffer.concat([
    shorts(...head, parts.length, ...parts.map(({ length }) => (at += length) - length)),
    ...parts,
  ]);
}

const covering = (glyph) => shorts(1, 1, glyph);

export const multipleLookup = (glyph, results) =>
  listed([2, 0], [Buffer.concat([shorts(1, 8, 1, 14), covering(glyph), shorts(results.length, ...results)])]);

/** It applies other lookups to the glyph, in turn. */
export const contextLookup = (glyph, ...inner) =>
  listed(
    [5, 0],
    [
      Buffer.concat([
        shorts(3, 1, inner.length, 8 + inner.length * 4, ...inner.flatMap((lookup) => [0, lookup])),
        covering(glyph),
      ]),
    ],
  );

/** A GSUB table whose one feature, `ccmp`, has the first so many lookups. */
export function substitutions(lookups, usedCount = 1) {
  const scripts = Buffer.concat([shorts(1), Buffer.from("DFLT"), shorts(8, 4, 0, 0, 0xffff, 1, 0)]);
  const features = Buffer.concat([shorts(1), Buffer.from("ccmp"), shorts(8, 0, usedCount, ...Array(usedCount).keys())]);
  const head = shorts(1, 0, 10, 10 + scripts.length, 10 + scripts.length + features.length);
  return Buffer.concat([head, scripts, features, listed([], lookups)]);
}
