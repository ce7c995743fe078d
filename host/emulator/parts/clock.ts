// Device time: the CPU's instructions at one to a cycle, and the waits and transfers that are skipped over.

export class Clock {
  /** Whoever runs the CPU sets this. */
  instructions: () => number = () => 0;
  #megahertz = 80;
  #skippedUs = 0;

  get megahertz(): number {
    return this.#megahertz;
  }

  get nowUs(): number {
    return this.#skippedUs + this.instructions() / this.#megahertz;
  }

  setSpeed(megahertz: number): void {
    this.#skippedUs = this.nowUs - this.instructions() / megahertz;
    this.#megahertz = megahertz;
  }

  skip(microseconds: number): void {
    this.#skippedUs += microseconds;
  }
}
