// The panel, the reading settings, and the text area that follows from them.
import { NAME_SEED, hashStep } from "../base/hash";
import { nearestStrike, strikeSizePx } from "../font/pack";
import { MAX_PANEL_PX, MIN_PANEL_PX } from "../limits";
import { LENGTH_PER_EM } from "../style/tokens";

export const DEFAULT_SIZE_PX: i32 = 24;
export const SIDE_MARGIN_PX: i32 = 22;
export const TOP_MARGIN_PX: i32 = 24;
export const STATUS_BAR_PX: i32 = 46;


@unmanaged
export class Settings {
  widthPx: i32;
  heightPx: i32;
  sizePx: i32;
  /** 1 for black text, 2 for text with grey edges. */
  planes: i32;
  isJustified: bool;
}

export const settings = changetype<Settings>(memory.data(offsetof<Settings>()));

export function setPanel(widthPx: i32, heightPx: i32): void {
  settings.widthPx = max(MIN_PANEL_PX, min(MAX_PANEL_PX, widthPx));
  settings.heightPx = max(MIN_PANEL_PX, min(MAX_PANEL_PX, heightPx));
}

export function setTextStyle(sizePx: i32, isGrey: bool, isJustified: bool): void {
  settings.sizePx = strikeSizePx(nearestStrike(sizePx, 0));
  settings.planes = isGrey ? 2 : 1;
  settings.isJustified = isJustified;
}

export function textWidthPx(): i32 {
  return settings.widthPx - 2 * SIDE_MARGIN_PX;
}

export function textHeightPx(): i32 {
  return settings.heightPx - TOP_MARGIN_PX - STATUS_BAR_PX;
}

export function lineHeightPx(sizePx: i32): i32 {
  return (sizePx * 11 + 4) / 8;
}

/** A length from the token stream. */
export function lengthPx(length: i32): i32 {
  return (length * settings.sizePx) / LENGTH_PER_EM;
}

/** Changes with anything that moves a page break. */
export function layoutKey(): u32 {
  const panel = hashStep(hashStep(NAME_SEED, settings.widthPx), settings.heightPx);
  return hashStep(hashStep(panel, settings.sizePx), u32(settings.isJustified));
}
