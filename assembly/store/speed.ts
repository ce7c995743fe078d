// Times the card, for the self-test.
import { clockMs } from "../imports";
import { LOOKUP_SLICE, LOOKUP_SLICE_BYTES } from "../memory";
import { Phase, beginPhase, endPhase } from "./arena";
import { File, readDirect, writeDirect } from "./card";

const TRANSFER_COUNT: u32 = 4;

/** In kilobytes a second; 0 if it was too quick to time. No phase may be parked, and writing has to come first. */
export function measureCardSpeed(isWriting: bool): u32 {
  // Any large stretch of memory will do.
  beginPhase(Phase.Index);
  const startMs = clockMs();
  for (let left = TRANSFER_COUNT; left > 0; left--) {
    if (isWriting) writeDirect(File.Parked, 0, LOOKUP_SLICE, LOOKUP_SLICE_BYTES);
    else readDirect(File.Parked, 0, LOOKUP_SLICE, LOOKUP_SLICE_BYTES);
  }
  const milliseconds = clockMs() - startMs;
  endPhase(Phase.Index);
  return milliseconds == 0 ? 0 : (TRANSFER_COUNT * LOOKUP_SLICE_BYTES) / milliseconds;
}
