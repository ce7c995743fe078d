// The hits of a search, which are listed as they are found.
import { Text } from "../base/texts";
import { Aim } from "../book/navigator";
import { openBook } from "../book/open";
import { Hit, beginSearch, isSearching, loadHit, search, stepSearch, stopSearch } from "../book/search";
import { sectionLabel } from "../cache/package-records";
import { copyStart } from "../cache/strings";
import { Key } from "../device";
import { setInBox, setLabel } from "../layout/label";
import { usePen } from "../layout/pen";
import { Stretch, addRange, addShading } from "../layout/shading";
import { markFound, tryPlace } from "../reader/jumps";
import { closeScreensOverPage } from "../reader/opening";
import { setHints } from "../ui/buttons";
import { BODY_TOP_PX, setRemark } from "../ui/heading";
import { List, ROW_LEFT_PX, rowWidthPx } from "../ui/list";
import { Arrival, popScreen, pushScreen } from "../ui/stack";
import { Screen, reportWork } from "../ui/status";
import { isPast, noteNews, redraw, view } from "../ui/view";

const ROW_PX: i32 = 90;
const MOST_LABEL_BYTES: u32 = 128;
/** The search stands still during a refresh, so one that would only change the figures is rare. */
const FIGURES_EVERY_MS: u32 = 6000;

/** It keeps its selection from one visit to the next. */
const list = changetype<List>(memory.data(offsetof<List>()));

/** Returns false if there is nothing to look for, or too much. */
export function searchFor(at: usize, end: usize): bool {
  if (!openBook.isReady || !beginSearch(at, end) || !closeScreensOverPage()) return false;
  list.fill(0, 0);
  pushScreen(Screen.Search);
  return true;
}

function setHit(index: u32): void {
  const label = localBuffer(MOST_LABEL_BYTES);
  const hit = loadHit(index);
  const topPx = list.beginRow(index, 16);
  setLabel(label, copyStart(sectionLabel(hit.section), label, MOST_LABEL_BYTES), ROW_LEFT_PX, topPx + 20, rowWidthPx());
  usePen(0, 20);
  addRange(hit.context + hit.matchStart, hit.context + hit.matchEnd, Stretch.Noted);
  setInBox(hit.context, hit.context + hit.contextBytes, ROW_LEFT_PX, topPx + 25, rowWidthPx(), 60);
  addShading();
}

function remark(): Text {
  if (isSearching()) return Text.Searching;
  return search.perMille < 1000 ? Text.SearchStopped : list.count == 0 ? Text.NoHits : Text.HitCount;
}

function goToHit(hit: Hit): void {
  if (tryPlace(Aim.Offset, hit.chapter, hit.start)) markFound(hit.start, hit.end);
}


@unmanaged
export class SearchScreen {
  enter(_arrival: Arrival): void {
    list.place(ROW_PX, BODY_TOP_PX + 30);
    list.fill(search.hitCount, list.selected);
  }

  /** Back first stops a search that is still going. */
  key(key: Key, isHeld: bool): void {
    if (list.move(key, isHeld)) return;
    if (key == Key.Confirm) {
      if (list.count > 0) goToHit(loadHit(list.selected));
    } else if (isSearching()) {
      stopSearch();
      redraw();
    } else {
      popScreen();
    }
  }

  prepare(): bool {
    if (!isSearching()) return false;
    stepSearch();
    const end = list.end;
    list.count = search.hitCount;
    noteNews(list.end != end || !isSearching() || isPast(view.shownMs + FIGURES_EVERY_MS));
    reportWork(search.perMille / 10);
    return true;
  }

  draw(): void {
    list.fill(search.hitCount, list.selected);
    list.beginTitledScreen(Text.SearchResults);
    setRemark(remark(), search.hitCount, search.perMille / 10);
    for (let index = list.first; index < list.end; index++) setHit(index);
    setHints(isSearching() ? Text.SearchingHints : Text.ListHints);
  }

  leave(): void {
    stopSearch();
  }
}
