// Turns a book's pages, on a device of its own.
import { STATUS_BAR_PX, Screen } from "#contract";
import { BookError, OctavoError } from "../errors.js";
import type { Frame, Position } from "../model.js";
import type { Device, Viewport } from "../reader/device.js";
import { throwIfRefused } from "../reader/refusal.js";
import { asProse } from "../reader/screen-text.js";
import { settingValues } from "../reader/settings.js";
import type { Page, PageSettings } from "./api.js";
import { PAGE_SETTING_NAMES } from "./arguments.js";
import { type PageMap, mapPage } from "./page-map.js";
import { Session, type Volume } from "./session.js";

/** What <octavo-reader> needs to know of a page besides. */
export interface PageDetails extends PageMap {
  isRightToLeft: boolean;
  /** The texts of its status bar, from the start of that. */
  status: string[];
}

/** A link leads to another page, to the text of a note, or nowhere. */
export interface Followed {
  page?: Page;
  note?: string;
}

const FACES = [undefined, "serif", "sans", "mono"];
/** A viewport goes without the status bar, whose size is fixed. Descenders may reach a little way into its room. */
const CUT_PX = STATUS_BAR_PX - 8;

function withoutStatusBar({ widthPx, heightPx, shades }: Frame): Frame {
  return { widthPx, heightPx: heightPx - CUT_PX, shades: shades.slice(0, widthPx * (heightPx - CUT_PX)) };
}

/** For a device that shows a note's first page. */
function readNote(device: Device): string {
  let text = asProse(device.text.lines);
  while (device.turn("down")) text += asProse(device.text.lines);
  return text.trim();
}

export class Pager {
  readonly #session: Session<Device>;
  /** The page last given, and the device that still shows it. */
  #last?: { device?: Device; chapter: number; page: number };

  constructor(volume: Volume, settings: PageSettings, viewport?: Viewport) {
    // Any other name can only be that of a family among the fonts.
    if (!FACES.includes(settings.face) && !volume.fontPacks?.length)
      throw new OctavoError("The face must be one of serif, sans, mono.", "invalid-argument");
    const given = Object.fromEntries(PAGE_SETTING_NAMES.map((name) => [name, settings[name]]));
    // This throws for a wrong one, of which the viewport may have been made.
    settingValues(given);
    const taller = viewport && { ...viewport, heightPx: viewport.heightPx + CUT_PX };
    this.#session = new Session(volume, { ...given, viewport: taller }, (device) => device);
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
    return this.#fromLastPage((device) => {
      device.turn(isForward === (device.forwardKey === "right") ? "right" : "left");
      return this.#describeIfNew(device);
    });
  }

  details(): Promise<PageDetails | undefined> {
    return this.#fromLastPage((device) => ({
      isRightToLeft: device.status.isRightToLeft !== 0,
      status: device.text.statusBar.toReversed(),
      ...mapPage(device),
    }));
  }

  /** Takes the token of one of the last page's links. A note with no words is gone to, as it may be a picture. */
  follow(token: number): Promise<Followed | undefined> {
    return this.#fromLastPage((device) => {
      if (!device.call("followLinkAt", token)) return undefined;
      if (this.#last) this.#last.device = undefined;
      device.settle();
      if (device.status.screen === Screen.Note) {
        const note = readNote(device);
        if (note) return { note };
        device.turn("confirm");
      }
      // After a link, the status bar would speak of the Back button.
      device.goTo(device.place);
      device.settle();
      return { page: this.#describeIfNew(device) };
    });
  }

  async close(): Promise<void> {
    this.#last = undefined;
    this.#session.release();
  }

  #fromLastPage<Result>(job: (device: Device) => Result): Promise<Result | undefined> {
    return this.#session.run((device) => {
      const last = this.#last;
      if (!last) return undefined;
      if (last.device !== device) device.call("goToPage", last.chapter, last.page);
      device.settle();
      last.device = device;
      return job(device);
    });
  }

  #describeIfNew(device: Device): Page | undefined {
    const last = this.#last;
    const page = this.#describe(device);
    return this.#last?.chapter === last?.chapter && this.#last?.page === last?.page ? undefined : page;
  }

  #describe(device: Device): Page | undefined {
    throwIfRefused(device, this.#session.volume.source.name);
    const { screen, chapter, page, perMille } = device.status;
    if (screen === Screen.Blank) return undefined;
    this.#last = { device, chapter, page };
    return {
      position: device.place,
      progress: perMille / 1000,
      text: asProse(device.text.lines).trim(),
      frame: this.#session.options.viewport ? withoutStatusBar(device.frame()) : device.frame(),
    };
  }
}
