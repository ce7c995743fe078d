// Looks a word up in every dictionary, in steps, and writes what is found as tokens after the open book's own.
import { Palm, palm, swapPalm } from "../archive/palm/database";
import { CHUNK_BYTES, Method, Stream, openStream } from "../archive/stream";
import { Fault } from "../base/faults";
import { CodePage } from "../base/unicode";
import { abandonJob } from "../book/prepare";
import { book } from "../cache/header";
import { Convention } from "../markup/conventions";
import { Feed, LONG_PIECE_BYTES, beginDocument, closeDocument, feedSource } from "../markup/document";
import { Event, nextEvent } from "../markup/events";
import { Encoding } from "../markup/source";
import { isPageBreakTag } from "../markup/tag";
import { Phase, beginPhase, endPhase, resumePhase } from "../store/arena";
import { File, sizeOf } from "../store/card";
import { forgetSuggestions } from "../store/suggestions";
import { addDivider, beginHtml, endDocument, endHtml, styleEvent } from "../style/html";
import { beginTokens, flushTokens } from "../style/writer";
import { openArticle, stageArticle } from "./articles";
import { beginUnpackingList, stepUnpackingList } from "./gzip";
import { OPEN_ENDED } from "./mobi";
import { beginDictionaries, closeDictionary, dictionaries, searchNextDictionary } from "./shelf";
import { BY_NUMBER, beginCounting, starDict, stepCounting } from "./stardict";
import { Match, matchAt, matchCount } from "./words";

const enum Stage {
  Done,
  Starting,
  Searching,
  Unpacking,
  Counting,
  Staging,
  Reading,
}


@unmanaged
export class LookUp {
  stage: Stage;
  /** The word, which has to stay where it is. */
  at: usize;
  end: usize;
  match: u32;
  entryCount: u32;
}

const MOST_ENTRY_BYTES: u32 = 1 << 20;
const MOST_OPEN_ENDED_BYTES: u32 = 65_536;

const CONVENTIONS: u32 = Convention.Standalone | Convention.SpacingAttributes;

export const lookUp = changetype<LookUp>(memory.data(offsetof<LookUp>()));
/** Holds the dictionary's database between steps, and the book's during one. */
const otherPalm = changetype<Palm>(memory.data(offsetof<Palm>()));

export function beginLookUp(at: usize, end: usize): void {
  lookUp.stage = Stage.Starting;
  lookUp.at = at;
  lookUp.end = end;
  lookUp.entryCount = 0;
}

export function isLookingUp(): bool {
  return lookUp.stage != Stage.Done;
}

function beginParsing(stream: Stream, encoding: u32, firstPieceBytes: u32 = LONG_PIECE_BYTES): void {
  beginDocument(stream, encoding, CONVENTIONS, firstPieceBytes);
  lookUp.stage = Stage.Reading;
}

function beginStyling(): void {
  beginHtml();
  if (lookUp.entryCount++ > 0) addDivider();
}

function beginMobiEntry(match: Match): void {
  const stream = localRecord<Stream>();
  const mostBytes = match.extent == OPEN_ENDED ? MOST_OPEN_ENDED_BYTES : min(match.extent, MOST_ENTRY_BYTES);
  openStream(stream, File.Dictionary, Method.Palm, match.place, min(mostBytes, palm.textBytes - match.place));
  beginParsing(
    stream,
    palm.isUtf8 ? Encoding.Utf8 : CodePage.Windows1252,
    match.extent == OPEN_ENDED ? CHUNK_BYTES : LONG_PIECE_BYTES,
  );
}

function beginReading(): void {
  if (dictionaries.isMobi) return beginMobiEntry(matchAt(lookUp.match));
  closeDocument();
  openArticle(matchAt(lookUp.match).place);
  lookUp.stage = Stage.Staging;
}

function stage(): void {
  const stream = localRecord<Stream>();
  if (stageArticle(stream)) beginParsing(stream, Encoding.Utf8);
}

function beginMatch(index: u32): void {
  lookUp.match = index;
  lookUp.stage = index < matchCount() ? Stage.Counting : Stage.Searching;
  if (index >= matchCount()) return;
  if (!dictionaries.isMobi && matchAt(index).extent == BY_NUMBER) beginCounting(matchAt(index).place);
  else beginReading();
}

/** An entry may be reached both by its own word and by a synonym. */
function count(): void {
  beginPhase(Phase.Dictionary);
  const isCounted = stepCounting(matchAt(lookUp.match).place);
  endPhase(Phase.Dictionary);
  if (!isCounted) return;
  let isNew = starDict.offset < sizeOf(File.Headwords);
  for (let index: u32 = 0; index < lookUp.match; index++) isNew = isNew && matchAt(index).place != starDict.offset;
  matchAt(lookUp.match).place = starDict.offset;
  if (isNew) beginReading();
  else beginMatch(lookUp.match + 1);
}

function read(): void {
  const feed = feedSource();
  if (feed == Feed.Staging) return;
  if (feed == Feed.First) beginStyling();
  const endsWithPage = dictionaries.isMobi && matchAt(lookUp.match).extent == OPEN_ENDED;
  for (let event: Event; (event = nextEvent()) != Event.NeedsInput; styleEvent(event)) {
    if (event != Event.End && !(endsWithPage && event == Event.Open && isPageBreakTag())) continue;
    endDocument();
    flushTokens();
    return beginMatch(lookUp.match + 1);
  }
  flushTokens();
}

function release(): void {
  closeDictionary();
  closeDocument();
}

function finish(): void {
  if (lookUp.entryCount > 0) {
    resumePhase(Phase.Parse);
    endHtml(Fault.None, 0);
    flushTokens();
  }
  release();
  lookUp.stage = Stage.Done;
}

function search(): void {
  endPhase(Phase.Extract);
  beginPhase(Phase.Dictionary);
  const hasSearched = searchNextDictionary(lookUp.at, lookUp.end);
  endPhase(Phase.Dictionary);
  if (!hasSearched) return finish();
  if (!dictionaries.needsUnpacking) return beginMatch(0);
  beginUnpackingList();
  lookUp.stage = Stage.Unpacking;
}

function unpack(): void {
  if (stepUnpackingList()) lookUp.stage = Stage.Searching;
}

/** Drops any work on a chapter. The tokens start at `book.tokensEnd`, and are good until another is unpacked. */
export function stepLookUp(): void {
  if (lookUp.stage == Stage.Starting) {
    abandonJob();
    beginDictionaries();
    forgetSuggestions();
    beginTokens(book.tokensEnd);
    lookUp.stage = Stage.Searching;
  }
  swapPalm(otherPalm);
  if (lookUp.stage == Stage.Reading) read();
  else if (lookUp.stage == Stage.Counting) count();
  else if (lookUp.stage == Stage.Staging) stage();
  else if (lookUp.stage == Stage.Unpacking) unpack();
  else search();
  swapPalm(otherPalm);
}

/** Gives back the files and the memory of one that is not finished. */
export function abandonLookUp(): void {
  if (lookUp.stage > Stage.Starting) release();
  lookUp.stage = Stage.Done;
}

/** Whether the first entry has been found, and is on its way. */
export function isAtFirstEntry(): bool {
  return lookUp.stage >= Stage.Staging && lookUp.entryCount == 0;
}
