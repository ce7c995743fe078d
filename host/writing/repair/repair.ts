// All the repairs, in the order that they need.
import { SVG, isPicture } from "../../library/media-types.js";
import { elementsIn } from "../../library/tree.js";
import { placesIn } from "../marks.js";
import type { Item, Publication } from "../publication.js";
import { repairMetadata } from "./metadata.js";
import { repairNames } from "./names.js";
import { repairNavigation } from "./navigation.js";
import { repairPages } from "./pages.js";

const SPINE_PROPERTY = /^(page-spread-(left|right)|rendition:[a-z-]+)$/;

/** A book may name its cover's page, where it should name the picture on it. */
function findCover({ cover, landmarks, items }: Publication): Item | undefined {
  const named = cover ?? landmarks.find(({ type }) => type === "cover")?.place?.item;
  if (!named?.page) return named && isPicture(named.mediaType) ? named : undefined;
  const sources = elementsIn(named.page.body).flatMap(
    ({ attributes }) => attributes.src ?? attributes["xlink:href"] ?? [],
  );
  return placesIn(items, sources.join()).find(({ item }) => isPicture(item.mediaType) && item.mediaType !== SVG)?.item;
}

/** `untitled` is the title for a book that has none. */
export function repair(publication: Publication, untitled: string): void {
  publication.cover = findCover(publication);
  for (const entry of publication.spine)
    entry.properties = entry.properties.filter((name) => SPINE_PROPERTY.test(name));
  repairMetadata(publication, untitled);
  repairPages(publication);
  repairNavigation(publication);
  repairNames(publication);
}
