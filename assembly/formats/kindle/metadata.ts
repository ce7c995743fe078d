// A Palm book's metadata, from its headers and its EXTH list, as the fields that an EPUB would have.
import { Header, headerField, isMobi, nextExtra, palm, palmNumber } from "../../archive/palm/database";
import { findByte } from "../../base/ascii";
import { NONE } from "../../base/record";
import { Table, tableValue } from "../../base/tables";
import { CodePage, fromCodePage } from "../../base/unicode";
import { putUtf8 } from "../../base/utf8";
import { book } from "../../cache/header";
import { addField, addLanguage, addLanguageCode, addTitle } from "../../cache/metadata";
import { addString, appendWords, beginString, copyString, endString, keywordOf } from "../../cache/strings";
import { MAX_STRING_BYTES } from "../../limits";
import { resolveReferences } from "../../markup/plain";
import { readBytes } from "../../store/blocks";
import { resourceEntry } from "./references";

const enum Extra {
  FixedLayout = 122,
  Cover = 201,
  Title = 503,
  Language = 524,
  Progression = 527,
}

const PIECE_BYTES: u32 = 128;
const MOST_PLAIN_BYTES: u32 = 512;
const DATABASE_NAME_BYTES: u32 = 32;

/** Keeps some bytes of the file as a string, in UTF-8. A zero ends it. */
export function addPalmString(offset: u32, bytes: u32): u32 {
  const stored = localBuffer(PIECE_BYTES + 4);
  const decoded = localBuffer(3 * PIECE_BYTES);
  beginString();
  for (let left = min(bytes, MAX_STRING_BYTES), spanBytes: u32 = 0; left > 0; left -= spanBytes, offset += spanBytes) {
    let end = decoded;
    readBytes(palm.file, offset, stored, (spanBytes = min(left, PIECE_BYTES)));
    const stop = findByte(stored, stored + spanBytes, 0);
    for (let at = stored; at < stop; at++) {
      const byte: u32 = load<u8>(at);
      if (palm.isUtf8 || byte < 0x80) store<u8>(end++, byte);
      else end = putUtf8(end, fromCodePage(CodePage.Windows1252, byte));
    }
    appendWords(decoded, end);
    if (stop < stored + spanBytes) break;
  }
  return endString();
}

/** Amazon's tools write "&amp;" and the like in titles and names. */
function addPlainString(offset: u32, bytes: u32): u32 {
  const string = addPalmString(offset, bytes);
  const start = localBuffer(MOST_PLAIN_BYTES + 4);
  const end = copyString(string, 0, start, MOST_PLAIN_BYTES);
  const plainEnd = end < start + MOST_PLAIN_BYTES ? resolveReferences(start, end) : end;
  return plainEnd == end ? string : addString(start, plainEnd);
}

function takeExtra(type: u32, offset: u32, bytes: u32): void {
  const name = tableValue(Table.KindleFields, type, 0) as u32;
  if (type == Extra.Cover && resourceEntry(palmNumber(offset) + 1) != NONE)
    book.cover = resourceEntry(palmNumber(offset) + 1);
  else if (type == Extra.Title) addTitle(addPlainString(offset, bytes));
  else if (type == Extra.Language) addLanguage(addPalmString(offset, bytes));
  else if (type == Extra.FixedLayout) book.isFixed = keywordOf(addPalmString(offset, bytes)) == nameOf("true");
  else if (type == Extra.Progression) book.progression = keywordOf(addPalmString(offset, bytes));
  if (name == 0) return;
  const string = name == nameOf("description") ? addPalmString(offset, bytes) : addPlainString(offset, bytes);
  addField(name, string);
  if (name == nameOf("creator") && book.creator == 0) book.creator = string;
}

export function readPalmMetadata(): void {
  for (let entry = nextExtra(0); entry != 0; entry = nextExtra(entry))
    takeExtra(palmNumber(entry), entry + 8, palmNumber(entry + 4) - 8);
  if (isMobi() && headerField(Header.TitleBytes) != NONE)
    addTitle(addPlainString(palm.header + headerField(Header.TitleOffset), headerField(Header.TitleBytes)));
  addTitle(addPalmString(0, DATABASE_NAME_BYTES));
  addLanguageCode(tableValue(Table.Locales, headerField(Header.Locale) & 0xff, 0));
}
