// What layout needs to know of a character, with direct-mapped caches in front of the font pack.
import { Char } from "../base/ascii";
import { assetByte } from "../base/assets";
import { elementAt } from "../base/record";
import { TRAIT_BLANK, TRAIT_IGNORABLE, characterTraits } from "../base/unicode";
import { CHARACTER_CACHE, CHARACTER_CACHE_BYTES, KERNING_CACHE, KERNING_CACHE_BYTES } from "../memory";
import { FONT_UNITS_PER_EM, FontFace, GlyphMetrics, fontHeader, fontOffset, glyphOf, readFontRecord } from "./pack";

/** Horizontal positions are in 64ths of a pixel. */
export const SUBPIXEL_BITS: i32 = 6;


@unmanaged
export class Character {
  key: u32;
  advance: u16;
  traits: u16;
  leftClass: u16;
  rightClass: u16;
}

const CHARACTER_SLOTS: u32 = CHARACTER_CACHE_BYTES / offsetof<Character>();
const KERNING_SLOTS: u32 = KERNING_CACHE_BYTES / 4;

const fontFace = changetype<FontFace>(memory.data(offsetof<FontFace>()));
const glyph = changetype<GlyphMetrics>(memory.data(offsetof<GlyphMetrics>()));

function loadCharacter(slot: Character, codePoint: u32, face: u32): void {
  const traits = characterTraits(codePoint);
  let index = glyphOf(codePoint);
  if (index == 0 && (traits & TRAIT_BLANK) != 0) index = glyphOf(Char.Space);
  readFontRecord(readFontRecord(fontHeader.facesAt, face, fontFace).metricsAt, index, glyph);
  const takesRoom = (traits & TRAIT_IGNORABLE) == 0;
  slot.traits = traits as u16;
  slot.advance = takesRoom ? glyph.advance : 0;
  slot.leftClass = takesRoom ? glyph.leftClass : 0;
  slot.rightClass = takesRoom ? glyph.rightClass : 0;
}

/** Good until the next call. */
@inline
export function characterOf(codePoint: u32, face: u32): Character {
  const key = (codePoint << 2) | face;
  // The upper bits are added so that Greek and Cyrillic fall beside ASCII, not on it.
  const slot = elementAt<Character>(CHARACTER_CACHE, (codePoint + (codePoint >> 7) * 16 + face * 96) % CHARACTER_SLOTS);
  if (slot.key != key) {
    slot.key = key;
    loadCharacter(slot, codePoint, face);
  }
  return slot;
}

function readKerning(leftClass: u32, rightClass: u32, face: u32): u32 {
  readFontRecord(fontHeader.facesAt, face, fontFace);
  return assetByte(fontOffset(fontFace.kerningAt + leftClass * fontFace.rightClassCount + rightClass));
}

/** In font units. A slot holds the pair above the stored byte. */
export function kerning(leftClass: u32, rightClass: u32, face: u32): i32 {
  if (leftClass == 0 || rightClass == 0) return 0;
  const key = (((face << 10) | leftClass) << 10) | rightClass;
  const slot = KERNING_CACHE + (((key * 0x9e3779b1) >> 16) % KERNING_SLOTS) * 4;
  if (load<u32>(slot) >> 8 != key) store<u32>(slot, (key << 8) | readKerning(leftClass, rightClass, face));
  return (load<i8>(slot) as i32) * 2;
}

/** What to pass to `toSubpixels` for a size. */
export function scaleFor(sizePx: i32): i32 {
  return (sizePx << (SUBPIXEL_BITS + 12)) / FONT_UNITS_PER_EM;
}


@inline
export function toSubpixels(fontUnits: i32, scale: i32): i32 {
  return (fontUnits * scale + (1 << 11)) >> 12;
}
