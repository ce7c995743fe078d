// Where each book was left.
import { Text } from "../base/texts";
import { MAX_EDITIONS, MAX_RETURNS } from "../limits";
import { QuotedSpot, SPOT_BYTES } from "./quotes";
import { PAYLOAD, PAYLOAD_BYTES, closeSaved, openSaved, readPair, writePair } from "./saved";

/** A spine index, and a byte offset in that document's source as UTF-8. */
@unmanaged
export class Position {
  chapter: u32;
  offset: u32;
}

/** The spots that a place's record quotes. */
export const enum Spot {
  Place,
  /** A little further on, in case those words are changed. */
  NearPlace,
  Furthest,
  /** These are spread over the book, and tell an edition of it from another book. */
  FirstSample,
}

export const SAMPLE_COUNT: u32 = 6;

/** These numbers are saved. */
export const enum Standing {
  /** As far as its place says. */
  Reading,
  Finished,
  /** It has no place, or has been marked so since. */
  Unread,
}

/** From format 1.3. */
@unmanaged
export class PlaceFlags {
  standing: u8;
  /** The file's second record has settings for this book alone. */
  hasOwnSettings: bool;
}

/** Followed by its spots, the ways back, and its flags. */
@unmanaged
export class SavedPlace {
  chapter: u32;
  offset: u32;
  perMille: u32;
  /** Higher for a book that was opened later. */
  readOrder: u32;
  // From format 1.2.
  /** The fingerprint of the edition that the place and the notes have moved to, or 0. */
  successor: u64;
  contentKey: u32;
  /** Changes if the same fingerprint comes to stand for other text. */
  textStamp: u32;
  fileBytes: u32;
  /** The hash of the name under which store/known.ts lists it; 0 if it has none of these fields yet. */
  nameKey: u32;
  chapterCount: u32;
  /** The Encoding + 1 that the person has chosen, or 0. */
  chosenEncoding: u16;
  sampleCount: u8;
  returnCount: u8;

  spot(index: u32): QuotedSpot {
    return changetype<QuotedSpot>(changetype<usize>(this) + offsetof<SavedPlace>() + index * SPOT_BYTES);
  }

  get returns(): usize {
    return changetype<usize>(this.spot(Spot.FirstSample + SAMPLE_COUNT));
  }

  get flags(): PlaceFlags {
    return changetype<PlaceFlags>(this.returns + RETURNS_BYTES);
  }
}

export const RETURNS_BYTES: u32 = MAX_RETURNS * offsetof<Position>();
export const PLACE_BYTES: u32 =
  offsetof<SavedPlace>() + (Spot.FirstSample + SAMPLE_COUNT) * SPOT_BYTES + RETURNS_BYTES + offsetof<PlaceFlags>();

if (PLACE_BYTES > PAYLOAD_BYTES) ERROR("A place does not fit in a saved sector");

/** Good until another record is read. To change one, use what `editPlace` returns. */
export const savedPlace = changetype<SavedPlace>(PAYLOAD);

export function loadPlace(fingerprint: u64): bool {
  openSaved(Text.PlacesFolder, fingerprint);
  const isFound = readPair(0);
  closeSaved();
  return isFound;
}

/** A book that has no record gets an empty one. */
export function editPlace(fingerprint: u64): SavedPlace {
  loadPlace(fingerprint);
  return savedPlace;
}

/** Writes back the record that was loaded last. */
export function storePlace(): void {
  writePair(0, PLACE_BYTES);
}

/** It leaves the book's record loaded. Earlier formats tell a finished book only by its place. */
export function standingOf(fingerprint: u64): Standing {
  if (fingerprint == 0 || !loadPlace(fingerprint)) return Standing.Unread;
  const standing: Standing = savedPlace.flags.standing;
  if (standing == Standing.Finished || standing == Standing.Unread) return standing;
  return savedPlace.readOrder == 0
    ? Standing.Unread
    : savedPlace.perMille >= 1000
      ? Standing.Finished
      : Standing.Reading;
}

/** The edition that has the place now. The chain of successors is not followed back into `asker`. */
export function latestEdition(fingerprint: u64, asker: u64): u64 {
  for (let left = MAX_EDITIONS; left > 0 && loadPlace(fingerprint); left--) {
    const next = savedPlace.successor;
    if (next == 0 || next == asker || !loadPlace(next)) break;
    fingerprint = next;
  }
  return fingerprint;
}
