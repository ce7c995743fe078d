// Searches the whole book in reading order, in steps. The hits go in File.List.
import { Char, byteAt, trimEnd } from "../base/ascii";
import { plainCharacter, spelledOut } from "../base/folding";
import { NONE } from "../base/record";
import { decodeSequence, isContinuation, validSequenceBytes } from "../base/utf8";
import { chapter, loadChapter } from "../cache/chapters";
import { book } from "../cache/header";
import { pollInput } from "../imports";
import {
  CURSOR_BYTES,
  Cursor,
  copyCursor,
  cursor,
  jumpCursor,
  passTo,
  passTokens,
  peekToken,
  restoreCursor,
  seekCursor,
  startCursor,
} from "../layout/cursor";
import { MAX_QUERY_CHARACTERS } from "../limits";
import { readBytes, writeBytes } from "../store/blocks";
import { File } from "../store/card";
import { unpackChapter } from "./prepare";
import { skim } from "./skimming";
import { TEXT_ENDS, copyPassage, lastSourceOffset, lastTokenOffset, nextCharacter } from "./text";

/** Followed by its context. */
@unmanaged
export class Hit {
  chapter: u32;
  /** Source offsets. */
  start: u32;
  end: u32;
  section: u32;
  /** Where the match is in the context. */
  matchStart: u16;
  matchEnd: u16;
  contextBytes: u16;

  get context(): usize {
    return changetype<usize>(this) + offsetof<Hit>();
  }
}


@unmanaged
export class Search {
  /** The chapter being searched; NONE once the search has stopped. */
  chapter: u32;
  hitCount: u32;
  perMille: u32;
  length: u32;
  /** Two places in this paragraph that the scan has stopped at. The earlier is far enough back for a context. */
  earlier: u32;
  later: u32;
  isInChapter: bool;
}

const HIT_BYTES: u32 = 256;
const LEAD_BYTES: u32 = 32;
const TAIL_BYTES: u32 = 48;
const STOPS_PER_STEP: u32 = 128;

export const search = changetype<Search>(memory.data(offsetof<Search>()));
const hit = changetype<Hit>(memory.data(HIT_BYTES));
const query = memory.data(MAX_QUERY_CHARACTERS * 4);
const resume = changetype<Cursor>(memory.data(CURSOR_BYTES));

export function isSearching(): bool {
  return search.chapter != NONE;
}

export function stopSearch(): void {
  search.chapter = NONE;
}

export function forgetSearch(): void {
  stopSearch();
  search.hitCount = search.perMille = 0;
}

/** For the words that were last looked for. */
export function restartSearch(): void {
  forgetSearch();
  search.chapter = book.firstChapter;
  search.isInChapter = false;
}

/** Returns false if there is nothing to look for, or too much. */
export function beginSearch(at: usize, end: usize): bool {
  forgetSearch();
  search.length = 0;
  for (let needsSpace = false; at < end; at += max<u32>(validSequenceBytes(at, end), 1)) {
    const bytes = validSequenceBytes(at, end);
    const typed: u32 = bytes == 0 ? 0 : decodeSequence(at, bytes);
    const letters = spelledOut(typed);
    const character = letters != 0 ? letters & 0xff : plainCharacter(typed);
    if (character != 0 && character <= (Char.Space as u32)) needsSpace = search.length > 0;
    if (character <= (Char.Space as u32)) continue;
    if (search.length + u32(needsSpace) + (31 - clz(letters | 1)) / 8 >= MAX_QUERY_CHARACTERS) return false;
    if (needsSpace) store<u32>(query + search.length++ * 4, Char.Space);
    store<u32>(query + search.length++ * 4, character);
    for (let rest = letters >> 8; rest != 0; rest >>= 8) store<u32>(query + search.length++ * 4, rest & 0xff);
    needsSpace = false;
  }
  if (search.length > 0) restartSearch();
  return search.length > 0;
}

/** Good until the next call, or the next step of a search. */
export function loadHit(index: u32): Hit {
  readBytes(File.List, index * HIT_BYTES, changetype<usize>(hit), HIT_BYTES);
  hit.contextBytes = min<u32>(hit.contextBytes, HIT_BYTES - offsetof<Hit>()) as u16;
  return hit;
}

/** For when the first character has matched, with `letters` left of it if it is a ligature. One space stands for many. */
function matchesRest(letters: u32): bool {
  for (let index: u32 = 1; index < search.length;) {
    const character = letters != 0 ? 0 : nextCharacter();
    if (character == TEXT_ENDS) return false;
    if (character >= 0x80) letters = spelledOut(character);
    const plain = letters != 0 ? letters & 0xff : plainCharacter(character);
    letters >>= 8;
    if (plain == load<u32>(query + index * 4)) index++;
    else if (plain != 0 && (plain != Char.Space || load<u32>(query + index * 4 - 4) != Char.Space)) return false;
  }
  return true;
}

/** Where the context ends: at a space some way on, or with the paragraph. */
function findTail(): u32 {
  const start = cursor.tokenOffset;
  for (let character = nextCharacter(); character >= Char.Space; character = nextCharacter()) {
    if (lastTokenOffset() - start >= (character == Char.Space ? TAIL_BYTES : 2 * TAIL_BYTES)) return lastTokenOffset();
  }
  return cursor.tokenOffset;
}

/** Where the context starts: at a word some way back, or with the paragraph. */
function findLead(tokenStart: u32): u32 {
  if (tokenStart - search.earlier <= LEAD_BYTES) return search.earlier;
  jumpCursor(search.earlier);
  passTo(tokenStart - LEAD_BYTES);
  while (isContinuation(byteAt(peekToken()))) passTokens(1);
  const start = cursor.tokenOffset;
  while (cursor.tokenOffset < tokenStart) if (nextCharacter() == Char.Space) return cursor.tokenOffset;
  return start;
}

function addHit(tokenStart: u32, start: u32): void {
  const limit = changetype<usize>(hit) + HIT_BYTES;
  hit.chapter = search.chapter;
  hit.start = start;
  hit.end = max(cursor.sourceOffset, start + 1);
  hit.section = cursor.section;
  copyCursor(resume, cursor);
  const tokenEnd = findTail();
  jumpCursor(findLead(tokenStart));
  let end = copyPassage(tokenStart, hit.context, limit);
  hit.matchStart = (end - hit.context) as u16;
  jumpCursor(tokenStart);
  end = copyPassage(resume.tokenOffset, end, limit);
  hit.matchEnd = (end - hit.context) as u16;
  hit.contextBytes = (trimEnd(end, copyPassage(tokenEnd, end, limit)) - hit.context) as u16;
  writeBytes(File.List, search.hitCount++ * HIT_BYTES, changetype<usize>(hit), HIT_BYTES);
  restoreCursor(resume);
}

function tryMatch(letters: u32): bool {
  const tokenStart = lastTokenOffset();
  const start = lastSourceOffset();
  const tokenOffset = cursor.tokenOffset;
  const sourceBias = cursor.sourceBias;
  const matches = matchesRest(letters);
  if (matches) addHit(tokenStart, start);
  else passTokens(tokenOffset - cursor.tokenOffset, sourceBias - cursor.sourceBias);
  return matches;
}

/** A match may start at any of its letters. */
function tryLigature(letters: u32, first: u32): void {
  const tokenStart = lastTokenOffset();
  for (; letters != 0; letters >>= 8) {
    if ((letters & 0xff) != first) continue;
    jumpCursor(tokenStart);
    nextCharacter();
    if (tryMatch(letters >> 8)) return;
  }
}

/** Returns whether the chapter is finished. */
function scan(): bool {
  const first = load<u32>(query);
  const second = search.length > 1 ? load<u32>(query + 4) : 0;
  for (let left = STOPS_PER_STEP; left > 0; left--) {
    skim(first, second);
    if (cursor.tokenOffset - search.later > LEAD_BYTES) {
      search.earlier = search.later;
      search.later = cursor.tokenOffset;
      pollInput();
    }
    const character = nextCharacter();
    if (character == TEXT_ENDS) return true;
    if (character == Char.LineFeed) search.earlier = search.later = cursor.tokenOffset;
    else if (character >= 0x80 && spelledOut(character) != 0) tryLigature(spelledOut(character), first);
    else if (plainCharacter(character) == first) tryMatch(0);
  }
  return false;
}

/** Drops any work on another chapter. */
export function stepSearch(): void {
  if (!loadChapter(search.chapter).isUnpacked) return unpackChapter(search.chapter);
  if (!search.isInChapter) startCursor(resume, chapter.tokensStart, chapter.firstSection);
  seekCursor(resume);
  search.isInChapter = !scan();
  copyCursor(resume, cursor);
  const bytes = chapter.startBytes + min(cursor.sourceOffset + cursor.drift, chapter.plainBytes);
  search.perMille = min<u32>(bytes / (book.textBytes / 1000 + 1), 999);
  if (search.isInChapter) return;
  search.chapter = chapter.next;
  if (!isSearching()) search.perMille = 1000;
}
