// Saves the battery while the reader waits for a press. The chip is back at full speed before anything else runs.
import { keysDown, pollButtons } from "./buttons";
import { clockMs, dozeMs, restChip, sleepMs } from "./chip";
import { takeByte } from "./errands/frames";

const POLL_MS: u32 = 10;
/** Waking from light sleep costs a millisecond, so the buttons are looked at less often. */
const SLEEPY_POLL_MS: u32 = 20;

/** Returns once a button has moved, a computer has sent something, or the time is up. */
export function restUntilPress(mostMs: u32, maySleep: bool): void {
  const keys = keysDown();
  for (const startMs = clockMs(); keysDown() == keys && clockMs() - startMs < mostMs; pollButtons()) {
    if (takeByte()) break;
    restChip(true);
    if (maySleep) sleepMs(SLEEPY_POLL_MS);
    else dozeMs(POLL_MS);
  }
  restChip(false);
}
