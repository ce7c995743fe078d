// Device time: the CPU's instructions at one to a cycle, and the waits and transfers that are skipped over.

export const CPU_MHZ = 80;

export class Clock {
  /** Whoever runs the CPU sets this. */
  instructions: () => number = () => 0;
  #skippedUs = 0;

  get nowUs(): number {
    return this.#skippedUs + this.instructions() / CPU_MHZ;
  }

  skip(microseconds: number): void {
    this.#skippedUs += microseconds;
  }
}
