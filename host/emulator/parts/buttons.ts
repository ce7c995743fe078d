// A board's buttons under someone's fingers. Their contacts bounce as they close and open.
import type { Wiring } from "../wirings.js";
import type { Clock } from "./clock.js";

const BOUNCE_US = 3000;
const BOUNCE_PERIOD_US = 370;
/** The whole 3.3 V, at 0.74 mV a count, is more than the ADC can read. */
const [LADDER_AT_REST, HIGHEST_COUNT] = [4459, 4095];

interface Press {
  name: string;
  fromUs: number;
  untilUs: number;
}

export class Buttons {
  /** The longest that the firmware has gone without looking at Right. Set it to 0 to start again. */
  longestGapUs = 0;
  #presses: Press[] = [];
  #lookedUs = Infinity;

  constructor(
    readonly wiring: Wiring["buttons"],
    readonly clock: Clock,
  ) {}

  /** When the last press that is planned will have ended. */
  get releasedUs(): number {
    return Math.max(0, ...this.#presses.map(({ untilUs }) => untilUs));
  }

  press(name: string, forMs: number, afterMs = 0): void {
    const { nowUs } = this.clock;
    const fromUs = nowUs + afterMs * 1000;
    this.#presses = this.#presses.filter(({ untilUs }) => untilUs + BOUNCE_US > nowUs);
    this.#presses.push({ name, fromUs, untilUs: fromUs + forMs * 1000 });
  }

  isDown(name: string): boolean {
    const { nowUs } = this.clock;
    return this.#presses.some((press) => press.name === name && nowUs >= press.fromUs && nowUs < press.untilUs);
  }

  isGrounded(pin: number): boolean {
    return this.#closedOn(pin).some(({ count }) => count === undefined);
  }

  /** Undefined if the pin has no ladder. Of two buttons on one, the lower wins. Its levels sag with the rail. */
  ladderCount(pin: number, shareOfRail: number): number | undefined {
    if (!Object.values(this.wiring).some((button) => button.pin === pin && button.count !== undefined))
      return undefined;
    const count = Math.min(LADDER_AT_REST, ...this.#closedOn(pin).map(({ count = 0 }) => count));
    return Math.min(Math.round(count * shareOfRail), HIGHEST_COUNT);
  }

  #closedOn(pin: number): Wiring["buttons"][string][] {
    const { nowUs } = this.clock;
    if (pin === this.wiring.right?.pin) {
      this.longestGapUs = Math.max(this.longestGapUs, nowUs - this.#lookedUs);
      this.#lookedUs = nowUs;
    }
    const isClosed = ({ fromUs, untilUs }: Press): boolean => {
      if (nowUs < fromUs || nowUs >= untilUs + BOUNCE_US) return false;
      return (nowUs >= fromUs + BOUNCE_US && nowUs < untilUs) || Math.floor(nowUs / BOUNCE_PERIOD_US) % 2 === 0;
    };
    return this.#presses
      .filter(isClosed)
      .flatMap(({ name }) => (this.wiring[name]?.pin === pin ? [this.wiring[name]] : []));
  }
}
