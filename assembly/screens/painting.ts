// Shows a page with its pictures. If they take long to make, the text is shown first.
import { abandonPrint, beginPrint, isPrinting, stepPrint } from "../image/printing";
import { findPrint } from "../image/prints";
import { clockMs } from "../imports";
import { Page } from "../layout/page";
import { wanted } from "../layout/pictures";
import { canvas } from "./canvas";
import { composePageScreen } from "./page-screen";


@unmanaged
export class Painter {
  textDueMs: u32;
  /** How many prints have been begun for this page. */
  printCount: u32;
  isActive: bool;
  hasShownText: bool;
}

/** Drawing the text takes the rest of half a second. */
const TEXT_AFTER_MS: u32 = 250;
/** Prints can push each other out of their table, so there has to be an end. */
const MOST_PRINTS: u32 = 400;

export const painter = changetype<Painter>(memory.data(offsetof<Painter>()));

/** Returns whether the screen is composed and ready to show. */
export function beginPainting(page: Page): bool {
  abandonPrint();
  composePageScreen(page);
  painter.isActive = wanted.count > 0 && !canvas.skipsPixels;
  painter.hasShownText = false;
  painter.printCount = 0;
  painter.textDueMs = clockMs() + TEXT_AFTER_MS;
  return !painter.isActive;
}

function beginNextPrint(): bool {
  for (let index: u32 = 0; index < wanted.count && painter.printCount < MOST_PRINTS; index++) {
    if (findPrint(wanted.print(index).key).key != 0) continue;
    painter.printCount++;
    beginPrint(wanted.picture(index), wanted.print(index));
    return true;
  }
  return false;
}

/** Returns as `beginPainting`. */
export function stepPainting(page: Page): bool {
  if (!painter.hasShownText && ((clockMs() - painter.textDueMs) as i32) >= 0) {
    composePageScreen(page);
    return (painter.hasShownText = true);
  }
  if (isPrinting()) {
    stepPrint();
  } else if (!beginNextPrint()) {
    composePageScreen(page);
    painter.isActive = wanted.count > 0 && painter.printCount < MOST_PRINTS;
  }
  return !painter.isActive;
}
