// Finds which book that has been read is an earlier edition of the open one, and where its place is now. It goes in steps.
import { NONE, clear } from "../base/record";
import { chapter, findChapterAt } from "../cache/chapters";
import { book } from "../cache/header";
import { KnownBook, SharedKey, findKnownBook, sharedKeysOf } from "../store/known";
import { SAMPLE_COUNT, Spot, latestEdition, loadPlace, savedPlace } from "../store/places";
import { savedFile } from "../store/saved";
import { describeKnownBook } from "./likeness";
import { openBook } from "./open";
import { beginQuoteSearch, isQuoteFound, match, stepQuoteSearch } from "./quote-search";
import { TELLING_WORDS } from "./quoting";

const enum Stage {
  Candidate,
  Samples,
  Place,
  NearPlace,
  Furthest,
  Done,
}


@unmanaged
export class Edition {
  /** The earlier one's fingerprint. Once it is done, 0 if there is none. */
  source: u64;
  /** What to add to a position there, to get where it is likely to be here. */
  chapterShift: i32;
  offsetShift: i32;
  /** Where its place and its furthest place are in the open book. */
  chapter: u32;
  offset: u32;
  furthestChapter: u32;
  furthestOffset: u32;
  /** The two have the same chapters, byte for byte. */
  isSameText: bool;
}


@unmanaged
class Finder {
  /** The last one that was turned down. */
  rejected: u64;
  stage: Stage;
  /** The candidate's rank in store/known.ts. */
  rank: u32;
  triedCount: u32;
  /** The Spot that is being looked for. */
  spot: u32;
  foundCount: u32;
  missingCount: u32;
  /** It is known to be an edition, so only its place is wanted. */
  isCertain: bool;
  isSearching: bool;
}

const MOST_CANDIDATES: u32 = 4;
/** An edition may have lost or changed this many of the samples. */
const MOST_MISSING: u32 = 1;
/** A quote further than this after its place is not that place's. */
const MOST_LEAD_BYTES: u32 = 16_384;
/** Books often begin and end with their publisher's pages. */
const OWN_PAGES_FROM_PER_MILLE: u32 = 100;

export const edition = changetype<Edition>(memory.data(offsetof<Edition>()));
const finder = changetype<Finder>(memory.data(offsetof<Finder>()));
const wanted = changetype<KnownBook>(memory.data(offsetof<KnownBook>()));

function enterStage(stage: Stage, spot: u32): void {
  finder.stage = stage;
  finder.spot = spot;
  finder.isSearching = false;
}

/** For the record that is loaded, until its words say better. With other chapters, only the share of the book is a guide. */
function guessPlace(): void {
  edition.chapter = savedPlace.chapter;
  edition.offset = savedPlace.offset;
  edition.furthestChapter = savedPlace.spot(Spot.Furthest).chapter;
  edition.furthestOffset = savedPlace.spot(Spot.Furthest).offset;
  if (savedPlace.chapterCount == book.chapterCount) return;
  const share = (book.textBytes / 1000) * savedPlace.perMille;
  const index = findChapterAt(share);
  edition.chapter = index == NONE ? book.firstChapter : index;
  edition.offset = index == NONE ? 0 : share - chapter.startBytes;
}

function tryEdition(source: u64): void {
  clear(edition);
  edition.source = source;
  loadPlace(source);
  guessPlace();
  edition.isSameText =
    book.contentKey != 0 && savedPlace.contentKey == book.contentKey && savedPlace.chapterCount == book.chapterCount;
  finder.foundCount = finder.missingCount = 0;
  if (edition.isSameText) enterStage(Stage.Done, 0);
  else if (finder.isCertain) enterStage(Stage.Place, Spot.Place);
  else enterStage(Stage.Samples, Spot.FirstSample);
}

/** With a `source` of 0, the books that have been read are searched for one. */
export function beginFindingEdition(source: u64, path: usize, pathEnd: usize): void {
  clear(finder);
  clear(edition);
  describeKnownBook(wanted, path, pathEnd);
  finder.rank = NONE;
  finder.isCertain = source != 0;
  if (source != 0) tryEdition(source);
}

function reject(): void {
  finder.rejected = edition.source;
  edition.source = 0;
  enterStage(Stage.Candidate, 0);
}

function takeCandidate(): void {
  const known = localRecord<KnownBook>();
  finder.rank = finder.triedCount < MOST_CANDIDATES ? findKnownBook(wanted, finder.rank, known) : 0;
  if (finder.rank == 0) return enterStage(Stage.Done, 0);
  const source = latestEdition(known.fingerprint, openBook.fingerprint);
  if (source == finder.rejected || !loadPlace(source) || savedFile.isTooNew) return;
  finder.triedCount++;
  tryEdition(source);
}

/** Begins to look for the spot in hand. Returns false if it has no words. */
function beginSpot(): bool {
  loadPlace(edition.source);
  const spot = savedPlace.spot(finder.spot);
  // An older release moves the place and leaves its quotes as they were.
  const isStale =
    finder.spot < (Spot.Furthest as u32) &&
    (spot.chapter != savedPlace.chapter || spot.offset - savedPlace.offset > MOST_LEAD_BYTES);
  if (isStale || (spot.quote.ownCount as u32) + spot.quote.beforeCount < TELLING_WORDS || spot.quote.ownCount == 0)
    return false;
  beginQuoteSearch(
    spot.quote,
    max<i32>(spot.chapter + edition.chapterShift, 0),
    max<i32>(spot.offset + edition.offsetShift, 0),
  );
  return (finder.isSearching = true);
}

/** For words that were at a position of the earlier edition, and have just been found. */
export function noteShift(chapter: u32, offset: u32): void {
  edition.chapterShift = match.chapter - chapter;
  edition.offsetShift = match.start - offset;
}

/** Books that share a name or a template differ in most samples. Without samples, there is only the place to go by. */
function isEdition(hasPlace: bool): bool {
  const isNamedAlike = (sharedKeysOf(finder.rank) & (SharedKey.Title | SharedKey.Identifier)) != 0;
  if (finder.foundCount > MOST_MISSING)
    return finder.missingCount == 0 ? hasPlace || isNamedAlike : hasPlace && (isNamedAlike || isAmongOwnPages());
  return (
    hasPlace && finder.missingCount == 0 && (isAmongOwnPages() || (sharedKeysOf(finder.rank) & SharedKey.Title) != 0)
  );
}

function isAmongOwnPages(): bool {
  return savedPlace.perMille - OWN_PAGES_FROM_PER_MILLE <= 1000 - 2 * OWN_PAGES_FROM_PER_MILLE;
}

function endSample(isFound: bool, wasSought: bool): void {
  finder.foundCount += u32(isFound);
  finder.missingCount += u32(wasSought && !isFound);
  if (finder.missingCount > MOST_MISSING) reject();
  else if (finder.spot + 1 < SAMPLE_COUNT + Spot.FirstSample) enterStage(Stage.Samples, finder.spot + 1);
  else enterStage(Stage.Place, Spot.Place);
}

function endPlace(isFound: bool): void {
  if (!isFound && finder.stage == Stage.Place) return enterStage(Stage.NearPlace, Spot.NearPlace);
  if (!finder.isCertain && !isEdition(isFound)) return reject();
  enterStage(Stage.Furthest, Spot.Furthest);
  if (!isFound) return;
  edition.chapter = match.chapter;
  // A page may start with a picture, which is before its first word.
  edition.offset = edition.offsetShift == 0 ? savedPlace.offset : match.start;
}

function endSpot(wasSought: bool): void {
  const isFound = wasSought && isQuoteFound();
  loadPlace(edition.source);
  if (isFound) noteShift(savedPlace.spot(finder.spot).chapter, savedPlace.spot(finder.spot).offset);
  if (finder.stage == Stage.Samples) return endSample(isFound, wasSought);
  if (finder.stage != Stage.Furthest) return endPlace(isFound);
  edition.furthestChapter = isFound ? match.chapter : edition.chapter;
  edition.furthestOffset = isFound ? match.start : edition.offset;
  enterStage(Stage.Done, 0);
}

/** Returns whether it has finished. */
export function stepFindingEdition(): bool {
  if (finder.stage == Stage.Candidate) takeCandidate();
  else if (finder.stage == Stage.Done) return true;
  else if (finder.isSearching ? stepQuoteSearch() : !beginSpot()) endSpot(finder.isSearching);
  return false;
}
