// Choosing among many things with few presses: they are cut into four parts, one for each arrow, and the part that is chosen is
// cut again.
import { MESSAGE_BYTES } from "../base/messages";
import { Text } from "../base/texts";
import { Key } from "../device";
import { Shade, addBox, displayList, markAsStatus } from "../layout/display-list";
import { setLabel } from "../layout/label";
import { usePen } from "../layout/pen";
import { ButtonOrder, SIDE_MARGIN_PX, innerWidthPx, settings } from "../layout/settings";
import { SUGGESTION_BYTES, copySuggestion, suggestionCount } from "../store/suggestions";
import { TextStyle } from "../style/tokens";
import { copyPhrase, isOnward, setCentredIn } from "./buttons";

export const QUARTERS: u32 = 4;
export const BADGE_PX: i32 = 20;

/** The things that are still to be chosen among. */
@unmanaged
export class Candidates {
  first: u32;
  count: u32;

  /** With a quarter of 4, where the last one ends. */
  start(quarter: u32): u32 {
    return this.first + (this.count * quarter + QUARTERS - 1) / QUARTERS;
  }

  /** Returns false, with no change, if that part is empty. */
  narrow(quarter: u32): bool {
    const first = this.start(quarter);
    const count = this.start(quarter + 1) - first;
    if (count == 0) return false;
    this.first = first;
    this.count = count;
    return true;
  }
}

/** Up, Left, Right and Down, in that order. A board with no side buttons has holds for those. */
export function quarterOf(key: Key, isHeld: bool): u32 {
  if (isHeld || key >= Key.Up) return isOnward(key) ? 3 : 0;
  return isOnward(key) ? 2 : 1;
}

/** Marks a part with the sign of its button. */
export function setBadge(quarter: u32, leftPx: i32, topPx: i32): void {
  const sign = localBuffer(MESSAGE_BYTES);
  const end = copyPhrase(
    Text.ArrowSigns,
    settings.buttonOrder & ButtonOrder.SwapsArrows ? QUARTERS - 1 - quarter : quarter,
    sign,
  );
  const isInStatus = displayList.isInStatus;
  markAsStatus(true);
  addBox(leftPx - 1, topPx - 1, BADGE_PX + 2, BADGE_PX + 2, Shade.Paper);
  usePen(0, 16);
  setCentredIn(sign, end, leftPx, topPx + 15, BADGE_PX);
  addBox(leftPx, topPx, BADGE_PX, BADGE_PX, Shade.Inverse);
  markAsStatus(isInStatus);
}

/** Lists the suggestions in two columns, with their badges if they can be chosen. They are no part of the screen's text. */
export function setSuggestions(topPx: i32, hasBadges: bool): void {
  const text = localBuffer(SUGGESTION_BYTES);
  const columnPx = innerWidthPx() / 2;
  markAsStatus(true);
  for (let index: u32 = 0; index < suggestionCount(); index++) {
    const leftPx = SIDE_MARGIN_PX + ((index % 2) as i32) * columnPx;
    const rowPx = topPx + ((index / 2) as i32) * 34;
    if (hasBadges) setBadge(index, leftPx, rowPx);
    usePen(hasBadges ? 0 : TextStyle.Italic, 20);
    setLabel(text, copySuggestion(index, text), leftPx + BADGE_PX + 8, rowPx + 17, columnPx - BADGE_PX - 16);
  }
}
