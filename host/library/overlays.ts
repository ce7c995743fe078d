// Media overlays: which stretch of audio speaks which element.
import type { Clip } from "./api.js";
import { EpubParts } from "./epub-parts.js";
import { withFragment } from "./hrefs.js";
import type { OpenBook } from "./open-book.js";
import type { Part } from "./parts.js";
import { type Element, attribute, elementsIn, textOf, tidySpaces } from "./tree.js";

const UNIT_SECONDS: Record<string, number> = { h: 3600, min: 60, s: 1, ms: 0.001 };

/** A SMIL clock value, such as "1:02:03.5", "02:03" or "250ms". */
function clockSeconds(value = ""): number | undefined {
  const [, clock, unit = "s"] = /^\s*(?:npt=)?((?:\d+:){0,2}\d*\.?\d+)(h|min|s|ms)?\s*$/.exec(value) ?? [];
  const seconds = clock?.split(":").reduce((sum, part) => sum * 60 + Number(part), 0);
  return seconds === undefined ? undefined : Math.round(seconds * (UNIT_SECONDS[unit] ?? 1) * 1000) / 1000;
}

function textsById(book: OpenBook, part: Part): Map<string | null | undefined, Element> {
  const { html, body } = book.parts.page(part).value;
  return new Map([
    ...elementsIn(html)
      .reverse()
      .map((element) => [element.attributes.id, element] as const),
    ["", body],
  ]);
}

/** One overlay may speak for several chapters, and only this one's clips are given. */
export function chapterClips(book: OpenBook, index: number): Clip[] {
  const { parts } = book;
  if (!(parts instanceof EpubParts)) return [];
  const chapter = parts.chapter(index);
  const id = chapter?.item && attribute(chapter.item, "media-overlay")?.trim();
  const overlay = id ? parts.manifest().find((part) => part.id === id) : undefined;
  if (!chapter || !overlay) return [];
  const elements = textsById(book, chapter);
  return elementsIn(book.whole(overlay, parts.markup(overlay)), "par").flatMap((par) => {
    const [[text], [audio]] = [elementsIn(par, "text"), elementsIn(par, "audio")];
    const link = text && book.link(text.attributes.src ?? "", overlay);
    if (!audio || link?.part !== chapter) return [];
    const [source, element] = [audio.attributes.src ?? "", elements.get(link.fragment)];
    return {
      href: withFragment(chapter.href, link.fragment),
      text: element ? tidySpaces(textOf(element)) : "",
      audio: parts.find(source, overlay)?.href ?? source,
      begin: clockSeconds(attribute(audio, "clipbegin")) ?? 0,
      end: clockSeconds(attribute(audio, "clipend")),
    };
  });
}
