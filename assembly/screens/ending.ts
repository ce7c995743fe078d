// The panel that comes up over the last page at a turn past it. It says that the book is finished, and offers the next of its series.
import { NONE } from "../base/record";
import { Text } from "../base/texts";
import { openBook } from "../book/open";
import { seriesName } from "../cache/metadata";
import { Shade, addBox, markAsStatus } from "../layout/display-list";
import { usePen } from "../layout/pen";
import { LibraryView, SIDE_MARGIN_PX, STATUS_BAR_PX, innerWidthPx, settings } from "../layout/settings";
import { bookCard, borrowCatalogue, returnCatalogue } from "../library/catalogue";
import { copyCensusPath } from "../library/census-records";
import { findNextInSeries } from "../library/series";
import { BOOK_PATH } from "../memory";
import { markBook } from "../reader/keeping";
import { openPath } from "../reader/opening";
import { isCardProtected } from "../store/card";
import { Standing } from "../store/places";
import { TextStyle } from "../style/tokens";
import { setCentredIn } from "../ui/buttons";
import { Screen, status } from "../ui/status";
import { setTextCentred } from "../ui/texts";
import { isPast, redraw, view } from "../ui/view";
import { goHome } from "./browsing";


@unmanaged
class Ending {
  /** As `findNextInSeries` gives it. */
  next: u32;
  isShown: bool;
}

/** A press that comes sooner was one of a run, made before the last page could be read. */
const LEAST_SHOWN_MS: u32 = 500;
const PANEL_PX: i32 = 168;

const ending = changetype<Ending>(memory.data(offsetof<Ending>()));

export function isAtEnd(): bool {
  return status.perMille == 1000;
}

export function showsEnding(): bool {
  return ending.isShown;
}

export function closeEnding(): void {
  if (showsEnding()) redraw();
  ending.isShown = false;
}

/** For a turn forward from the last page. */
export function reachEnding(): void {
  if (showsEnding() || !isPast(view.shownMs + LEAST_SHOWN_MS)) return;
  ending.isShown = true;
  markBook(openBook.fingerprint, Standing.Finished);
  redraw();
}

/** Returns false if there is nothing to go on to. Without a catalogue, the view by series is the way. */
export function followSeries(): bool {
  const next = ending.next;
  if (!showsEnding() || next == 0) return false;
  goHome(LibraryView.BySeries);
  if (next != NONE && status.screen == Screen.Library) openPath(copyCensusPath(next, BOOK_PATH));
  return true;
}

function findNext(): void {
  borrowCatalogue();
  ending.next = findNextInSeries();
  if (!returnCatalogue() || ending.next == NONE) ending.next = seriesName() != 0 ? NONE : 0;
}

export function setEnding(): void {
  findNext();
  const topPx = settings.heightPx - STATUS_BAR_PX - (ending.next != 0 ? PANEL_PX : PANEL_PX / 2 + 8);
  markAsStatus(true);
  addBox(0, topPx, settings.widthPx, settings.heightPx - STATUS_BAR_PX - topPx, Shade.Paper);
  addBox(0, topPx, settings.widthPx, 4);
  usePen(TextStyle.Bold, 26);
  setTextCentred(Text.TheEnd, topPx + 42);
  usePen(TextStyle.Italic, 18);
  if (!isCardProtected()) setTextCentred(Text.NowFinished, topPx + 72);
  if (ending.next != 0) setTextCentred(ending.next == NONE ? Text.RestOfSeries : Text.NextInSeries, topPx + 116);
  if (ending.next == 0 || ending.next == NONE) return;
  usePen(0, 22);
  setCentredIn(bookCard.title, bookCard.title + bookCard.titleBytes, SIDE_MARGIN_PX, topPx + 148, innerWidthPx());
}
