// Where each book was left.
import { Text } from "../base/messages";
import { PAYLOAD, closeSaved, openSaved, readPair, writePair } from "./saved";

/** A spine index, and a byte offset in that document's source as UTF-8. */
@unmanaged
export class Position {
  chapter: u32;
  offset: u32;
}


@unmanaged
export class SavedPlace {
  chapter: u32;
  offset: u32;
  perMille: u32;
  /** Higher for a book that was opened later. */
  readOrder: u32;
}

/** Good until another record is read. */
export const savedPlace = changetype<SavedPlace>(PAYLOAD);

export function loadPlace(fingerprint: u64): bool {
  openSaved(Text.PlacesFolder, fingerprint);
  const isFound = readPair(0);
  closeSaved();
  return isFound;
}

export function savePlace(fingerprint: u64, place: Position, perMille: u32, readOrder: u32): void {
  const isSame = loadPlace(fingerprint) && savedPlace.chapter == place.chapter && savedPlace.offset == place.offset;
  if (isSame && savedPlace.readOrder == readOrder) return;
  savedPlace.chapter = place.chapter;
  savedPlace.offset = place.offset;
  savedPlace.perMille = perMille;
  savedPlace.readOrder = readOrder;
  writePair(0, offsetof<SavedPlace>());
}
