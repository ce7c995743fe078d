// The library: the folders and books in one folder of the card, the recent books, or a view of the whole card.
import { Char, afterLast } from "../base/ascii";
import { NONE } from "../base/record";
import { Text } from "../base/texts";
import { CoverSize } from "../book/cover";
import { Key } from "../device";
import { LibraryView, settings } from "../layout/settings";
import { loadCensusCard } from "../library/catalogue";
import { census, isTakingCensus, stepCensus } from "../library/census";
import {
  abandonDescribing,
  beginDescribingEntry,
  describer,
  needsDescribing,
  stepDescriber,
} from "../library/describe";
import { FOLDER_PATH, folder } from "../library/entries";
import { ShelfStage, followView, isSmall, loadEntry, shelf, stepShelf } from "../library/shelf";
import { isMakingView, restartViews, stepAllViews, stepMakingView } from "../library/views";
import { isCardCramped, isCardProtected } from "../store/card";
import { isArrow, setHints } from "../ui/buttons";
import { drawsPixels } from "../ui/canvas";
import { setRemark } from "../ui/heading";
import { Arrival, ScreenTrait, pushScreen } from "../ui/stack";
import { Screen, status } from "../ui/status";
import { isPast, noteNews, redraw, view } from "../ui/view";
import { browser, enterEntry, goUp, leadRows, loadSelected, matchShelf, shelfList, showRecentBooks } from "./browsing";
import { placeGrid, setGridCell } from "./library-grid";
import { forgetProgress, setEntry, setRecentRow } from "./library-rows";

const ROW_PX: i32 = 96;
/** A card of no more books than this is looked over before a view of it is shown. */
const FEW_BOOKS: u32 = 32;
/** Each time that progress is shown, the work stands still for a refresh. */
const PROGRESS_EVERY_MS: u32 = 10_000;

const list = shelfList;

function coverSize(): CoverSize {
  return settings.showsCovers ? CoverSize.Grid : CoverSize.Thumbnail;
}

/** Begins on the next row on the screen that lacks its title or its cover. Returns false if none does. */
function describeRows(): bool {
  const count = list.end - list.first;
  while (browser.checkedRows < count * (drawsPixels() ? 2 : 1)) {
    const size = browser.checkedRows >= count ? coverSize() : (NONE as CoverSize);
    const row = list.first + (browser.checkedRows++ % count);
    if (row < leadRows()) continue;
    loadEntry(row - leadRows());
    if (needsDescribing(size) && beginDescribingEntry(size)) return true;
  }
  return false;
}

function moveSelection(key: Key, isHeld: bool): void {
  const first = list.first;
  list.move(key, isHeld);
  loadSelected();
  if (list.first == first) return;
  abandonDescribing();
  browser.checkedRows = 0;
}

function hasShelfChanged(): bool {
  return browser.drawnVersion != shelf.version && shelf.stage != ShelfStage.Listing;
}

/** A view that has been made before is shown as it was, and brought up to date while idle. */
function awaitsView(): bool {
  return folder.isView && shelf.order == 0;
}

/** One step of the census, or of the view that is shown. Returns false if both are up to date. */
function stepTowardsView(): bool {
  const mayMake = census.isDone || loadCensusCard().bookCount > FEW_BOOKS;
  if (describer.key != 0) stepDescriber();
  else if (!(folder.isView && mayMake && stepMakingView(folder.view))) return stepCensus();
  if (folder.isView && describer.key == 0 && !isMakingView()) followView();
  return true;
}

function prepareView(): bool {
  if (
    !folder.isView ||
    !(awaitsView() || (isSmall() && loadCensusCard().bookCount <= FEW_BOOKS && census.bookCount <= FEW_BOOKS))
  )
    return false;
  noteNews(awaitsView() && isPast(view.shownMs + PROGRESS_EVERY_MS));
  return stepTowardsView();
}

function setEmptyRemark(): void {
  if (awaitsView()) setRemark(isTakingCensus() ? Text.ReadingCard : Text.Sorting, census.bookCount);
  else if (shelf.stage != ShelfStage.Listing) setRemark(folder.view == LibraryView.Found ? Text.NoMatch : Text.NoBook);
}


@unmanaged
export class LibraryScreen {
  get traits(): ScreenTrait {
    return ScreenTrait.KeysNeedShowing | ScreenTrait.KeepsScaling;
  }

  enter(_arrival: Arrival): void {
    abandonDescribing();
    restartViews();
    browser.matchedVersion = shelf.version - 1;
    if (settings.showsCovers) placeGrid(list);
    else list.place(ROW_PX);
    list.fill(0, 0);
  }

  key(key: Key, isHeld: bool): void {
    if (describer.key != 0 && describer.isAhead) abandonDescribing();
    matchShelf();
    if (isArrow(key)) moveSelection(key, isHeld);
    else if (key == Key.Back) goUp(isHeld);
    else if (isHeld || list.count == 0) pushScreen(Screen.Menu);
    else if (loadSelected()) enterEntry();
    else showRecentBooks();
  }

  /** A small folder is finished first. Of a large one, only the rows on the screen are waited for. */
  prepare(): bool {
    if (describer.key != 0 && !describer.isAhead) {
      stepDescriber();
      noteNews(describer.key == 0 && (isSmall() || browser.checkedRows > 0));
      return true;
    }
    if (folder.isView ? prepareView() : isSmall() && stepShelf()) return true;
    matchShelf();
    noteNews(hasShelfChanged());
    return !isCardCramped() && describeRows();
  }

  draw(): void {
    const folderEnd = FOLDER_PATH + folder.pathBytes - 1;
    matchShelf();
    // Any other screen may have led to a book.
    if (browser.screenCount != status.screenCount) forgetProgress();
    browser.screenCount = status.screenCount + 1;
    browser.drawnVersion = shelf.version;
    if (folder.pathBytes > 0) list.beginScreen(afterLast(FOLDER_PATH, folderEnd, Char.Slash), folderEnd);
    else
      list.beginTitledScreen(
        folder.isView ? Text.Folders + folder.view : folder.isRecent ? Text.RecentBooks : Text.Library,
      );
    if (list.count == 0) setEmptyRemark();
    for (let row = list.first; row < list.end; row++) {
      if (settings.showsCovers) setGridCell(list, row, row - leadRows());
      else if (row < leadRows()) setRecentRow(list.beginRow(row));
      else setEntry(row - leadRows(), list.beginRow(row));
    }
    setHints(settings.showsCovers ? Text.CoverHints : Text.LibraryHints);
  }

  /** The rest of a large folder, then the census and the views. On a protected card, where caches have little room, it is only listed. */
  workAhead(): bool {
    if (isCardProtected() && shelf.stage > ShelfStage.Listing) return false;
    if (!stepShelf() && !stepTowardsView() && !stepAllViews()) return false;
    if (hasShelfChanged()) redraw();
    return true;
  }
}
