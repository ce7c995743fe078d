import { Panel } from "../../host/core/panel.js";

/** For running parts of the core without a whole reader. */
export function bareHardware(card) {
  const traffic = { reads: 0, readBytes: 0, writes: 0, writtenBytes: 0 };
  return { card, panel: new Panel(480, 800), keys: [], traffic, clockMs: () => 0, onRefresh() {} };
}
