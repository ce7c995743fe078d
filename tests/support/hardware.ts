/** For running parts of the core without a whole reader. */
export function bareHardware(card) {
  const traffic = { reads: 0, readBytes: 0, writes: 0, writtenBytes: 0 };
  return { card, board: "x4", keys: [], traffic, clockMs: () => 0 };
}
