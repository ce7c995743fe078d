// Turns a book's pages, on a device of its own.
import { Screen } from "#contract";
import { BookError, OctavoError } from "../errors.js";
import type { Position } from "../model.js";
import type { Device } from "../reader/device.js";
import { throwIfRefused } from "../reader/refusal.js";
import { asProse } from "../reader/screen-text.js";
import { SETTING_NAMES } from "../reader/settings.js";
import type { Page, PageSettings } from "./api.js";
import { Session, type Volume } from "./session.js";

export const PAGE_SETTING_NAMES = SETTING_NAMES.filter((name) => name !== "turn");

const FACES = [undefined, "serif", "sans", "mono"];

export class Pager {
  /** Whether the book's pages go from the right. It is known once a page has been given. */
  isRightToLeft = false;
  readonly #session: Session<Device>;
  /** The page last given, and the device that shows it. */
  #last?: { device: Device; chapter: number; page: number };

  constructor(volume: Volume, settings: PageSettings) {
    // Any other name can only be that of a family among the fonts.
    if (!FACES.includes(settings.face) && !volume.fontPacks?.length)
      throw new OctavoError("The face must be one of serif, sans, mono.", "invalid-argument");
    const given = Object.fromEntries(PAGE_SETTING_NAMES.map((name) => [name, settings[name]]));
    this.#session = new Session(volume, given, (device) => device);
  }

  /** The first page, if there is no position. A book may have none. */
  goTo(position?: Position): Promise<Page | undefined> {
    return this.#session.run((device) => {
      const isWhole =
        Number.isInteger(position?.chapter) && Number.isInteger(position?.offset) && Number(position?.offset) >= 0;
      if (position && !(isWhole && device.goTo({ ...position, offset: Math.min(position.offset, 2 ** 31 - 1) })))
        throw new BookError(this.#session.volume.source.name, "The book has no such position.", "not-in-book");
      device.settle();
      return this.#describe(device);
    });
  }

  /** Gives nothing at the end of the book. */
  turn(isForward: boolean): Promise<Page | undefined> {
    return this.#session.run((device) => {
      const last = this.#last;
      if (!last) return undefined;
      if (last.device !== device) device.call("goToPage", last.chapter, last.page);
      device.settle();
      device.turn(isForward === (device.forwardKey === "right") ? "right" : "left");
      const page = this.#describe(device);
      return this.#last?.chapter === last.chapter && this.#last.page === last.page ? undefined : page;
    });
  }

  #describe(device: Device): Page | undefined {
    throwIfRefused(device, this.#session.volume.source.name);
    const { screen, chapter, page, perMille, isRightToLeft } = device.status;
    if (screen === Screen.Blank) return undefined;
    this.#last = { device, chapter, page };
    this.isRightToLeft = isRightToLeft !== 0;
    return {
      position: device.place,
      progress: perMille / 1000,
      text: asProse(device.text.lines).trim(),
      frame: device.frame(),
    };
  }
}
