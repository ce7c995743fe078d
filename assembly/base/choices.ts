// The names of the settings and the values that each can have, from the asset pack.
// A setting's item is a list of choices, each a value, a length and a label. The first holds its name and its default.
import { assetRead } from "../imports";
import { Section, assetByte, listItemStart } from "./assets";
import { NONE } from "./record";

function choiceAfter(offset: u32): u32 {
  return offset + 2 + assetByte(offset + 1);
}

function choiceAt(setting: u32, index: u32): u32 {
  let offset = listItemStart(Section.Settings, setting);
  for (index++; index > 0; index--) offset = choiceAfter(offset);
  return offset;
}

function copyLabel(offset: u32, into: usize): usize {
  const bytes = assetByte(offset + 1);
  assetRead(offset + 2, into, bytes);
  return into + bytes;
}

export function defaultValue(setting: u32): u32 {
  return assetByte(listItemStart(Section.Settings, setting));
}

export function copySettingName(setting: u32, into: usize): usize {
  return copyLabel(listItemStart(Section.Settings, setting), into);
}

/** NONE past the last. An empty label ends the list. */
export function valueOfChoice(setting: u32, index: u32): u32 {
  const offset = choiceAt(setting, index);
  return assetByte(offset + 1) == 0 ? NONE : assetByte(offset);
}

export function copyChoiceLabel(setting: u32, index: u32, into: usize): usize {
  return copyLabel(choiceAt(setting, index), into);
}

/** NONE if the setting cannot have that value. */
export function findChoice(setting: u32, value: u32): u32 {
  for (let offset = choiceAt(setting, 0), index: u32 = 0; assetByte(offset + 1) != 0; index++) {
    if (assetByte(offset) == value) return index;
    offset = choiceAfter(offset);
  }
  return NONE;
}
