// Lays a book's documents out as KF8's text, and works out where each place in them is.
import { flatten } from "../../library/contents.js";
import { asXml } from "../../library/tree.js";
import { placesIn, replaceMarks, withoutUrlQuotes } from "../marks.js";
import { type Item, type Place, type Publication, isRemote } from "../publication.js";
import { Aids, type Pieces, takeApart } from "./fragments.js";
import { base32 } from "./numbers.js";

export interface Spot {
  fragment: number;
  offset: number;
  /** In the text, once that is put together. */
  position: number;
}

export interface LaidFragment {
  position: number;
  parent: string;
  document: number;
  /** Among its document's fragments. */
  start: number;
  bytes: number;
}

export interface Skeleton {
  start: number;
  bytes: number;
  fragmentCount: number;
}

const TAG_WITH_AID = /<[^\s<>]+ aid="(\w+)"/g;
const NOWHERE: Spot = { fragment: 0, offset: 0, position: 0 };

const positionUrl = ({ fragment, offset }: Spot): string =>
  `kindle:pos:fid:${base32(fragment, 4)}:off:${base32(offset, 10)}`;

/** Calibre does not see a Kindle URL that is in quotes, and drops what it leads to. */
export function spelt(items: Item[], text: string, urlOf: (place: Place) => string): Buffer {
  const unquoted = withoutUrlQuotes(items, text, ({ item }) => !isRemote(item));
  return Buffer.from(replaceMarks(items, unquoted, urlOf));
}

function targetsOf({ items, toc, landmarks }: Publication, documents: Item[]): Map<Item, Set<string>> {
  const targets = new Map(documents.map((item) => [item, new Set<string>()]));
  const linked = documents.flatMap(({ page }) => placesIn(items, page ? asXml([page.body]) : ""));
  for (const { item, fragment } of [...linked, ...flatten([...toc, ...landmarks]).flatMap(({ place }) => place ?? [])])
    targets.get(item)?.add(fragment);
  return targets;
}

export class Kf8Text {
  readonly skeletons: Skeleton[] = [];
  readonly fragments: LaidFragment[] = [];
  readonly bytes: Buffer;
  readonly #spots = new Map<Item, Map<string, Spot>>();
  #size = 0;

  /** A link's URL has the same length wherever it leads, so the text can be measured before any is known. */
  constructor(
    readonly publication: Publication,
    documents: Item[],
    readonly resourceUrl: (place: Place) => string,
  ) {
    const aids = new Aids();
    const targets = targetsOf(publication, documents);
    for (const item of documents) this.#spots.set(item, new Map());
    const all = documents.map((item) => {
      const { pieces, aidsById } = item.page
        ? takeApart(item.page.html, aids, targets.get(item) ?? new Set())
        : { pieces: [], aidsById: new Map() };
      const spots = this.#measure(pieces);
      this.#spots.set(
        item,
        new Map([["", ""], ...aidsById].map(([id, aid]) => [id, spots.get(aid) ?? spots.get("") ?? NOWHERE])),
      );
      return pieces;
    });
    const stored = all.flatMap((pieces) => [
      ...pieces.flatMap((piece) => (typeof piece === "string" ? piece : [])),
      ...pieces.flatMap((piece) => (typeof piece === "string" ? [] : piece.text)),
    ]);
    this.bytes = Buffer.concat(stored.map((text) => this.#spelt(text)));
  }

  spotOf({ item, fragment }: Place): Spot | undefined {
    const spots = this.#spots.get(item);
    return spots && (spots.get(fragment) ?? spots.get("") ?? NOWHERE);
  }

  #spelt(text: string): Buffer {
    const urlOf = (place: Place): string => {
      const spot = this.spotOf(place);
      return spot ? positionUrl(spot) : this.resourceUrl(place);
    };
    return spelt(this.publication.items, text, urlOf);
  }

  /** Returns the spots by `aid`, with "" for the start. An element of the skeleton is found at the next fragment. */
  #measure(pieces: Pieces): Map<string, Spot> {
    const skeleton = { start: this.#size, bytes: 0, fragmentCount: 0 };
    const spots = new Map<string, Spot>();
    let waiting = [""];
    for (const piece of pieces) {
      const bytes = this.#spelt(typeof piece === "string" ? piece : piece.text);
      const found = Array.from(bytes.toString("latin1").matchAll(TAG_WITH_AID), ({ 1: aid = "", index }) => ({
        aid,
        offset: index,
      }));
      const position = this.#size;
      this.#size += bytes.length;
      if (typeof piece === "string") {
        skeleton.bytes += bytes.length;
        waiting.push(...found.map(({ aid }) => aid));
        continue;
      }
      for (const { aid, offset } of [...waiting.map((aid) => ({ aid, offset: 0 })), ...found])
        spots.set(aid, { fragment: this.fragments.length, offset, position: position + offset });
      waiting = [];
      skeleton.fragmentCount++;
      this.fragments.push({
        position,
        parent: piece.parent,
        document: this.skeletons.length,
        start: position - skeleton.start - skeleton.bytes,
        bytes: bytes.length,
      });
    }
    this.skeletons.push(skeleton);
    return spots;
  }
}
