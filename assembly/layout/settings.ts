// The panel, the reader's settings, and the text area that follows from them.
import { defaultValue, findChoice } from "../base/choices";
import { NAME_SEED, hashExact, hashStep } from "../base/hash";
import { NONE, copy } from "../base/record";
import { useTranslation } from "../base/translation";
import { FontUse } from "../cache/book-fonts";
import { Pack, packs } from "../font/packs";
import { MAX_PANEL_PX, MIN_PANEL_PX } from "../limits";

/** The margin of the reader's own screens. */
export const SIDE_MARGIN_PX: i32 = 22;
export const STATUS_BAR_PX: i32 = 46;
/** The room that a page leaves in the display list, for its status bar and its highlights. */
const OTHER_ITEMS_BYTES: u32 = 1024;

/** These numbers are saved on the card, so a new one goes last. docs/card.md lists the values. */
export const enum Setting {
  /** A built-in Pack, or the name of a file or a family on the card. */
  Face,
  SizePx,
  SpacingPercent,
  MarginPx,
  IsJustified,
  Hyphenates,
  FollowsPublisher,
  IsGrey,
  IsDark,
  /** Quarter turns of the picture, clockwise. */
  Turns,
  ShowsPagesLeft,
  ButtonOrder,
  ClearEvery,
  /** 0 for never. */
  SleepMinutes,
  SortBy,
  /** Only a board heeds this setting. */
  UsesLightSleep,
  /** A Weight. */
  Weight,
  UsesBookFonts,
  /** The name of its code, such as "de". */
  Language,
  ShowsBattery,
  TimeLeft,
  CountsBookPages,
  SleepScreen,
  HasQuickKeyboard,
  // These have no row among the settings. They are chosen where they apply.
  LibraryView,
  ShowsCovers,
  FoldsContents,
  TurnSeconds,
}

export const SETTING_COUNT: u32 = Setting.TurnSeconds + 1;

export const enum ButtonOrder {
  SwapsArrows = 1,
  ArrowsFirst = 2,
}

export const enum SortBy {
  Title,
  Author,
  LastRead,
}

export const enum TimeLeft {
  InChapter = 1,
  InBook = 2,
}

export const enum SleepScreen {
  Cover,
  CoverAndProgress,
  Page,
  Picture,
}

/** Those from ReadingNow on are over the whole card. Only those up to BySeries are saved. */
export const enum LibraryView {
  Folders,
  ReadingNow,
  Unread,
  Finished,
  RecentlyAdded,
  ByTitle,
  ByAuthor,
  BySeries,
  Found,
}

/** It starts with a word for each Setting. */
@unmanaged
export class Settings {
  face: u32;
  sizePx: i32;
  spacingPercent: i32;
  marginPx: i32;
  isJustified: i32;
  hyphenates: i32;
  followsPublisher: i32;
  isGrey: i32;
  isDark: i32;
  turns: i32;
  showsPagesLeft: i32;
  buttonOrder: i32;
  clearEvery: i32;
  sleepMinutes: u32;
  sortBy: SortBy;
  usesLightSleep: i32;
  weight: i32;
  usesBookFonts: i32;
  language: u32;
  showsBattery: i32;
  timeLeft: TimeLeft;
  countsBookPages: i32;
  sleepScreen: SleepScreen;
  hasQuickKeyboard: i32;
  libraryView: LibraryView;
  showsCovers: i32;
  foldsContents: i32;
  turnSeconds: u32;

  /** 1 for black text, 2 for text with grey edges. */
  planes: i32;
  /** The picture as it is drawn, and how it is then turned. */
  widthPx: i32;
  heightPx: i32;
  pictureTurns: i32;
}

if (offsetof<Settings>("planes") != SETTING_COUNT * 4) ERROR("The settings' fields do not match their numbers");

/** Where a book's text is set. */
@unmanaged
export class Area {
  leftPx: i32;
  topPx: i32;
  widthPx: i32;
  heightPx: i32;
  /** How much of the display list it leaves for other things. */
  otherItemBytes: u32;
  isWholePage: bool;
}

export const settings = changetype<Settings>(memory.data(offsetof<Settings>()));
export const area = changetype<Area>(memory.data(offsetof<Area>()));

export function useWholePage(): void {
  const topPx = settings.marginPx + 2;
  useArea(
    settings.marginPx,
    topPx,
    settings.widthPx - 2 * settings.marginPx,
    settings.heightPx - topPx - STATUS_BAR_PX,
    OTHER_ITEMS_BYTES,
  );
  area.isWholePage = true;
}

export function turnPicture(turns: i32): void {
  const widthPx = settings.widthPx;
  if ((turns ^ settings.pictureTurns) & 1) {
    settings.widthPx = settings.heightPx;
    settings.heightPx = widthPx;
  }
  settings.pictureTurns = turns;
  useWholePage();
}

export function settingValue(setting: Setting): u32 {
  return load<u32>(changetype<usize>(settings) + setting * 4);
}

/** A value that the setting cannot have is ignored. */
export function changeSetting(setting: Setting, value: u32): void {
  if ((setting as u32) >= SETTING_COUNT || (setting != Setting.Face && findChoice(setting, value) == NONE)) return;
  store<u32>(changetype<usize>(settings) + setting * 4, value);
  if (setting == Setting.Language) useTranslation(findChoice(setting, value));
  settings.planes = settings.isGrey + 1;
  turnPicture(settings.turns);
}

/** The panel's size is with it upright. */
export function beginSettings(widthPx: i32, heightPx: i32, prefersGrey: bool): void {
  settings.widthPx = max(MIN_PANEL_PX, min(MAX_PANEL_PX, widthPx));
  settings.heightPx = max(MIN_PANEL_PX, min(MAX_PANEL_PX, heightPx));
  settings.pictureTurns = 0;
  useTranslation(0);
  for (let setting: u32 = 0; setting < SETTING_COUNT; setting++) {
    store<u32>(changetype<usize>(settings) + setting * 4, defaultValue(setting));
  }
  changeSetting(Setting.IsGrey, u32(prefersGrey));
}

/** For a viewport, whose sizes are not among the settings' choices. */
export function sizePage(widthPx: i32, heightPx: i32, sizePx: i32, marginPx: i32): void {
  settings.widthPx = widthPx;
  settings.heightPx = heightPx;
  settings.sizePx = sizePx;
  settings.marginPx = marginPx;
  useWholePage();
}

export function innerWidthPx(): i32 {
  return settings.widthPx - 2 * SIDE_MARGIN_PX;
}

export function fontUse(): FontUse {
  if (!settings.followsPublisher || !settings.usesBookFonts) return FontUse.None;
  return settings.face == Pack.Serif ? FontUse.All : FontUse.OutsideBodyText;
}

/** Changes with anything that moves a page break. */
export function layoutKey(): u32 {
  const at = changetype<usize>(settings);
  const panel = hashStep(hashStep(hashStep(NAME_SEED, settings.widthPx), settings.heightPx), fontUse());
  return hashStep(hashExact(panel, at + offsetof<Settings>("sizePx"), at + offsetof<Settings>("isGrey")), packs.key);
}

/** Whether a page's foot needs its section measured. */
export function showsWhatIsLeft(): bool {
  return settings.showsPagesLeft != 0 || (settings.timeLeft & TimeLeft.InChapter) != 0;
}

export function restoreSettings(kept: Settings): void {
  copy(settings, kept);
  useTranslation(findChoice(Setting.Language, settings.language));
  turnPicture(settings.turns);
}

/** Until `useWholePage`. */
export function useArea(leftPx: i32, topPx: i32, widthPx: i32, heightPx: i32, otherItemBytes: u32): void {
  area.leftPx = leftPx;
  area.topPx = topPx;
  area.widthPx = widthPx;
  area.heightPx = heightPx;
  area.otherItemBytes = otherItemBytes;
  area.isWholePage = false;
}
