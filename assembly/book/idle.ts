// Works ahead of need: on the chapter being read, its neighbours, the cover, then all the other chapters.
import { NONE } from "../base/record";
import { chapter } from "./chapters";
import { book } from "./cache";
import { isPrinting, stepPrint } from "../image/printing";
import { beginCoverWork } from "./cover";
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
export function stepIdleWork(current: u32, wantsCover: bool): bool {
  if (isPrinting()) {
    stepPrint();
    return true;
  }
  const index = load<u32>(sweep);
  if (index == book.chapterCount) return false;
  if (prepareIfNeeded(current)) return true;
  const previous = chapter.previous;
  if (prepareIfNeeded(chapter.next) || prepareIfNeeded(previous)) return true;
  if ((index == 0 && wantsCover && beginCoverWork()) || prepareIfNeeded(index)) return true;
  store<u32>(sweep, index + 1);
  return true;
}
