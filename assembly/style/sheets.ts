// Brings in a chapter's stylesheets. While a linked one is read, the chapter's own place waits on the card.
// Most chapters link the same ones, so the rules are kept by the run of sheets that made them.
import { Stream } from "../archive/stream";
import { Section, listItemStart } from "../base/assets";
import { KEY_SEED, hashKey, mixKey } from "../base/hash";
import { NONE, clear } from "../base/record";
import { findResource, openEntry, sourceEncoding } from "../formats/formats";
import { assetRead } from "../imports";
import { MAX_IMPORT_DEPTH, MAX_SHEETS_PER_CHAPTER, MAX_SHEET_BYTES } from "../limits";
import { Convention } from "../markup/conventions";
import { beginInnerDocument, documentEntry, endInnerDocument, follows } from "../markup/document";
import { advanceSource, source } from "../markup/source";
import { attribute } from "../markup/tag";
import { text, unreadText } from "../markup/tokenizer";
import { SECTOR_BYTES } from "../memory";
import { beginCss, doubtSheet, endCss, readCss, scanner } from "./css";
import { mediaTruth } from "./media";
import { Truth } from "./properties";
import { clearRuleIndex, restoreSnapshot } from "./rule-index";
import { beginBookRules, beginRules, keepRules } from "./rules";


@unmanaged
class Sheets {
  /** Stands for all the CSS that the chapter has asked for so far. */
  key: u64;
  /** How many linked sheets are being read, one inside another. */
  depth: u32;
  count: u32;
}

const sheets = changetype<Sheets>(memory.data(offsetof<Sheets>()));

/** The first sheet is for every book, and the second follows it for a FictionBook. */
function readDefaultStyles(sheetCount: u32): void {
  const piece = localBuffer(SECTOR_BYTES);
  const start = listItemStart(Section.DefaultStyles, 0);
  const length = listItemStart(Section.DefaultStyles, sheetCount) - start;
  clearRuleIndex();
  for (let done: u32 = 0; done < length; done += SECTOR_BYTES) {
    const bytes = min(SECTOR_BYTES, length - done);
    assetRead(start + done, piece, bytes);
    readCss(piece, piece + bytes);
  }
  endCss();
  keepRules(sheets.key);
}

export function beginSheets(): void {
  clear(sheets);
  const sheetCount = 1 + u32(follows(Convention.FictionBook));
  sheets.key = KEY_SEED + sheetCount;
  beginCss();
  beginRules();
  if (!restoreSnapshot(sheets.key)) readDefaultStyles(sheetCount);
  beginBookRules();
}

/** The entry that an href in the document being read means, or NONE. */
export function findReferenced(href: usize, end: usize): u32 {
  return follows(Convention.Standalone) ? NONE : findResource(documentEntry(), href, end);
}

function openSheet(href: usize, end: usize, truth: Truth = Truth.Yes): void {
  const stream = localRecord<Stream>();
  const entry = findReferenced(href, end);
  if (entry == NONE || entry == documentEntry()) return;
  if (sheets.depth > MAX_IMPORT_DEPTH || ++sheets.count > MAX_SHEETS_PER_CHAPTER) return;
  const key = mixKey(sheets.key + truth, entry);
  if (sheets.depth == 0 && restoreSnapshot(key)) {
    sheets.key = key;
    return;
  }
  openEntry(stream, entry);
  if (stream.plainLeft > MAX_SHEET_BYTES) return;
  if (sheets.depth++ == 0) sheets.key = key;
  if (truth == Truth.Doubtful) doubtSheet();
  beginInnerDocument(stream, sourceEncoding());
}

/** Whether the `link` or `style` tag just read is CSS for this device. */
function tagTruth(): Truth {
  const type = attribute(nameOf("type"));
  const media = attribute(nameOf("media"));
  const isCss = type.valueBytes == 0 || type.keyword == nameOf("text/css") || type.keyword == nameOf("text/x-oeb1-css");
  return isCss ? mediaTruth(media.at, media.end) : Truth.No;
}

/** Returns whether the element's text is to be read. */
export function readStyleTag(): bool {
  if (tagTruth() == Truth.Doubtful) doubtSheet();
  sheets.key += tagTruth();
  return tagTruth() != Truth.No;
}

export function readLinkTag(): void {
  const relation = attribute(nameOf("rel"));
  const href = attribute(nameOf("href"));
  if (!relation.hasWord(nameOf("stylesheet")) || relation.hasWord(nameOf("alternate"))) return;
  if (tagTruth() != Truth.No) openSheet(href.at, href.end, tagTruth());
}

/** Takes a piece of a `style` element's text. */
export function readEmbeddedCss(): void {
  const stop = readCss(text.at, text.end);
  sheets.key = hashKey(sheets.key, text.at, stop);
  if (scanner.importAt == 0) return;
  unreadText(stop);
  openSheet(scanner.importAt, scanner.importEnd);
}

/** While this holds, the source is a stylesheet's, and `stepSheet` is the way forward. */
export function isReadingSheet(): bool {
  return sheets.depth > 0;
}

export function stepSheet(): void {
  advanceSource(readCss(source.at, source.end));
  if (scanner.importAt != 0) return openSheet(scanner.importAt, scanner.importEnd);
  if (!source.isFinal) return;
  endCss();
  endInnerDocument();
  if (--sheets.depth == 0) keepRules(sheets.key);
}
