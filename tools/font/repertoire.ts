// The characters of a pack, and which of a face's glyphs draws each.
import type { Font } from "fontkit";
import { FONT_UNITS_PER_EM } from "#contract";

export interface GlyphSource {
  id: number;
  /** How many times it is drawn, side by side. */
  repeats: number;
  advance: number;
}

/** For characters that books use and faces often lack: another character, and how many of it. */
const STAND_INS = new Map<number, [string, number]>([
  [0x00ad, ["-", 1]],
  [0x2010, ["-", 1]],
  [0x2011, ["-", 1]],
  [0x2e3a, ["—", 2]],
  [0x2e3b, ["—", 3]],
]);

/** Spaces, in ems. The word space is set here too, since a face's own can be too narrow for e-ink. */
const SPACES = new Map([
  [0x0020, 0.24],
  [0x00a0, 0.24],
  [0x2000, 1 / 2],
  [0x2001, 1],
  [0x2002, 1 / 2],
  [0x2003, 1],
  [0x2004, 1 / 3],
  [0x2005, 1 / 4],
  [0x2006, 1 / 6],
  [0x2007, 1 / 2],
  [0x2009, 1 / 6],
  [0x200a, 1 / 12],
  [0x202f, 1 / 6],
  [0x3000, 1],
]);

export function repertoireOf(font: Font): number[] {
  const own = font.characterSet.filter((point) => point >= 0x20 && font.hasGlyphForCodePoint(point));
  return [...new Set([...own, ...STAND_INS.keys(), ...SPACES.keys()])].sort((a, b) => a - b);
}

/** Undefined if the face has nothing to draw the character with. */
export function glyphSource(font: Font, codePoint: number): GlyphSource | undefined {
  const isOwn = font.hasGlyphForCodePoint(codePoint) && codePoint !== 0xad;
  const ems = SPACES.get(codePoint);
  // A space keeps its glyph for the sake of its kerning.
  if (ems !== undefined)
    return { id: font.glyphForCodePoint(codePoint).id, repeats: 0, advance: Math.round(ems * FONT_UNITS_PER_EM) };
  const [character, repeats] = isOwn ? [String.fromCodePoint(codePoint), 1] : (STAND_INS.get(codePoint) ?? ["", 0]);
  const glyph = font.glyphForCodePoint(character.codePointAt(0) ?? 0);
  if (repeats === 0 || glyph.id === 0) return undefined;
  return {
    id: glyph.id,
    repeats,
    advance: Math.round((glyph.advanceWidth * repeats * FONT_UNITS_PER_EM) / font.unitsPerEm),
  };
}
