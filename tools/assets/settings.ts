// The names of the settings and of their choices, as the settings screen shows them.
import { ButtonOrder, Setting, SortBy } from "#contract";
import { list } from "../../host/core/binary.js";
import { SETTINGS } from "../../host/reader/settings.js";

import { assertFits } from "./fit.js";

type Choices = [value: number, label: string][];

const numbers = (values: object, label: (value: number) => string): Choices =>
  (Object.values(values) as number[]).map((value) => [value, label(value)]);
const inOrder = (...labels: string[]): Choices => labels.map((label, value) => [value, label]);

const LISTS: Record<Setting, [name: string, defaultValue: number, Choices]> = {
  [Setting.Face]: ["Typeface", 0, inOrder("Serif", "Sans", "Monospace")],
  [Setting.SizePx]: ["Size", 24, numbers(SETTINGS.size.values, String)],
  [Setting.SpacingPercent]: ["Line spacing", 100, numbers(SETTINGS.spacing.values, (value) => `${value}%`)],
  [Setting.MarginPx]: ["Margins", 22, numbers(SETTINGS.margins.values, String)],
  [Setting.IsJustified]: ["Alignment", 1, inOrder("Ragged", "Justified")],
  [Setting.Hyphenates]: ["Hyphenation", 1, inOrder("Off", "On")],
  [Setting.FollowsPublisher]: ["Styles", 1, inOrder("Plain", "Publisher’s")],
  [Setting.IsGrey]: ["Text edges", 1, inOrder("Black", "Grey")],
  [Setting.IsDark]: ["Dark mode", 0, inOrder("Off", "On")],
  [Setting.Turns]: ["Orientation", 0, inOrder("Upright", "Clockwise", "Upside down", "Anticlockwise")],
  [Setting.ShowsPagesLeft]: ["Pages left", 0, inOrder("In the menu", "On every page")],
  [Setting.ButtonOrder]: [
    "Buttons",
    0,
    [
      [0, "Usual"],
      [ButtonOrder.SwapsArrows, "Arrows swapped"],
      [ButtonOrder.ArrowsFirst, "Arrows first"],
      [ButtonOrder.ArrowsFirst | ButtonOrder.SwapsArrows, "First and swapped"],
    ],
  ],
  [Setting.ClearEvery]: [
    "Clear the screen",
    15,
    numbers([1, 5, 10, 15, 30], (value) => (value === 1 ? "Every page" : `Every ${value} pages`)),
  ],
  [Setting.SleepMinutes]: [
    "Sleep",
    10,
    numbers([2, 5, 10, 30, 60, 0], (value) => (value === 0 ? "Never" : `After ${value} minutes`)),
  ],
  [Setting.SortBy]: ["Sort books by", SortBy.Title, inOrder("Title", "Author", "Last read")],
  [Setting.UsesLightSleep]: ["Light sleep", 0, inOrder("Off", "On")],
  [Setting.Weight]: ["Weight", 0, inOrder("Regular", "Medium", "Heavy")],
  [Setting.UsesBookFonts]: ["The book’s fonts", 1, inOrder("Off", "On")],
};

function choice([value, label]: Choices[number]): Buffer {
  assertFits(label, Buffer.byteLength(label), 0xff);
  return Buffer.concat([Buffer.of(value, Buffer.byteLength(label)), Buffer.from(label)]);
}

/** In the form that assembly/base/choices.ts reads. */
export function settingLists(): Buffer {
  return list(
    Object.values(LISTS).map(([name, defaultValue, choices]) =>
      Buffer.concat([choice([defaultValue, name]), ...choices.map(choice), choice([0, ""])]),
    ),
  );
}
