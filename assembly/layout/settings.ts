// The panel, the reading settings, and the text area that follows from them.
import { NAME_SEED, hashStep } from "../base/hash";
import { packs } from "../font/packs";
import { nearestSizePx } from "../font/sizes";
import { MAX_PANEL_PX, MIN_PANEL_PX } from "../limits";

export const DEFAULT_SIZE_PX: i32 = 24;
export const LARGEST_BODY_PX: i32 = 38;
export const SIDE_MARGIN_PX: i32 = 22;
export const TOP_MARGIN_PX: i32 = 24;
export const STATUS_BAR_PX: i32 = 46;

/** All but the first two are 0 or 1. */
export const enum Setting {
  SizePx,
  /** A built-in Pack, or the name of a pack on the card. */
  Face,
  IsGrey,
  IsJustified,
  Hyphenates,
  FollowsPublisher,
}


@unmanaged
export class Settings {
  widthPx: i32;
  heightPx: i32;
  sizePx: i32;
  face: u32;
  /** 1 for black text, 2 for text with grey edges. */
  planes: i32;
  isJustified: bool;
  hyphenates: bool;
  followsPublisher: bool;
}

export const settings = changetype<Settings>(memory.data(offsetof<Settings>()));

export function beginSettings(widthPx: i32, heightPx: i32): void {
  settings.widthPx = max(MIN_PANEL_PX, min(MAX_PANEL_PX, widthPx));
  settings.heightPx = max(MIN_PANEL_PX, min(MAX_PANEL_PX, heightPx));
  settings.sizePx = DEFAULT_SIZE_PX;
  settings.planes = 2;
  settings.isJustified = settings.hyphenates = settings.followsPublisher = true;
}

export function changeSetting(setting: Setting, value: i32): void {
  if (setting == Setting.SizePx) settings.sizePx = nearestSizePx(min(value, LARGEST_BODY_PX));
  else if (setting == Setting.Face) settings.face = value;
  else if (setting == Setting.IsGrey) settings.planes = value != 0 ? 2 : 1;
  else if (setting == Setting.IsJustified) settings.isJustified = value != 0;
  else if (setting == Setting.Hyphenates) settings.hyphenates = value != 0;
  else if (setting == Setting.FollowsPublisher) settings.followsPublisher = value != 0;
}

export function textWidthPx(): i32 {
  return settings.widthPx - 2 * SIDE_MARGIN_PX;
}

export function textHeightPx(): i32 {
  return settings.heightPx - TOP_MARGIN_PX - STATUS_BAR_PX;
}

/** Changes with anything that moves a page break. */
export function layoutKey(): u32 {
  const panel = hashStep(hashStep(NAME_SEED, settings.widthPx), settings.heightPx);
  const switches = u32(settings.isJustified) | (u32(settings.hyphenates) << 1) | (u32(settings.followsPublisher) << 2);
  return hashStep(hashStep(hashStep(panel, settings.sizePx), switches), packs.key);
}
