// What is in each menu, and what its commands do.
import { Text } from "../base/messages";
import { marks } from "../book/marks";
import { openBook } from "../book/open";
import { search } from "../book/search";
import { book } from "../cache/header";
import { Setting, SortBy, changeSetting } from "../layout/settings";
import { folder } from "../library/entries";
import { sortBy } from "../library/order";
import { MAX_NOTE_BYTES, MAX_QUERY_CHARACTERS } from "../limits";
import { SCRATCH_SECTOR } from "../memory";
import { AnnotationKind } from "../store/annotations";
import { showContents } from "./contents";
import { define } from "./definition";
import { hasLinks, markFirstLink } from "./following";
import { showDial } from "./go-to";
import { searchFor, showHits } from "./hits";
import { goBack, hasWayBack } from "./jumps";
import { TYPED, keyboard, showKeyboard, typedEnd } from "./keyboard";
import {
  goHome,
  isBookSelected,
  reopenLibrary,
  selectByWords,
  showLibrary,
  showRecentBooks,
  showSelectedDetails,
} from "./library";
import { addAnnotation, addBookmark, copySelection, deleteChosenMark, editChosenNote, goToChosenMark } from "./marks";
import { chooseMark, removeBookmark, showChosenMark, showNearestMarks, storeChosenNote } from "./marks";
import { addItem, beginMenu, menu, showMenu } from "./menu";
import { findBookmark } from "./page-screen";
import { saveSetting } from "./preferences";
import { returnToPlace } from "./reader";
import { beginSelecting } from "./selecting";
import { showSettings } from "./settings";
import { Screen } from "./status";
import { goToScreen } from "./view";

export function showPageMenu(): void {
  beginMenu(Text.Contents);
  addItem(Text.Contents, book.entryCount > 0);
  addItem(Text.Links, hasLinks());
  addItem(findBookmark() ? Text.RemoveBookmark : Text.AddBookmark);
  addItem(Text.SelectWords);
  addItem(Text.Marks, marks.count > 0);
  addItem(Text.Search);
  addItem(Text.SearchResults, search.hitCount > 0);
  addItem(Text.GoToPercent);
  addItem(Text.GoToPrintPage, book.printPageCount > 0);
  addItem(Text.GoBack, hasWayBack());
  addItem(Text.Library);
  addItem(Text.Details);
  addItem(Text.Settings);
  showMenu();
}

export function showLibraryMenu(): void {
  beginMenu(Text.Library);
  addItem(Text.Details, isBookSelected());
  addItem(Text.RecentBooks, !folder.isRecent);
  addItem(Text.Find, sortBy() != SortBy.LastRead);
  for (let order = SortBy.Title; order <= SortBy.LastRead; order++)
    addItem(Text.SortByTitle + order, !folder.isRecent && order != sortBy());
  addItem(Text.Settings);
  showMenu();
}

export function showSelectionMenu(): void {
  beginMenu(Text.SelectedWords);
  addItem(Text.Highlight);
  addItem(Text.HighlightWithNote);
  addItem(Text.SearchForWords);
  addItem(Text.LookUp);
  showMenu();
}

export function showMarkMenu(): void {
  chooseMark();
  beginMenu(Text.Marks);
  addItem(Text.GoToMark);
  addItem(Text.WriteNote);
  addItem(Text.Delete);
  showMenu();
}

/** To the page, or to the library if no book is open. */
export function leaveScreen(): void {
  if (openBook.isReady) returnToPlace();
  else showLibrary();
}

/** To the screen that the last menu was opened from. */
export function leaveMenu(): void {
  if (menu.parent == Screen.Marks) showChosenMark();
  else if (menu.parent == Screen.Selecting) goToScreen(Screen.Selecting);
  else leaveScreen();
}

export function defineSelection(): void {
  define(SCRATCH_SECTOR, copySelection(SCRATCH_SECTOR, MAX_NOTE_BYTES), Screen.Selecting);
}

function sortLibrary(order: SortBy): void {
  changeSetting(Setting.SortBy, order);
  saveSetting(Setting.SortBy);
  reopenLibrary();
}

export function carryOut(command: Text): void {
  switch (command) {
    case Text.Contents:
      return showContents();
    case Text.Links:
      return markFirstLink();
    case Text.AddBookmark:
      return addBookmark();
    case Text.RemoveBookmark:
      return removeBookmark();
    case Text.SelectWords:
      return beginSelecting();
    case Text.Marks:
      return showNearestMarks();
    case Text.Search:
    case Text.Find:
    case Text.HighlightWithNote:
      return showKeyboard(command);
    case Text.SearchForWords:
      return showKeyboard(Text.Search, SCRATCH_SECTOR, copySelection(SCRATCH_SECTOR, MAX_QUERY_CHARACTERS));
    case Text.LookUp:
      return defineSelection();
    case Text.SearchResults:
      return showHits();
    case Text.GoToPercent:
    case Text.GoToPrintPage:
      return showDial(command == Text.GoToPrintPage);
    case Text.GoBack:
      return goBack();
    case Text.Details:
      return openBook.isReady ? goToScreen(Screen.Details) : showSelectedDetails();
    case Text.Settings:
      return showSettings();
    case Text.Library:
      return goHome();
    case Text.RecentBooks:
      return showRecentBooks();
    case Text.Highlight:
      return addAnnotation(AnnotationKind.Highlight);
    case Text.GoToMark:
      return goToChosenMark();
    case Text.WriteNote:
      return editChosenNote();
    case Text.Delete:
      return deleteChosenMark();
    default:
      return sortLibrary(command - Text.SortByTitle);
  }
}

export function useTypedText(): void {
  if (keyboard.purpose == Text.Find) selectByWords(TYPED, typedEnd());
  else if (keyboard.purpose == Text.WriteNote) storeChosenNote(TYPED, typedEnd());
  else if (keyboard.purpose == Text.HighlightWithNote) addAnnotation(AnnotationKind.Highlight, TYPED, typedEnd());
  else if (!searchFor(TYPED, typedEnd())) leaveMenu();
}
