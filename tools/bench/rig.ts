// A reader on the emulated board, with meters on its CPU and its bus.
import type { BoardName } from "../../boards/index.js";
import type { Card } from "../../host/card/card.js";
import type { FlashMegahertz } from "../../host/emulator/flash.js";
import type { Machine } from "../../host/emulator/machine.js";
import type { BoardEngine } from "../../host/engines/board.js";
import type { KeyName } from "../../host/reader/keys.js";
import { Reader } from "../../host/reader/reader.js";
import type { Profile } from "./profile.js";

const MEASURES = ["ms", "cycles", "misses", "instructions", "cardBytes", "panelBytes"] as const;

/** Time is modelled. Cycles are those of instructions, without the waits for the bus, the card and the panel. */
export type Cost = Record<(typeof MEASURES)[number], number>;

export interface Setup {
  /** The firmware's image. */
  image: Buffer;
  board?: BoardName;
  flashMegahertz?: FlashMegahertz;
  profile?: Profile;
}

function costOf(value: (measure: keyof Cost) => number): Cost {
  return Object.fromEntries(MEASURES.map((measure) => [measure, value(measure)])) as Cost;
}

export const NO_COST = costOf(() => 0);

export function minus(cost: Cost, other: Cost): Cost {
  return costOf((measure) => cost[measure] - other[measure]);
}

export function per(cost: Cost, count: number): Cost {
  return costOf((measure) => cost[measure] / count);
}

export class Rig {
  readonly reader: Reader;
  readonly #engine: BoardEngine;

  constructor(
    card: Card,
    readonly setup: Setup,
  ) {
    const { image, board, flashMegahertz } = setup;
    this.reader = new Reader(card, { engine: "board", image, board, flashMegahertz });
    this.#engine = this.reader.engine as BoardEngine;
  }

  get machine(): Machine {
    return this.#engine.machine;
  }

  /** Since the firmware's first instruction. */
  get spent(): Cost {
    const { work, circuit, startedUs } = this.machine;
    const { card, panel } = circuit.busBytes;
    return { ...work, ms: (circuit.clock.nowUs - startedUs) / 1000, cardBytes: card, panelBytes: panel };
  }

  get stackBytes(): number {
    const { nativeBytes, valueBytes } = this.machine.stackMarks;
    return nativeBytes + valueBytes;
  }

  /** To the panel's first refresh command for the screen that was asked for. */
  untilShown(ask: () => void, from = this.spent): Cost {
    let cost: Cost | undefined;
    this.#engine.onAnswer = () => {
      if (cost) return;
      cost = minus(this.spent, from);
      this.setup.profile?.stop(this.machine);
    };
    this.setup.profile?.start(this.machine);
    ask();
    this.reader.settle();
    if (!cost) throw new Error("The reader showed nothing");
    return cost;
  }

  /** As `untilShown`. Its time runs from the release of the button. */
  press(key: KeyName): Cost {
    const cost = this.untilShown(() => this.reader.press(key));
    return { ...cost, ms: this.#engine.measures().answer.ms ?? cost.ms };
  }

  /** For work that is shown as it goes: to the first refresh command of its last screen. */
  untilFinished(ask: () => void, from = this.spent): Cost {
    let [cost, screenCount] = [NO_COST, this.reader.status.screenCount];
    this.#engine.onAnswer = () => {
      if (this.reader.status.screenCount !== screenCount) cost = minus(this.spent, from);
      screenCount = this.reader.status.screenCount;
    };
    this.setup.profile?.start(this.machine);
    ask();
    this.reader.settle();
    this.setup.profile?.stop(this.machine);
    if (cost === NO_COST) throw new Error("The reader showed nothing");
    return cost;
  }
}

export function withRig<T>(card: Card, setup: Setup, work: (rig: Rig) => T): T {
  const rig = new Rig(card, setup);
  try {
    return work(rig);
  } finally {
    rig.reader.close();
  }
}
