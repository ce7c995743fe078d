// Lists the fonts in the card's /fonts. One that is damaged is named once, and passed over until the next start.
import { Char, afterLast, byteAt, putByte } from "../base/ascii";
import { Fault } from "../base/faults";
import { hashName, hashStep } from "../base/hash";
import { copyText, textBytes } from "../base/messages";
import { copy } from "../base/record";
import { Text } from "../base/texts";
import { wholeCharactersEnd } from "../base/utf8";
import { LISTED_BYTES, Listed, OpenMode } from "../device";
import { FONT_NAME, FONT_NAME_BYTES } from "../memory";
import { dropBlocks } from "../store/blocks";
import { File, listFolder, openFile } from "../store/card";

export const MOST_LISTED: u32 = 64;

/** A bit for each file that was refused, by its place in the folder. */
const refused = memory.data(8, 8);
let refusedNameBytes: u32 = 0;

function endingOf(listed: Listed): u32 {
  return hashName(afterLast(listed.name, listed.nameEnd, Char.Dot), listed.nameEnd);
}

/** Any other font is taken for a pack, which may have any name. */
export function isOutlineFile(listed: Listed): bool {
  const ending = endingOf(listed);
  return ending == nameOf("ttf") || ending == nameOf("otf") || ending == nameOf("ttc") || ending == nameOf("otc");
}

/** People also keep their fonts' licences here. */
function isOtherFile(listed: Listed): bool {
  const ending = endingOf(listed);
  return ending == nameOf("txt") || ending == nameOf("md") || ending == nameOf("db") || ending == nameOf("ini");
}

/** Fills `listed` with the next font, and returns the cursor after it; 0 at the end. */
export function listFont(cursor: i32, listed: Listed): i32 {
  const folder = localBuffer(16);
  const folderEnd = copyText(Text.FontsFolder, folder);
  while ((cursor = listFolder(folder, folderEnd, cursor, changetype<usize>(listed))) != 0) {
    if (!listed.isFolder && byteAt(listed.name) != Char.Dot && !isOtherFile(listed)) break;
  }
  return cursor;
}

/** Returns false if the folder has no font at that place any more. */
export function listFontAt(place: u32, listed: Listed): bool {
  let cursor = listFont(0, listed);
  for (; place > 0 && cursor != 0; place--) cursor = listFont(cursor, listed);
  return cursor != 0;
}

export function stemEnd(listed: Listed): usize {
  const ending = afterLast(listed.name, listed.nameEnd, Char.Dot);
  return ending > listed.name ? ending - 1 : listed.nameEnd;
}

/** The name by which the face setting knows the listed font: its file's, without the ending. */
export function listedFace(listed: Listed): u32 {
  return hashName(listed.name, stemEnd(listed));
}

/** Changes when the file is renamed or written. */
export function listedStamp(listed: Listed): u32 {
  return hashStep(hashStep(hashName(listed.name, listed.nameEnd), listed.sizeBytes), listed.stamp);
}

export function openListed(file: File, listed: Listed): void {
  const kept = localRecord<Listed>();
  const end = listed.nameEnd;
  // The folder's name and a slash go in front of the listed name for a moment, over its record.
  const path = listed.name - 1 - textBytes(Text.FontsFolder);
  copy(kept, listed);
  putByte(copyText(Text.FontsFolder, path), Char.Slash);
  dropBlocks(file);
  openFile(file, path, end, OpenMode.Read);
  copy(listed, kept);
}

export function isRefused(place: u32): bool {
  return ((load<u64>(refused) >> place) & 1) != 0;
}

/** Keeps the name of the font at that place, for the screen that says what is wrong with it. */
export function refuseFont(place: u32, fault: Fault): Fault {
  const listed = changetype<Listed>(localBuffer(LISTED_BYTES));
  const end = listFontAt(place, listed) ? min(listed.nameEnd, listed.name + FONT_NAME_BYTES) : listed.name;
  refusedNameBytes = wholeCharactersEnd(listed.name, end) - listed.name;
  memory.copy(FONT_NAME, listed.name, refusedNameBytes);
  store<u64>(refused, load<u64>(refused) | ((1 as u64) << place));
  return fault;
}

export function copyRefusedName(into: usize): usize {
  memory.copy(into, FONT_NAME, refusedNameBytes);
  return into + refusedNameBytes;
}
