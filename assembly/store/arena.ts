// Shares the arena among the phases, whose regions are in memory.ts. A phase is begun, resumed at each of its steps, and
// ended. If another needs its memory meanwhile, it is parked on the card until it is resumed.
import { clear, elementAt } from "../base/record";
import {
  ARENA,
  ARENA_END,
  CHARACTER_CACHE,
  DICTIONARY_PATH,
  DICTIONARY_PATH_BYTES,
  INFLATE_WINDOW,
  LOOKUP_SLICE,
  LOOKUP_SLICE_BYTES,
  PARSE_START,
  PICTURE_START,
  SECTOR_BYTES,
} from "../memory";
import { File } from "./card";
import { parkMemory, restoreMemory } from "./parking";

export const enum Phase {
  /** Decompressing the document that is being read. */
  Extract,

  Draw,
  Parse,
  /** Decompressing a file that the document refers to: a stylesheet, or the header of a picture. */
  Fetch,
  Index,
  Dictionary,
  Picture,
}

const PHASE_COUNT: i32 = Phase.Picture + 1;

/** What the host may read. */
@unmanaged
export class Arena {
  /** The phase that was begun or resumed last. */
  phase: Phase;
  /** Whether any phase but Draw has been begun and not ended. */
  holdsWork: bool;
  parkedCount: u32;
  /** Whether other phases are parked for a picture's sake, and how many. */
  isOwed: bool;
  owedCount: u32;
}


@unmanaged
class Claim {
  /** Where its memory ends, on a sector's boundary; 0 if the phase is not under way. */
  end: usize;
  /** While it is parked: where it is in File.Parked, and its checksum. */
  offset: u32;
  checksum: u32;
  isParked: bool;
  /** All that it holds can be made again, so it is ended where another would be parked. */
  isDisposable: bool;
  padding: u16;
}

/** The debug build fills memory with this whenever it changes hands, so that a stale read shows. */
const POISON: u8 = 0xa5;

export const arena = changetype<Arena>(memory.data(offsetof<Arena>()));
const claims = memory.data(PHASE_COUNT * offsetof<Claim>());


@inline
function claimOf(phase: Phase): Claim {
  return elementAt<Claim>(claims, phase);
}

function startOf(phase: Phase): usize {
  return phase == Phase.Parse ? PARSE_START : phase == Phase.Picture ? PICTURE_START : ARENA;
}

/** Decompressing starts with no window, and takes it by `growPhase` as it fills. */
function firstEndOf(phase: Phase): usize {
  if (phase == Phase.Extract || phase == Phase.Fetch) return INFLATE_WINDOW;
  if (phase == Phase.Dictionary) return DICTIONARY_PATH + DICTIONARY_PATH_BYTES;
  return phase == Phase.Index ? LOOKUP_SLICE + LOOKUP_SLICE_BYTES : ARENA_END;
}

function poison(at: usize, end: usize): void {
  if (!ASC_NO_ASSERT) memory.fill(at, POISON, end - at);
}

function release(phase: Phase): void {
  poison(startOf(phase), claimOf(phase).end);
  if (phase == Phase.Picture) memory.fill(CHARACTER_CACHE, 0, ARENA - CHARACTER_CACHE);
}

/** The first gap in File.Parked that is large enough. */
function findRoom(bytes: u32): u32 {
  let offset: u32 = 0;
  for (let phase = 0; phase < PHASE_COUNT; phase++) {
    const claim = claimOf(phase);
    const end = claim.offset + claim.end - startOf(phase);
    if (!claim.isParked || claim.offset >= offset + bytes || offset >= end) continue;
    offset = end;
    phase = -1;
  }
  return offset;
}

function evict(phase: Phase): void {
  const claim = claimOf(phase);
  if (claim.isDisposable) return endPhase(phase);
  claim.offset = findRoom(claim.end - startOf(phase));
  claim.isParked = true;
  claim.checksum = parkMemory(File.Parked, claim.offset, startOf(phase), claim.end);
  release(phase);
}

function report(): void {
  arena.holdsWork = false;
  arena.parkedCount = 0;
  for (let phase = 0; phase < PHASE_COUNT; phase++) {
    if (phase != Phase.Draw && claimOf(phase).end != 0) arena.holdsWork = true;
    arena.parkedCount += u32(claimOf(phase).isParked);
  }
  arena.owedCount = isUnderWay(Phase.Picture) ? arena.parkedCount - u32(claimOf(Phase.Picture).isParked) : 0;
  arena.isOwed = arena.owedCount > 0;
}

function clearWayFor(phase: Phase): void {
  for (let other = 0; other < PHASE_COUNT; other++) {
    const overlaps = startOf(other) < claimOf(phase).end && startOf(phase) < claimOf(other).end;
    if (other != phase && overlaps && !claimOf(other).isParked) evict(other);
  }
  arena.phase = phase;
}

export function isUnderWay(phase: Phase): bool {
  return claimOf(phase).end != 0;
}

/** Whether the phase may use its memory now. A function that uses a phase's regions asserts this. */
export function isCurrent(phase: Phase): bool {
  return arena.phase == phase && isUnderWay(phase);
}

/** Whether the current phase is one of those that decompress, and has the memory as far as `end`. */
export function mayDecodeUpTo(end: usize): bool {
  const phase = arena.phase;
  return (phase == Phase.Extract || phase == Phase.Fetch || phase == Phase.Picture) && claimOf(phase).end >= end;
}

/** Gives the current phase the memory as far as `end`, if it has not got that. */
export function growPhase(end: usize): void {
  const claim = claimOf(arena.phase);
  const oldEnd = claim.end;
  if (end <= oldEnd) return;
  claim.end = ARENA + ((end - ARENA + SECTOR_BYTES - 1) & ~(SECTOR_BYTES - 1));
  clearWayFor(arena.phase);
  poison(max(oldEnd, startOf(arena.phase)), claim.end);
  report();
}

/** Its memory starts as junk. Phase.Draw is always disposable. */
export function beginPhase(phase: Phase, isDisposable: bool = false): void {
  clear(claimOf(phase));
  claimOf(phase).isDisposable = isDisposable || phase == Phase.Draw;
  arena.phase = phase;
  growPhase(firstEndOf(phase));
}

/** Its memory is then as it was left. */
export function resumePhase(phase: Phase): void {
  const claim = claimOf(phase);
  assert(isUnderWay(phase));
  arena.phase = phase;
  if (!claim.isParked) return;
  clearWayFor(phase);
  restoreMemory(File.Parked, claim.offset, startOf(phase), claim.end, claim.checksum);
  claim.isParked = false;
  report();
}

export function endPhase(phase: Phase): void {
  const claim = claimOf(phase);
  if (!isUnderWay(phase)) return;
  if (!claim.isParked) release(phase);
  clear(claim);
  report();
}

/** Ends every phase but Draw. */
export function endAllWork(): void {
  for (let phase = 0; phase < PHASE_COUNT; phase++) if (phase != Phase.Draw) endPhase(phase);
}

/** Whether a picture has the memory that it borrows from layout. */
export function isLayoutLent(): bool {
  return isUnderWay(Phase.Picture) && !claimOf(Phase.Picture).isParked;
}

/** For layout outside Phase.Draw. */
export function takeBackLayout(): void {
  if (!isLayoutLent()) return;
  evict(Phase.Picture);
  report();
}
