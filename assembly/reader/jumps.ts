// Goes to another part of the book, and remembers the way back.
import { NONE, copy, elementAt } from "../base/record";
import { Aim, aimAt, aimBefore } from "../book/navigator";
import { openBook } from "../book/open";
import { book } from "../cache/header";
import { RecordKind, link, loadPackageRecord } from "../cache/package-records";
import { MAX_RETURNS } from "../limits";
import { Position } from "../store/places";
import { resetScreens } from "../ui/stack";
import { Screen, status } from "../ui/status";
import { wakeInBook } from "./opening";
import { beginWaiting, place } from "./reader";


@unmanaged
export class Jumps {
  /** The book that the ways back are in. */
  fingerprint: u64;
  /** How many there are, and where the next goes in their ring. */
  count: u32;
  end: u32;
  /** How many of the latest were by a link or a search. */
  detourCount: u32;
  /** For this many more turns, Back undoes those. Later it would cost someone who has read on their place. */
  detourTurns: u32;
  /** A search's hit, which is marked until the page is turned. Its end is 0 if there is none. */
  foundStart: u32;
  foundEnd: u32;
  hasTurnedBack: bool;
}

const DETOUR_TURNS: u32 = 6;

export const jumps = changetype<Jumps>(memory.data(offsetof<Jumps>()));
const returns = memory.data(MAX_RETURNS * offsetof<Position>());

export function hasWayBack(): bool {
  return jumps.count > 0 && jumps.fingerprint == openBook.fingerprint;
}

export function isOnDetour(): bool {
  return hasWayBack() && jumps.detourCount > 0 && jumps.detourTurns > 0;
}

export function forgetJumps(): void {
  jumps.count = jumps.foundEnd = 0;
}

function rememberPlace(isDetour: bool): void {
  jumps.detourCount = isDetour ? (isOnDetour() ? jumps.detourCount : 0) + 1 : 0;
  if (!hasWayBack()) jumps.count = 0;
  jumps.fingerprint = openBook.fingerprint;
  copy(elementAt<Position>(returns, jumps.end++ % MAX_RETURNS), place);
  jumps.count = min(jumps.count + 1, MAX_RETURNS);
  jumps.detourTurns = DETOUR_TURNS;
}

export function dropWayBack(): void {
  jumps.end--;
  jumps.count--;
  jumps.detourCount -= min<u32>(jumps.detourCount, 1);
}

function setOut(aim: Aim, chapter: u32, value: u32): void {
  jumps.foundEnd = 0;
  jumps.hasTurnedBack = false;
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
  const from = elementAt<Position>(returns, jumps.end % MAX_RETURNS);
  setOut(Aim.Offset, from.chapter, from.offset);
}

export function turnPage(isForward: bool, isToStop: bool): void {
  if (isForward) aimAt(isToStop ? Aim.ForwardStop : Aim.Forward, status.chapter, status.page + 1);
  else aimBefore(isToStop ? Aim.BackwardStop : Aim.Backward, status.chapter, status.page);
  jumps.detourTurns -= min<u32>(jumps.detourTurns, 1);
  jumps.foundEnd = 0;
  jumps.hasTurnedBack = !isForward;
  beginWaiting();
}
