// What <octavo-reader> needs: a page of any size, where its words and links are, and following a link by pointing.
import { prepareIfNeeded } from "../book/prepare";
import { chooseLink, links, unchooseLink } from "../layout/links";
import { sizePage } from "../layout/settings";
import { setMapping, useDensity } from "../layout/viewport";
import { MAX_VIEWPORT_HEIGHT_PX, MAX_VIEWPORT_TEXT_PX, MAX_VIEWPORT_WIDTH_PX, MIN_PANEL_PX } from "../limits";
import { beginPageScreen, seekPageStart, setShownPage } from "../reader/page";
import { shown } from "../reader/reader";
import { followLink } from "../screens/links";
import { status } from "../ui/status";

/** Comes before a book is opened. All lengths are in the screen's pixels. */
export function useViewport(widthPx: i32, heightPx: i32, sizePx: i32, marginPx: i32, densityPercent: i32): void {
  useDensity(densityPercent);
  sizePage(
    max(MIN_PANEL_PX, min(widthPx, MAX_VIEWPORT_WIDTH_PX)),
    max(MIN_PANEL_PX, min(heightPx, MAX_VIEWPORT_HEIGHT_PX)),
    min(sizePx, MAX_VIEWPORT_TEXT_PX),
    marginPx,
  );
}

/** Sets the page that is shown again, and reports its lines and runs. */
export function tracePage(): void {
  while (prepareIfNeeded(status.chapter));
  beginPageScreen();
  setMapping(true);
  setShownPage();
  setMapping(false);
}

/** Where the link starts that a traced glyph is in, which tells it from the page's others. */
export function linkStart(tokenEnd: u32): u32 {
  seekPageStart();
  chooseLink(shown.start, tokenEnd);
  const start = links.start;
  unchooseLink();
  return start;
}

/** As the Confirm button does. Returns false if the link leads to nothing that can be shown. */
export function followLinkAt(tokenEnd: u32): bool {
  while (prepareIfNeeded(status.chapter));
  seekPageStart();
  chooseLink(shown.start, tokenEnd);
  return followLink();
}
