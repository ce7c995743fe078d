// The public face of an open book. It checks each call, and hands it to the book's service, which may be in a worker.
import type { Book, CallOptions, Page } from "./api.js";
import { CALL_OPTIONS, PAGE_SETTING_NAMES, checkCallOptions, checkOptions, checkText } from "./arguments.js";
import type { BookService } from "./book-service.js";
import { flatten } from "./contents.js";
import { watched } from "./watch.js";

async function* pagesOf(service: BookService, options: Parameters<Book["pages"]>[0] = {}): AsyncGenerator<Page, void> {
  const { from, signal, ...settings } = checkOptions(options, ["from", "signal", ...PAGE_SETTING_NAMES]);
  const pager = await service.pager(settings);
  try {
    let page = await watched({ signal }, () => pager.goTo(from));
    for (; page; page = await watched({ signal }, () => pager.turn(true))) yield page;
  } finally {
    void pager.close();
  }
}

export async function bookOn(service: BookService): Promise<Book> {
  const { landmarks, ...info } = await service
    .describe()
    .catch((error: unknown) => service.close().then(() => Promise.reject(error)));
  const entries = flatten(info.toc);
  return {
    ...info,
    guide: landmarks,
    manifest: () => service.manifest(),
    resource: async (href) => service.resource(checkText(href, "an href")),
    cover: () => service.cover(),
    chapter: (index) => service.chapter(index),
    resolve: async (href, from) =>
      service.resolve(checkText(href, "an href"), from === undefined ? from : checkText(from, "an href")),
    tocEntryAt: async (position) => entries[(await service.tocEntryAt(position)) ?? -1],
    async text(options = {}) {
      const { chapter, visibleOnly } = checkCallOptions(options, ["chapter", "visibleOnly", ...CALL_OPTIONS]);
      return watched(options, (watch) => service.text(chapter, Boolean(visibleOnly), watch));
    },
    async search(words, options) {
      // `list.map(book.search)` passes a number.
      const given: CallOptions = typeof options === "object" ? checkCallOptions(options, CALL_OPTIONS) : {};
      return watched(given, (watch) => service.search(checkText(words, "the words"), watch));
    },
    pages: (options) => pagesOf(service, options),
    clips: (chapter) => service.clips(chapter),
    clipAt: (audio, seconds) => service.clipAt(audio, seconds),
    close: () => service.close(),
  };
}
