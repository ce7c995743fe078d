// Counts the time and the pages of reading, and tells from them how long the rest will take.
import { openBook } from "../book/open";
import { pagesLeft } from "../book/prepare";
import { loadChapter } from "../cache/chapters";
import { book } from "../cache/header";
import { clockMs } from "../imports";
import { area, settings } from "../layout/settings";
import { Convention } from "../markup/conventions";
import { loadHabits, storeHabits } from "../store/habits";
import { status } from "../ui/status";
import { view } from "../ui/view";
import { shown } from "./reader";


@unmanaged
export class Pace {
  /** What has been read since the counts were last saved. */
  unsavedMs: u32;
  unsavedPages: u32;
  unsavedBytes: u32;
  /** These change only after a page has been shown, so that the next can be drawn ahead. */
  pageMs: u32;
  pageBytes: u32;
}

/** A page that is left sooner was not read, and one that is left later was put down. */
const LEAST_PAGE_MS: u32 = 1500;
const MOST_PAGE_MS: u32 = 300_000;
const SAVE_EVERY_PAGES: u32 = 8;
/** The guesses that stand in for a person's own pace count as this many pages of it. */
const GUESSED_PAGES: u32 = 2;
const USUAL_BYTES_PER_SECOND: u32 = 24;

const pace = changetype<Pace>(memory.data(offsetof<Pace>()));

/** For a turn from the page that is shown to the next. */
export function countPage(): void {
  const spentMs = clockMs() - view.shownMs;
  if (spentMs < LEAST_PAGE_MS || spentMs > MOST_PAGE_MS) return;
  const end = shown.isLast ? loadChapter(status.chapter).plainBytes : shown.storedEnd;
  const start = status.page == 0 ? 0 : shown.start.sourceOffset + shown.start.drift;
  pace.unsavedMs += spentMs;
  pace.unsavedPages++;
  pace.unsavedBytes += end - min(start, end);
}

function addTo(fingerprint: u64): void {
  const habits = loadHabits(fingerprint);
  habits.seconds += (pace.unsavedMs + 500) / 1000;
  habits.pages += pace.unsavedPages;
  habits.bytes += pace.unsavedBytes;
  storeHabits(fingerprint);
}

export function saveCounts(): void {
  if (pace.unsavedPages > 0 && openBook.fingerprint != 0) {
    addTo(openBook.fingerprint);
    addTo(0);
  }
  pace.unsavedMs = pace.unsavedPages = pace.unsavedBytes = 0;
}

export function saveCountsIfDue(): bool {
  const isDue = pace.unsavedPages >= SAVE_EVERY_PAGES;
  if (isDue) saveCounts();
  return isDue;
}

/** About a letter and a half go to the square of the text's size, with the space between lines. */
function usualTextBytes(): u32 {
  return max((area.widthPx * area.heightPx * 3) / (2 * settings.sizePx * settings.sizePx), 1);
}

/** The book's own pace, eked out with that over all books, and that with a usual one. */
export function measurePace(): void {
  const hasPictures = book.isFixed || (book.conventions & Convention.Comic) != 0;
  const usualBytes = hasPictures ? book.textBytes / max<u32>(book.chapterCount, 1) : usualTextBytes();
  const all = loadHabits(0);
  const usualMs =
    (((all.seconds as u64) + (GUESSED_PAGES * usualTextBytes()) / USUAL_BYTES_PER_SECOND) * 1000) /
    ((all.pages as u64) + GUESSED_PAGES);
  const own = loadHabits(openBook.fingerprint);
  const pages = (own.pages as u64) + GUESSED_PAGES;
  pace.pageMs = (((own.seconds as u64) * 1000 + usualMs * GUESSED_PAGES) / pages) as u32;
  pace.pageBytes = max<u32>((((own.bytes as u64) + (usualBytes as u64) * GUESSED_PAGES) / pages) as u32, 1);
}

/** These two count the page that is shown. */
export function secondsLeftInChapter(): u32 {
  return ((((pagesLeft(status.chapter, status.page) + 1) as u64) * pace.pageMs) / 1000) as u32;
}

export function secondsLeftInBook(perMille: u32): u32 {
  const bytes = ((book.textBytes as u64) * (1000 - perMille)) / 1000;
  return (((bytes + pace.pageBytes) * pace.pageMs) / max<u32>(pace.pageBytes, 1) / 1000) as u32;
}
