// The list of the words that have been looked up, the latest first.
import { Text } from "../base/texts";
import { Key } from "../device";
import { markAsStatus } from "../layout/display-list";
import { setInBox, setLabel } from "../layout/label";
import { usePen } from "../layout/pen";
import { MAX_SAVED_WORDS } from "../limits";
import { loadSavedWord, wordTotal } from "../store/words";
import { TextStyle } from "../style/tokens";
import { setHints } from "../ui/buttons";
import { setRemark } from "../ui/heading";
import { List, ROW_LEFT_PX, rowWidthPx } from "../ui/list";
import { Arrival, popScreen } from "../ui/stack";
import { setAtRight } from "../ui/texts";
import { showDefinition } from "./definition";

const ROW_PX: i32 = 112;

const list = changetype<List>(memory.data(offsetof<List>()));
let total: u32 = 0;

function setWord(index: u32): void {
  const saved = loadSavedWord(total - 1 - index);
  const topPx = list.rowTopPx(index);
  usePen(TextStyle.Italic, 16);
  markAsStatus(true);
  const takenPx = saved.titleEnd > saved.title ? setAtRight(saved.title, saved.titleEnd, topPx + 26) : 0;
  markAsStatus(false);
  list.beginRow(index);
  setLabel(saved.word, saved.wordEnd, ROW_LEFT_PX, topPx + 26, rowWidthPx() - takenPx);
  usePen(0, 18);
  setInBox(saved.sentence, saved.sentenceEnd, ROW_LEFT_PX, topPx + 31, rowWidthPx(), ROW_PX - 32);
}


@unmanaged
export class WordsScreen {
  enter(arrival: Arrival): void {
    total = wordTotal();
    list.place(ROW_PX);
    list.fill(min(total, MAX_SAVED_WORDS), arrival == Arrival.Pushed ? 0 : list.selected);
  }

  key(key: Key, isHeld: bool): void {
    if (list.move(key, isHeld)) return;
    if (key == Key.Back || list.count == 0) return popScreen();
    const saved = loadSavedWord(total - 1 - list.selected);
    showDefinition(saved.word, saved.wordEnd);
  }

  draw(): void {
    list.beginTitledScreen(Text.LookedUp);
    if (list.count == 0) setRemark(Text.NoMarks);
    for (let index = list.first; index < list.end; index++) setWord(index);
    setHints(Text.ListHints);
  }
}
