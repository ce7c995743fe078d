// What the commands of the menus do.
import { Table, tableValue } from "../base/tables";
import { Text } from "../base/texts";
import { Aim } from "../book/navigator";
import { openBook } from "../book/open";
import { Setting } from "../layout/settings";
import { noteMarked } from "../library/views";
import { MAX_QUERY_CHARACTERS } from "../limits";
import { addBookmark, copyFromPage, highlightSelection, removeBookmark } from "../reader/annotating";
import { furthest, goBack, jump } from "../reader/jumps";
import { keepPlace, markBook } from "../reader/keeping";
import { reopenInEncoding } from "../reader/opening";
import { chooseSetting } from "../reader/preferences";
import { selection } from "../reader/selection";
import { isCardProtected } from "../store/card";
import { Standing } from "../store/places";
import { rememberSearch } from "../store/searches";
import { showMessage } from "../ui/notice";
import { pushScreen } from "../ui/stack";
import { Screen, status } from "../ui/status";
import { isForSearch, showKeyboard } from "../ui/typing";
import {
  findAnywhere,
  goHome,
  pinnedFingerprint,
  reopenLibrary,
  selectByWords,
  showRecentBooks,
  showView,
} from "./browsing";
import { defineSelection } from "./definition";
import { showDial } from "./go-to";
import { deleteSelectedMark, editSelectedNote, goToSelectedMark, storeSelectedNote } from "./marks";
import { showViewsMenu } from "./menus";
import { searchFor } from "./search";

function changeLibrary(setting: Setting, value: u32): void {
  chooseSetting(setting, value);
  if (setting == Setting.LibraryView) showView(value);
  else reopenLibrary();
}

/** The open book is put away, as one that is finished would be. */
function markAs(standing: Standing): void {
  const isOpen = openBook.isReady;
  keepPlace();
  const refusal = markBook(isOpen ? openBook.fingerprint : pinnedFingerprint(), standing);
  if (refusal != 0) return showMessage(refusal);
  if (isOpen) goHome();
  if (status.screen == Screen.Library) noteMarked();
}

function exportMarks(): void {
  if (isCardProtected()) showMessage(Text.CardProtected);
  else pushScreen(Screen.Exporting);
}

function searchForSelection(): void {
  const words = localBuffer(MAX_QUERY_CHARACTERS);
  showKeyboard(Text.Search, words, copyFromPage(selection, words, MAX_QUERY_CHARACTERS));
}

export function carryOut(command: Text): void {
  switch (command) {
    case Text.Contents:
      return pushScreen(Screen.Contents);
    case Text.Links:
      return pushScreen(Screen.Links);
    case Text.SelectWords:
      return pushScreen(Screen.Selecting);
    case Text.Marks:
      return pushScreen(Screen.Marks);
    case Text.SearchResults:
      return pushScreen(Screen.Search);
    case Text.Details:
      return pushScreen(Screen.Details);
    case Text.Settings:
      return pushScreen(Screen.Settings);
    case Text.LookCloser:
      return pushScreen(Screen.Closer);
    case Text.TextSize:
      return pushScreen(Screen.Sizing);
    case Text.LookedUp:
      return pushScreen(Screen.Words);
    case Text.Statistics:
      return pushScreen(Screen.Statistics);
    case Text.DeleteBook:
      return pushScreen(Screen.Deleting);
    case Text.ExportMarks:
      return exportMarks();
    case Text.Views:
      return showViewsMenu();
    case Text.ShowCovers:
    case Text.ShowList:
      return changeLibrary(Setting.ShowsCovers, u32(command == Text.ShowCovers));
    case Text.MarkFinished:
    case Text.MarkUnread:
      return markAs(command == Text.MarkFinished ? Standing.Finished : Standing.Unread);
    case Text.AddBookmark:
      return addBookmark();
    case Text.RemoveBookmark:
      return removeBookmark();
    case Text.Search:
    case Text.QuickSearch:
    case Text.Find:
    case Text.FindAnywhere:
    case Text.HighlightWithNote:
      return showKeyboard(command);
    case Text.SearchForWords:
      return searchForSelection();
    case Text.LookUp:
      return defineSelection();
    case Text.GoToPercent:
    case Text.GoToPrintPage:
    case Text.AutoTurn:
      return showDial(command);
    case Text.GoBack:
      return goBack();
    case Text.GoToFurthest:
      jump(Aim.Offset, furthest.chapter, furthest.offset);
      return;
    case Text.Library:
      return goHome();
    case Text.RecentBooks:
      return showRecentBooks();
    case Text.Highlight:
      return highlightSelection();
    case Text.GoToMark:
      return goToSelectedMark();
    case Text.WriteNote:
      return editSelectedNote();
    case Text.Delete:
      return deleteSelectedMark();
    default:
      if (command >= Text.GuessEncoding) return reopenInEncoding(tableValue(Table.Encodings, command, -1) + 1);
      if (command >= Text.Folders) return changeLibrary(Setting.LibraryView, command - Text.Folders);
      return changeLibrary(Setting.SortBy, command - Text.SortByTitle);
  }
}

/** For a command that has asked for a text. */
export function useTypedText(command: Text, at: usize, end: usize): void {
  if (isForSearch(command)) rememberSearch(at, end);
  if (command == Text.Find) selectByWords(at, end);
  else if (command == Text.FindAnywhere) findAnywhere(at, end);
  else if (command == Text.WriteNote) storeSelectedNote(at, end);
  else if (command == Text.HighlightWithNote) highlightSelection(at, end);
  else searchFor(at, end);
}
