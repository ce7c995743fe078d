// Adds up the charge that a board draws. The regulator is linear, so the cell gives the same current as the rail.
import type { Clock } from "./clock.js";

export type Load = "board" | "chip" | "card" | "panel supplies";

const NANOCOULOMBS_A_MICROAMP_HOUR = 3.6e6;

export class Meter {
  readonly #loads = new Map<Load, number>();
  #milliamps = 0;
  /** Milliamps times microseconds, up to `#sinceUs`. */
  #nanocoulombs = 0;
  #sinceUs = 0;

  constructor(readonly clock: Clock) {}

  get microampHours(): number {
    this.#catchUp();
    return this.#nanocoulombs / NANOCOULOMBS_A_MICROAMP_HOUR;
  }

  /** It holds until it is set again. */
  set(load: Load, milliamps: number): void {
    this.#catchUp();
    this.#milliamps += milliamps - (this.#loads.get(load) ?? 0);
    this.#loads.set(load, milliamps);
  }

  /** For a load whose length is known at its start. */
  add(milliamps: number, microseconds: number): void {
    this.#nanocoulombs += milliamps * microseconds;
  }

  switchOff(): void {
    this.#catchUp();
    this.#loads.clear();
    this.#milliamps = 0;
  }

  #catchUp(): void {
    const { nowUs } = this.clock;
    this.#nanocoulombs += this.#milliamps * (nowUs - this.#sinceUs);
    this.#sinceUs = nowUs;
  }
}
