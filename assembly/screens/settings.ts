// The list of settings. Confirm gives the selected one its next value, which is saved at once.
// The last row starts the self-test.
import { copyChoiceLabel, copySettingName, findChoice, valueOfChoice } from "../base/choices";
import { Text, copyText } from "../base/messages";
import { NONE } from "../base/record";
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
import { listed, plainNameEnd } from "../library/entries";
import { SCRATCH_SECTOR } from "../memory";
import { setHints } from "./buttons";
import { BODY_TOP_PX, ROW_LEFT_PX, beginRow, list, openList, rowWidthPx, setAtRight, setTextHeading } from "./list";
import { saveSetting } from "./preferences";
import { openFonts } from "./reader";
import { Screen } from "./status";
import { redraw } from "./view";

const ROW_PX: i32 = 41;
const SAMPLE_PX: i32 = 58;
const BUILT_IN_FACES: u32 = Pack.Spare;
const MOST_CHOICES: u32 = 64;

export function showSettings(): void {
  openList(Screen.Settings, SETTING_COUNT + 1, 0, ROW_PX, BODY_TOP_PX + SAMPLE_PX);
}

export function isSelfTestSelected(): bool {
  return list.selected == SETTING_COUNT;
}

function isCardFace(setting: Setting, index: u32): bool {
  return setting == Setting.Face && index >= BUILT_IN_FACES;
}

/** NONE past the last. The packs on the card follow the faces that are built in, and are left in `listed`. */
function valueAt(setting: Setting, index: u32): u32 {
  if (!isCardFace(setting, index)) return valueOfChoice(setting, index);
  let cursor = listPack(0, listed);
  for (; index > BUILT_IN_FACES && cursor != 0; index--) cursor = listPack(cursor, listed);
  return cursor == 0 ? NONE : listedFace(listed);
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

export function changeSelected(isBackward: bool): void {
  const setting: Setting = list.selected;
  const count = choiceCount(setting);
  changeSetting(setting, valueAt(setting, (currentChoice(setting) + (isBackward ? count - 1 : 1)) % count));
  saveSetting(setting);
  redraw();
  if (setting == Setting.Face) openFonts();
}

function setValue(setting: Setting, baselinePx: i32): i32 {
  const choice = currentChoice(setting);
  if (!isCardFace(setting, choice))
    return setAtRight(SCRATCH_SECTOR, copyChoiceLabel(setting, choice, SCRATCH_SECTOR), baselinePx);
  valueAt(setting, choice);
  return setAtRight(listed.name, plainNameEnd(), baselinePx);
}

export function composeSettings(): void {
  setTextHeading(Text.Settings);
  usePen(0, settings.sizePx);
  setLabel(
    SCRATCH_SECTOR,
    copyText(Text.Sample, SCRATCH_SECTOR),
    SIDE_MARGIN_PX,
    BODY_TOP_PX + 24 + settings.sizePx / 3,
    innerWidthPx(),
  );
  for (let index = list.first; index < list.end; index++) {
    const baselinePx = beginRow(index, 20) + 27;
    const isSetting = index < SETTING_COUNT;
    const nameEnd = isSetting ? copySettingName(index, SCRATCH_SECTOR) : copyText(Text.SelfTest, SCRATCH_SECTOR);
    setLabel(SCRATCH_SECTOR, nameEnd, ROW_LEFT_PX, baselinePx, rowWidthPx());
    if (isSetting) setValue(index, baselinePx);
  }
  setHints(isSelfTestSelected() ? Text.ListHints : Text.SettingsHints);
}
