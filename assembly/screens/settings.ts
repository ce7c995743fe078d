// The list of settings. Confirm gives the selected one its next value, which is saved at once.
// Among the rows are one that changes the size by single pixels, one that starts the self-test, and one that keeps the settings of
// type for the open book alone.
import { copyChoiceLabel, copySettingName, findChoice, valueOfChoice } from "../base/choices";
import { MESSAGE_BYTES, copyText } from "../base/messages";
import { NONE } from "../base/record";
import { Text } from "../base/texts";
import { openBook } from "../book/open";
import { Key, LISTED_BYTES, Listed } from "../device";
import { cardFamilyAt, copyCardFamilyName } from "../font/families";
import { isOutlineFile, listFont, listedFace } from "../font/folder";
import { Pack, packs } from "../font/packs";
import { nearestSizePx } from "../font/sizes";
import { setLabel } from "../layout/label";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, Setting, innerWidthPx, settingValue, settings } from "../layout/settings";
import { plainNameEnd } from "../library/entries";
import { keepPlace } from "../reader/keeping";
import { openFonts } from "../reader/opening";
import { chooseSetting, hasOwnSettings, keepOwnSettings } from "../reader/preferences";
import { setHints } from "../ui/buttons";
import { BODY_TOP_PX } from "../ui/heading";
import { List, ROW_LEFT_PX, rowWidthPx } from "../ui/list";
import { Arrival, ScreenTrait, popScreen } from "../ui/stack";
import { setAtRight, setText } from "../ui/texts";
import { redraw } from "../ui/view";
import { reopenLibrary } from "./browsing";
import { beginSelfTest } from "./self-test";

const ROW_PX: i32 = 41;
const SAMPLE_PX: i32 = 58;
const BUILT_IN_FACES: u32 = Pack.Spare;
const MOST_CHOICES: u32 = 64;
const EXACT_SIZE_ROW: u32 = Setting.Language;
const SELF_TEST_ROW: u32 = EXACT_SIZE_ROW + 1;
const OWN_ROW: u32 = Setting.LibraryView + 2;

const list = changetype<List>(memory.data(offsetof<List>()));

function isSelfTestSelected(): bool {
  return list.selected == SELF_TEST_ROW;
}

function isCardFace(setting: Setting, index: u32): bool {
  return setting == Setting.Face && index >= BUILT_IN_FACES;
}

/** Leaves the pack in `listed`. If there are not that many, it returns by how many they fall short. */
function listPack(index: u32, listed: Listed): u32 {
  let left = index + 1;
  for (let cursor = 0; left > 0 && (cursor = listFont(cursor, listed)) != 0;) left -= u32(!isOutlineFile(listed));
  return left;
}

/** NONE past the last. The faces that are built in are followed by the card's packs, and then by its families. */
function listChoice(setting: Setting, index: u32, listed: Listed): u32 {
  if (!isCardFace(setting, index)) return valueOfChoice(setting, index);
  const family = listPack(index - BUILT_IN_FACES, listed);
  return family == 0 ? listedFace(listed) : family < packs.familyCount ? cardFamilyAt(family).name : NONE;
}

function valueAt(setting: Setting, index: u32): u32 {
  return listChoice(setting, index, changetype<Listed>(localBuffer(LISTED_BYTES)));
}

function choiceCount(setting: Setting): u32 {
  let count: u32 = 0;
  while (count < MOST_CHOICES && valueAt(setting, count) != NONE) count++;
  return count;
}

/** A face that has gone from the card is shown as the one that stands in for it. */
function currentChoice(setting: Setting): u32 {
  if (setting != Setting.Face) return findChoice(setting, settingValue(setting));
  const face = packs.familyCount > 0 && cardFamilyAt(0).faces != 0 ? cardFamilyAt(0).name : settings.face;
  for (let index: u32 = 0, count = choiceCount(setting); index < count; index++)
    if (valueAt(setting, index) == face) return index;
  return 0;
}

function settingOf(row: u32): Setting {
  return row == EXACT_SIZE_ROW ? Setting.SizePx : row < EXACT_SIZE_ROW ? row : row - 2;
}

/** The row for the size goes by the standard sizes. */
function isOffered(row: u32, value: u32): bool {
  return row != Setting.SizePx || nearestSizePx(value) == value;
}

function changeSelected(isBackward: bool): void {
  const setting = settingOf(list.selected);
  const count = choiceCount(setting);
  let choice = currentChoice(setting);
  do choice = (choice + (isBackward ? count - 1 : 1)) % count;
  while (!isOffered(list.selected, valueAt(setting, choice)));
  chooseSetting(setting, valueAt(setting, choice));
  redraw();
  if (setting == Setting.Face) openFonts();
}

function changeOwnership(): void {
  keepPlace();
  keepOwnSettings(!hasOwnSettings());
  redraw();
  openFonts();
}

/** It has the words for off and on that dark mode has. */
function setOwnRow(baselinePx: i32): void {
  setText(Text.OwnSettings, ROW_LEFT_PX, baselinePx, rowWidthPx());
  setChoice(Setting.IsDark, u32(hasOwnSettings()), baselinePx);
}

function setChoice(setting: Setting, choice: u32, baselinePx: i32): void {
  const label = localBuffer(LISTED_BYTES);
  const listed = changetype<Listed>(label);
  const family = isCardFace(setting, choice) ? listPack(choice - BUILT_IN_FACES, listed) : NONE;
  if (family == NONE) setAtRight(label, copyChoiceLabel(setting, choice, label), baselinePx);
  else if (family == 0) setAtRight(listed.name, plainNameEnd(listed), baselinePx);
  else setAtRight(label, copyCardFamilyName(family, label), baselinePx);
}

function setRow(row: u32, baselinePx: i32): void {
  const name = localBuffer(MESSAGE_BYTES);
  const nameEnd = row == EXACT_SIZE_ROW ? copyText(Text.ExactSize, name) : copySettingName(settingOf(row), name);
  setLabel(name, nameEnd, ROW_LEFT_PX, baselinePx, rowWidthPx());
  setChoice(settingOf(row), currentChoice(settingOf(row)), baselinePx);
}


@unmanaged
export class SettingsScreen {
  get traits(): ScreenTrait {
    return ScreenTrait.KeysAreFinal;
  }

  enter(_arrival: Arrival): void {
    list.place(ROW_PX, BODY_TOP_PX + SAMPLE_PX);
    list.fill(OWN_ROW + u32(openBook.isReady), 0);
  }

  key(key: Key, isHeld: bool): void {
    if (list.move(key, isHeld, SELF_TEST_ROW)) return;
    if (key == Key.Confirm && isSelfTestSelected()) beginSelfTest();
    else if (key == Key.Confirm && list.selected == OWN_ROW) changeOwnership();
    else if (key == Key.Confirm) changeSelected(isHeld);
    else if (openBook.isReady) popScreen();
    else reopenLibrary();
  }

  draw(): void {
    list.beginTitledScreen(Text.Settings);
    usePen(0, settings.sizePx, 0, settings.sizePx);
    setText(Text.Sample, SIDE_MARGIN_PX, BODY_TOP_PX + 24 + settings.sizePx / 3, innerWidthPx());
    for (let index = list.first; index < list.end; index++) {
      const baselinePx = list.beginRow(index, 20) + 27;
      if (index == SELF_TEST_ROW) setText(Text.SelfTest, ROW_LEFT_PX, baselinePx, rowWidthPx());
      else if (index == OWN_ROW) setOwnRow(baselinePx);
      else setRow(index, baselinePx);
    }
    setHints(isSelfTestSelected() ? Text.ListHints : Text.SettingsHints);
  }
}
