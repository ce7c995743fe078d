// Works ahead of need: on the chapter being read, its neighbours, the quotes that protect its place, contents for a book that has none, the cover, then all the other chapters.
import { chapter, originalOf } from "../cache/chapters";
import { book, commitHeader, forgetPages, forgetTokens } from "../cache/header";
import { headingsNeedParser, stepHeadings } from "../formats/headings";
import { settings } from "../layout/settings";
import { isScaling } from "../scaling/job";
import { CoverSize, stepCover } from "./cover";
import { restartCounting, stepCountingPages } from "./page-numbers";
import { abandonJob, prepareIfNeeded } from "./prepare";
import { stepProtecting } from "./protecting";

/** Every chapter before this one in the spine is prepared. */
const sweep = memory.data(4);

export function restartIdleWork(): void {
  store<u32>(sweep, 0);
  restartCounting();
}

function prepareNeighbours(current: u32): bool {
  if (prepareIfNeeded(current)) return true;
  const previous = chapter.previous;
  return prepareIfNeeded(chapter.next) || prepareIfNeeded(previous);
}

/** Tokens mark where each entry starts, so all is unpacked again once there are entries. */
function stepContents(): bool {
  if (!book.awaitsHeadings) return false;
  if (headingsNeedParser()) abandonJob();
  if (!stepHeadings()) return true;
  if (book.hasHeadingContents) forgetPreparedChapters();
  commitHeader();
  return true;
}

function forgetPreparedChapters(): void {
  forgetTokens(book.isPlain);
  forgetPages(book.layoutKey);
  restartIdleWork();
}

/** Does one step, and returns false if there was nothing left to do. */
export function stepIdleWork(current: u32, wantsCover: bool): bool {
  if (isScaling()) return stepCover(CoverSize.Full);
  const index = load<u32>(sweep);
  if (index < book.chapterCount && prepareNeighbours(current)) return true;
  if (stepProtecting() || stepContents()) return true;
  if (index == book.chapterCount) return settings.countsBookPages != 0 && stepCountingPages();
  if ((index == 0 && wantsCover && stepCover(CoverSize.Full)) || prepareIfNeeded(originalOf(index))) return true;
  store<u32>(sweep, index + 1);
  return true;
}
