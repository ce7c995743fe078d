// A Palm book's metadata, from its headers and its EXTH list, as the fields that an EPUB would have.
import { Header, headerField, isMobi, nextExtra, palm, palmNumber } from "../../archive/palm/database";
import { findByte } from "../../base/ascii";
import { hashName } from "../../base/hash";
import { NONE } from "../../base/record";
import { Table, lookUp } from "../../base/tables";
import { CodePage, fromCodePage } from "../../base/unicode";
import { putUtf8 } from "../../base/utf8";
import { book } from "../../cache/header";
import { addField, takeLanguage } from "../../cache/metadata";
import { addString, appendWords, beginString, copyString, endString } from "../../cache/strings";
import { MAX_STRING_BYTES } from "../../limits";
import { SCRATCH_SECTOR, SECTOR_BYTES } from "../../memory";
import { resourceEntry } from "../../parts/kindle";
import { readBytes } from "../../store/blocks";

const enum Extra {
  FixedLayout = 122,
  Cover = 201,
  Title = 503,
  Language = 524,
  Progression = 527,
}

const PIECE_BYTES: u32 = SECTOR_BYTES / 4;
const DATABASE_NAME_BYTES: u32 = 32;

/** Keeps some bytes of the file as a string, in UTF-8. A zero ends it. */
export function addPalmString(offset: u32, bytes: u32): u32 {
  beginString();
  for (let left = min(bytes, MAX_STRING_BYTES), part: u32 = 0; left > 0; left -= part, offset += part) {
    let end = SCRATCH_SECTOR + PIECE_BYTES;
    readBytes(palm.file, offset, SCRATCH_SECTOR, (part = min(left, PIECE_BYTES)));
    const stop = findByte(SCRATCH_SECTOR, SCRATCH_SECTOR + part, 0);
    for (let at = SCRATCH_SECTOR; at < stop; at++) {
      const byte: u32 = load<u8>(at);
      if (palm.isUtf8 || byte < 0x80) store<u8>(end++, byte);
      else end = putUtf8(end, fromCodePage(CodePage.Windows1252, byte));
    }
    appendWords(SCRATCH_SECTOR + PIECE_BYTES, end);
    if (stop < SCRATCH_SECTOR + part) break;
  }
  return endString();
}

function addLanguage(string: u32): void {
  if (book.language != 0 || string == 0) return;
  addField(nameOf("language"), string);
  takeLanguage(string);
}

/** For a code of two letters, the first in the low byte; or 0. */
export function addLanguageCode(letters: u32): void {
  store<u32>(SCRATCH_SECTOR, letters);
  if (letters != 0) addLanguage(addString(SCRATCH_SECTOR, SCRATCH_SECTOR + 2));
}

export function addTitle(string: u32): void {
  if (book.title == 0) addField(nameOf("title"), (book.title = string));
}

function keywordOf(string: u32): u32 {
  return hashName(SCRATCH_SECTOR, copyString(string, 0, SCRATCH_SECTOR, 8));
}

function takeExtra(type: u32, offset: u32, bytes: u32): void {
  const name = lookUp(Table.KindleFields, type, 0) as u32;
  if (type == Extra.Cover && resourceEntry(palmNumber(offset) + 1) != NONE)
    book.cover = resourceEntry(palmNumber(offset) + 1);
  else if (type == Extra.Title) addTitle(addPalmString(offset, bytes));
  else if (type == Extra.Language) addLanguage(addPalmString(offset, bytes));
  else if (type == Extra.FixedLayout) book.isFixed = keywordOf(addPalmString(offset, bytes)) == nameOf("true");
  else if (type == Extra.Progression) book.progression = keywordOf(addPalmString(offset, bytes));
  if (name == 0) return;
  const string = addPalmString(offset, bytes);
  addField(name, string);
  if (name == nameOf("creator") && book.creator == 0) book.creator = string;
}

export function readPalmMetadata(): void {
  for (let entry = nextExtra(0); entry != 0; entry = nextExtra(entry))
    takeExtra(palmNumber(entry), entry + 8, palmNumber(entry + 4) - 8);
  if (isMobi() && headerField(Header.TitleBytes) != NONE)
    addTitle(addPalmString(palm.header + headerField(Header.TitleOffset), headerField(Header.TitleBytes)));
  addTitle(addPalmString(0, DATABASE_NAME_BYTES));
  addLanguageCode(lookUp(Table.Locales, headerField(Header.Locale) & 0xff, 0));
}
