// Finds an EPUB's cover, however it is named. What is named may be a page, whose first picture is then taken.
import { describeEntry } from "../../archive/directory";
import { findEntry } from "../../archive/paths";
import { Char, afterLast, byteAt, isLetter, skipSpace } from "../../base/ascii";
import { hashName } from "../../base/hash";
import { NONE } from "../../base/record";
import { book } from "../../cache/header";
import { Trait } from "../../markup/elements";
import { Event, current } from "../../markup/events";
import { Namespace } from "../../markup/namespaces";
import { Attribute, attributeAt, tag } from "../../markup/tag";
import { text } from "../../markup/tokenizer";
import { addPathString, resolveHref } from "./links";
import { hasHtmlEnding } from "./package";
import { plan } from "./plan";

/** From the least telling to the most. */
export const enum CoverClue {
  None,
  /** The book opens with a picture, or with a page that has nothing before one. */
  FirstPage,
  FileName,
  Guide,
  /** EPUB 2's `meta`, with a path where it should have an id. */
  MetaPath,
  MetaId,
  Property,
}

/** A first page that is longer than this is not read for its picture. */
const MOST_COVER_PAGE_BYTES: u32 = 4096;

export function offerCover(clue: CoverClue, entry: u32, path: u32, isPage: bool): void {
  // A cover that is missing from the archive is still named in the metadata.
  if (entry == NONE && clue >= CoverClue.MetaId && plan.coverPath == 0) plan.coverPath = path;
  if (entry == NONE || clue <= (plan.coverClue as CoverClue)) return;
  if (clue == CoverClue.FirstPage && isPage && describeEntry(entry).plainBytes > MOST_COVER_PAGE_BYTES) return;
  plan.coverClue = clue as u8;
  if (isPage) plan.coverPage = entry;
  else takeCover(entry, path);
}

function takeCover(entry: u32, path: u32): void {
  book.cover = entry;
  book.isCoverGuessed = plan.coverClue == CoverClue.FirstPage;
  plan.coverPath = path;
  plan.coverPage = NONE;
}

export function offerCoverAt(clue: CoverClue, href: Attribute): void {
  const pathEnd = resolveHref(href);
  const isPage = hasHtmlEnding(pathEnd);
  const entry = href.valueBytes > 0 ? findEntry(book.names, pathEnd) : NONE;
  if (entry != NONE) offerCover(clue, entry, isPage ? 0 : addPathString(pathEnd), isPage);
}

/** Whether a picture's id, or its file's name, calls it the cover, and not the back one. */
export function isCoverName(at: usize, end: usize): bool {
  let isCover = false;
  for (const start = (at = afterLast(at, end, Char.Slash)); at + 4 <= end; at++) {
    const word = load<u32>(at) | 0x20202020;
    if (word == bswap(tagOf("back"))) return false;
    const startsWord = at == start || !isLetter(byteAt(at - 1));
    if (word == bswap(tagOf("cove")) && startsWord && hashName(at, min(at + 5, end)) == nameOf("cover")) isCover = true;
  }
  return isCover;
}

/** For an event of the cover's page. Returns whether the rest of it is of no use. */
export function readCoverPage(event: Event): bool {
  if (event == Event.Text) {
    const isProse = !current().has(Trait.Raw | Trait.Metadata) && current().namespace != Namespace.Svg;
    return plan.coverClue == CoverClue.FirstPage && isProse && skipSpace(text.at, text.end) < text.end;
  }
  if (event != Event.Open || (tag.name != nameOf("img") && tag.name != nameOf("image"))) return false;
  for (let index: u32 = 0; index < tag.attributeCount; index++) {
    const given = attributeAt(index);
    const pathEnd = given.name == nameOf("src") || given.name == nameOf("href") ? resolveHref(given) : 0;
    const entry = pathEnd != 0 ? findEntry(book.names, pathEnd) : NONE;
    if (entry != NONE) takeCover(entry, addPathString(pathEnd));
  }
  return true;
}
