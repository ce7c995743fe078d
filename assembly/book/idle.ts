// Works ahead of need: on the chapter being read, its neighbours, the cover, then all the other chapters.
import { chapter } from "../cache/chapters";
import { book } from "../cache/header";
import { isScaling } from "../image/scaling";
import { CoverSize, stepCover } from "./cover";
import { prepareIfNeeded } from "./prepare";

/** Every chapter before this one in the spine is prepared. */
const sweep = memory.data(4);

export function restartIdleWork(): void {
  store<u32>(sweep, 0);
}

/** Does one step, and returns false if there was nothing left to do. */
export function stepIdleWork(current: u32, wantsCover: bool): bool {
  if (isScaling()) return stepCover(CoverSize.Full);
  const index = load<u32>(sweep);
  if (index == book.chapterCount) return false;
  if (prepareIfNeeded(current)) return true;
  const previous = chapter.previous;
  if (prepareIfNeeded(chapter.next) || prepareIfNeeded(previous)) return true;
  if ((index == 0 && wantsCover && stepCover(CoverSize.Full)) || prepareIfNeeded(index)) return true;
  store<u32>(sweep, index + 1);
  return true;
}
