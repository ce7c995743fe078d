// Goes through a document's tags, to learn what each chapter has to start with, and where each id and each `binary` is.
import { addSpan, loadSpan, storeSpan } from "../../archive/spans";
import { Char, byteAt, skipSpace, trimEnd } from "../../base/ascii";
import { KEY_SEED, hashKey, keyStep } from "../../base/hash";
import { NONE, copy } from "../../base/record";
import { fromCodePage } from "../../base/unicode";
import { putUtf8 } from "../../base/utf8";
import { addChapter, beginChapter, loadChapter, storeChapter } from "../../cache/chapters";
import { book } from "../../cache/header";
import { MAX_CHAPTERS, MAX_LINK_BYTES, MAX_PACKAGE_RECORDS } from "../../limits";
import { beginAncestors, closeAncestors, openAncestor } from "../../markup/ancestors";
import { Convention } from "../../markup/conventions";
import { openElement } from "../../markup/elements";
import { ScannedAttribute, ScannedTag, TagKind, findAttribute, findRawEnd, scanTag } from "../../markup/scanner";
import { Encoding } from "../../markup/source";
import { SKIMMED_TEXT, SKIMMED_TEXT_BYTES, SKIMMER, SKIMMER_BYTES } from "../../memory";
import { Phase, beginPhase, resumePhase } from "../../store/arena";
import { addPair, beginLookup } from "../../store/lookup";
import { FileWindow, findIn, reach } from "../../store/window";
import { sourceEncoding } from "../formats";
import { Pieces, addSheet, closePieces, openPieces } from "./pieces";
import { WholeText, binaryKey, openTextWindow } from "./whole-text";


@unmanaged
class Skimmer {
  depth: u32;
  idCount: u32;
  /** How many chapters have been begun. */
  begunCount: u32;
  /** With a plain text's cuts: where the next is, or NONE. */
  nextCut: u32;
  /** Where the last markup ended. */
  offset: u32;
  hasParagraph: bool;
  isInNotes: bool;
}

// Saved places count a FictionBook's chapters, so these and `startsChapter` may never change.
const LONG_SECTION_BYTES: u32 = 65_536;
const LONG_NOTES_BYTES: u32 = 32_768;
const BODY_DEPTH: u32 = 2;

const BYTES_PER_STEP: u32 = 4096;

const PIECES = SKIMMER + offsetof<Skimmer>() + 2;
const WINDOW = PIECES + offsetof<Pieces>();
const TAG = WINDOW + offsetof<FileWindow>();
if (TAG + offsetof<ScannedTag>() > SKIMMER + SKIMMER_BYTES) ERROR("The skimmer does not fit");

const skimmer = changetype<Skimmer>(SKIMMER);
const pieces = changetype<Pieces>(PIECES);
const window = changetype<FileWindow>(WINDOW);
const tag = changetype<ScannedTag>(TAG);

function isFictionBook(): bool {
  return (book.conventions & Convention.FictionBook) != 0;
}

/** As `Attribute.key`, for a value that has yet to be decoded. */
function keyOf(value: ScannedAttribute): u64 {
  const character = localBuffer(4);
  const bytes = min(value.end - value.start, MAX_LINK_BYTES);
  const start = reach(window, value.start, bytes);
  let key = KEY_SEED;
  for (let at = skipSpace(start, start + bytes), end = trimEnd(at, start + bytes); at < end; at++) {
    if (byteAt(at) < 0x80 || sourceEncoding() == Encoding.Utf8) key = keyStep(key, byteAt(at));
    else key = hashKey(key, character, putUtf8(character, fromCodePage(book.encoding, byteAt(at))));
  }
  return key;
}

function takeBinary(whole: WholeText, key: u64): void {
  const entry = key == whole.coverKey ? book.cover : book.stringsEnd;
  if (entry != book.cover) addSpan(0, 0);
  skimmer.offset = findIn(window, tag.end, window.bytes, Char.Less, Char.Less);
  storeSpan(entry, whole.start + tag.end, whole.start + skimmer.offset);
  addPair(binaryKey(key), entry);
}

function takeId(whole: WholeText): void {
  const id = localRecord<ScannedAttribute>();
  const hasId =
    findAttribute(window, tag, nameOf("id"), id) ||
    (tag.name == nameOf("a") && findAttribute(window, tag, nameOf("name"), id));
  if (!hasId || skimmer.idCount++ >= MAX_PACKAGE_RECORDS) return;
  if (tag.name == nameOf("binary") && isFictionBook()) takeBinary(whole, keyOf(id));
  else if (skimmer.begunCount > 0) addPair(keyOf(id), skimmer.begunCount - 1);
}

/** A cut that falls inside markup is put off until that is over, which moves no word. */
function takePlainCut(whole: WholeText): void {
  const offset = max(skimmer.nextCut, skimmer.offset);
  if (pieces.lastSpan != 0) closePieces(pieces, offset);
  const entry = openPieces(pieces, skimmer.depth, offset, offset - skimmer.nextCut);
  const chapter = loadChapter(skimmer.begunCount);
  chapter.entry = entry;
  book.textBytes += chapter.plainBytes;
  storeChapter(skimmer.begunCount++, chapter);
  skimmer.nextCut = skimmer.begunCount < book.chapterCount ? loadChapter(skimmer.begunCount).entry - whole.start : NONE;
}

function endSection(offset: u32): void {
  if (pieces.lastSpan == 0) return;
  const chapter = loadChapter(book.chapterCount - 1);
  book.textBytes += chapter.plainBytes = offset - pieces.openOffset;
  storeChapter(book.chapterCount - 1, chapter);
  closePieces(pieces, offset);
}

function beginSection(offset: u32): void {
  endSection(offset);
  const entry = openPieces(pieces, skimmer.depth, offset, 0);
  const chapter = beginChapter();
  chapter.entry = entry;
  chapter.isText = true;
  chapter.isLinear = !skimmer.isInNotes;
  addChapter(chapter);
  skimmer.begunCount++;
  skimmer.hasParagraph = false;
}

function isTitled(): bool {
  const next = localRecord<ScannedTag>();
  copy(next, tag);
  return scanTag(window, next, tag.end) && next.name == nameOf("title");
}

/** For a start tag inside a FictionBook's body. */
function startsChapter(): bool {
  const bytes = tag.start - pieces.openOffset;
  const isSection = tag.name == nameOf("section");
  if (!skimmer.hasParagraph || book.chapterCount >= MAX_CHAPTERS) return false;
  if (skimmer.isInNotes) return isSection && bytes >= LONG_NOTES_BYTES;
  if (isSection && (skimmer.depth == BODY_DEPTH || isTitled())) return true;
  return (
    bytes >= LONG_SECTION_BYTES && (skimmer.depth == BODY_DEPTH || openElement(skimmer.depth).name == nameOf("section"))
  );
}

/** Comes before the tag is opened. */
function cutSections(): void {
  const name = tag.name;
  if (name == nameOf("binary") || name == nameOf("body")) endSection(tag.start);
  else if (pieces.lastSpan != 0 && startsChapter()) beginSection(tag.start);
  if (name == nameOf("p") || name == nameOf("v") || name == nameOf("image")) skimmer.hasParagraph = true;
  // A body that was left open is closed by the next.
  if (name == nameOf("body")) skimmer.depth = min(skimmer.depth, BODY_DEPTH - 1);
}

function beginBody(): void {
  const name = localRecord<ScannedAttribute>();
  if (book.chapterCount >= MAX_CHAPTERS) return;
  skimmer.isInNotes = book.chapterCount > 0 && findAttribute(window, tag, nameOf("name"), name);
  beginSection(tag.end);
}

/** Returns whether it was a script, a style or a link, which are never left open. */
function passMetadata(): bool {
  const name = tag.name;
  const isRaw = name == nameOf("script") || name == nameOf("style");
  if (isFictionBook() || (!isRaw && name != nameOf("link"))) return false;
  const end = isRaw && tag.kind == TagKind.Start && !tag.lacksCommentEnd ? findRawEnd(window, tag) : tag.end;
  tag.lacksCommentEnd = tag.lacksCommentEnd || end == NONE;
  skimmer.offset = end == NONE ? tag.end : end;
  if (name != nameOf("script") && end != NONE) addSheet(pieces, tag.start, end);
  return true;
}

function takeTag(whole: WholeText): void {
  skimmer.offset = tag.end;
  if (tag.kind >= TagKind.Cdata) return;
  skimmer.depth = closeAncestors(skimmer.depth, tag, isFictionBook());
  if (tag.kind == TagKind.End || passMetadata()) return;
  if (!book.hasPlainCuts) cutSections();
  skimmer.depth = openAncestor(skimmer.depth, tag, isFictionBook());
  if (!book.hasPlainCuts && tag.name == nameOf("body")) beginBody();
  if (tag.hasValues) takeId(whole);
}

function beginSkimming(whole: WholeText): void {
  beginPhase(Phase.Parse);
  memory.fill(SKIMMER, 0, SKIMMER_BYTES);
  openTextWindow(window, whole, SKIMMED_TEXT, SKIMMED_TEXT_BYTES);
  beginAncestors();
  beginLookup();
  pieces.start = whole.start;
  book.textBytes = 0;
  skimmer.nextCut = book.hasPlainCuts ? 0 : NONE;
  if (!book.hasPlainCuts) book.chapterCount = 0;
}

function endSkimming(): void {
  if (book.hasPlainCuts) closePieces(pieces, window.bytes);
  else endSection(window.bytes);
  if (book.cover != 0 && loadSpan(book.cover).bytes == 0) book.cover = 0;
  storeChapter(book.chapterCount, beginChapter());
}

/** Returns whether all is skimmed. */
export function stepSkimming(whole: WholeText, isFirstStep: bool): bool {
  if (isFirstStep) beginSkimming(whole);
  else resumePhase(Phase.Parse);
  for (const stop = skimmer.offset + BYTES_PER_STEP; skimmer.offset < stop; takeTag(whole)) {
    const hasTag = scanTag(window, tag, skimmer.offset);
    while (skimmer.nextCut <= tag.start) takePlainCut(whole);
    if (hasTag) continue;
    endSkimming();
    return true;
  }
  return false;
}

/** Straight after a step. */
export function skimmedPercent(): u32 {
  return skimmer.offset / (window.bytes / 100 + 1);
}
