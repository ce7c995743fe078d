// Writes an INDX: a header with the tags' layout (TAGX), records of entries with a table of them (IDXT), and then
// their strings (CNCX). assembly/archive/palm/index.ts reads one.
import { NULL_INDEX, aligned, bigEndian, variable, withWords, words } from "./numbers.js";

export interface Tag {
  number: number;
  valueCount: number;
  /** The bits of the control byte that say how many times it has those values. */
  mask: number;
}

export interface IndexEntry {
  label: string;
  /** By tag. A string stands for its offset among the strings. */
  values: Record<number, (number | string)[] | undefined>;
}

const HEADER_BYTES = 192;
/** A record's offsets are 16 bits, and Amazon's tools stop well short. */
const MOST_RECORD_BYTES = 0xf000;
const LONGEST_STRING = 500;
const UTF8 = 65001;

class Strings {
  readonly records: Buffer[][] = [];
  readonly #offsets = new Map<string, number>();
  #bytes = Infinity;

  offsetOf(text: string): number {
    const known = this.#offsets.get(text);
    if (known !== undefined) return known;
    const bytes = Buffer.from([...text].slice(0, LONGEST_STRING).join(""));
    const entry = Buffer.concat([variable(bytes.length), bytes]);
    if (this.#bytes + entry.length > MOST_RECORD_BYTES) [this.records[this.records.length], this.#bytes] = [[], 0];
    const offset = (this.records.length - 1) * 0x10000 + this.#bytes;
    this.records.at(-1)?.push(entry);
    this.#bytes += entry.length;
    this.#offsets.set(text, offset);
    return offset;
  }
}

const labelled = (label: string, ...rest: Buffer[]): Buffer =>
  Buffer.concat([Buffer.of(label.length), Buffer.from(label), ...rest]);

function entryBytes({ label, values }: IndexEntry, tags: Tag[], strings: Strings): Buffer {
  const control = tags.reduce(
    (bits, { number, valueCount, mask }) => bits | (((values[number]?.length ?? 0) / valueCount) * (mask & -mask)),
    0,
  );
  const numbers = tags
    .flatMap(({ number }) => values[number] ?? [])
    .map((value) => (typeof value === "string" ? strings.offsetOf(value) : value));
  return labelled(label, Buffer.of(control), ...numbers.map(variable));
}

/** Entries, and then the table of where each starts. */
function record(fields: Record<number, number>, lead: Buffer, entries: Buffer[]): Buffer {
  let offset = HEADER_BYTES + lead.length;
  const table = entries.map(({ length }) => bigEndian((offset += length) - length, 2));
  const body = aligned(lead, Buffer.concat(entries));
  const header = withWords(
    HEADER_BYTES,
    { 4: HEADER_BYTES, 20: HEADER_BYTES + body.length, 24: entries.length, ...fields },
    "INDX",
  );
  return aligned(header, body, "IDXT", Buffer.concat(table));
}

export function indexRecords(tags: Tag[], entries: IndexEntry[]): Buffer[] {
  const strings = new Strings();
  const groups: { lastLabel: string; size: number; entries: Buffer[] }[] = [];
  for (const entry of entries) {
    const bytes = entryBytes(entry, tags, strings);
    let group = groups.at(-1);
    if (!group || group.size + bytes.length > MOST_RECORD_BYTES)
      groups.push((group = { lastLabel: "", size: HEADER_BYTES, entries: [] }));
    Object.assign(group, { lastLabel: entry.label, size: group.size + bytes.length + 2 }).entries.push(bytes);
  }
  const layout = Buffer.from([
    ...tags.flatMap(({ number, valueCount, mask }) => [number, valueCount, mask, 0]),
    0,
    0,
    0,
    1,
  ]);
  const header = record(
    { 16: 2, 28: UTF8, 32: NULL_INDEX, 36: entries.length, 52: strings.records.length, 180: HEADER_BYTES },
    aligned("TAGX", words(12 + layout.length, 1), layout),
    groups.map(({ lastLabel, entries }) => labelled(lastLabel, bigEndian(entries.length, 2))),
  );
  const data = groups.map((group) => record({ 12: 1, 28: NULL_INDEX, 32: NULL_INDEX }, Buffer.alloc(0), group.entries));
  return [header, ...data, ...strings.records.map((pieces) => aligned(Buffer.concat(pieces)))];
}
