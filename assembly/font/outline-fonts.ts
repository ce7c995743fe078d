// Keeps a few outline fonts open: the card's and the book's. Any number of them take turns.
import { Section, listItemStart } from "../base/assets";
import { hashStep } from "../base/hash";
import { clear } from "../base/record";
import { BookFace, bookFamilyName, loadBookFace } from "../cache/book-fonts";
import { LISTED_BYTES, Listed } from "../device";
import { assetRead } from "../imports";
import { OPEN_OUTLINE_FONTS } from "../limits";
import { IN_FLASH, MOST_FONT_BYTES, forgetLines, useSource } from "../opentype/bytes";
import { SFNT_BYTES, Sfnt, openSfnt } from "../opentype/sfnt";
import { File, closeFile, sizeOf } from "../store/card";
import { cardFaceOf, cardFamilyOf } from "./families";
import { listFontAt, openListed } from "./folder";
import { FACE_COUNT, FONT_UNITS_PER_EM } from "./format";
import { FIRST_BOOK_FONT, FIRST_CARD_FONT, Pack, noteFontDamage } from "./packs";

/** Followed by its Sfnt. */
@unmanaged
class OpenFont {
  /** 0 if it is free. */
  font: u32;
  lastUse: u32;

  get sfnt(): Sfnt {
    return changetype<Sfnt>(changetype<usize>(this) + offsetof<OpenFont>());
  }
}

/** Opens a built-in face's outlines. It is followed by their `loca` table, with long offsets, and their `glyf`. */
@unmanaged
export class OutlinesHeader {
  glyphCount: u32;
  outlineBytes: u32;
}

const OPEN_FONT_BYTES: u32 = offsetof<OpenFont>() + SFNT_BYTES;

const openFonts = memory.data(OPEN_OUTLINE_FONTS * OPEN_FONT_BYTES);
let useCount: u32 = 0;

function openFontAt(slot: u32): OpenFont {
  return changetype<OpenFont>(openFonts + slot * OPEN_FONT_BYTES);
}

function release(slot: u32): void {
  memory.fill(changetype<usize>(openFontAt(slot)), 0, OPEN_FONT_BYTES);
  closeFile(File.FirstOutlineFont + slot);
}

export function closeOutlineFonts(): void {
  for (let slot: u32 = 0; slot < OPEN_OUTLINE_FONTS; slot++)
    if (openFontAt(slot).sfnt.source.number != 0) release(slot);
}

function beginSource(slot: u32, file: File, start: u32, bytes: u32): Sfnt {
  const sfnt = openFontAt(slot).sfnt;
  sfnt.source.file = file as u8;
  sfnt.source.start = start;
  sfnt.source.bytes = bytes <= MOST_FONT_BYTES ? bytes : 0;
  sfnt.source.number = (slot + 1) as u8;
  forgetLines(slot + 1);
  useSource(sfnt.source);
  return sfnt;
}

function beginFile(slot: u32, listed: Listed): Sfnt {
  const file = File.FirstOutlineFont + slot;
  openListed(file, listed);
  return beginSource(slot, file, 0, sizeOf(file));
}

/** For a look at a file whose fonts have no numbers yet. */
export function inspectFile(listed: Listed): Sfnt {
  release(0);
  return beginFile(0, listed);
}

/** Returns whether it can be used. */
export function inspectMember(sfnt: Sfnt, member: u32): bool {
  clear(sfnt);
  clear(sfnt.cff);
  return openSfnt(sfnt, member);
}

function openOnCard(slot: u32, font: u32): bool {
  const listed = changetype<Listed>(localBuffer(LISTED_BYTES));
  return listFontAt(cardFaceOf(font).place, listed) && openSfnt(beginFile(slot, listed), cardFaceOf(font).member);
}

function openInBook(slot: u32, font: u32): bool {
  const face = loadBookFace(font - FIRST_BOOK_FONT, localRecord<BookFace>());
  return openSfnt(beginSource(slot, File.Fonts, face.start, face.bytes), 0);
}

/** Stands for the font's content. */
export function outlineFontId(font: u32): u32 {
  const family =
    font >= FIRST_CARD_FONT ? cardFamilyOf(font).stamp : bookFamilyName((font - FIRST_BOOK_FONT) / FACE_COUNT);
  return hashStep(family, font % FACE_COUNT);
}

/** One that cannot be opened is noted as damaged, and reads as a font with no glyphs. */
function open(slot: u32, font: u32): void {
  const sfnt = openFontAt(slot).sfnt;
  release(slot);
  const isSound = font >= FIRST_CARD_FONT ? openOnCard(slot, font) : openInBook(slot, font);
  if (!isSound) {
    release(slot);
    beginSource(slot, File.Fonts, 0, 0).unitsPerEm = FONT_UNITS_PER_EM as u16;
    noteFontDamage(font);
  }
  sfnt.id = outlineFontId(font);
  openFontAt(slot).font = isSound ? font : 0;
}

/** Makes it the one whose numbers are read. The result is good until the next call. */
export function useOutlineFont(font: u32): Sfnt {
  let slot: u32 = 0;
  for (let other: u32 = 1; other < OPEN_OUTLINE_FONTS && openFontAt(slot).font != font; other++)
    if (openFontAt(other).font == font || openFontAt(other).lastUse < openFontAt(slot).lastUse) slot = other;
  if (openFontAt(slot).font != font) open(slot, font);
  openFontAt(slot).lastUse = ++useCount;
  useSource(openFontAt(slot).sfnt.source);
  return openFontAt(slot).sfnt;
}

/** Fills in `sfnt` for the outlines of a built-in pack's face, whose glyphs have the pack's own numbers. */
export function useBuiltInOutlines(font: u32, sfnt: Sfnt): Sfnt {
  const header = localRecord<OutlinesHeader>();
  const start = listItemStart(Section.Outlines, font);
  assetRead(start, changetype<usize>(header), offsetof<OutlinesHeader>());
  memory.fill(changetype<usize>(sfnt), 0, SFNT_BYTES);
  sfnt.source.file = IN_FLASH;
  sfnt.source.bytes = listItemStart(Section.Outlines, Pack.FirstOnCard * FACE_COUNT);
  sfnt.source.number = (OPEN_OUTLINE_FONTS + 1) as u8;
  sfnt.glyphCount = header.glyphCount as u16;
  sfnt.unitsPerEm = FONT_UNITS_PER_EM as u16;
  sfnt.hasLongLocations = true;
  sfnt.locations = start + offsetof<OutlinesHeader>();
  sfnt.outlines = sfnt.locations + (header.glyphCount + 1) * 4;
  sfnt.outlineBytes = header.outlineBytes;
  useSource(sfnt.source);
  return sfnt;
}

/** In FONT_UNITS_PER_EM, to the nearest. */
export function inPackUnits(sfnt: Sfnt, length: i32): i32 {
  const unitsPerEm: i32 = sfnt.unitsPerEm;
  return (length * FONT_UNITS_PER_EM + (length < 0 ? -unitsPerEm : unitsPerEm) / 2) / unitsPerEm;
}
