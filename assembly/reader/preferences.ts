// Keeps the settings on the card: a word with a bit for each one that has been chosen, then a word for each.
import { Fault, Text } from "../base/messages";
import { clear } from "../base/record";
import { SETTING_COUNT, Setting, changeSetting, settingValue } from "../layout/settings";
import { cardFault } from "../store/card";
import { PAYLOAD, closeSaved, openSaved, readPair, savedFile, writePair } from "../store/saved";


@unmanaged
class Preferences {
  /** A bit for each setting that the host has given, which the card's does not replace. */
  given: u32;
  areLoaded: bool;
}

const preferences = changetype<Preferences>(memory.data(offsetof<Preferences>()));

function readSettings(): void {
  openSaved(Text.SettingsFile);
  readPair(0);
  closeSaved();
}

export function forgetSettings(): void {
  clear(preferences);
}

export function overrideSetting(setting: Setting, value: u32): void {
  changeSetting(setting, value);
  preferences.given |= 1 << setting;
}

/** Reads them the first time that the card works. Returns whether they were found to be of a later version. */
export function loadSettings(): bool {
  if (preferences.areLoaded) return false;
  readSettings();
  preferences.areLoaded = cardFault() == Fault.None;
  const chosen = load<u32>(PAYLOAD) & ~preferences.given;
  for (let setting: u32 = 0; setting < SETTING_COUNT; setting++) {
    if ((chosen >> setting) & 1) changeSetting(setting, load<u32>(PAYLOAD + 4 + setting * 4));
  }
  return savedFile.isTooNew;
}

export function saveSetting(setting: Setting): void {
  if ((setting as u32) >= SETTING_COUNT) return;
  readSettings();
  store<u32>(PAYLOAD, load<u32>(PAYLOAD) | (1 << setting));
  store<u32>(PAYLOAD + 4 + setting * 4, settingValue(setting));
  writePair(0, 4 + SETTING_COUNT * 4);
}
