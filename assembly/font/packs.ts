// Reads the font packs: those in flash, and those in the card's /fonts.
import { Section, listItemStart } from "../base/assets";
import { hashStep } from "../base/hash";
import { assetRead } from "../imports";
import { MAX_BOOK_FAMILIES, MAX_CARD_FAMILIES, MAX_CARD_FONTS } from "../limits";
import { SECTOR_BYTES } from "../memory";
import { mapCheckedSector } from "../store/blocks";
import { File } from "../store/card";
import { FACE_COUNT, FONT_SECTOR_PAYLOAD_BYTES, FontFace, FontHeader } from "./format";

export const enum Pack {
  Serif,
  Sans,
  Mono,
  /** Hebrew, Arabic, and symbols that the others lack. */
  Spare,
  FirstOnCard,
}


@unmanaged
export class Packs {
  /** The one that the person has chosen to read in. */
  body: Pack;
  count: u32;
  /** How many families of outline fonts the card has, counting a place for the chosen one; or 0. */
  familyCount: u32;
  /** Changes with the fonts on the card. */
  key: u32;
  /** A font that has turned out to be damaged, or 0. */
  damaged: u32;
}

/** A font is one face. Those of the packs come first, then the book's outline fonts, and then the card's. */
export const FIRST_BOOK_FONT: u32 = (Pack.FirstOnCard + MAX_CARD_FONTS) * FACE_COUNT;
export const FIRST_CARD_FONT: u32 = FIRST_BOOK_FONT + MAX_BOOK_FAMILIES * FACE_COUNT;
if (FIRST_CARD_FONT + (MAX_CARD_FAMILIES + 1) * FACE_COUNT > 0x100) ERROR("A font's number does not fit in a byte");

export const packs = changetype<Packs>(memory.data(offsetof<Packs>()));
const starts = memory.data(Pack.FirstOnCard * 4);
const face = changetype<FontFace>(memory.data(offsetof<FontFace>()));
/** The built-in font that `face` is of, plus 1; or 0. */
const faceTag = memory.data(4);
const word = memory.data(4);

export function openBuiltInPacks(): void {
  for (let pack = 0; pack < Pack.FirstOnCard; pack++) store<u32>(starts + pack * 4, listItemStart(Section.Fonts, pack));
  packs.count = Pack.FirstOnCard;
}

export function isOutlineFont(font: u32): bool {
  return font >= FIRST_BOOK_FONT;
}

export function isBookFont(font: u32): bool {
  return font >= FIRST_BOOK_FONT && font < FIRST_CARD_FONT;
}

export function isCardPack(font: u32): bool {
  return font / FACE_COUNT >= (Pack.FirstOnCard as u32) && !isOutlineFont(font);
}

export function fileOfPack(pack: Pack): File {
  return File.FirstFont + pack - Pack.FirstOnCard;
}

/** What cannot be trusted reads as zeros, which stand for no glyph. */
function readFromCard(pack: Pack, offset: u32, into: usize, bytes: u32): void {
  for (let spanBytes: u32 = 0; bytes > 0; bytes -= spanBytes, offset += spanBytes, into += spanBytes) {
    const skip = offset % FONT_SECTOR_PAYLOAD_BYTES;
    const sector = mapCheckedSector(fileOfPack(pack), (offset / FONT_SECTOR_PAYLOAD_BYTES) * SECTOR_BYTES);
    spanBytes = min(bytes, FONT_SECTOR_PAYLOAD_BYTES - skip);
    if (sector != 0) {
      memory.copy(into, sector + skip, spanBytes);
    } else {
      memory.fill(into, 0, spanBytes);
      noteFontDamage(pack * FACE_COUNT);
    }
  }
}

/** A pack's font is the pack's number times FACE_COUNT, and one of its faces. */
export function readFont(font: u32, offset: u32, into: usize, bytes: u32): void {
  const pack = (font / FACE_COUNT) as Pack;
  if (pack < Pack.FirstOnCard) assetRead(load<u32>(starts + pack * 4) + offset, into, bytes);
  else readFromCard(pack, offset, into, bytes);
}

export function readFontNumber(font: u32, offset: u32, bytes: u32): u32 {
  store<u32>(word, 0);
  readFont(font, offset, word, bytes);
  return load<u32>(word);
}


@inline
export function readFontRecord<T>(font: u32, tableAt: u32, index: u32, record: T): T {
  readFont(font, tableAt + index * offsetof<T>(), changetype<usize>(record), offsetof<T>());
  return record;
}

/** Good until the next call. */
export function faceOf(font: u32): FontFace {
  if (load<u32>(faceTag) == font + 1) return face;
  store<u32>(faceTag, font < FACE_COUNT * Pack.FirstOnCard ? font + 1 : 0);
  return readFontRecord(font, offsetof<FontHeader>(), font % FACE_COUNT, face);
}

/** Leaves only the built-in packs. */
export function forgetCardPacks(): void {
  packs.count = Pack.FirstOnCard;
  packs.key = packs.damaged = packs.familyCount = 0;
}

/** For one that has just been opened as `fileOfPack(packs.count)`. */
export function addCardPack(id: u32): void {
  packs.count++;
  packs.key = hashStep(packs.key, id);
}

export function addCardFamilies(count: u32, stamp: u32): void {
  packs.familyCount = count;
  packs.key = hashStep(packs.key, stamp);
}

export function chooseBodyPack(pack: Pack): void {
  packs.body = pack;
  packs.key = hashStep(packs.key, pack);
}

export function noteFontDamage(font: u32): void {
  packs.damaged = font;
}

export function forgetFontDamage(): void {
  packs.damaged = 0;
}
