// KF8's four indexes: fragments, skeletons, contents and guide.
import { flatten } from "../../library/contents.js";
import type { Entry } from "../publication.js";
import { GUIDE_TYPES } from "../repair/navigation.js";
import { type IndexEntry, type Tag, indexRecords } from "./index.js";
import type { Kf8Text, Spot } from "./text.js";

const tags = (...rows: [number, number, number][]): Tag[] =>
  rows.map(([number, valueCount, mask]) => ({ number, valueCount, mask }));

const decimal = (value: number): string => String(value).padStart(10, "0");

export function fragmentIndex({ fragments }: Kf8Text): Buffer[] {
  const entries = fragments.map(({ position, parent, document, start, bytes }, number) => ({
    label: decimal(position),
    values: { 2: [`P-//*[@aid='${parent}']`], 3: [document], 4: [number], 6: [start, bytes] },
  }));
  return indexRecords(tags([2, 1, 1], [3, 1, 2], [4, 1, 4], [6, 2, 8]), entries);
}

/** Amazon's tools give each value twice. */
export function skeletonIndex({ skeletons }: Kf8Text): Buffer[] {
  const entries = skeletons.map(({ start, bytes, fragmentCount }, number) => ({
    label: `SKEL${decimal(number)}`,
    values: { 1: [fragmentCount, fragmentCount], 6: [start, bytes, start, bytes] },
  }));
  return indexRecords(tags([1, 1, 3], [6, 2, 12]), entries);
}

/** A heading leads where its first entry does. */
function spotOf(text: Kf8Text, entry: Entry): Spot {
  const place = entry.place ?? flatten(entry.children).find((inner) => inner.place)?.place;
  return (place && text.spotOf(place)) ?? { fragment: 0, offset: 0, position: 0 };
}

/** All the entries of one depth come before those of the next. */
export function contentsIndex(text: Kf8Text): Buffer[] {
  const rows = text.publication.toc.map((entry) => ({
    entry,
    depth: 0,
    parent: undefined as number | undefined,
    end: text.bytes.length,
  }));
  const entries: IndexEntry[] = [];
  for (const [number, { entry, depth, parent, end: parentEnd }] of rows.entries()) {
    const { fragment, offset, position } = spotOf(text, entry);
    const next = rows[number + 1];
    const end = Math.max(next && next.parent === parent ? spotOf(text, next.entry).position : parentEnd, position);
    const [first, last] = entry.children.length > 0 ? [[rows.length], [rows.length + entry.children.length - 1]] : [];
    for (const child of entry.children) rows.push({ entry: child, depth: depth + 1, parent: number, end });
    const family = { 21: parent === undefined ? undefined : [parent], 22: first, 23: last };
    entries.push({
      label: number.toString(16).toUpperCase(),
      values: { 1: [position], 2: [end - position], 3: [entry.label], 4: [depth], 6: [fragment, offset], ...family },
    });
  }
  const digits = Math.max(2, entries.at(-1)?.label.length ?? 0);
  const layout = tags([1, 1, 1], [2, 1, 2], [3, 1, 4], [4, 1, 8], [21, 1, 16], [22, 1, 32], [23, 1, 64], [6, 2, 128]);
  return indexRecords(
    layout,
    entries.map((entry) => ({ ...entry, label: entry.label.padStart(digits, "0") })),
  );
}

export function guideIndex(text: Kf8Text): Buffer[] {
  const byType = new Map(
    text.publication.landmarks
      .toReversed()
      .map((entry) => [GUIDE_TYPES.get(entry.type ?? "") ?? entry.type?.slice(0, 64) ?? "", entry]),
  );
  const entries = [...byType]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([label, entry]) => {
      const { fragment, offset } = spotOf(text, entry);
      return { label, values: { 1: [entry.label], 6: [fragment, offset] } };
    });
  return entries.length > 0 ? indexRecords(tags([1, 1, 1], [6, 2, 2]), entries) : [];
}
