// Shares the arena between phases. A paused stream waits on the card while a page is drawn,
// or while a stylesheet that it names is read.
import { ARENA, ARENA_BYTES } from "../memory";
import { File, readDirect, writeDirect } from "./card";

export const enum Phase {
  Work,
  Draw,
  /** Any work is parked, and the draw phase's memory is spoilt. */
  Vacant,
}


@unmanaged
export class Arena {
  phase: Phase;
  /** Whether the work phase has left something that it will come back to. */
  holdsWork: bool;
  parkedCount: u32;
  /** While it is lent: whether other work waits to have it back. */
  isOwed: bool;
  isLent: bool;
  owedCount: u32;
}

export const arena = changetype<Arena>(memory.data(offsetof<Arena>()));

export function parkStream(): void {
  writeDirect(File.Parked, arena.parkedCount++ * ARENA_BYTES, ARENA, ARENA_BYTES);
}

export function resumeStream(): void {
  readDirect(File.Parked, --arena.parkedCount * ARENA_BYTES, ARENA, ARENA_BYTES);
}

/** These two keep a part of the arena where the whole would next be parked. */
export function parkPart(at: usize, end: usize): void {
  writeDirect(File.Parked, arena.parkedCount * ARENA_BYTES + at - ARENA, at, end - at);
}

export function resumePart(at: usize, end: usize): void {
  readDirect(File.Parked, arena.parkedCount * ARENA_BYTES + at - ARENA, at, end - at);
}

/** For a job that comes between the steps of another. The loan ends as soon as any other work wants the arena. */
export function borrowArena(): void {
  returnArena();
  if (arena.phase == Phase.Work && arena.holdsWork) parkStream();
  arena.isLent = true;
  arena.isOwed = arena.holdsWork;
  arena.owedCount = arena.parkedCount;
  arena.phase = Phase.Work;
  arena.holdsWork = true;
}

export function isArenaLent(): bool {
  return arena.isLent;
}

export function returnArena(): void {
  if (!arena.isLent) return;
  arena.isLent = false;
  arena.holdsWork = arena.isOwed;
  arena.parkedCount = arena.owedCount;
  if (arena.phase == Phase.Work) arena.phase = Phase.Vacant;
}

/** Brings back the work that was parked last. A borrower calls this, and any other work `claimForWork`. */
export function resumeWork(): void {
  if (arena.phase != Phase.Work && arena.holdsWork) resumeStream();
  arena.phase = Phase.Work;
  arena.holdsWork = true;
}

export function claimForWork(): void {
  returnArena();
  resumeWork();
}

/** Says that nothing in the arena, or parked, is needed any more. */
export function dropWork(): void {
  returnArena();
  arena.holdsWork = false;
  arena.parkedCount = 0;
}

/** Returns whether the draw phase finds its memory as it left it. */
export function claimForDrawing(): bool {
  if (arena.phase == Phase.Draw) return true;
  if (arena.phase == Phase.Work && arena.holdsWork) parkStream();
  arena.phase = Phase.Draw;
  return false;
}
