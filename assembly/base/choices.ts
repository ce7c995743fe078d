// The names of the settings and the values that each can have, from the asset pack.
// A setting's item is a list of choices, each a value, a length and a label. The first holds its name and its default.
import { assetRead } from "../imports";
import { Section, assetByte, assetWord, listItemStart } from "./assets";
import { NONE } from "./record";
import { translation } from "./translation";

const LABEL: u32 = 5;

function listOf(setting: u32): u32 {
  return listItemStart(Section.Settings, (translation.firstSetting as u32) + setting);
}

function labelBytes(offset: u32): u32 {
  return assetByte(offset + LABEL - 1);
}

function choiceAfter(offset: u32): u32 {
  return offset + LABEL + labelBytes(offset);
}

function choiceAt(setting: u32, index: u32): u32 {
  let offset = listOf(setting);
  for (index++; index > 0; index--) offset = choiceAfter(offset);
  return offset;
}

function copyLabel(offset: u32, into: usize): usize {
  const bytes = labelBytes(offset);
  assetRead(offset + LABEL, into, bytes);
  return into + bytes;
}

export function defaultValue(setting: u32): u32 {
  return assetWord(listOf(setting));
}

export function copySettingName(setting: u32, into: usize): usize {
  return copyLabel(listOf(setting), into);
}

/** NONE past the last. An empty label ends the list. */
export function valueOfChoice(setting: u32, index: u32): u32 {
  const offset = choiceAt(setting, index);
  return labelBytes(offset) == 0 ? NONE : assetWord(offset);
}

export function copyChoiceLabel(setting: u32, index: u32, into: usize): usize {
  return copyLabel(choiceAt(setting, index), into);
}

/** NONE if the setting cannot have that value. */
export function findChoice(setting: u32, value: u32): u32 {
  for (let offset = choiceAt(setting, 0), index: u32 = 0; labelBytes(offset) != 0; index++) {
    if (assetWord(offset) == value) return index;
    offset = choiceAfter(offset);
  }
  return NONE;
}

export function countChoices(setting: u32): u32 {
  let count: u32 = 0;
  for (let offset = choiceAt(setting, 0); labelBytes(offset) != 0; offset = choiceAfter(offset)) count++;
  return count;
}
