// A device with one book open on it, and a card that lasts as long as it does.
import { type Card, openOrBeside } from "../card/card.js";
import { fontEndingOf } from "../card/endings.js";
import { MemoryCard } from "../card/memory-card.js";
import { BookError, OctavoError } from "../errors.js";
import { Device, type DeviceOptions, type StartEngine } from "../reader/device.js";
import { throwIfRefused } from "../reader/refusal.js";
import { NotLoaded, type Source, asCardFile } from "./source.js";

/** All that is needed to open a book again. */
export interface Volume {
  source: Source;
  startEngine: StartEngine;
  fontPacks?: Uint8Array[];
  isClosed?: boolean;
}

/** Short enough for any card, whatever the script. */
const LONGEST_NAME = 150;

function nameOnCard({ name }: Source): string {
  return name.replace(/.*[/\\]/s, "").slice(-LONGEST_NAME) || "Untitled";
}

function cardFor({ source, fontPacks = [] }: Volume): Card {
  const card = new MemoryCard();
  fontPacks.forEach((pack, index) => card.put(`fonts/${index}${fontEndingOf(pack)}`, pack));
  return {
    open: (path, mode) =>
      path === nameOnCard(source) ? asCardFile(source) : openOrBeside(card, path, mode, source.openBeside),
    list: (folder) => card.list(folder),
  };
}

export function openDevice(
  volume: Volume,
  options: DeviceOptions = { drawsPixels: false },
  card = cardFor(volume),
): Device {
  const device = new Device(volume.startEngine, card, options);
  if (volume.source.isLoose) device.call("trustEntries");
  device.open(nameOnCard(volume.source));
  device.settle();
  throwIfRefused(device, volume.source.name);
  return device;
}

/**
 * Runs jobs in turn. One that needs bytes which are not loaded has its power cut, which the core is built to survive,
 * and is run again on a new device once they are. So a job must be safe to repeat.
 */
export class Session<State> {
  #card?: Card;
  #state?: State;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(
    readonly volume: Volume,
    readonly options: DeviceOptions,
    readonly wrap: (device: Device) => State,
  ) {}

  run<Result>(job: (state: State) => Result | Promise<Result>): Promise<Result> {
    const result = this.#queue.then(() => this.#attempt(job));
    this.#queue = result.catch(() => {});
    return result;
  }

  checkOpen(): void {
    if (this.volume.isClosed) throw new BookError(this.volume.source.name, "The book has been closed.", "closed");
  }

  /** Lets go of the device and its caches. A later job would start afresh. */
  release(): void {
    this.#state = this.#card = undefined;
  }

  async #attempt<Result>(job: (state: State) => Result | Promise<Result>): Promise<Result> {
    this.volume.source.trim?.();
    for (;;) {
      this.checkOpen();
      try {
        this.#card ??= cardFor(this.volume);
        return await job((this.#state ??= this.wrap(openDevice(this.volume, this.options, this.#card))));
      } catch (error) {
        // Any other error may have left the device in the middle of something.
        if (!(error instanceof OctavoError)) this.#state = undefined;
        if (!(error instanceof NotLoaded)) throw error;
        await error.load();
      }
    }
  }
}
