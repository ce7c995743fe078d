// One book that <octavo-reader> has open: its facts, its pages and the reader's place in it.
import { BookError } from "../errors.js";
import type { Book, BookSource, Page, PageSettings } from "../library/api.js";
import { bookOn } from "../library/book.js";
import { Pager } from "../library/pager.js";
import type { Volume } from "../library/session.js";
import { download, webVolume } from "../library/web.js";
import type { Position } from "../model.js";
import type { OctavoReaderOpenOptions } from "./api.js";

export class Reading {
  page?: Page;
  #pager?: Pager;
  #settingsKey?: string;
  /** A new layout's page may start before it, and going by that would creep back with each change. */
  #place?: Position;

  private constructor(
    readonly volume: Volume,
    readonly book: Book,
  ) {}

  static async open(source: BookSource, options: OctavoReaderOpenOptions, fontUrls: string[]): Promise<Reading> {
    const fetched = await Promise.all(
      fontUrls.map(
        async (url) => new Uint8Array(await (await download(url, { signal: options.signal })).arrayBuffer()),
      ),
    );
    const volume = await webVolume(source, { ...options, fontPacks: [...(options.fontPacks ?? []), ...fetched] });
    const reading = new Reading(volume, await bookOn(volume));
    reading.#place =
      typeof options.from === "string" ? (await reading.book.resolve(options.from))?.position : options.from;
    return reading;
  }

  get isRightToLeft(): boolean {
    return this.#pager?.isRightToLeft ?? false;
  }

  // Each of these returns whether there is a new page to show.

  /** The place is kept, and so is the old layout if the settings are wrong. */
  async layOut(settings: PageSettings): Promise<boolean> {
    const key = JSON.stringify(settings);
    if (key === this.#settingsKey) return false;
    const pager = new Pager(this.volume, settings);
    const page = await this.#pageAtPlace(pager);
    [this.#pager, this.#settingsKey, this.page] = [pager, key, page];
    return page !== undefined;
  }

  async turn(isForward: boolean): Promise<boolean> {
    return this.#arrive(await this.#pager?.turn(isForward));
  }

  async goTo(target: Position | string): Promise<boolean> {
    const position = typeof target === "string" ? (await this.book.resolve(target))?.position : target;
    if (!position) throw new BookError(this.volume.source.name, `The book has no page for ${target}.`, "not-in-book");
    return this.#arrive(await this.#pager?.goTo(position), position);
  }

  /** The page gives the place as its position, since that is what a program saves. A saved one may be another book's. */
  async #pageAtPlace(pager: Pager): Promise<Page | undefined> {
    const page = await pager.goTo(this.#place).catch((error: unknown) => {
      if (!(error instanceof BookError && error.code === "not-in-book")) throw error;
      return pager.goTo((this.#place = undefined));
    });
    return page && page.position.chapter === this.#place?.chapter ? { ...page, position: { ...this.#place } } : page;
  }

  #arrive(page: Page | undefined, place = page?.position): boolean {
    if (page && place) [this.page, this.#place] = [page, { ...place }];
    return page !== undefined;
  }
}
