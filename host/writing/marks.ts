// A reference to one of the book's files stands as a mark until the book is written, so that files can be renamed and
// each format can spell it in its own way. Its two delimiters are noncharacters, and are taken out of all that is read.
import { asUrl, percentDecoded, withFragment } from "../library/hrefs.js";
import type { Item, Place } from "./publication.js";

const MARK = /\ufdd0(\d+)#([^\ufdd1]*)\ufdd1/g;

export const withoutMarks = (text: string): string => text.replace(/[\ufdd0\ufdd1]/g, "");

export function markOf(item: Item, fragment = ""): string {
  return `\ufdd0${item.number}#${asUrl(fragment)}\ufdd1`;
}

export function placesIn(items: Item[], text: string): Place[] {
  return Array.from(text.matchAll(MARK)).flatMap(([, number, fragment = ""]) => {
    const item = items[Number(number)];
    return item ? { item, fragment: percentDecoded(fragment) } : [];
  });
}

export function replaceMarks(items: Item[], text: string, spell: (place: Place) => string): string {
  return text.replace(MARK, (mark) => placesIn(items, mark).map(spell).join(""));
}

/** Brackets are left alone, since SVG's and EPUB's own kinds of fragment have them. */
export function withUrlFragment(url: string, fragment: string): string {
  return withFragment(url, asUrl(fragment).replace(/%(28|29|3A|3B)/g, percentDecoded));
}

/** In a stylesheet or in markup, for the marks that `isPlain` is true of. */
export function withoutUrlQuotes(items: Item[], text: string, isPlain: (place: Place) => boolean): string {
  return text.replace(/url\(("|&quot;|&#x22;)(\ufdd0[^\ufdd1]*\ufdd1)\1\)/g, (url, _, mark: string) =>
    placesIn(items, mark).every(isPlain) ? `url(${mark})` : url,
  );
}
