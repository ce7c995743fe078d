import { Shim } from "../../host/core/shim.js";
import { builtAssets } from "../../host/engines/built.js";

/** For running parts of the core without a whole reader. */
export function bareShim(card) {
  const traffic = { reads: 0, readBytes: 0, writes: 0, writtenBytes: 0 };
  return new Shim({ card, board: "x4", keys: [], traffic, clockMs: () => 0 }, builtAssets());
}
