// What layout needs to know of a character, with direct-mapped caches in front of the font packs.
import { clear, elementAt } from "../base/record";
import {
  BidiClass,
  TRAIT_COMBINING,
  TRAIT_IGNORABLE,
  TRAIT_JOINS_BACK,
  bidiClassOf,
  characterTraits,
  isIdeograph,
} from "../base/unicode";
import { CHARACTER_CACHE, CHARACTER_CACHE_BYTES, KERNING_CACHE, KERNING_CACHE_BYTES } from "../memory";
import { isLayoutLent } from "../store/arena";
import { TextStyle } from "../style/tokens";
import { chooseGlyph, metricsOf } from "./fallback";
import { FONT_UNITS_PER_EM, Form, MAX_KERNING_CLASSES, MAX_SIZE_PX, SHAPE_BITS, codePointOf, formOf } from "./format";
import { faceOf, readFontNumber } from "./packs";

/** Horizontal positions are in 64ths of a pixel. */
export const SUBPIXEL_BITS: i32 = 6;


@unmanaged
export class Character {
  key: u32;
  advance: u16;
  traits: u16;
  /** A font's number times MAX_KERNING_CLASSES, and a class of that font's; or 0. */
  leftClass: u16;
  rightClass: u16;
  /** In sizes below this, it needs nothing but its advance and kerning. So it is 0 for a mark, say. */
  plainBelowPx: u8;
  largestPx: u8;
  font: u8;
  hasGlyph: bool;
}

const CHARACTER_SLOTS: u32 = CHARACTER_CACHE_BYTES / offsetof<Character>();
const SMEAR_UNITS: u16 = 36;
/** A pair of classes and their font. Multiplied by an odd number, its top bits pick a slot and the rest are kept there. */
const PAIR_BITS: u32 = 25;
const KERNING_SLOT_BITS: u32 = 9;

if (4 << KERNING_SLOT_BITS != KERNING_CACHE_BYTES) ERROR("The kerning cache is not the size of its slots");

/** Memory that is lent comes back clear. */
export function clearMetrics(): void {
  if (isLayoutLent()) return;
  memory.fill(CHARACTER_CACHE, 0, CHARACTER_CACHE_BYTES);
  memory.fill(KERNING_CACHE, 0, KERNING_CACHE_BYTES);
}

function takeGlyph(slot: Character, shape: u32, textStyle: u32): void {
  const glyph = chooseGlyph(shape, textStyle);
  const metrics = metricsOf(glyph);
  const classes = (glyph.font * MAX_KERNING_CLASSES) as u16;
  slot.advance = metrics.advance + (glyph.isSmeared && !(textStyle & TextStyle.Mono) ? SMEAR_UNITS : 0);
  if (metrics.leftClass != 0) slot.leftClass = classes + (metrics.leftClass % (MAX_KERNING_CLASSES as u16));
  if (metrics.rightClass != 0) slot.rightClass = classes + (metrics.rightClass % (MAX_KERNING_CLASSES as u16));
  slot.largestPx = metrics.largestPx as u8;
  slot.font = glyph.font as u8;
  slot.hasGlyph = formOf(shape) == Form.Plain ? glyph.number != 0 : glyph.hasForm;
}

function loadCharacter(slot: Character, shape: u32, textStyle: u32): void {
  const traits = characterTraits(codePointOf(shape));
  clear(slot);
  slot.traits = traits as u16;
  slot.largestPx = MAX_SIZE_PX as u8;
  // An ideograph is square in any font, so measuring one need not touch the card.
  if (isIdeograph(shape)) slot.advance = FONT_UNITS_PER_EM as u16;
  else if (!(traits & TRAIT_IGNORABLE) && formOf(shape) != Form.Hidden) takeGlyph(slot, shape, textStyle);
  if (traits & TRAIT_COMBINING && slot.hasGlyph) slot.advance = 0;
  const isSpecial =
    traits & (TRAIT_IGNORABLE | TRAIT_COMBINING | TRAIT_JOINS_BACK) || bidiClassOf(traits) >= BidiClass.AN;
  slot.plainBelowPx = isSpecial ? 0 : slot.largestPx + 1;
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
  const font = leftClass / MAX_KERNING_CLASSES;
  const face = faceOf(font);
  const index = (leftClass % MAX_KERNING_CLASSES) * face.rightClassCount + (rightClass % MAX_KERNING_CLASSES);
  return readFontNumber(font, face.kerningAt + index, 1);
}

/** In place of a kerning. */
export const NOT_CACHED: i32 = 1;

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
