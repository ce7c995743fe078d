// Measures a text as the reader's own screens would set it.
import { openBuiltInPacks } from "../../assembly/font/packs";
import { loadBreakPairs } from "../../assembly/layout/breaks";
import { labelWidthPx } from "../../assembly/layout/label";
import { usePen } from "../../assembly/layout/pen";
import { beginSettings } from "../../assembly/layout/settings";
import { MAILBOX } from "../../assembly/memory";

export function start(): void {
  openBuiltInPacks();
  loadBreakPairs();
  beginSettings(480, 800, true);
}

export function measure(bytes: u32, textStyle: u32, sizePx: i32): i32 {
  usePen(textStyle, sizePx);
  return labelWidthPx(MAILBOX, MAILBOX + bytes);
}
