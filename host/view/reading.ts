// One book that <octavo-reader> has open: its facts, its pages and the reader's place in it.
import { BookError, OctavoError } from "../errors.js";
import type { Book, BookSource, Page, PageSettings } from "../library/api.js";
import type { PageDetails, Pager } from "../library/pager.js";
import { download } from "../library/web.js";
import type { Position } from "../model.js";
import type { Viewport } from "../reader/device.js";
import { type WebBook, openWebBook } from "../worker/client.js";
import type { OctavoReaderOpenOptions } from "./api.js";

export interface Layout {
  settings: PageSettings;
  viewport?: Viewport;
}

export interface Shown {
  page: Page;
  details: PageDetails;
}

/** After this many turns, going back from a link would cost someone who has read on their place. */
const DETOUR_TURNS = 6;

export class Reading {
  shown?: Shown;
  layout?: Layout;
  #pager?: Pager;
  /** A new layout's page may start before it, and going by that would creep back with each change. */
  #place?: Position;
  /** Where links were followed from. The latest is last. */
  #returns: Position[] = [];
  #turnsSinceLink = 0;

  private constructor(readonly opened: WebBook) {}

  static async open(source: BookSource, options: OctavoReaderOpenOptions, fontUrls: string[]): Promise<Reading> {
    const fetched = await Promise.all(
      fontUrls.map(
        async (url) => new Uint8Array(await (await download(url, { signal: options.signal })).arrayBuffer()),
      ),
    );
    const fontPacks = [...(options.fontPacks ?? []), ...fetched];
    const reading = new Reading(await openWebBook(source, { ...options, fontPacks }));
    reading.#place =
      typeof options.from === "string" ? (await reading.book.resolve(options.from))?.position : options.from;
    return reading;
  }

  get book(): Book {
    return this.opened.book;
  }

  get hasWayBack(): boolean {
    return this.#returns.length > 0;
  }

  async close(): Promise<void> {
    await Promise.all([this.#pager?.close(), this.book.close()]);
  }

  // Each of these returns whether there is a new page to show.

  /** The place is kept, and so is the old layout if the settings are wrong. */
  async layOut(layout: Layout): Promise<boolean> {
    if (JSON.stringify(layout) === JSON.stringify(this.layout)) return false;
    const pager = await this.opened.service.pager(layout.settings, layout.viewport);
    const page = await this.#pageAtPlace(pager);
    void this.#pager?.close();
    [this.#pager, this.layout] = [pager, layout];
    return this.#arrive(page, this.#place);
  }

  async turn(isForward: boolean): Promise<boolean> {
    const page = await this.#pager?.turn(isForward);
    if (page && ++this.#turnsSinceLink > DETOUR_TURNS) this.#returns = [];
    return this.#arrive(page, page?.position);
  }

  async goTo(target: Position | string): Promise<boolean> {
    const position = typeof target === "string" ? (await this.book.resolve(target))?.position : target;
    if (!position) throw new BookError(this.opened.name, `The book has no page for ${target}.`, "not-in-book");
    const page = await this.#pager?.goTo(position);
    this.#returns = [];
    return this.#arrive(page, position);
  }

  async goBack(): Promise<boolean> {
    const position = this.#returns.pop();
    return position !== undefined && this.#arrive(await this.#pager?.goTo(position), position);
  }

  /** For a link to a note, it gives the note's text instead. */
  async follow(token: number): Promise<boolean | string> {
    const from = this.#place ?? this.shown?.page.position;
    const { page, note } = (await this.#pager?.follow(token)) ?? {};
    if (page && from) [this.#returns, this.#turnsSinceLink] = [[...this.#returns, from], 0];
    return note ?? this.#arrive(page, page?.position);
  }

  /** The page gives the place as its position, since that is what a program saves. A saved one may be another book's. */
  async #pageAtPlace(pager: Pager): Promise<Page | undefined> {
    const page = await pager.goTo(this.#place).catch((error: unknown) => {
      if (!(error instanceof OctavoError && error.code === "not-in-book")) throw error;
      return pager.goTo((this.#place = undefined));
    });
    return page && page.position.chapter === this.#place?.chapter ? { ...page, position: { ...this.#place } } : page;
  }

  async #arrive(page: Page | undefined, place: Position | undefined): Promise<boolean> {
    const details = page && (await this.#pager?.details());
    if (details) [this.shown, this.#place] = [{ page, details }, place && { ...place }];
    return details !== undefined;
  }
}
