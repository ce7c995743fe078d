// The models are strict. Anything that might not work on a real board ends the run.

export class BoardFault extends Error {
  constructor(
    message: string,
    /** Whether a real CPU would take an exception for it. */
    readonly isException = false,
  ) {
    super(message);
  }
}

export function insist(isFine: unknown, otherwise: string): asserts isFine {
  if (!isFine) throw new BoardFault(otherwise);
}

export function hex(value: number): string {
  return `0x${(value >>> 0).toString(16)}`;
}
