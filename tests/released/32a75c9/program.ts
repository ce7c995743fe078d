// A program written against this release. It is only compiled, and it names every type and member that was exported.
import { OctavoError, buildBook, openBook } from "octavo";
import type { Book, BookFormat, BookPlan, BookSource, ChapterMarkup, Clip, ErrorCode, FileSource, Frame } from "octavo";
import type { Landmark, LinkTarget, ManifestItem, Metadata, OpenOptions, Page, PageSettings, Person } from "octavo";
import type { Position, Resource, SearchHit, Section, SpineItem, TextOptions, TocEntry } from "octavo";
import type { OctavoReaderElement } from "octavo/reader";

const is = <T>(value: T): T => value;
type Maybe<T> = T | undefined;

const sources: BookSource[] = ["a.epub", new URL("file:///a.epub"), new Uint8Array(), new ArrayBuffer(0), new Blob()];
const options: OpenOptions = { name: "a.epub", fontPacks: [new Uint8Array()] };
const book: Book = await openBook(is<BookSource>("a.epub"), options);
const position: Position = { chapter: 0, offset: 0 };

is<BookFormat[]>([book.format, "epub", "mobi", "kf8", "text"]);
const metadata: Metadata = book.metadata;
is<Maybe<string>[]>([metadata.title, metadata.language, metadata.identifier, metadata.publisher, metadata.date]);
is<Maybe<string>[]>([
  metadata.modified,
  metadata.description,
  metadata.rights,
  metadata.cover,
  metadata.direction,
  metadata.version,
]);
is<string[][]>([metadata.languages, metadata.subjects, metadata.sources]);
metadata.titles.map(({ text, type, fileAs }) => is<[string, Maybe<string>, Maybe<string>]>([text, type, fileAs]));
metadata.identifiers.map(({ value, scheme }) => is<[string, Maybe<string>]>([value, scheme]));
metadata.collections.map(({ name, type, position }) =>
  is<[string, Maybe<string>, Maybe<string>]>([name, type, position]),
);
is<Person[]>([...metadata.creators, ...metadata.contributors]).map(({ name, roles, fileAs, direction }) =>
  is<[string, string[], Maybe<string>, Maybe<"rtl">]>([name, roles, fileAs, direction]),
);
book.spine.map(({ id, href, linear }: SpineItem) => is<[string, string, boolean]>([id, href, linear]));
book.toc.map(({ label, href, children }) => is<[string, string, TocEntry[]]>([label, href, children]));
book.guide.map(({ type, label, href }: Landmark) => is<string[]>([type, label, href]));
(await book.manifest()).map(({ id, href, mediaType, properties }: ManifestItem) =>
  is<string[]>([id, href, mediaType, ...properties]),
);

const resource: Resource = (await book.cover()) ?? (await book.resource("a.css"));
is<[string, string, Uint8Array]>([resource.href, resource.mediaType, resource.bytes]);
const markup: ChapterMarkup = await book.chapter(0);
is<string[]>([markup.href, markup.html, ...markup.styles.flatMap(({ href, css }) => [href, css])]);
const target: Maybe<LinkTarget> = (await book.resolve("a.xhtml")) ?? (await book.resolve("#a", "a.xhtml"));
is<[Maybe<string>, Maybe<Position>]>([target?.href, target?.position]);
is<Maybe<TocEntry>>(await book.tocEntryAt(position));
is<string[]>([await book.text(), await book.text(is<TextOptions>({ chapter: 0, visibleOnly: true }))]);
(await book.search("a")).map(({ position, match, context }: SearchHit) =>
  is<[number, number, string, string]>([position.chapter, position.offset, match, context]),
);
const clip: Maybe<Clip> = (await book.clipAt("a.mp3", 1)) ?? (await book.clips(0))[0];
if (clip) is<[string, string, string, number, Maybe<number>]>([clip.href, clip.text, clip.audio, clip.begin, clip.end]);

is<PageSettings["size"][]>([20, 22, 24, 26, 28, 32, 38]);
is<PageSettings["spacing"][]>([90, 100, 115, 130, 150]);
is<PageSettings["margins"][]>([10, 22, 36, 54]);
is<PageSettings[]>([
  { face: "serif", ink: "grey", paper: "light", align: "justify", hyphenation: "on", styles: "publisher" },
  { face: "sans", ink: "black", paper: "dark", align: "left", hyphenation: "off", styles: "plain" },
  { face: "mono" },
]);
for await (const page of is<AsyncGenerator<Page, void>>(book.pages({ from: position, size: 28 }))) {
  const frame: Frame = page.frame;
  is<[Position, number, string]>([page.position, page.progress, page.text]);
  is<[number, number, Uint8Array]>([frame.widthPx, frame.heightPx, frame.shades]);
}
book.pages();
is<void>(await book.close());

const section: Section = { title: "A", html: "", href: "a.xhtml", sections: [{ title: "B" }] };
const plan: BookPlan = {
  metadata: {
    ...{ title: "A", creators: ["B", { name: "C" }, { name: "D", roles: ["aut"], fileAs: "D" }] },
    language: "en",
    identifier: "",
    publisher: "",
    date: "",
    modified: "",
    description: "",
    subjects: [""],
    rights: "",
  },
  sections: [section],
  css: "",
  files: { "a.png": is<FileSource>("a.png"), "b.png": new Uint8Array() },
  cover: "a.png",
};
is<Uint8Array[]>([await buildBook(plan), await buildBook({ metadata: { title: "A" }, sections: [] })]);

const error = new OctavoError("A message", "failed");
is<[Error, Error, string]>([error, new OctavoError("A message"), error.name]);
is<ErrorCode[]>([error.code, "not-found", "unreadable", "not-a-book", "unsupported", "damaged", "drm", "password"]);
is<ErrorCode[]>(["too-large", "not-in-book", "invalid-argument", "closed", "failed"]);

const reader: OctavoReaderElement = document.createElement("octavo-reader");
reader.src = is<string>(reader.src);
is<[HTMLElement, Maybe<Book>, Maybe<Page>]>([reader, reader.book, reader.page]);
for (const source of sources) is<void[]>([await reader.open(source), await reader.open(source, options)]);
is<boolean[]>([await reader.next(), await reader.prev()]);
is<void[]>([await reader.goTo(position), await reader.goTo("a.xhtml")]);
