// The parts of a Kindle book or a plain text, which have no names of their own. A chapter's href is its number and a
// fragment is an offset in its text, as in the contents. Every reference is rewritten in those terms.
import { Dialect, FLOW, Fault, NONE, Target } from "#contract";
import type { Inspector, Read } from "./inspector.js";
import { isFontRecord, magicOf, recordContent } from "./kindle-records.js";
import { CSS, SVG, endingOf } from "./media-types.js";
import { type PageTree, asPage } from "./page-tree.js";
import { type Part, type Parts, numberedChapters } from "./parts.js";
import { plainTextPage } from "./plain-text.js";
import { type Element, asXhtml, elementsIn } from "./tree.js";

const RESOURCE_URL = /kindle:(embed|flow):[\da-v]+(\?mime=[\w/+.-]*)?/gi;
const MEDIA_ATTRIBUTES = ["mediarecindex", "recindex"];

export class KindleParts implements Parts {
  readonly #chapters: Part[];
  readonly #byEntry = new Map<number, Part | undefined>();
  readonly #firstRecord: number;
  readonly #isPlain: boolean;

  constructor(
    readonly inspector: Inspector,
    readonly isPalm: boolean,
  ) {
    this.#chapters = numberedChapters(inspector.device.call("chapterCount"));
    this.#firstRecord = (isPalm ? inspector.number("firstResourceRecord") : undefined) ?? Infinity;
    this.#isPlain = inspector.device.call("isPlainText") !== 0;
  }

  manifest(): Part[] {
    const { inspector } = this;
    const entries: number[] = [];
    for (let flow = 1; this.isPalm && flow < inspector.device.call("flowCount"); flow++) entries.push(FLOW | flow);
    for (let record = this.#firstRecord; record < inspector.device.call("palmRecordCount"); record++) {
      // What follows is the other half of a hybrid file.
      if (magicOf(inspector.bytes(record, 1).value) === "BOUN") break;
      entries.push(record);
    }
    return [...this.#chapters, ...entries.flatMap((entry) => this.#partAt(entry) ?? [])];
  }

  find(href: string, from?: Part): Part | undefined {
    if (href === "") return from;
    if (/^\d+$/.test(href)) return this.#chapters[Number(href)];
    const [, kind, digits] = /^([a-z]+)(\d{4,5})\./.exec(href) ?? [];
    if (!digits || !this.isPalm || Number(digits) >= FLOW) return undefined;
    const entry = kind === "flow" ? FLOW | Number(digits) : this.inspector.find(NONE, digits);
    return this.#partAt(entry)?.href === href ? this.#partAt(entry) : undefined;
  }

  chapter(index: number): Part | undefined {
    return this.#chapters[index];
  }

  cover(): Part | undefined {
    return this.#partAt(this.inspector.device.call("coverEntry") || undefined);
  }

  locate(part: Part, fragment: string): ReturnType<Parts["locate"]> {
    if (part.entry !== undefined) return undefined;
    const chapter = Number(part.href);
    if (!/^\d*$/.test(fragment)) return { chapter };
    return {
      chapter,
      offset: (Number(fragment) && this.inspector.number("anchorOffset", chapter, Number(fragment))) || 0,
    };
  }

  bytes(part: Part): Read<Uint8Array> {
    if (part.entry === undefined || part.entry & FLOW) {
      const { value, fault } = this.source(part);
      return { value: Buffer.from(value), fault };
    }
    const { value, fault } = this.inspector.bytes(part.entry);
    return { value: recordContent(value)?.bytes ?? value, fault };
  }

  source(part: Part): Read<string> {
    if (part.entry === undefined) {
      const { value, fault } = this.page(part);
      return { value: asXhtml(value.html), fault };
    }
    const { value, fault } = this.inspector.source(part.entry);
    return { value: this.#withHrefs(value), fault };
  }

  page(part: Part): Read<PageTree> {
    const chapter = Number(part.href);
    if (this.#isPlain) return { value: plainTextPage(this.inspector.paragraphs(chapter).value), fault: Fault.None };
    const { value, fault } = this.inspector.markup(NONE, Dialect.Html, chapter);
    for (const element of elementsIn(value)) this.#rewrite(element);
    return { value: asPage(value), fault };
  }

  #partAt(entry: number | undefined): Part | undefined {
    if (entry === undefined) return undefined;
    if (!this.#byEntry.has(entry)) this.#byEntry.set(entry, this.#describe(entry));
    return this.#byEntry.get(entry);
  }

  #describe(entry: number): Part | undefined {
    const start = this.inspector.bytes(entry, 1).value;
    const flow = { mediaType: /^\s*<(\?xml|svg|!doctype)/i.test(String(start)) ? SVG : CSS, isObfuscated: false };
    const content =
      entry & FLOW ? flow : recordContent(isFontRecord(start) ? this.inspector.bytes(entry).value : start);
    if (!content || start.length === 0) return undefined;
    const { mediaType, isObfuscated } = content;
    const [kind, number] =
      entry & FLOW ? ["flow", entry - FLOW] : [mediaType.split("/")[0], entry - this.#firstRecord + 1];
    const id = `${kind}${String(number).padStart(4, "0")}`;
    return { id, href: `${id}.${endingOf(mediaType)}`, mediaType, properties: [], entry, isObfuscated };
  }

  /** One that leads nowhere stays as it is. */
  #hrefOf(reference: string): string {
    return this.#partAt(this.inspector.find(NONE, reference))?.href ?? reference;
  }

  #withHrefs(text: string): string {
    return text.replace(RESOURCE_URL, (url) => this.#hrefOf(url));
  }

  #linkTo(reference: string): string {
    const { device } = this.inspector;
    const { chapter, id } = device.record(Target, "targetRecord", 0, device.post(reference.trim()));
    return chapter === NONE ? `filepos:${reference}` : `${chapter}#${id}`;
  }

  #rewrite({ name, attributes, children }: Element): void {
    for (const [key, value] of Object.entries(attributes)) {
      if (value?.includes("kindle:"))
        attributes[key] = /^kindle:pos:/.test(value) ? this.#linkTo(value) : this.#withHrefs(value);
    }
    const record = MEDIA_ATTRIBUTES.map((key) => attributes[key]).find(Boolean);
    if (record) attributes.src = this.#hrefOf(`kindle:embed:${Number(record).toString(32)}`);
    if (attributes.filepos) attributes.href = this.#linkTo(attributes.filepos);
    for (const key of [...MEDIA_ATTRIBUTES, "filepos", "aid"]) delete attributes[key];
    for (const child of name === "style" ? children : [])
      if (child.type === "text") child.value = this.#withHrefs(child.value);
  }
}
