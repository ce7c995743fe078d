// Shows progress from within work that does not come back to the loop until it is done.
import { Text } from "../../../assembly/base/texts";
import { ErrandStage, errand, showErrand } from "../../../assembly/reader/errands";
import { drawErrand } from "../../../assembly/screens/errand";
import { showProgressScreen } from "../../../assembly/ui/canvas";
import { clockMs, feedWatchdog } from "../chip";

const EVERY_MS: u32 = 4000;

const shownMs = memory.data(4);

/** It may take the buffer. */
export function noteProgress(text: Text, doneBytes: u32, allBytes: u32): void {
  feedWatchdog();
  if (doneBytes == 0) store<u32>(shownMs, clockMs());
  if (errand.text == text && clockMs() - load<u32>(shownMs) < EVERY_MS) return;
  showErrand(ErrandStage.Working, text, doneBytes / (allBytes / 100 + 1));
  drawErrand();
  showProgressScreen();
  store<u32>(shownMs, clockMs());
}
