// Device time: the CPU's cycles at the speed in use, and the waits and transfers that are skipped over.

export class Clock {
  /** The cycles of all the instructions that have run. Whoever runs the CPU sets this. */
  executedCycles: () => number = () => 0;
  #megahertz = 80;
  #skippedUs = 0;
  #skippedCycles = 0;

  get megahertz(): number {
    return this.#megahertz;
  }

  get nowUs(): number {
    return this.#skippedUs + this.executedCycles() / this.#megahertz;
  }

  /** As the chip's own counter sees them: with those that the CPU spends waiting in a loop. */
  get cycles(): number {
    return this.executedCycles() + this.#skippedCycles;
  }

  setSpeed(megahertz: number): void {
    this.#skippedUs = this.nowUs - this.executedCycles() / megahertz;
    this.#megahertz = megahertz;
  }

  /** Time in which the CPU would spin. */
  skip(microseconds: number): void {
    this.#skippedUs += microseconds;
    this.#skippedCycles += microseconds * this.#megahertz;
  }

  /** Time in which the CPU's clock is stopped. */
  pass(microseconds: number): void {
    this.#skippedUs += microseconds;
  }
}
