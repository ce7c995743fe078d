// The settings that a command or the simulator can give. The others are only on the reader's own screen.
import { Setting, Weight } from "#contract";
import { hashName } from "../core/names.js";
import { OctavoError } from "../errors.js";

const asNamed = (...values: number[]): Record<string, number> =>
  Object.fromEntries(values.map((value) => [value, value]));

export const SETTINGS = {
  size: { setting: Setting.SizePx, values: asNamed(...Array.from({ length: 33 }, (_, step) => 16 + step)) },
  face: { setting: Setting.Face, values: { serif: 0, sans: 1, mono: 2 } },
  weight: { setting: Setting.Weight, values: { regular: Weight.Regular, medium: Weight.Medium, heavy: Weight.Heavy } },
  spacing: { setting: Setting.SpacingPercent, values: asNamed(90, 100, 115, 130, 150) },
  margins: { setting: Setting.MarginPx, values: asNamed(10, 22, 36, 54) },
  ink: { setting: Setting.IsGrey, values: { grey: 1, black: 0 } },
  paper: { setting: Setting.IsDark, values: { light: 0, dark: 1 } },
  align: { setting: Setting.IsJustified, values: { justify: 1, left: 0 } },
  hyphenation: { setting: Setting.Hyphenates, values: { on: 1, off: 0 } },
  styles: { setting: Setting.FollowsPublisher, values: { publisher: 1, plain: 0 } },
  typefaces: { setting: Setting.UsesBookFonts, values: { book: 1, reader: 0 } },
  turn: { setting: Setting.Turns, values: { 0: 0, 90: 1, 180: 2, 270: 3 } },
} satisfies Record<string, { setting: Setting; values: Record<string, number> }>;

export type SettingName = keyof typeof SETTINGS;

/** Each is one of its choices. A face may also be the name of a family on the card, or of a font file there without its ending. */
export type ReadingSettings = Partial<Record<SettingName, string | number>>;

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

function valuesOf(name: SettingName): Map<string, number> {
  return new Map(Object.entries(SETTINGS[name].values));
}

export function choicesOf(name: SettingName): string[] {
  return [...valuesOf(name).keys()];
}

/** Those that are given, as the core takes them. */
export function settingValues(settings: ReadingSettings): [Setting, number][] {
  return SETTING_NAMES.filter((name) => settings[name] !== undefined).map((name) => {
    const choice = String(settings[name]);
    const value = valuesOf(name).get(choice) ?? (name === "face" ? hashName(choice) | 0 : undefined);
    if (value === undefined)
      throw new OctavoError(`The ${name} must be one of ${choicesOf(name).join(", ")}.`, "invalid-argument");
    return [SETTINGS[name].setting, value];
  });
}

/** From the core's values. A face on the card has no choice that names it. */
export function describeSettings(valueOf: (setting: Setting) => number): ReadingSettings {
  const choiceOf = (name: SettingName): string | undefined =>
    choicesOf(name).find((choice) => valuesOf(name).get(choice) === valueOf(SETTINGS[name].setting));
  return Object.fromEntries(SETTING_NAMES.map((name) => [name, choiceOf(name)]));
}
