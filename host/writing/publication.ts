// A book on its way to being written, whatever it was read from.
import type { PageTree } from "../library/page-tree.js";

/** A file. It has a page, text or bytes, unless its path is a remote URL. */
export interface Item {
  /** Its index among the items. */
  number: number;
  id: string;
  path: string;
  mediaType: string;
  /** Those of a page are worked out when it is written. */
  properties: string[];
  page?: PageTree;
  text?: string;
  bytes?: Uint8Array;
  fallback?: Item;
  overlay?: Item;
  isObfuscated?: boolean;
  /** Metadata about it, such as an overlay's length. */
  refinements: Field[];
}

export interface Place {
  item: Item;
  fragment: string;
}

/** Of the contents, the landmarks or the print pages. */
export interface Entry {
  label: string;
  place?: Place;
  children: Entry[];
  /** A landmark's. */
  type?: string;
}

/** A Dublin Core element, such as "dc:title", or else a property. */
export interface Field {
  name: string;
  value: string;
  attributes: Record<string, string | undefined>;
  refinements: Field[];
  /** It is one of EPUB 2's, with a name and a content. */
  isLegacy?: boolean;
}

export interface SpineEntry {
  item: Item;
  isLinear: boolean;
  properties: string[];
}

export interface Publication {
  /** The first identifier is the book's own. */
  fields: Field[];
  /** As the package's `prefix` attribute. */
  prefixes: string;
  packagePath: string;
  items: Item[];
  spine: SpineEntry[];
  toc: Entry[];
  landmarks: Entry[];
  pageList: Entry[];
  cover?: Item;
  /** The navigation document that it came with. */
  oldNavigation?: Item;
  direction?: string;
  /** For META-INF, by their paths. */
  containerFiles: Map<string, Uint8Array>;
  /** What could not be kept, for the person to hear of. */
  warnings: string[];
}

export function field(name: string, value: string, refinements: Field[] = []): Field {
  return { name, value, attributes: {}, refinements };
}

export const fieldsNamed = (fields: Field[], name: string): Field[] => fields.filter((one) => one.name === name);

export const valueOf = (fields: Field[], name: string): string | undefined =>
  fields.find((one) => one.name === name)?.value;

export function addItem({ items }: Publication, given: Pick<Item, "path" | "mediaType"> & Partial<Item>): Item {
  const item = { id: "", properties: [], refinements: [], ...given, number: items.length };
  items.push(item);
  return item;
}

export const isRemote = ({ page, text, bytes }: Item): boolean => !page && text === undefined && !bytes;

/** As the reader goes through them. */
export function inReadingOrder(spine: SpineEntry[]): SpineEntry[] {
  return [...spine.filter(({ isLinear }) => isLinear), ...spine.filter(({ isLinear }) => !isLinear)];
}
