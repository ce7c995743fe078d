// Prepares chapters ahead of need: the one being read, its neighbours, then all the rest.
import { NONE } from "../base/record";
import { chapter } from "./chapters";
import { book } from "./cache";
import { knownPages, prepareChapter } from "./prepare";

/** Every chapter before this one in the spine is prepared. */
const sweep = memory.data(4);

export function restartIdleWork(): void {
  store<u32>(sweep, 0);
}

function prepareIfNeeded(index: u32): bool {
  if (index == NONE || knownPages(index).isComplete) return false;
  prepareChapter(index);
  return true;
}

/** Does one step, and returns false if there was nothing left to do. */
export function stepIdleWork(current: u32): bool {
  const index = load<u32>(sweep);
  if (index == book.chapterCount) return false;
  if (prepareIfNeeded(current)) return true;
  const previous = chapter.previous;
  if (prepareIfNeeded(chapter.next) || prepareIfNeeded(previous) || prepareIfNeeded(index)) return true;
  store<u32>(sweep, index + 1);
  return true;
}
