// Asks whether the book that is selected in the library is to be deleted, and names its file.
import { copyText } from "../base/messages";
import { NONE } from "../base/record";
import { Text } from "../base/texts";
import { Key } from "../device";
import { setInBox } from "../layout/label";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, STATUS_BAR_PX, innerWidthPx, settings } from "../layout/settings";
import { deleteBookFile } from "../library/deleting";
import { folder, joinEntryPath } from "../library/entries";
import { dropFromView, listAgain, loadEntry, shelf } from "../library/shelf";
import { MAX_CARD_PATH_BYTES } from "../limits";
import { BOOK_PATH, LONG_TEXT } from "../memory";
import { shutIfLast } from "../store/recent";
import { TextStyle } from "../style/tokens";
import { setHints } from "../ui/buttons";
import { BODY_TOP_PX, beginTitledScreen } from "../ui/heading";
import { List, PLAIN_ROW_PX, ROW_LEFT_PX, rowWidthPx } from "../ui/list";
import { showMessage } from "../ui/notice";
import { Arrival, ScreenTrait, popScreen } from "../ui/stack";
import { setText } from "../ui/texts";
import { browser, loadPinned, reopenLibrary } from "./browsing";

const list = changetype<List>(memory.data(offsetof<List>()));

/** Puts its path at BOOK_PATH, and returns the length; or NONE. */
function joinPinnedPath(): u32 {
  const pathBytes = loadPinned() == NONE ? NONE : joinEntryPath();
  return pathBytes <= MAX_CARD_PATH_BYTES ? pathBytes : NONE;
}

/** Its neighbour is selected in its place. */
function deletePinned(): void {
  const index = loadPinned();
  const pathBytes = joinPinnedPath();
  const isGone = pathBytes != NONE && deleteBookFile(pathBytes);
  if (isGone) shutIfLast(BOOK_PATH, pathBytes);
  if (isGone && shelf.count > 1) browser.pinned = loadEntry(index + 1 < shelf.count ? index + 1 : index - 1).name;
  if (isGone && folder.isView) dropFromView(index);
  reopenLibrary();
  if (isGone && !folder.isView) listAgain();
  if (!isGone) showMessage(Text.NotDeleted);
}


@unmanaged
export class DeletingScreen {
  get traits(): ScreenTrait {
    return ScreenTrait.KeysNeedShowing | ScreenTrait.KeysAreFinal;
  }

  enter(_arrival: Arrival): void {
    list.place(PLAIN_ROW_PX, settings.heightPx - STATUS_BAR_PX - 2 * PLAIN_ROW_PX - 16);
    list.fill(2, 0);
  }

  key(key: Key, isHeld: bool): void {
    if (list.move(key, isHeld)) return;
    if (key == Key.Confirm && list.selected == 1) deletePinned();
    else popScreen();
  }

  draw(): void {
    const pathBytes = joinPinnedPath();
    beginTitledScreen(Text.DeleteBook);
    usePen(0, 22);
    const topPx = setInBox(
      BOOK_PATH,
      BOOK_PATH + (pathBytes == NONE ? 0 : pathBytes),
      SIDE_MARGIN_PX,
      BODY_TOP_PX + 8,
      innerWidthPx(),
      160,
    );
    usePen(TextStyle.Italic, 20);
    setInBox(
      LONG_TEXT,
      copyText(Text.NotesAreKept, LONG_TEXT),
      SIDE_MARGIN_PX,
      topPx + 12,
      innerWidthPx(),
      list.topPx - topPx - 12,
    );
    setText(Text.KeepBook, ROW_LEFT_PX, list.beginRow(0) + 28, rowWidthPx());
    setText(Text.DeleteBook, ROW_LEFT_PX, list.beginRow(1) + 28, rowWidthPx());
    setHints(Text.ListHints);
  }
}
