// Vertical writing, which holds for a whole chapter. Layout sets it as horizontal text on a turned page, so the sides that a
// book's rules name are turned here too.
import { cascaded, forgetOutcomes } from "./cascade";
import { Style } from "./computed";
import { flow } from "./flow";
import { Display, Property, Side, propertyOf } from "./properties";
import { Op, USUAL_LINE_HEIGHT } from "./tokens";
import { writeOp } from "./writer";

/** Room for ruby between the lines, in 32nds. */
const VERTICAL_LINE_HEIGHT: u8 = 54;

let isVertical = false;

export function isWritingVertical(): bool {
  return isVertical;
}

export function beginWritingMode(): void {
  isVertical = false;
}

/** For an element that has been cascaded. Only one that opens before any text can turn the chapter. */
export function takeWritingMode(style: Style, depth: u32): void {
  if (flow.paragraphCount > 0 || style.display < (Display.Block as u8) || depth > DEEPEST_WRAPPER) return;
  const wantsVertical = cascaded(Property.WritingMode, isVertical) != 0;
  if (wantsVertical == isVertical) return;
  isVertical = wantsVertical;
  style.lineHeight = isVertical ? VERTICAL_LINE_HEIGHT : (USUAL_LINE_HEIGHT as u8);
  forgetOutcomes();
  writeOp(Op.WritingMode, u32(isVertical), 1);
}

/** `html`, `body`, or a block straight inside that. */
const DEEPEST_WRAPPER: u32 = 3;

/** The panel's right side is the top of the turned page, and its top is the left. */
export function turnedDeclaration(declaration: i32): i32 {
  const property = propertyOf(declaration);
  if (!isVertical || property < Property.Width || property >= Property.MarginStart) return declaration;
  if (property < Property.MarginTop) return declaration + (property < Property.Height ? 2 : -2);
  return declaration + ((property - Property.MarginTop) % 4 == Side.Top ? Side.Left : -1);
}
