// Goes to another part of the book, and remembers the way back.
import { NONE, clear, copy, elementAt } from "../base/record";
import { Aim, aimAt, aimBefore } from "../book/navigator";
import { openBook } from "../book/open";
import { abandonJob } from "../book/prepare";
import { looseChapter, useLooseChapter } from "../cache/chapters";
import { book } from "../cache/header";
import { RecordKind, link, loadPackageRecord } from "../cache/package-records";
import { MAX_RETURNS } from "../limits";
import { Position, RETURNS_BYTES, SavedPlace, Spot, savedPlace } from "../store/places";
import { resetScreens } from "../ui/stack";
import { Screen, status } from "../ui/status";
import { aimFromDetached, detached } from "./detached";
import { wakeInBook } from "./opening";
import { beginWaiting, place } from "./reader";


@unmanaged
export class Jumps {
  /** How many ways back there are. */
  count: u32;
  /** How many of the latest were by a link, a search or a percentage. */
  detourCount: u32;
  /** For this many more turns, Back undoes those. Later it would cost someone who has read on their place. */
  detourTurns: u32;
  /** A search's hit, which is marked until the page is turned. Its end is 0 if there is none. */
  foundStart: u32;
  foundEnd: u32;
  hasTurnedBack: bool;
  /** The last jump was one of a run of tries, and no page has been turned since. */
  isTrying: bool;
  /** The last move was to the next page, and not on a detour. */
  isReadingOn: bool;
}

const DETOUR_TURNS: u32 = 6;

export const jumps = changetype<Jumps>(memory.data(offsetof<Jumps>()));
/** The latest is last. */
const returns = memory.data(RETURNS_BYTES);
/** The furthest place that has been reached by turning a page. */
export const furthest = changetype<Position>(memory.data(offsetof<Position>()));

export function hasWayBack(): bool {
  return jumps.count > 0;
}

export function isOnDetour(): bool {
  return hasWayBack() && jumps.detourCount > 0 && jumps.detourTurns > 0;
}

/** For the record that is loaded. */
export function recallJumps(): void {
  clear(jumps);
  jumps.count = min<u32>(savedPlace.returnCount, MAX_RETURNS);
  memory.copy(returns, savedPlace.returns, RETURNS_BYTES);
  furthest.chapter = savedPlace.spot(Spot.Furthest).chapter;
  furthest.offset = savedPlace.spot(Spot.Furthest).offset;
}

export function recordJumps(record: SavedPlace): void {
  record.returnCount = jumps.count as u8;
  memory.copy(record.returns, returns, RETURNS_BYTES);
}

/** Back then leaves the book again, but the menu still has the ways back. */
export function endDetours(): void {
  jumps.detourCount = jumps.foundEnd = 0;
  jumps.isTrying = false;
}

export function isBeforeFurthest(chapter: u32, offset: u32): bool {
  return chapter < furthest.chapter || (chapter == furthest.chapter && offset <= furthest.offset);
}

/** For when `place` has moved. */
export function noteFurthest(): void {
  if (jumps.isReadingOn && !isBeforeFurthest(place.chapter, place.offset)) copy(furthest, place);
}

/** When there are too many, the second goes. The first is where the person was reading. */
function rememberPlace(isDetour: bool): void {
  const second = returns + offsetof<Position>();
  jumps.detourCount = isDetour ? (isOnDetour() ? jumps.detourCount : 0) + 1 : 0;
  if (jumps.count == MAX_RETURNS)
    memory.copy(second, second + offsetof<Position>(), (--jumps.count - 1) * offsetof<Position>());
  copy(elementAt<Position>(returns, jumps.count++), place);
  jumps.detourTurns = DETOUR_TURNS;
}

export function dropWayBack(): void {
  jumps.count -= min<u32>(jumps.count, 1);
  jumps.detourCount -= min<u32>(jumps.detourCount, 1);
}

function setOut(aim: Aim, chapter: u32, value: u32): void {
  jumps.foundEnd = 0;
  detached.goesOn = false;
  jumps.hasTurnedBack = jumps.isTrying = jumps.isReadingOn = false;
  resetScreens(Screen.Reading);
  aimAt(aim, chapter, value);
  beginWaiting();
}

/** Returns false if the book has no such chapter. */
export function jump(aim: Aim, chapter: u32, value: u32, isDetour: bool = false): bool {
  if (chapter >= book.chapterCount || !wakeInBook()) return false;
  rememberPlace(isDetour);
  setOut(aim, chapter, value);
  return true;
}

/** As a detour, for a search's hit or a percentage. A run of these has one way back, to where it began. */
export function tryPlace(aim: Aim, chapter: u32, value: u32): bool {
  if (chapter >= book.chapterCount || !wakeInBook()) return false;
  if (!jumps.isTrying || !hasWayBack()) rememberPlace(true);
  setOut(aim, chapter, value);
  return (jumps.isTrying = true);
}

/** For a link to a document outside the reading order. */
export function openLooseNote(entry: u32, id: u32): bool {
  if (useLooseChapter(entry)) abandonJob();
  rememberPlace(true);
  setOut(Aim.Note, looseChapter(), id);
  return true;
}

/** Marks a stretch of the source until the page is turned. An end of 0 marks nothing. */
export function markFound(start: u32, end: u32): void {
  jumps.foundStart = start;
  jumps.foundEnd = end;
}

export function jumpToEntry(record: u32): bool {
  if (!openBook.isReady || record >= book.packageRecordCount || loadPackageRecord(record) != RecordKind.Contents)
    return false;
  return link.chapter != NONE && jump(Aim.Entry, link.chapter, record);
}

export function goBack(): void {
  dropWayBack();
  const from = elementAt<Position>(returns, jumps.count);
  setOut(Aim.Offset, min(from.chapter, book.chapterCount - 1), from.offset);
}

export function turnPage(isForward: bool, isToStop: bool): void {
  const aim = isForward ? (isToStop ? Aim.ForwardStop : Aim.Forward) : isToStop ? Aim.BackwardStop : Aim.Backward;
  if (detached.isShown) aimFromDetached(aim);
  else if (isForward) aimAt(aim, status.chapter, status.page + 1);
  else aimBefore(aim, status.chapter, status.page);
  jumps.detourTurns -= min<u32>(jumps.detourTurns, 1);
  jumps.foundEnd = 0;
  jumps.hasTurnedBack = !isForward;
  jumps.isTrying = false;
  jumps.isReadingOn = isForward && !isToStop && !isOnDetour();
  beginWaiting();
}
