// The values that each setting can have, with their names as the settings screen shows them.
import { LibraryView, Setting } from "#contract";
import { list, words } from "../../host/core/binary.js";
import { hashName } from "../../host/core/names.js";
import { SETTINGS } from "../../host/reader/settings.js";
import { assertFits } from "./fit.js";
import { LANGUAGES, type Language, required } from "./languages.js";

/** Without `label`, the language's file names the values. */
type Choices = [defaultValue: number, values: number[], label?: (value: number) => string];

const upTo = (count: number): number[] => Array.from({ length: count }, (_, value) => value);
const languageName = (name: number): string => LANGUAGES.find(({ code }) => hashName(code) === name)?.name ?? "";

const LISTS: Record<Setting, Choices> = {
  [Setting.Face]: [0, upTo(3)],
  [Setting.SizePx]: [24, Object.values(SETTINGS.size.values), String],
  [Setting.SpacingPercent]: [100, Object.values(SETTINGS.spacing.values), (value) => `${value}%`],
  [Setting.MarginPx]: [22, Object.values(SETTINGS.margins.values), String],
  [Setting.IsJustified]: [1, upTo(2)],
  [Setting.Hyphenates]: [1, upTo(2)],
  [Setting.FollowsPublisher]: [1, upTo(2)],
  [Setting.IsGrey]: [1, upTo(2)],
  [Setting.IsDark]: [0, upTo(2)],
  [Setting.Turns]: [0, upTo(4)],
  [Setting.ShowsPagesLeft]: [0, upTo(2)],
  [Setting.ButtonOrder]: [0, upTo(4)],
  [Setting.ClearEvery]: [15, [1, 5, 10, 15, 30]],
  [Setting.SleepMinutes]: [10, [2, 5, 10, 30, 60, 0]],
  [Setting.SortBy]: [0, upTo(3)],
  [Setting.UsesLightSleep]: [0, upTo(2)],
  [Setting.Weight]: [0, upTo(3)],
  [Setting.UsesBookFonts]: [1, upTo(2)],
  [Setting.Language]: [hashName("en"), LANGUAGES.map(({ code }) => hashName(code)), languageName],
  [Setting.ShowsBattery]: [0, upTo(2)],
  [Setting.TimeLeft]: [0, upTo(4)],
  [Setting.CountsBookPages]: [0, upTo(2)],
  [Setting.SleepScreen]: [0, upTo(4)],
  [Setting.HasQuickKeyboard]: [0, upTo(2)],
  [Setting.LibraryView]: [LibraryView.Folders, upTo(LibraryView.BySeries + 1), String],
  [Setting.ShowsCovers]: [0, upTo(2), String],
  [Setting.FoldsContents]: [0, upTo(2), String],
  [Setting.TurnSeconds]: [
    30,
    upTo(25)
      .slice(1)
      .map((step) => step * 5),
    String,
  ],
};

function choice(value: number, label: string): Buffer {
  assertFits(label, Buffer.byteLength(label), 0xff);
  return Buffer.concat([words([value]), Buffer.of(Buffer.byteLength(label)), Buffer.from(label)]);
}

function choiceList(language: Language, setting: Setting): Buffer {
  const [defaultValue, values, label] = LISTS[setting];
  const [name = "", ...labels] =
    setting < Setting.LibraryView ? required(language, language.settings, String(Setting[setting])) : [];
  if (!label && labels.length !== values.length)
    throw new Error(`In ${language.code}.json, "${name}" needs ${values.length} choices.`);
  const choices = values.map((value, index) => choice(value, label?.(value) ?? labels[index] ?? ""));
  return Buffer.concat([choice(defaultValue, name), ...choices, choice(0, "")]);
}

/** Each language's in turn, in the form that assembly/base/choices.ts reads. */
export function settingLists(): Buffer {
  return list(LANGUAGES.flatMap((language) => Object.values(LISTS).map((_, setting) => choiceList(language, setting))));
}
