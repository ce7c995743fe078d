// Finds the font packs on the card. One that is damaged is named once, and passed over until the next start.
import { Char, afterLast, byteAt, putByte } from "../base/ascii";
import { hashName } from "../base/hash";
import { Fault, Text, copyText, textBytes } from "../base/messages";
import { wholeCharactersEnd } from "../base/utf8";
import { LISTED_BYTES, Listed, OpenMode } from "../device";
import { MAX_CARD_FONTS } from "../limits";
import { FONT_NAME, FONT_NAME_BYTES, SECTOR_BYTES } from "../memory";
import { dropBlocks } from "../store/blocks";
import { closeFile, listFolder, openFile, readDirect, sizeOf } from "../store/card";
import { FONT_MAGIC, FONT_VERSION, FontHeader } from "./format";
import { Pack, addCardPack, chooseBodyPack, fileOfPack, forgetCardPacks, forgetFontDamage, packs } from "./packs";


@unmanaged
class CardFonts {
  /** A bit for each pack that was refused, by its place in the folder. */
  refused: u64;
  /** For each pack that is open, its place in the folder: a byte each. */
  places: u32;
  nameBytes: u32;
}

const MOST_LISTED: u32 = 64;

if (MAX_CARD_FONTS > 4) ERROR("The open packs' places do not fit in a word");

const fonts = changetype<CardFonts>(memory.data(offsetof<CardFonts>()));
const header = changetype<FontHeader>(memory.data(offsetof<FontHeader>()));

/** A pack may have any name, but people also keep the fonts that they were made from, and their licences. */
function isOtherFile(listed: Listed): bool {
  const ending = hashName(afterLast(listed.name, listed.nameEnd, Char.Dot), listed.nameEnd);
  if (ending == nameOf("ttf") || ending == nameOf("otf") || ending == nameOf("ttc")) return true;
  return ending == nameOf("txt") || ending == nameOf("md") || ending == nameOf("db") || ending == nameOf("ini");
}

/** Fills `listed` with the next pack, and returns the cursor after it; 0 at the end. */
export function listPack(cursor: i32, listed: Listed): i32 {
  const folder = localBuffer(16);
  const folderEnd = copyText(Text.FontsFolder, folder);
  while ((cursor = listFolder(folder, folderEnd, cursor, changetype<usize>(listed))) != 0) {
    if (!listed.isFolder && byteAt(listed.name) != Char.Dot && !isOtherFile(listed)) break;
  }
  return cursor;
}

/** The name by which the face setting knows the listed pack: its file's, without the ending. */
export function listedFace(listed: Listed): u32 {
  const ending = afterLast(listed.name, listed.nameEnd, Char.Dot);
  return hashName(listed.name, ending > listed.name ? ending - 1 : listed.nameEnd);
}

/** Keeps the name of the pack at that place, for the screen that says what is wrong with it. */
function refuse(place: u32, fault: Fault): Fault {
  const listed = changetype<Listed>(localBuffer(LISTED_BYTES));
  for (let cursor = listPack(0, listed), left = place; left > 0; left--) cursor = listPack(cursor, listed);
  fonts.nameBytes = wholeCharactersEnd(listed.name, min(listed.nameEnd, listed.name + FONT_NAME_BYTES)) - listed.name;
  memory.copy(FONT_NAME, listed.name, fonts.nameBytes);
  fonts.refused |= (1 as u64) << place;
  return fault;
}

export function copyRefusedName(into: usize): usize {
  memory.copy(into, FONT_NAME, fonts.nameBytes);
  return into + fonts.nameBytes;
}

function openListed(listed: Listed, place: u32): Fault {
  const file = fileOfPack(packs.count);
  const end = listed.nameEnd;
  // The folder's name and a slash go in front of the listed name, over its record.
  const path = listed.name - 1 - textBytes(Text.FontsFolder);
  putByte(copyText(Text.FontsFolder, path), Char.Slash);
  openFile(file, path, end, OpenMode.Read);
  readDirect(file, 0, changetype<usize>(header), offsetof<FontHeader>());
  if (header.magic == FONT_MAGIC && header.version > FONT_VERSION) return refuse(place, Fault.FontTooNew);
  if (header.magic != FONT_MAGIC || sizeOf(file) != header.sectorCount * SECTOR_BYTES) {
    return refuse(place, Fault.FontDamaged);
  }
  fonts.places |= place << ((packs.count - Pack.FirstOnCard) * 8);
  addCardPack(header.id);
  return Fault.None;
}

/** Opens the pack called `face`, or else all the others, as far as there is room. */
function openMatching(face: u32, isWanted: bool): Fault {
  const listed = changetype<Listed>(localBuffer(LISTED_BYTES));
  for (let cursor = 0, place: u32 = 0; place < MOST_LISTED && (cursor = listPack(cursor, listed)) != 0; place++) {
    const isFull = packs.count == Pack.FirstOnCard + MAX_CARD_FONTS;
    if (isFull || (fonts.refused >> place) & 1 || (listedFace(listed) == face) != isWanted) continue;
    const fault = openListed(listed, place);
    if (fault != Fault.None) return fault;
  }
  return Fault.None;
}

/** For before any of the card's packs is open. The serif stands in for one of those. */
export function chooseBuiltInFace(face: u32): void {
  chooseBodyPack(face < (Pack.Spare as u32) ? face : Pack.Serif);
}

/** `face` is a built-in Pack, or the name of one on the card. The serif stands in if that is not there. */
export function openCardFonts(face: u32): Fault {
  for (let pack = Pack.FirstOnCard; pack < Pack.FirstOnCard + MAX_CARD_FONTS; pack++) {
    dropBlocks(fileOfPack(pack));
    closeFile(fileOfPack(pack));
  }
  forgetCardPacks();
  fonts.places = 0;
  const isBuiltIn = face < (Pack.Spare as u32);
  const fault = isBuiltIn ? Fault.None : openMatching(face, true);
  chooseBodyPack(isBuiltIn ? face : packs.count > (Pack.FirstOnCard as u32) ? Pack.FirstOnCard : Pack.Serif);
  return fault != Fault.None ? fault : openMatching(face, false);
}

/** Damage is found as a pack is read, since checking a large one would take the board many seconds. */
export function fontFault(): Fault {
  if (packs.damaged == 0) return Fault.None;
  const place = (fonts.places >> ((packs.damaged - Pack.FirstOnCard) * 8)) & 0xff;
  forgetFontDamage();
  return refuse(place, Fault.FontDamaged);
}
