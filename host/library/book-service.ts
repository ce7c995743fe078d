// An open book, as calls that take and give plain data, so that they can be made from another thread. Each is a job for its session.
import { Activity, MAX_QUERY_CHARACTERS, Search } from "#contract";
import { OctavoError } from "../errors.js";
import type { Position, SearchHit } from "../model.js";
import type { BookInfo } from "../reader/book-info.js";
import type { Viewport } from "../reader/device.js";
import { readHits } from "../reader/hits.js";
import { throwIfRefused } from "../reader/refusal.js";
import type { ChapterMarkup, Clip, LinkTarget, ManifestItem, PageSettings, Resource } from "./api.js";
import { chapterMarkup, chapterText, withoutInvisibles } from "./chapters.js";
import { ContentsIndex } from "./enclosing.js";
import { withFragment } from "./hrefs.js";
import { OpenBook } from "./open-book.js";
import { chapterClips } from "./overlays.js";
import { Pager } from "./pager.js";
import type { Part } from "./parts.js";
import { Session, type Volume } from "./session.js";
import { Pacer, type Watch } from "./watch.js";

/** A copy, which the caller is free to change. */
function describe(book: OpenBook): BookInfo {
  const info = structuredClone(book.info);
  if (info.format !== "epub") info.metadata.cover = book.parts.cover()?.href;
  return info;
}

function coverOf(book: OpenBook): Resource | undefined {
  const part = book.parts.cover();
  return part && resourceOf(book, part);
}

function partOf(book: OpenBook, href: string): Part {
  const part = book.link(href)?.part;
  if (!part) throw book.missing(`file ${href}`);
  return part;
}

function resourceOf(book: OpenBook, part: Part): Resource {
  const bytes = book.whole(part, book.parts.bytes(part));
  return { href: part.href, mediaType: part.mediaType, bytes: new Uint8Array(bytes) };
}

function resolve(book: OpenBook, href: string, from?: string): LinkTarget | undefined {
  const link = book.link(href, from === undefined ? undefined : partOf(book, from));
  return link && { href: withFragment(link.part.href, link.fragment), position: book.position(link) };
}

export class BookService {
  readonly #session: Session<OpenBook>;
  readonly #clips: Clip[][] = [];
  #contents?: ContentsIndex;

  constructor(volume: Volume) {
    this.#session = new Session(volume, { drawsPixels: false }, (device) => new OpenBook(device, volume.source.name));
  }

  describe(): Promise<BookInfo> {
    return this.#session.run(describe);
  }

  manifest(): Promise<ManifestItem[]> {
    return this.#session.run(({ parts }) =>
      parts
        .manifest()
        .map(({ id, href, mediaType, properties }) => ({ id, href, mediaType, properties: [...properties] })),
    );
  }

  resource(href: string): Promise<Resource> {
    return this.#session.run((book) => resourceOf(book, partOf(book, href)));
  }

  cover(): Promise<Resource | undefined> {
    return this.#session.run(coverOf);
  }

  chapter(index: number): Promise<ChapterMarkup> {
    return this.#session.run((book) => chapterMarkup(book, index));
  }

  resolve(href: string, from?: string): Promise<LinkTarget | undefined> {
    return this.#session.run((book) => resolve(book, href, from));
  }

  /** Its number among all the entries, in order. The caller has its own copy of them. */
  tocEntryAt(position: Position): Promise<number | undefined> {
    return this.#session.run((book) => (this.#contents ??= new ContentsIndex(book)).numberAt(position));
  }

  async text(chapter: number | undefined, visibleOnly: boolean, watch: Watch): Promise<string> {
    const chapters = await this.#session.run((book) =>
      chapter === undefined ? book.readingOrder() : [book.checkChapter(chapter)],
    );
    const [texts, pacer]: [string[], Pacer] = [[], new Pacer(watch)];
    for (const index of chapters) {
      if (pacer.isDue) await pacer.rest(texts.length / chapters.length);
      texts.push(await this.#session.run((book) => chapterText(book, index)));
    }
    const whole = texts.filter(Boolean).join("\n\n");
    return visibleOnly ? withoutInvisibles(whole) : whole;
  }

  search(words: string, watch: Watch): Promise<SearchHit[]> {
    return this.#session.run(async ({ device, name }) => {
      if (!device.search(words))
        throw new OctavoError(`Give from 1 to ${MAX_QUERY_CHARACTERS} characters to search for.`, "invalid-argument");
      for (const pacer = new Pacer(watch); device.step() === Activity.Busy; this.#session.checkOpen())
        if (pacer.isDue) await pacer.rest(Math.min(device.record(Search, "searchRecord").perMille, 999) / 1000);
      throwIfRefused(device, name);
      return readHits(device);
    });
  }

  clips(chapter: number): Promise<Clip[]> {
    return this.#session.run((book) => (this.#clips[chapter] ??= chapterClips(book, book.checkChapter(chapter))));
  }

  async clipAt(audio: string, seconds: number): Promise<Clip | undefined> {
    for (const index of await this.#session.run(({ info }) => [...info.spine.keys()])) {
      const found = (await this.clips(index)).find(
        (clip) => clip.audio === audio && clip.begin <= seconds && seconds < (clip.end ?? Infinity),
      );
      if (found) return found;
    }
    return undefined;
  }

  async pager(settings: PageSettings, viewport?: Viewport): Promise<Pager> {
    return new Pager(this.#session.volume, settings, viewport);
  }

  async close(): Promise<void> {
    const { volume } = this.#session;
    if (!volume.isClosed) volume.source.close?.();
    volume.isClosed = true;
    this.#session.release();
  }
}
