// Looks a word up in every dictionary, in steps, and writes what is found as tokens after the open book's own.
import { Method, openStream } from "../archive/entry";
import { Palm, palm } from "../archive/palm/database";
import { Fault } from "../base/messages";
import { abandonJob } from "../book/prepare";
import { book } from "../cache/header";
import { beginDocument, feedSource } from "../markup/document";
import { Dialect, Event, beginEvents, nextEvent } from "../markup/events";
import { Encoding } from "../markup/source";
import { isPageBreakTag } from "../markup/tag";
import { Format, container } from "../parts/format";
import { claimForWork, dropWork } from "../store/arena";
import { File, sizeOf } from "../store/card";
import { addDivider, beginHtml, endDocument, endHtml, styleEvent } from "../style/html";
import { beginTokens, flushTokens } from "../style/writer";
import { feedArticle, openArticle } from "./articles";
import { OPEN_ENDED } from "./mobi";
import { beginDictionaries, closeDictionary, dictionaries, searchNextDictionary } from "./shelf";
import { BY_NUMBER, beginCounting, starDict, stepCounting } from "./stardict";
import { matchAt, matchCount } from "./words";

const enum Stage {
  Done,
  Starting,
  Searching,
  Counting,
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

export const lookUp = changetype<LookUp>(memory.data(offsetof<LookUp>()));
/** The dictionary's between steps, and the book's during one. */
const otherPalm = memory.data(offsetof<Palm>() + 4);

export function beginLookUp(at: usize, end: usize): void {
  lookUp.stage = Stage.Starting;
  lookUp.at = at;
  lookUp.end = end;
  lookUp.entryCount = 0;
}

export function isLookingUp(): bool {
  return lookUp.stage != Stage.Done;
}

function swapPalms(): void {
  for (let offset: usize = 0; offset < offsetof<Palm>(); offset++) {
    const byte = load<u8>(otherPalm + offset);
    store<u8>(otherPalm + offset, load<u8>(changetype<usize>(palm) + offset));
    store<u8>(changetype<usize>(palm) + offset, byte);
  }
}

function openMobiEntry(start: u32, length: u32): void {
  const bytes = min(
    length == OPEN_ENDED ? MOST_OPEN_ENDED_BYTES : min(length, MOST_ENTRY_BYTES),
    palm.textBytes - start,
  );
  openStream(File.Dictionary, Method.Palm, start, bytes, bytes);
  beginDocument(palm.isUtf8 ? Encoding.Utf8 : 0);
}

function beginReading(): void {
  const match = matchAt(lookUp.match);
  if (dictionaries.isMobi) openMobiEntry(match.place, match.extent);
  else openArticle(match.place);
  beginEvents(Dialect.Html);
  beginHtml();
  if (lookUp.entryCount++ > 0) addDivider();
  lookUp.stage = Stage.Reading;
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
  if (!stepCounting(matchAt(lookUp.match).place)) return;
  let isNew = starDict.offset < sizeOf(File.Headwords);
  for (let index: u32 = 0; index < lookUp.match; index++) isNew = isNew && matchAt(index).place != starDict.offset;
  matchAt(lookUp.match).place = starDict.offset;
  if (isNew) beginReading();
  else beginMatch(lookUp.match + 1);
}

function read(): void {
  const endsWithPage = dictionaries.isMobi && matchAt(lookUp.match).extent == OPEN_ENDED;
  for (let event: Event; (event = nextEvent()) != Event.NeedsInput; styleEvent(event)) {
    if (event != Event.End && !(endsWithPage && event == Event.Open && isPageBreakTag())) continue;
    endDocument();
    return beginMatch(lookUp.match + 1);
  }
  if (dictionaries.isMobi) feedSource();
  else feedArticle();
}

function finish(): void {
  if (lookUp.entryCount > 0) endHtml(Fault.None, 0);
  flushTokens();
  closeDictionary();
  dropWork();
  lookUp.stage = Stage.Done;
}

/** Drops any work on a chapter. The tokens start at `book.tokensEnd`, and are good until another is unpacked. */
export function stepLookUp(): void {
  const format = container.format;
  if (lookUp.stage == Stage.Starting) {
    abandonJob();
    beginDictionaries();
    beginTokens(book.tokensEnd);
    lookUp.stage = Stage.Searching;
  }
  claimForWork();
  swapPalms();
  container.format = Format.Definition;
  if (lookUp.stage == Stage.Reading) read();
  else if (lookUp.stage == Stage.Counting) count();
  else if (searchNextDictionary(lookUp.at, lookUp.end)) beginMatch(0);
  else finish();
  container.format = format;
  swapPalms();
}
