// What is in each screen's menu, and what the commands do.
import { ENCODING_CHOICES, Text } from "../base/messages";
import { NONE } from "../base/record";
import { Table, tableValue } from "../base/tables";
import { marks } from "../book/marks";
import { Aim } from "../book/navigator";
import { search } from "../book/search";
import { book } from "../cache/header";
import { links } from "../layout/links";
import { Setting, SortBy, changeSetting } from "../layout/settings";
import { folder } from "../library/entries";
import { sortBy } from "../library/order";
import { MAX_QUERY_CHARACTERS } from "../limits";
import { addBookmark, copyFromPage, highlightSelection, removeBookmark } from "../reader/annotating";
import { furthest, goBack, hasWayBack, isBeforeFurthest, jump } from "../reader/jumps";
import { reopenInEncoding } from "../reader/opening";
import { findBookmark, hasLinks } from "../reader/page";
import { saveSetting } from "../reader/preferences";
import { shown } from "../reader/reader";
import { selection } from "../reader/selection";
import { pushScreen } from "../ui/stack";
import { Screen, status } from "../ui/status";
import { showKeyboard } from "../ui/typing";
import { defineSelection } from "./definition";
import { showDial } from "./go-to";
import { goHome, isBookSelected, reopenLibrary, selectByWords, showRecentBooks } from "./library";
import { deleteSelectedMark, editSelectedNote, goToSelectedMark, storeSelectedNote } from "./marks";
import { searchFor } from "./search";

const MOST_COMMANDS: u32 = 24;

/** Followed by a byte for each command. */
@unmanaged
export class Menu {
  heading: Text;
  count: u32;
  /** Where Up goes from the first command. Later ones are added below it, so that no sequence of keys changes its meaning. */
  last: u32;

  command(index: u32): Text {
    return load<u8>(changetype<usize>(this) + index, offsetof<Menu>());
  }

  add(command: Text, isWanted: bool = true): void {
    assert(this.count < MOST_COMMANDS);
    if (isWanted) store<u8>(changetype<usize>(this) + this.count++, command, offsetof<Menu>());
  }
}

export const MENU_BYTES: u32 = offsetof<Menu>() + MOST_COMMANDS;

function fillPageMenu(menu: Menu): void {
  menu.add(Text.Contents, book.entryCount > 0 && !book.awaitsHeadings);
  menu.add(Text.Links, hasLinks());
  menu.add(findBookmark() ? Text.RemoveBookmark : Text.AddBookmark);
  menu.add(Text.SelectWords);
  menu.add(Text.Marks, marks.count > 0);
  menu.add(Text.Search);
  menu.add(Text.SearchResults, search.hitCount > 0);
  menu.add(Text.GoToPercent);
  menu.add(Text.GoToPrintPage, book.printPageCount > 0);
  menu.add(Text.GoBack, hasWayBack());
  menu.add(Text.GoToFurthest, isBeforeFurthest(status.chapter, shown.sourceEnd));
  menu.add(Text.Library);
  menu.add(Text.Details);
  menu.add(Text.Settings);
  menu.last = menu.count - 1;
  menu.add(Text.LookCloser, links.pictureCount > 0);
}

function fillLibraryMenu(menu: Menu): void {
  menu.heading = Text.Library;
  menu.add(Text.Details, isBookSelected());
  menu.add(Text.RecentBooks, !folder.isRecent);
  menu.add(Text.Find, sortBy() != SortBy.LastRead);
  for (let order = SortBy.Title; order <= SortBy.LastRead; order++)
    menu.add(Text.SortByTitle + order, !folder.isRecent && order != sortBy());
  menu.add(Text.Settings);
}

function fillSelectionMenu(menu: Menu): void {
  menu.heading = Text.SelectedWords;
  menu.add(Text.Highlight);
  menu.add(Text.HighlightWithNote);
  menu.add(Text.SearchForWords);
  menu.add(Text.LookUp);
}

function fillMarkMenu(menu: Menu): void {
  menu.heading = Text.Marks;
  menu.add(Text.GoToMark);
  menu.add(Text.WriteNote);
  menu.add(Text.Delete);
}

function fillEncodingMenu(menu: Menu): void {
  menu.heading = Text.Encoding;
  for (let choice: u32 = 0; choice <= ENCODING_CHOICES; choice++) menu.add(Text.GuessEncoding + choice);
}

export function fillMenu(menu: Menu, screen: Screen): void {
  menu.count = 0;
  menu.last = NONE;
  if (screen == Screen.Library) fillLibraryMenu(menu);
  else if (screen == Screen.Selecting) fillSelectionMenu(menu);
  else if (screen == Screen.Marks) fillMarkMenu(menu);
  else if (screen == Screen.Details) fillEncodingMenu(menu);
  else fillPageMenu(menu);
}

function sortLibrary(order: SortBy): void {
  changeSetting(Setting.SortBy, order);
  saveSetting(Setting.SortBy);
  reopenLibrary();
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
    case Text.AddBookmark:
      return addBookmark();
    case Text.RemoveBookmark:
      return removeBookmark();
    case Text.Search:
    case Text.Find:
    case Text.HighlightWithNote:
      return showKeyboard(command);
    case Text.SearchForWords:
      return searchForSelection();
    case Text.LookUp:
      return defineSelection();
    case Text.GoToPercent:
      return showDial(false);
    case Text.GoToPrintPage:
      return showDial(true);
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
      return sortLibrary(command - Text.SortByTitle);
  }
}

/** For a command that has asked for a text. */
export function useTypedText(command: Text, at: usize, end: usize): void {
  if (command == Text.Find) selectByWords(at, end);
  else if (command == Text.WriteNote) storeSelectedNote(at, end);
  else if (command == Text.HighlightWithNote) highlightSelection(at, end);
  else searchFor(at, end);
}
