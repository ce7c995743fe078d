// What is in each screen's menu.
import { ENCODING_CHOICES, Text } from "../base/texts";
import { marks } from "../book/marks";
import { search } from "../book/search";
import { book } from "../cache/header";
import { links } from "../layout/links";
import { LibraryView, SortBy, settings } from "../layout/settings";
import { folder } from "../library/entries";
import { sortBy } from "../library/order";
import { hasWayBack, isBeforeFurthest } from "../reader/jumps";
import { findBookmark, hasLinks } from "../reader/page";
import { shown } from "../reader/reader";
import { Standing, standingOf } from "../store/places";
import { pushScreen } from "../ui/stack";
import { Screen, status } from "../ui/status";
import { isBookSelected, pinnedFingerprint } from "./browsing";

const MOST_COMMANDS: u32 = 24;

/** Followed by two bytes for each command. */
@unmanaged
export class Menu {
  heading: Text;
  count: u32;
  /** As `List.move` takes it. */
  last: u16;
  /** The next that is filled is that of the library's views. */
  isOfViews: u16;

  command(index: u32): Text {
    return load<u16>(changetype<usize>(this) + index * 2, offsetof<Menu>());
  }

  add(command: Text, isWanted: bool = true): void {
    assert(this.count < MOST_COMMANDS);
    if (isWanted) store<u16>(changetype<usize>(this) + this.count++ * 2, command, offsetof<Menu>());
  }
}

export const menu = changetype<Menu>(memory.data(offsetof<Menu>() + MOST_COMMANDS * 2));

export function showViewsMenu(): void {
  menu.isOfViews = 1;
  pushScreen(Screen.Menu);
}

function addMarking(fingerprint: u64): void {
  const standing = standingOf(fingerprint);
  menu.add(Text.MarkFinished, fingerprint != 0 && standing != Standing.Finished);
  menu.add(Text.MarkUnread, standing != Standing.Unread);
}

function fillPageMenu(): void {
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
  menu.last = (menu.count - 1) as u16;
  menu.add(Text.LookCloser, links.pictureCount > 0);
  menu.add(Text.TextSize);
  menu.add(Text.QuickSearch);
  menu.add(Text.LookedUp);
  menu.add(Text.ExportMarks, marks.count > 0);
  menu.add(Text.AutoTurn);
  menu.add(Text.Statistics);
  menu.add(Text.MarkFinished);
}

function fillLibraryMenu(): void {
  menu.heading = Text.Library;
  const isBook = isBookSelected();
  menu.add(Text.Details, isBook);
  menu.add(Text.RecentBooks, !folder.isRecent);
  menu.add(Text.Find, !folder.isView && sortBy() != SortBy.LastRead);
  for (let order = SortBy.Title; order <= SortBy.LastRead; order++)
    menu.add(Text.SortByTitle + order, !folder.isRecent && !folder.isView && order != sortBy());
  menu.add(Text.Settings);
  menu.last = (menu.count - 1) as u16;
  menu.add(Text.Views);
  menu.add(Text.FindAnywhere);
  menu.add(settings.showsCovers ? Text.ShowList : Text.ShowCovers);
  addMarking(pinnedFingerprint());
  menu.add(Text.Statistics);
  menu.add(Text.DeleteBook, isBook);
}

function fillViewsMenu(): void {
  menu.heading = Text.Views;
  for (let view = LibraryView.ReadingNow; view <= LibraryView.BySeries; view++) menu.add(Text.Folders + view);
  menu.add(Text.Folders);
}

function fillSelectionMenu(): void {
  menu.heading = Text.SelectedWords;
  menu.add(Text.Highlight);
  menu.add(Text.HighlightWithNote);
  menu.add(Text.SearchForWords);
  menu.add(Text.LookUp);
}

function fillMarkMenu(): void {
  menu.heading = Text.Marks;
  menu.add(Text.GoToMark);
  menu.add(Text.WriteNote);
  menu.add(Text.Delete);
}

function fillEncodingMenu(): void {
  menu.heading = Text.Encoding;
  for (let choice: u32 = 0; choice <= ENCODING_CHOICES; choice++) menu.add(Text.GuessEncoding + choice);
}

export function fillMenu(screen: Screen): void {
  menu.count = 0;
  menu.last = u16.MAX_VALUE;
  menu.heading = Text.Untitled;
  if (menu.isOfViews) fillViewsMenu();
  else if (screen == Screen.Library) fillLibraryMenu();
  else if (screen == Screen.Selecting) fillSelectionMenu();
  else if (screen == Screen.Marks) fillMarkMenu();
  else if (screen == Screen.Details) fillEncodingMenu();
  else fillPageMenu();
  menu.isOfViews = 0;
}
