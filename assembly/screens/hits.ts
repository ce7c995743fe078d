// The hits of a search, which are listed as they are found.
import { Text, copyText, copyWithNumbers } from "../base/messages";
import { Aim } from "../book/navigator";
import { openBook } from "../book/open";
import { HIT_BYTES, beginSearch, isSearching, loadHit, search, stepSearch, stopSearch } from "../book/search";
import { sectionLabel } from "../cache/facts";
import { copyStart } from "../cache/strings";
import { Key } from "../device";
import { setInBox, setLabel } from "../layout/label";
import { usePen } from "../layout/pen";
import { Stretch, addRange, addShading } from "../layout/shading";
import { SCRATCH_SECTOR } from "../memory";
import { setHints } from "./buttons";
import { jump, jumps } from "./jumps";
import {
  BODY_TOP_PX,
  ROW_LEFT_PX,
  beginRow,
  list,
  moveInList,
  openList,
  rowWidthPx,
  setRemark,
  setTextHeading,
} from "./list";
import { returnToPlace, showOverPage, wakeInBook } from "./reader";
import { Screen, status } from "./status";
import { redraw, view } from "./view";

const ROW_PX: i32 = 90;
const LABEL: usize = SCRATCH_SECTOR + HIT_BYTES;

const lastChosen = memory.data(4);

export function showHits(): void {
  openList(Screen.Search, search.hitCount, load<u32>(lastChosen), ROW_PX, BODY_TOP_PX + 30);
}

/** Returns false if there is nothing to look for, or too much. */
export function searchFor(at: usize, end: usize): bool {
  if (!openBook.isReady || !beginSearch(at, end) || !wakeInBook()) return false;
  store<u32>(lastChosen, 0);
  showHits();
  showOverPage(Screen.Search);
  return true;
}

export function prepareHits(): bool {
  if (!isSearching()) return false;
  stepSearch();
  list.count = search.hitCount;
  status.workPercent = search.perMille / 10;
  view.hasNews = true;
  return true;
}

export function actOnHits(key: Key, isHeld: bool): void {
  if (moveInList(key, isHeld) || (key == Key.Confirm && list.count == 0)) return;
  const wasSearching = isSearching();
  stopSearch();
  store<u32>(lastChosen, list.selected);
  if (key == Key.Back) return wasSearching ? redraw() : returnToPlace();
  const hit = loadHit(list.selected);
  if (!jump(Aim.Offset, hit.chapter, hit.start, true)) return;
  jumps.foundStart = hit.start;
  jumps.foundEnd = hit.end;
}

function setHit(index: u32): void {
  const hit = loadHit(index);
  const topPx = beginRow(index, 16);
  setLabel(LABEL, copyStart(sectionLabel(hit.section), LABEL, 128), ROW_LEFT_PX, topPx + 20, rowWidthPx());
  usePen(0, 20);
  addRange(hit.context + hit.matchStart, hit.context + hit.matchEnd, Stretch.Noted);
  setInBox(hit.context, hit.context + hit.contextBytes, ROW_LEFT_PX, topPx + 25, rowWidthPx(), 60);
  addShading();
}

function copyRemark(): usize {
  if (search.perMille == 1000 && list.count == 0) return copyText(Text.NoHits, SCRATCH_SECTOR);
  const text = isSearching() ? Text.Searching : search.perMille < 1000 ? Text.SearchStopped : Text.HitCount;
  return copyWithNumbers(text, SCRATCH_SECTOR, search.hitCount, search.perMille / 10);
}

export function composeHits(): void {
  list.count = search.hitCount;
  list.selected = min(list.selected, max<u32>(list.count, 1) - 1);
  setTextHeading(Text.SearchResults);
  setRemark(copyRemark());
  for (let index = list.first; index < list.end; index++) setHit(index);
  setHints(isSearching() ? Text.SearchingHints : Text.ListHints);
}
