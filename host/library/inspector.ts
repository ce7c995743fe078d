// The calls of assembly/inspection, in TypeScript's terms.
import { Dialect, Fault, MAX_PACKING_RATIO, NONE, PACKING_RATIO_APPLIES_FROM_BYTES, Trace, ZipEntry } from "#contract";
import type { CoreFunction } from "../engines/engine.js";
import type { Device } from "../reader/device.js";
import type { Root } from "./tree.js";
import { TreeBuilder } from "./tree-builder.js";

export interface ArchiveFile extends ZipEntry {
  entry: number;
  /** From the book's root; or from the archive's, if it lies outside the book. */
  path: string;
}

/** All that could be read, and why that was not all. */
export interface Read<Value> {
  value: Value;
  fault: Fault;
}

export interface Paragraph {
  /** Lengths are in the core's units. */
  spaceBefore: number;
  indent: number;
  flags: number;
  lines: { gap: number; text: string }[];
}

const MOST_PART_BYTES = 1024 ** 3;

/** Copies spans of the core's memory, end to end. */
class Gatherer {
  #bytes = Buffer.alloc(4096);
  #size = 0;

  constructor(readonly memory: Buffer) {}

  add(at: number, end: number): void {
    if (this.#size + end - at > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], this.#bytes.length * 2);
    this.#size += this.memory.copy(this.#bytes, this.#size, at, end);
  }

  /** Good until the next `add`. */
  take(): Buffer {
    const bytes = this.#bytes.subarray(0, this.#size);
    this.#size = 0;
    return bytes;
  }
}

export class Inspector {
  constructor(
    readonly device: Device,
    /** The book's, for errors. */
    readonly name: string,
  ) {}

  /** For a call that may give NONE. */
  number(name: CoreFunction, ...args: number[]): number | undefined {
    const result = this.device.call(name, ...args) >>> 0;
    return result === NONE ? undefined : result;
  }

  files(): ArchiveFile[] {
    const files: ArchiveFile[] = [];
    const packagePath = this.#gather("traceEntryPath", this.device.call("packageEntry")).value;
    const root = packagePath.subarray(0, this.device.call("rootBytes"));
    for (let entry = this.number("nextEntry", NONE); entry !== undefined; entry = this.number("nextEntry", entry)) {
      const path = this.#gather("traceEntryPath", entry).value;
      const isInside = path.subarray(0, root.length).equals(root);
      files.push({
        ...this.device.record(ZipEntry, "entryRecord", entry),
        entry,
        path: path.toString("utf8", isInside ? root.length : 0),
      });
    }
    return files.filter(({ path }) => path !== "" && !path.endsWith("/"));
  }

  find(base: number, href: string): number | undefined {
    return this.number("findPart", base, this.device.post(href));
  }

  /** A chapter is held to the same ratio by the core. */
  isTooLarge({ plainBytes, packedBytes }: ArchiveFile): boolean {
    const isBomb = plainBytes >= PACKING_RATIO_APPLIES_FROM_BYTES && plainBytes / MAX_PACKING_RATIO > packedBytes;
    return isBomb || plainBytes > MOST_PART_BYTES;
  }

  /** Reads all of it, and keeps none. */
  faultOf(entry: number): Fault {
    return this.device.trace(() => {}, "tracePart", entry, MOST_PART_BYTES);
  }

  bytes(entry: number, mostBytes = MOST_PART_BYTES): Read<Buffer> {
    return this.#gather("tracePart", entry, mostBytes);
  }

  source(entry: number): Read<string> {
    const { value, fault } = this.#gather("traceSource", entry);
    return { value: value.toString(), fault };
  }

  markup(entry: number, dialect = Dialect.Xml, chapter = NONE): Read<Root> {
    const builder = new TreeBuilder(this.device.memory, dialect);
    return { fault: this.device.trace(builder.take, "traceMarkup", chapter, entry, dialect), value: builder.root };
  }

  paragraphs(chapter: number): Read<Paragraph[]> {
    const paragraphs: Paragraph[] = [];
    const gatherer = new Gatherer(this.device.memory);
    let line = { gap: 0, text: "" };
    const flush = (): string => (line.text += gatherer.take().toString());
    const take = (kind: Trace, first: number, second: number, third: number): void => {
      if (kind === Trace.Text) return gatherer.add(first, second);
      const isMidLine = flush() !== "";
      if (kind === Trace.Gap) return void (isMidLine ? (line.text += " ") : (line.gap = first));
      if (kind === Trace.Paragraph) paragraphs.push({ spaceBefore: first, indent: second, flags: third, lines: [] });
      paragraphs.at(-1)?.lines.push((line = { gap: 0, text: "" }));
    };
    const fault = this.device.trace(take, "traceText", chapter);
    flush();
    return { value: paragraphs.filter(({ lines }) => lines.some(({ text }) => text !== "")), fault };
  }

  #gather(name: CoreFunction, ...args: number[]): Read<Buffer> {
    const gatherer = new Gatherer(this.device.memory);
    const fault = this.device.trace((_kind, at, end) => gatherer.add(at, end), name, ...args);
    return { value: gatherer.take(), fault };
  }
}
