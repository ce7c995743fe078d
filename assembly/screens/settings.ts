// The list of settings. Confirm gives the selected one its next value, which is saved at once.
// The last row starts the self-test.
import { copyChoiceLabel, copySettingName, findChoice, valueOfChoice } from "../base/choices";
import { MESSAGE_BYTES, Text } from "../base/messages";
import { NONE } from "../base/record";
import { openBook } from "../book/open";
import { Key, LISTED_BYTES, Listed } from "../device";
import { listPack, listedFace } from "../font/card-fonts";
import { Pack } from "../font/packs";
import { setLabel } from "../layout/label";
import { usePen } from "../layout/pen";
import {
  SETTING_COUNT,
  SIDE_MARGIN_PX,
  Setting,
  changeSetting,
  innerWidthPx,
  settingValue,
  settings,
} from "../layout/settings";
import { plainNameEnd } from "../library/entries";
import { openFonts } from "../reader/opening";
import { saveSetting } from "../reader/preferences";
import { setHints } from "../ui/buttons";
import { BODY_TOP_PX } from "../ui/heading";
import { List, ROW_LEFT_PX, rowWidthPx } from "../ui/list";
import { Arrival, ScreenTrait, popScreen } from "../ui/stack";
import { setAtRight, setText } from "../ui/texts";
import { redraw } from "../ui/view";
import { reopenLibrary } from "./library";
import { beginSelfTest } from "./self-test";

const ROW_PX: i32 = 41;
const SAMPLE_PX: i32 = 58;
const BUILT_IN_FACES: u32 = Pack.Spare;
const MOST_CHOICES: u32 = 64;

const list = changetype<List>(memory.data(offsetof<List>()));

function isSelfTestSelected(): bool {
  return list.selected == SETTING_COUNT;
}

function isCardFace(setting: Setting, index: u32): bool {
  return setting == Setting.Face && index >= BUILT_IN_FACES;
}

/** NONE past the last. The packs on the card follow the faces that are built in, and such a one is left in `listed`. */
function listChoice(setting: Setting, index: u32, listed: Listed): u32 {
  if (!isCardFace(setting, index)) return valueOfChoice(setting, index);
  let cursor = listPack(0, listed);
  for (; index > BUILT_IN_FACES && cursor != 0; index--) cursor = listPack(cursor, listed);
  return cursor == 0 ? NONE : listedFace(listed);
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
  for (let index: u32 = 0, count = choiceCount(setting); index < count; index++)
    if (valueAt(setting, index) == settings.face) return index;
  return 0;
}

function changeSelected(isBackward: bool): void {
  const setting: Setting = list.selected;
  const count = choiceCount(setting);
  changeSetting(setting, valueAt(setting, (currentChoice(setting) + (isBackward ? count - 1 : 1)) % count));
  saveSetting(setting);
  redraw();
  if (setting == Setting.Face) openFonts();
}

function setChoice(setting: Setting, choice: u32, baselinePx: i32): void {
  const label = localBuffer(LISTED_BYTES);
  const listed = changetype<Listed>(label);
  if (!isCardFace(setting, choice)) setAtRight(label, copyChoiceLabel(setting, choice, label), baselinePx);
  else if (listChoice(setting, choice, listed) != NONE) setAtRight(listed.name, plainNameEnd(listed), baselinePx);
}

function setSetting(setting: Setting, baselinePx: i32): void {
  const name = localBuffer(MESSAGE_BYTES);
  setLabel(name, copySettingName(setting, name), ROW_LEFT_PX, baselinePx, rowWidthPx());
  setChoice(setting, currentChoice(setting), baselinePx);
}


@unmanaged
export class SettingsScreen {
  get traits(): ScreenTrait {
    return ScreenTrait.KeysAreFinal;
  }

  enter(_arrival: Arrival): void {
    list.place(ROW_PX, BODY_TOP_PX + SAMPLE_PX);
    list.fill(SETTING_COUNT + 1, 0);
  }

  key(key: Key, isHeld: bool): void {
    if (list.move(key, isHeld)) return;
    if (key == Key.Confirm && isSelfTestSelected()) beginSelfTest();
    else if (key == Key.Confirm) changeSelected(isHeld);
    else if (openBook.isReady) popScreen();
    else reopenLibrary();
  }

  draw(): void {
    list.beginTitledScreen(Text.Settings);
    usePen(0, settings.sizePx);
    setText(Text.Sample, SIDE_MARGIN_PX, BODY_TOP_PX + 24 + settings.sizePx / 3, innerWidthPx());
    for (let index = list.first; index < list.end; index++) {
      const baselinePx = list.beginRow(index, 20) + 27;
      if (index < SETTING_COUNT) setSetting(index, baselinePx);
      else setText(Text.SelfTest, ROW_LEFT_PX, baselinePx, rowWidthPx());
    }
    setHints(isSelfTestSelected() ? Text.ListHints : Text.SettingsHints);
  }
}
