// Gets the screen ready and shows it. One whose own work takes long is shown as it is, and again as it improves.
import { sealFontStore } from "../cache/font-store";
import { forgetWanted, wanted, wantsLargePicture } from "../layout/wanted";
import { keepPlace } from "../reader/keeping";
import { hasTrouble, warnOfProtection } from "../reader/reader";
import { drawsPixels, showScreen } from "../ui/canvas";
import { ScreenTrait } from "../ui/stack";
import { isPast, noteComposed, notePreparing, noteShown, view } from "../ui/view";
import { ignoresTrouble } from "./recovery";
import { drawScreen, hasTrait, prepareScreen } from "./screens";

/** Scaled pictures can push each other out of their table, so there has to be an end. */
const MOST_ROUNDS: u32 = 64;

/** A page learns which scaled pictures it lacks by being composed. */
function draw(): void {
  forgetWanted();
  drawScreen();
  if (hasTrouble() && !ignoresTrouble()) return;
  const lacksPictures = noteComposed() < MOST_ROUNDS && wanted.count > 0 && drawsPixels();
  if (lacksPictures) notePreparing(true);
  else forgetWanted();
  const mayWait = !view.isStale || !(view.isOverdue || wantsLargePicture());
  if (lacksPictures && mayWait && !isPast(view.dueMs)) return;
  noteShown(showScreen(view.isStale && view.isPreparing));
  keepPlace();
  if (!hasTrouble()) sealFontStore();
  warnOfProtection();
}

/** For a view that is not settled. */
export function stepView(): void {
  if (hasTrait(ScreenTrait.ShowsItself)) return drawScreen();
  const isDue = (view.isStale || view.hasNews) && isPast(view.dueMs);
  if (view.isPreparing && !isDue) notePreparing(prepareScreen());
  if (!hasTrouble() && (isDue || (!view.isPreparing && (view.isStale || view.hasNews)))) draw();
}
