// How long a book has been read, and the settings that it has for itself. They are the second record of its place's file.
// The statistics of all books are a record of the same form, in a file of their own.
import { Text } from "../base/texts";
import { PAYLOAD, closeSaved, openSaved, readPair, writePair } from "./saved";

/** Followed by settings, as their own file has them. */
@unmanaged
export class Habits {
  seconds: u32;
  pages: u32;
  /** Of the source, on those pages. */
  bytes: u32;
  /** How many books are finished. */
  endings: u32;

  get settings(): usize {
    return changetype<usize>(this) + offsetof<Habits>();
  }
}

/** A word with a bit for each setting, and a word for each bit. */
const SAVED_SETTINGS_BYTES: u32 = 4 + 32 * 4;
const HABITS_BYTES: u32 = offsetof<Habits>() + SAVED_SETTINGS_BYTES;

/** A fingerprint of 0 is all books. It is good until another record is read, and can be changed and stored till then. */
export function loadHabits(fingerprint: u64): Habits {
  openSaved(fingerprint == 0 ? Text.StatisticsFile : Text.PlacesFolder, fingerprint);
  readPair(u32(fingerprint != 0));
  closeSaved();
  return changetype<Habits>(PAYLOAD);
}

export function storeHabits(fingerprint: u64): void {
  writePair(u32(fingerprint != 0), HABITS_BYTES);
}

/** For a new edition of a book. */
export function moveHabits(from: u64, to: u64): void {
  const kept = localBuffer(HABITS_BYTES);
  const habits = loadHabits(from);
  if (habits.pages == 0 && load<u32>(habits.settings) == 0) return;
  memory.copy(kept, PAYLOAD, HABITS_BYTES);
  memory.copy(changetype<usize>(loadHabits(to)), kept, HABITS_BYTES);
  storeHabits(to);
}
