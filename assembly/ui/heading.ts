// The top of most screens: a heading, a rule, and perhaps a remark.
import { MESSAGE_BYTES, copyText } from "../base/messages";
import { Text } from "../base/texts";
import { addBox } from "../layout/display-list";
import { setLabel } from "../layout/label";
import { usePen } from "../layout/pen";
import { SIDE_MARGIN_PX, innerWidthPx } from "../layout/settings";
import { TextStyle } from "../style/tokens";
import { beginScreen } from "./canvas";
import { setText } from "./texts";

export const HEADING_BASELINE_PX: i32 = 50;
export const BODY_TOP_PX: i32 = 74;

/** `takenPx` at its right is left for something else. */
export function setHeading(at: usize, end: usize, takenPx: i32 = 0): void {
  usePen(TextStyle.Bold, 26);
  setLabel(at, end, SIDE_MARGIN_PX, HEADING_BASELINE_PX, innerWidthPx() - takenPx);
  addBox(SIDE_MARGIN_PX, BODY_TOP_PX - 10, innerWidthPx(), 2);
}

export function beginTitledScreen(heading: Text): void {
  const message = localBuffer(MESSAGE_BYTES);
  beginScreen();
  setHeading(message, copyText(heading, message));
}

/** A line under the heading, such as that a list is empty. */
export function setRemark(text: Text, first: u32 = 0, second: u32 = 0): void {
  usePen(TextStyle.Italic, 18);
  setText(text, SIDE_MARGIN_PX, BODY_TOP_PX + 18, innerWidthPx(), first, second);
}
