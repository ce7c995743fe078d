// A reader on the emulated board, with meters on its CPU and its bus.
import type { Card } from "../../host/card/card.js";
import type { BoardEngine } from "../../host/engines/board.js";
import { Reader } from "../../host/reader/reader.js";
import type { Profile } from "./profile.js";

export interface Cost {
  instructions: number;
  cardBytes: number;
  panelBytes: number;
}

export interface Setup {
  /** The firmware's image. */
  image: Buffer;
  profile?: Profile;
}

export const NO_COST: Cost = { instructions: 0, cardBytes: 0, panelBytes: 0 };

export function minus(cost: Cost, other: Cost): Cost {
  return {
    instructions: cost.instructions - other.instructions,
    cardBytes: cost.cardBytes - other.cardBytes,
    panelBytes: cost.panelBytes - other.panelBytes,
  };
}

export function per(cost: Cost, count: number): Cost {
  return {
    instructions: cost.instructions / count,
    cardBytes: cost.cardBytes / count,
    panelBytes: cost.panelBytes / count,
  };
}

export class Rig {
  readonly reader: Reader;
  readonly #engine: BoardEngine;

  constructor(
    card: Card,
    readonly setup: Setup,
  ) {
    this.reader = new Reader(card, { engine: "board", image: setup.image });
    this.#engine = this.reader.engine as BoardEngine;
  }

  /** Since it was switched on. */
  get spent(): Cost {
    const { instructions, circuit } = this.#engine.machine;
    return { instructions, cardBytes: circuit.busBytes.card, panelBytes: circuit.busBytes.panel };
  }

  get stackBytes(): number {
    const { nativeBytes, valueBytes } = this.#engine.machine.stackMarks;
    return nativeBytes + valueBytes;
  }

  /** To the panel's first refresh command for the screen that was asked for. */
  untilShown(ask: () => void, from = this.spent): Cost {
    let cost: Cost | undefined;
    this.#engine.onAnswer = () => {
      if (cost) return;
      cost = minus(this.spent, from);
      this.setup.profile?.stop(this.#engine.machine);
    };
    this.setup.profile?.start(this.#engine.machine);
    ask();
    this.reader.settle();
    if (!cost) throw new Error("The reader showed nothing");
    return cost;
  }

  /** For all of some work. */
  during(work: () => void): Cost {
    const from = this.spent;
    this.setup.profile?.start(this.#engine.machine);
    work();
    this.setup.profile?.stop(this.#engine.machine);
    return minus(this.spent, from);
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
