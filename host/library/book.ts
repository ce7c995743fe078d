// The public face of an open book. Each call is a job for its session.
import { MAX_QUERY_CHARACTERS } from "#contract";
import { OctavoError } from "../errors.js";
import type { SearchHit } from "../model.js";
import type { BookInfo } from "../reader/book-info.js";
import { readHits } from "../reader/hits.js";
import { throwIfRefused } from "../reader/refusal.js";
import type { Book, Clip, LinkTarget, Resource, TextOptions } from "./api.js";
import { checkOptions, checkText } from "./arguments.js";
import { chapterMarkup, chapterText, withoutInvisibles } from "./chapters.js";
import { ContentsIndex } from "./enclosing.js";
import { withFragment } from "./hrefs.js";
import { OpenBook } from "./open-book.js";
import { chapterClips } from "./overlays.js";
import { PAGE_SETTING_NAMES, Pager } from "./pager.js";
import type { Part } from "./parts.js";
import { Session, type Volume } from "./session.js";

type BookSession = Session<OpenBook>;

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
  const part = book.link(checkText(href, "an href"))?.part;
  if (!part) throw book.missing(`file ${href}`);
  return part;
}

function resourceOf(book: OpenBook, part: Part): Resource {
  const bytes = book.whole(part, book.parts.bytes(part));
  return { href: part.href, mediaType: part.mediaType, bytes: new Uint8Array(bytes) };
}

function resolve(book: OpenBook, href: string, from?: string): LinkTarget | undefined {
  const link = book.link(checkText(href, "an href"), from === undefined ? undefined : partOf(book, from));
  return link && { href: withFragment(link.part.href, link.fragment), position: book.position(link) };
}

function search({ device, name }: OpenBook, words: string): SearchHit[] {
  if (!device.search(words))
    throw new OctavoError(`Give from 1 to ${MAX_QUERY_CHARACTERS} characters to search for.`, "invalid-argument");
  device.settle();
  throwIfRefused(device, name);
  return readHits(device);
}

async function text(session: BookSession, { chapter, visibleOnly }: TextOptions): Promise<string> {
  const chapters = await session.run((book) =>
    chapter === undefined ? book.readingOrder() : [book.checkChapter(chapter)],
  );
  const texts: string[] = [];
  for (const index of chapters) texts.push(await session.run((book) => chapterText(book, index)));
  const whole = texts.filter(Boolean).join("\n\n");
  return visibleOnly ? withoutInvisibles(whole) : whole;
}

export async function bookOn(volume: Volume): Promise<Book> {
  const session = new Session(volume, { drawsPixels: false }, (device) => new OpenBook(device, volume.source.name));
  const close = async (): Promise<void> => {
    if (!volume.isClosed) volume.source.close?.();
    volume.isClosed = true;
  };
  const { landmarks, ...info } = await session
    .run(describe)
    .catch((error: unknown) => close().then(() => Promise.reject(error)));
  const allClips: Clip[][] = [];
  const clips = (index: number): Promise<Clip[]> =>
    session.run((book) => (allClips[index] ??= chapterClips(book, book.checkChapter(index))));

  let contents: ContentsIndex | undefined;
  return {
    ...info,
    guide: landmarks,
    manifest: () =>
      session.run(({ parts }) =>
        parts
          .manifest()
          .map(({ id, href, mediaType, properties }) => ({ id, href, mediaType, properties: [...properties] })),
      ),
    resource: (href) => session.run((book) => resourceOf(book, partOf(book, href))),
    cover: () => session.run(coverOf),
    chapter: (index) => session.run((book) => chapterMarkup(book, index)),
    resolve: (href, from) => session.run((book) => resolve(book, href, from)),
    tocEntryAt: (position) => session.run((book) => (contents ??= new ContentsIndex(book, info.toc)).entryAt(position)),
    text: async (options = {}) => text(session, checkOptions(options, ["chapter", "visibleOnly"])),
    search: (words) => session.run((book) => search(book, checkText(words, "the words"))),
    async *pages(options = {}) {
      const { from, ...settings } = checkOptions(options, ["from", ...PAGE_SETTING_NAMES]);
      const pager = new Pager(volume, settings);
      for (let page = await pager.goTo(from); page; page = await pager.turn(true)) yield page;
    },
    clips,
    async clipAt(audio, seconds) {
      for (const index of info.spine.keys()) {
        const found = (await clips(index)).find(
          (clip) => clip.audio === audio && clip.begin <= seconds && seconds < (clip.end ?? Infinity),
        );
        if (found) return found;
      }
      return undefined;
    },
    close,
  };
}
