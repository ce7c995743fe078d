// Surveys a drawing's source before it is drawn, for its stylesheets and for where each id is. That needs no parsing of tags.
import { Char, byteAt, findByte, isQuote, isSpace } from "../../base/ascii";
import { NAME_SEED, hashExact } from "../../base/hash";
import { Numerals } from "../../base/numerals";
import { elementAt } from "../../base/record";
import { ScannedTag, TagKind, findRawEnd, scanTag } from "../../markup/scanner";
import { byteIn, findIn, reach } from "../../store/window";
import { countWork, isOverLimits } from "../recorder";
import { ID_TABLE, ID_TABLE_BYTES } from "../regions";
import { readSheet } from "./sheet";
import { svgSource, svgTag } from "./source";

/** Followed by a hash table of Entries. */
@unmanaged
class Survey {
  /** Where the last tag that was passed starts. */
  tagStart: u32;
  /** The hash of the id that was just passed, or 0. */
  key: u32;
  count: u32;
  /** The tag at which the table became full, or 0. Later ids are searched for when they are wanted. */
  fullAt: u32;
}


@unmanaged
class Entry {
  key: u32;
  offset: u32;
}

const SLOT_COUNT: u32 = (ID_TABLE_BYTES - offsetof<Survey>()) / offsetof<Entry>();
/** The survey leaves some slots for the ids that have to be searched for. */
const MOST_SURVEYED: u32 = (SLOT_COUNT * 3) / 4;
const MOST_ID_BYTES: u32 = 128;
const MARKS_PER_STEP: u32 = 64;

const survey = changetype<Survey>(ID_TABLE);

export function beginSurvey(): void {
  memory.fill(ID_TABLE, 0, ID_TABLE_BYTES);
}

function keyOf(at: usize, end: usize): u32 {
  return hashExact(NAME_SEED, at, min<usize>(end, at + MOST_ID_BYTES)) | 1;
}

function entryAt(slot: u32): Entry {
  return elementAt<Entry>(ID_TABLE + offsetof<Survey>(), slot % SLOT_COUNT);
}

function slotFor(key: u32): Entry {
  let slot = key >> 8;
  while (entryAt(slot).key != key && entryAt(slot).key != 0) slot++;
  return entryAt(slot);
}

/** The first element that has an id keeps it. */
function remember(key: u32, offset: u32): void {
  const entry = slotFor(key);
  if (entry.key != 0 || survey.count == SLOT_COUNT - 1) return;
  entry.key = key;
  entry.offset = offset;
  survey.count++;
}

function passEquals(offset: u32): u32 {
  const before = reach(svgSource, offset - 3, 4);
  if (!isSpace(byteAt(before)) || load<u16>(before, 1) != 0x6469) return offset + 1;
  const quote = reach(svgSource, offset + 1, MOST_ID_BYTES + 1);
  const end = min<usize>(quote + 1 + MOST_ID_BYTES, svgSource.end);
  if (isQuote(byteAt(quote))) survey.key = keyOf(quote + 1, findByte(quote + 1, end, byteAt(quote)));
  return offset + 1;
}

function passTagStart(offset: u32, readsSheets: bool): u32 {
  const tag = localRecord<ScannedTag>();
  const first = byteIn(svgSource, offset + 1);
  survey.tagStart = offset;
  if (first != Char.Bang && (first != Char.LowerS || !readsSheets)) return offset + 1;
  tag.lacksCommentEnd = svgTag.lacksCommentEnd;
  scanTag(svgSource, tag, offset);
  svgTag.lacksCommentEnd = tag.lacksCommentEnd;
  if (first == Char.Bang) return max(tag.end, offset + 1);
  if (tag.name != nameOf("style") || tag.kind != TagKind.Start) return offset + 1;
  const end = min(findRawEnd(svgSource, tag), svgSource.bytes);
  readSheet(tag.end, end);
  return end;
}

/** Moves past the next "<" or "=". */
function passMark(offset: u32, end: u32, readsSheets: bool): u32 {
  survey.key = 0;
  if ((offset = findIn(svgSource, offset, end, Char.Less, Char.Equals)) == end) return end;
  if (byteIn(svgSource, offset) == Char.Less) return passTagStart(offset, readsSheets);
  return offset < 3 ? offset + 1 : passEquals(offset);
}

/** Returns how far it has got. */
export function stepSurvey(offset: u32, end: u32): u32 {
  for (let left = MARKS_PER_STEP; left > 0 && offset < end; left--) {
    offset = passMark(offset, end, true);
    if (survey.key == 0 || survey.fullAt != 0) continue;
    if (survey.count < MOST_SURVEYED) remember(survey.key, survey.tagStart);
    else survey.fullAt = survey.tagStart;
  }
  return offset;
}

function searchFor(key: u32): u32 {
  for (let offset = survey.fullAt; offset < svgSource.bytes && !isOverLimits(); countWork(1)) {
    offset = passMark(offset, svgSource.bytes, false);
    if (survey.key == key) return survey.tagStart;
  }
  return 0;
}

/** Where the element is that `#id` or `url(#id)` names, or 0. The value is left after it. */
export function findNamed(url: Numerals): u32 {
  const hash = findByte(url.at, url.end, Char.Hash);
  let end = hash;
  while (end < url.end && byteAt(end) != Char.CloseParen && !isQuote(byteAt(end)) && !isSpace(byteAt(end))) end++;
  url.at = min(findByte(end, url.end, Char.CloseParen) + 1, url.end);
  if (hash == url.end) return 0;
  const key = keyOf(hash + 1, end);
  if (slotFor(key).key != 0 || survey.fullAt == 0) return slotFor(key).offset;
  const offset = searchFor(key);
  remember(key, offset);
  return offset;
}
