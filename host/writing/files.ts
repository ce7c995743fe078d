// A publication's items as files that refer to each other by relative URLs, and those files as a ZIP archive.
import { type Zippable, zipSync } from "fflate";
import { OctavoError } from "../errors.js";
import { relativeUrl } from "../library/hrefs.js";
import { asXhtml } from "../library/tree.js";
import { replaceMarks, withUrlFragment } from "./marks.js";
import { type Item, type Place, isRemote } from "./publication.js";

/** The same book then gives the same bytes, and so keeps its place on a reader. */
const FILE_DATE = new Date(2000, 0, 1, 12);
const MOST_FILES = 0xffff;
const ALREADY_PACKED = /^mimetype$|\.(jpe?g|png|gif|webp|mp[34]|m4[av]|woff2?)$/i;

export function urlOf({ item, fragment }: Place, from: string): string {
  if (isRemote(item)) return item.path.replaceAll("&", "&amp;");
  return withUrlFragment(item.path === from && fragment ? "" : relativeUrl(from, item.path), fragment);
}

export function textFile(items: Item[], path: string, text: string): Uint8Array {
  const isCss = /\.css$/i.test(path);
  return Buffer.from(
    replaceMarks(items, text, (place) => (isCss && isRemote(place.item) ? place.item.path : urlOf(place, path))),
  );
}

export function itemFile(items: Item[], { path, page, text = "", bytes }: Item): Uint8Array {
  return bytes ?? textFile(items, path, page ? asXhtml(page.html) : text);
}

export function zipFiles(files: Map<string, Uint8Array>): Uint8Array {
  if (files.size > MOST_FILES)
    throw new OctavoError(`A book of over ${MOST_FILES} files cannot be written.`, "too-large");
  const entries = [...files].map(([path, bytes]): [string, Zippable[string]] => [
    path,
    [bytes, { level: ALREADY_PACKED.test(path) ? 0 : 6 }],
  ]);
  return zipSync(Object.fromEntries(entries), { mtime: FILE_DATE });
}
