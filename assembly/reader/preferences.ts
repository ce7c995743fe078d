// Keeps the settings on the card: a word with a bit for each one that has been chosen, then a word for each.
import { defaultValue } from "../base/choices";
import { Fault } from "../base/faults";
import { NONE, clear } from "../base/record";
import { Text } from "../base/texts";
import { openBook } from "../book/open";
import { SETTING_COUNT, Setting, changeSetting, settingValue } from "../layout/settings";
import { cardFault } from "../store/card";
import { loadHabits, storeHabits } from "../store/habits";
import { editPlace, loadPlace, savedPlace, storePlace } from "../store/places";
import { PAYLOAD, closeSaved, openSaved, readPair, savedFile, writePair } from "../store/saved";


@unmanaged
class Preferences {
  /** A bit for each setting that the host has given, which the card's does not replace. */
  given: u32;
  areLoaded: bool;
  /** The open book has its own values for the settings that are about type. */
  areOwn: bool;
}

/** Those that a book can keep for itself. */
const OWN_SETTINGS: u32 =
  ((1 << Setting.IsGrey) - 1) | (1 << Setting.Turns) | (1 << Setting.Weight) | (1 << Setting.UsesBookFonts);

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

function takeSettings(saved: usize, wanted: u32): void {
  const chosen = load<u32>(saved) & wanted & ~preferences.given;
  for (let setting: u32 = 0; setting < SETTING_COUNT; setting++) {
    if ((chosen >> setting) & 1) changeSetting(setting, load<u32>(saved + 4 + setting * 4));
  }
}

function putSetting(saved: usize, setting: Setting): void {
  store<u32>(saved, load<u32>(saved) | (1 << setting));
  store<u32>(saved + 4 + setting * 4, settingValue(setting));
}

/** Reads them the first time that the card works. Returns whether they were found to be of a later version. */
export function loadSettings(): bool {
  if (preferences.areLoaded) return false;
  readSettings();
  preferences.areLoaded = cardFault() == Fault.None;
  takeSettings(PAYLOAD, NONE);
  return savedFile.isTooNew;
}

export function saveSetting(setting: Setting): void {
  if ((setting as u32) >= SETTING_COUNT) return;
  if (preferences.areOwn && (OWN_SETTINGS >> setting) & 1) {
    putSetting(loadHabits(openBook.fingerprint).settings, setting);
    return storeHabits(openBook.fingerprint);
  }
  readSettings();
  putSetting(PAYLOAD, setting);
  writePair(0, 4 + SETTING_COUNT * 4);
}

/** For a choice that the person makes on the reader. */
export function chooseSetting(setting: Setting, value: u32): void {
  changeSetting(setting, value);
  saveSetting(setting);
}

export function hasOwnSettings(): bool {
  return preferences.areOwn;
}

/** For a book whose place is loaded, and is again afterwards. Returns whether any settings may have changed. */
export function takeOwnSettings(fingerprint: u64): bool {
  if (preferences.areOwn || !savedPlace.flags.hasOwnSettings) return false;
  preferences.areOwn = true;
  takeSettings(loadHabits(fingerprint).settings, OWN_SETTINGS);
  loadPlace(fingerprint);
  return true;
}

/** Goes back to those of all books. */
export function leaveOwnSettings(): void {
  if (!preferences.areOwn) return;
  preferences.areOwn = false;
  for (let setting: u32 = 0; setting < SETTING_COUNT; setting++)
    if (((OWN_SETTINGS & ~preferences.given) >> setting) & 1) changeSetting(setting, defaultValue(setting));
  readSettings();
  takeSettings(PAYLOAD, OWN_SETTINGS);
}

/** The open book starts its own with the present ones. */
export function keepOwnSettings(isOn: bool): void {
  const saved = loadHabits(openBook.fingerprint).settings;
  for (let setting: u32 = 0; setting < SETTING_COUNT; setting++)
    if ((OWN_SETTINGS >> setting) & 1) putSetting(saved, setting);
  if (isOn) storeHabits(openBook.fingerprint);
  editPlace(openBook.fingerprint).flags.hasOwnSettings = isOn;
  storePlace();
  if (isOn) preferences.areOwn = true;
  else leaveOwnSettings();
}
