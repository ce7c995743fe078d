// What layout needs to know of a character, with direct-mapped caches in front of the font packs.
import { Char } from "../base/ascii";
import { clear, elementAt } from "../base/record";
import {
  BidiClass,
  TRAIT_BLANK,
  TRAIT_COMBINING,
  TRAIT_IGNORABLE,
  TRAIT_JOINS_BACK,
  bidiClassOf,
  characterTraits,
  isAlphabetic,
  isEastAsian,
  isIdeograph,
  isPartOfWord,
  isThai,
} from "../base/unicode";
import { CHARACTER_CACHE, CHARACTER_CACHE_BYTES, KERNING_CACHE, KERNING_CACHE_BYTES } from "../memory";
import { ShapingOption } from "../shaping/shaper";
import { isLayoutLent } from "../store/arena";
import { TextStyle, isBookFamily } from "../style/tokens";
import { Variant, chooseGlyph, metricsOf } from "./fallback";
import {
  FACE_COUNT,
  FONT_UNITS_PER_EM,
  Form,
  MAX_KERNING_CLASSES,
  MAX_SIZE_PX,
  SHAPE_BITS,
  codePointOf,
  formOf,
} from "./format";
import { closeOutlineFonts } from "./outline-fonts";
import { findOutlineForm } from "./outline-glyphs";
import { Pack, faceOf, isOutlineFont, packs, readFontNumber } from "./packs";
import { PAIR_NEEDS_SHAPING, isOutlineClass, outlineKerningClass, readOutlineKerning } from "./pair-kerning";

/** Horizontal positions are in 64ths of a pixel. */
export const SUBPIXEL_BITS: i32 = 6;


@unmanaged
export class Character {
  key: u32;
  advance: u16;
  traits: u16;
  /** A pack's font times MAX_KERNING_CLASSES and a class of that font's; or an `outlineKerningClass`; or 0. */
  leftClass: u16;
  rightClass: u16;
  /** In sizes below this, it needs nothing but its advance and kerning. So it is 0 for a mark, say. */
  plainBelowPx: u8;
  largestPx: u8;
  font: u8;
  flags: u8;

  get hasGlyph(): bool {
    return (this.flags & CharacterFlag.HasGlyph) != 0;
  }
}

export const enum CharacterFlag {
  HasGlyph = 1,
  /** It is from an outline font, and can be part of a word that is shaped. */
  MayBeShaped = 2,
  /** No pair of kerning classes speaks for it, so any word that it is in is shaped. */
  MustBeShaped = 4,
}

const CHARACTER_SLOTS: u32 = CHARACTER_CACHE_BYTES / offsetof<Character>();
const SMEAR_UNITS: u16 = 36;
/** A pair of classes and their font. Multiplied by an odd number, its top bits pick a slot and the rest are kept there. */
const PAIR_BITS: u32 = 26;
const KERNING_SLOT_BITS: u32 = 9;

if (4 << KERNING_SLOT_BITS != KERNING_CACHE_BYTES) ERROR("The kerning cache is not the size of its slots");

/** How often the fonts have changed. */
let generation: u32 = 0;
let holdsBookFonts = false;

export function fontGeneration(): u32 {
  return generation;
}

/** For when a book is closed, since the next one's fonts have the same numbers. */
export function forgetBookFonts(): void {
  closeOutlineFonts();
  if (holdsBookFonts || packs.familyCount > 0) clearMetrics();
}

/** Memory that is lent comes back clear. */
export function clearMetrics(): void {
  generation++;
  holdsBookFonts = false;
  if (isLayoutLent()) return;
  memory.fill(CHARACTER_CACHE, 0, CHARACTER_CACHE_BYTES);
  memory.fill(KERNING_CACHE, 0, KERNING_CACHE_BYTES);
}

/** Small capitals that are made from capitals are unknown to the font's rules. */
function planShaping(slot: Character, codePoint: u32, textStyle: u32): void {
  const isSmallCaps = (textStyle & TextStyle.SmallCaps) != 0 && isAlphabetic(codePoint);
  if (codePoint > 0xffff || isEastAsian(codePoint)) return;
  if (isSmallCaps && findOutlineForm(slot.font, Char.LowerA, ShapingOption.SmallCaps) == 0) return;
  if (!isSmallCaps && !(slot.traits & TRAIT_IGNORABLE))
    slot.leftClass = slot.rightClass = outlineKerningClass(slot.font, codePoint) as u16;
  if (!(slot.traits & TRAIT_BLANK)) slot.flags |= CharacterFlag.MayBeShaped as u8;
  if (slot.leftClass == 0 && isPartOfWord(slot.traits)) slot.flags |= CharacterFlag.MustBeShaped as u8;
}

function takeGlyph(slot: Character, shape: u32, textStyle: u32): void {
  const glyph = chooseGlyph(shape, textStyle);
  const metrics = metricsOf(glyph);
  const classes = (glyph.font * MAX_KERNING_CLASSES) as u16;
  const isWidened = glyph.variant & Variant.Bold && !isOutlineFont(glyph.font) && glyph.font / FACE_COUNT != Pack.Mono;
  slot.advance = metrics.advance + (isWidened ? SMEAR_UNITS : 0);
  if (metrics.leftClass != 0) slot.leftClass = classes + (metrics.leftClass % (MAX_KERNING_CLASSES as u16));
  if (metrics.rightClass != 0) slot.rightClass = classes + (metrics.rightClass % (MAX_KERNING_CLASSES as u16));
  slot.largestPx = metrics.largestPx as u8;
  slot.font = glyph.font as u8;
  slot.flags = u8(formOf(shape) == Form.Plain ? glyph.number != 0 : glyph.hasForm);
  if (isOutlineFont(glyph.font) && formOf(shape) == Form.Plain) planShaping(slot, shape, textStyle);
}

function loadCharacter(slot: Character, shape: u32, textStyle: u32): void {
  const traits = characterTraits(codePointOf(shape));
  clear(slot);
  holdsBookFonts = holdsBookFonts || isBookFamily(textStyle);
  slot.traits = traits as u16;
  slot.largestPx = MAX_SIZE_PX as u8;
  // An ideograph is square in any font, so measuring one need not touch the card.
  if (isIdeograph(shape)) slot.advance = FONT_UNITS_PER_EM as u16;
  else if (!(traits & TRAIT_IGNORABLE) && formOf(shape) != Form.Hidden) takeGlyph(slot, shape, textStyle);
  if (traits & TRAIT_COMBINING && slot.hasGlyph) slot.advance = 0;
  const isSpecial =
    traits & (TRAIT_IGNORABLE | TRAIT_COMBINING | TRAIT_JOINS_BACK) || bidiClassOf(traits) >= BidiClass.AN;
  const isMissing = !slot.hasGlyph && !(traits & TRAIT_BLANK);
  slot.plainBelowPx =
    isSpecial || isMissing || slot.flags & CharacterFlag.MustBeShaped || isThai(shape) ? 0 : slot.largestPx + 1;
}

/** `font` is the part of a TextStyle that chooses one. */
@inline
export function characterKey(shape: u32, font: u32): u32 {
  return shape | (font << SHAPE_BITS);
}

/** Where it is cached, if it is. The upper bits are added so that Greek and Cyrillic fall beside ASCII, not on it. */
@inline
export function characterSlot(shape: u32, font: u32): Character {
  return elementAt<Character>(CHARACTER_CACHE, ((shape >> 7) * 16 + shape + font * 99) % CHARACTER_SLOTS);
}

/** Good until the next call. */
export function characterOf(shape: u32, font: u32): Character {
  const slot = characterSlot(shape, font);
  if (slot.key != characterKey(shape, font)) {
    loadCharacter(slot, shape, font);
    slot.key = characterKey(shape, font);
  }
  return slot;
}

function readKerning(leftClass: u32, rightClass: u32): u32 {
  if (isOutlineClass(leftClass)) return readOutlineKerning(leftClass, rightClass) & 0xff;
  const font = leftClass / MAX_KERNING_CLASSES;
  const face = faceOf(font);
  const index = (leftClass % MAX_KERNING_CLASSES) * face.rightClassCount + (rightClass % MAX_KERNING_CLASSES);
  return max(readFontNumber(font, face.kerningAt + index, 1) as i8 as i32, PAIR_NEEDS_SHAPING + 1) & 0xff;
}

/** In place of a kerning. */
export const NOT_CACHED: i32 = 1;
export const NEEDS_SHAPING: i32 = PAIR_NEEDS_SHAPING * 2;

/** In font units, which come in twos. Neither class may be 0. */
@inline
export function kerning(leftClass: u32, rightClass: u32, mayRead: bool = true): i32 {
  if ((leftClass ^ rightClass) >= MAX_KERNING_CLASSES) return 0;
  const mixed =
    (leftClass * MAX_KERNING_CLASSES + (rightClass % MAX_KERNING_CLASSES)) * (0x13c6ef3 << (32 - PAIR_BITS));
  const slot = (mixed >> (32 - KERNING_SLOT_BITS)) * 4;
  const tag = (mixed << KERNING_SLOT_BITS) | 0x100;
  if ((load<u32>(slot, KERNING_CACHE) ^ tag) > 0xff) {
    if (!mayRead) return NOT_CACHED;
    store<u32>(slot, tag | readKerning(leftClass, rightClass), KERNING_CACHE);
  }
  return (load<i8>(slot, KERNING_CACHE) as i32) * 2;
}

/** What to pass to `toSubpixels` for a size. */
export function scaleFor(sizePx: i32): i32 {
  return (sizePx << (SUBPIXEL_BITS + 10)) / FONT_UNITS_PER_EM;
}


@inline
export function toSubpixels(fontUnits: i32, scale: i32): i32 {
  return (fontUnits * scale + (1 << 9)) >> 10;
}


@inline
export function toPx(subpixels: i32): i32 {
  return (subpixels + (1 << (SUBPIXEL_BITS - 1))) >> SUBPIXEL_BITS;
}
