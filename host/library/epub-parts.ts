// The files of an EPUB. The core finds them; what it does not keep of the package is read from its events.
import { Anchor, Dialect, Fault, NONE, Target } from "#contract";
import { readRecord } from "../core/records.js";
import { BookError } from "../errors.js";
import type { Metadata } from "../model.js";
import { chaptersOf } from "../reader/book-info.js";
import { asUrl, isExternal } from "./hrefs.js";
import type { ArchiveFile, Inspector, Read } from "./inspector.js";
import { typeOfBytes, typeOfName } from "./media-types.js";
import { ADOBE_ALGORITHM, IDPF_ALGORITHM, toggleAdobe, toggleIdpf } from "./obfuscation.js";
import { type PageTree, asPage } from "./page-tree.js";
import type { Part, Parts } from "./parts.js";
import { type Element, type Root, attribute, elementsIn, wordsOf } from "./tree.js";

export interface EpubPart extends Part {
  /** Its entry in the manifest, if it has one. */
  item?: Element;
  /** From encryption.xml. */
  algorithm?: string;
}

export class EpubParts implements Parts {
  readonly files: Map<number, ArchiveFile>;
  readonly packageFile: Part;
  readonly package: Root;
  readonly #manifest: EpubPart[];
  readonly #byEntry = new Map<number, EpubPart>();
  readonly #byPath: Map<string, number>;
  readonly #chapters: number[];
  readonly #chapterByEntry: Map<number, number>;
  readonly #anchors = new Map<number, Map<number, number>>();

  constructor(
    readonly inspector: Inspector,
    readonly metadata: Metadata,
  ) {
    const entry = inspector.number("packageEntry") ?? NONE;
    this.files = new Map(inspector.files().map((file) => [file.entry, file]));
    this.#byPath = new Map([...this.files.values()].reverse().map((file) => [file.path, file.entry]));
    this.#chapters = chaptersOf(inspector.device).map((chapter) => chapter.entry);
    this.#chapterByEntry = new Map(this.#chapters.map((chapter, index) => [chapter, index] as const).reverse());
    this.package = inspector.markup(entry).value;
    this.#manifest = elementsIn(this.package, "item").map((item) => this.#listed(item, entry));
    this.packageFile = this.partAt(entry);
    this.#readEncryption();
  }

  manifest(): EpubPart[] {
    return this.#manifest;
  }

  partAt(entry: number): EpubPart {
    const href = this.files.get(entry)?.path ?? "";
    const part = this.#byEntry.get(entry) ?? { id: "", href, mediaType: typeOfName(href), properties: [], entry };
    this.#byEntry.set(entry, part);
    return part;
  }

  find(href: string, from?: Part): EpubPart | undefined {
    if (from && href.trim() === "") return from;
    if (from && isExternal(href)) return undefined;
    const entry = from
      ? this.inspector.find(from.entry ?? NONE, href)
      : (this.#byPath.get(href) ?? this.inspector.find(this.packageFile.entry ?? NONE, `/${href}`));
    return entry !== undefined && this.files.has(entry) ? this.partAt(entry) : undefined;
  }

  chapter(index: number): EpubPart | undefined {
    const entry = this.#chapters[index] ?? NONE;
    return entry === NONE ? undefined : this.partAt(entry);
  }

  cover(): EpubPart | undefined {
    return this.metadata.cover === undefined ? undefined : this.find(this.metadata.cover);
  }

  locate(part: Part, fragment: string): ReturnType<Parts["locate"]> {
    const { device } = this.inspector;
    const target = (from: number, url: string): Target => device.record(Target, "targetRecord", from, device.post(url));

    // The spine may name it and show its fallback.
    const chapter = this.#chapterByEntry.get(part.entry ?? -1) ?? target(0, `/${asUrl(part.href)}`).chapter;
    if (chapter === NONE) return undefined;
    if (fragment === "") return { chapter, offset: 0 };
    return {
      chapter,
      offset: this.#anchorsOf(chapter).get(target(chapter, `#${fragment.replaceAll("%", "%25")}`).id),
    };
  }

  bytes(part: EpubPart): Read<Uint8Array> {
    const read = this.inspector.bytes(this.#checked(part));
    if (!part.isObfuscated || read.fault !== Fault.None) return read;
    // Tools disagree on which identifier is the key, so each is tried.
    const { identifier = "", identifiers } = this.metadata;
    const toggle = part.algorithm === ADOBE_ALGORITHM ? toggleAdobe : toggleIdpf;
    const tries = [identifier, ...identifiers.map(({ value }) => value)].map((key) => toggle(read.value, key));
    return { ...read, value: tries.find((bytes) => typeOfBytes(bytes)) ?? tries[0] ?? read.value };
  }

  source(part: Part): Read<string> {
    return this.inspector.source(this.#checked(part));
  }

  markup(part: Part, dialect = Dialect.Xml): Read<Root> {
    return this.inspector.markup(this.#checked(part), dialect);
  }

  page(part: Part): Read<PageTree> {
    const { value, fault } = this.markup(part, Dialect.Html);
    return { value: asPage(value), fault };
  }

  isTooLarge({ entry = NONE }: Part): boolean {
    const file = this.files.get(entry);
    return file !== undefined && this.inspector.isTooLarge(file);
  }

  /** The offset of each id's first use, by the id's hash. */
  #anchorsOf(chapter: number): Map<number, number> {
    const { device } = this.inspector;
    if (this.#anchors.has(chapter)) return this.#anchors.get(chapter) as Map<number, number>;
    const offsets = new Map<number, number>();
    for (let number = 0, at: number; (at = device.call("anchorRecord", chapter, number)) !== 0; number++) {
      const { id, offset } = readRecord(Anchor, device.memory, at);
      if (!offsets.has(id)) offsets.set(id, offset);
    }
    this.#anchors.set(chapter, offsets);
    return offsets;
  }

  #checked(part: Part): number {
    if (this.isTooLarge(part))
      throw new BookError(this.inspector.name, `${part.href} would unpack to a size over the limit.`, "too-large");
    return part.entry ?? NONE;
  }

  #listed(item: Element, base: number): EpubPart {
    const written = attribute(item, "href")?.trim() ?? "";
    const file = this.files.get(this.inspector.find(base, written) ?? NONE);
    const part = {
      id: attribute(item, "id")?.trim() ?? "",
      href: file?.path ?? written,
      mediaType: attribute(item, "media-type")?.replace(/;.*/s, "").trim().toLowerCase() || typeOfName(written),
      properties: wordsOf(item, "properties"),
      entry: file?.entry,
      item,
    };
    if (file && !this.#byEntry.has(file.entry)) this.#byEntry.set(file.entry, part);
    return part;
  }

  #readEncryption(): void {
    const file = this.find("META-INF/encryption.xml");
    for (const data of file ? elementsIn(this.markup(file).value, "encrypteddata") : []) {
      const first = (name: string, key: string): string => elementsIn(data, name)[0]?.attributes[key]?.trim() ?? "";
      const part = this.find(first("cipherreference", "uri"));
      if (!part) continue;
      part.algorithm = first("encryptionmethod", "algorithm");
      part.isObfuscated = part.algorithm === IDPF_ALGORITHM || part.algorithm === ADOBE_ALGORITHM;
    }
  }
}
