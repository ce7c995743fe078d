// What the core has found out about the open book.
import { Activity, Chapter, RecordKind, Fault, Field, Format, Link, NONE } from "#contract";
import type { BookFormat, Landmark, Metadata, SpineItem, TocEntry } from "../model.js";
import type { Device } from "./device.js";
import { type MetadataField, describeMetadata } from "./metadata.js";

export interface ContentsEntry {
  /** What `goToContentsEntry` takes. */
  fact: number;
  label: string;
  href: string;
  depth: number;
  isReachable: boolean;
}

/** Paths are from the book's root, with no percent-encoding. */
export interface BookInfo {
  format: BookFormat;
  metadata: Metadata;
  spine: SpineItem[];
  toc: TocEntry[];
  landmarks: Landmark[];
}

/** Any other format has the name that the core gives it. */
const FORMAT_NAMES: Partial<Record<Format, BookFormat>> = { [Format.Comic]: "cbz", [Format.ZippedFb2]: "fb2" };

/** Deeper entries are listed at this depth. */
const DEEPEST_ENTRY = 32;

/** Whether books in a format are expected to have metadata and contents of their own. */
export const hasPackage = (format: BookFormat): boolean => ["epub", "mobi", "kf8"].includes(format);

function factsOf(reader: Device, kind: RecordKind): number[] {
  const facts = Array.from({ length: reader.call("factCount") }, (_, fact) => fact);
  return facts.filter((fact) => reader.record(Field, "factRecord", fact).kind === kind);
}

export function chaptersOf(reader: Device): Chapter[] {
  return Array.from({ length: reader.call("chapterCount") }, (_, index) =>
    reader.record(Chapter, "chapterRecord", index),
  );
}

export function readMetadata(reader: Device): Metadata {
  const fields = factsOf(reader, RecordKind.Field).map((fact): MetadataField => {
    const field = reader.record(Field, "factRecord", fact);
    return { ...field, value: reader.string(field.value) };
  });
  return describeMetadata(fields);
}

export function readContents(reader: Device): ContentsEntry[] {
  return factsOf(reader, RecordKind.Contents).map((fact) => {
    const { label, href, detail, chapter } = reader.record(Link, "factRecord", fact);
    return {
      fact,
      label: reader.string(label),
      href: reader.string(href),
      depth: detail,
      isReachable: chapter !== NONE,
    };
  });
}

function nest(entries: ContentsEntry[]): TocEntry[] {
  const top: TocEntry[] = [];
  const open: { depth: number; children: TocEntry[] }[] = [];
  for (const { label, href, depth, isReachable } of entries) {
    while (open.length > DEEPEST_ENTRY || (open.at(-1)?.depth ?? -1) >= depth) open.pop();
    const children: TocEntry[] = [];
    (open.at(-1)?.children ?? top).push({ label, href, children, ...(!isReachable && { hasNoTarget: true }) });
    open.push({ depth, children });
  }
  return top;
}

/** A book may give the same landmark in its guide and in its navigation document. */
function readLandmarks(reader: Device): BookInfo["landmarks"] {
  const landmarks = factsOf(reader, RecordKind.Landmark).map((fact) => {
    const { detail, label, href } = reader.record(Link, "factRecord", fact);
    return { type: reader.string(detail), label: reader.string(label), href: reader.string(href) };
  });
  return [...new Map(landmarks.map((landmark) => [`${landmark.type} ${landmark.href}`, landmark])).values()];
}

export function readPrintPages(reader: Device): TocEntry[] {
  return factsOf(reader, RecordKind.PrintPage).map((fact) => {
    const { label, href } = reader.record(Link, "factRecord", fact);
    return { label: reader.string(label), href: reader.string(href), children: [] };
  });
}

/** A long book that has none gets its contents from its headings while the reader is idle. */
function awaitContents(reader: Device): void {
  if (!reader.status.awaitsContents) return;
  while (reader.status.awaitsContents && reader.step() !== Activity.Idle);
  reader.settle();
}

export function readBookInfo(reader: Device): BookInfo {
  awaitContents(reader);
  const format = reader.call("bookFormat");
  const isEpub = format === Format.Epub;
  return {
    format: FORMAT_NAMES[format as Format] ?? (String(Format[format]).toLowerCase() as BookFormat),
    metadata: readMetadata(reader),
    spine: chaptersOf(reader).map(({ id, path, isLinear }, index) => ({
      id: reader.string(id) || (isEpub ? "" : `part${index}`),
      href: isEpub ? reader.string(path) : String(index),
      linear: isLinear !== 0,
    })),
    toc: nest(readContents(reader)),
    landmarks: readLandmarks(reader),
  };
}

/** What is wrong with each of the chapters prepared so far. */
export function chapterFaults(reader: Device): string[] {
  return chaptersOf(reader)
    .map((chapter, index) => ({ ...chapter, index }))
    .filter(({ fault }) => fault !== Fault.None)
    .map(
      ({ id, path, fault, index }) =>
        `${reader.string(path) || reader.string(id) || `part${index}`}: ${reader.faultText(fault)}`,
    );
}
