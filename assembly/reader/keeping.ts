// Saves the place, with the quotes by which another edition of the book finds it.
import { copy } from "../base/record";
import { Text } from "../base/texts";
import { describeKnownBook, nameKeyOf, textStamp } from "../book/likeness";
import { openBook } from "../book/open";
import { knownPages } from "../book/prepare";
import { CONTEXT_WORDS, takeQuote } from "../book/quoting";
import { book } from "../cache/header";
import { BOOK_PATH } from "../memory";
import { isCardProtected } from "../store/card";
import { loadHabits, storeHabits } from "../store/habits";
import { KnownBook, addKnownBook } from "../store/known";
import { SavedPlace, Spot, Standing, editPlace, loadPlace, savedPlace, storePlace } from "../store/places";
import { SPOT_BYTES } from "../store/quotes";
import { saveLastBook } from "../store/recent";
import { savedFile } from "../store/saved";
import { status } from "../ui/status";
import { seekPageBefore } from "./detached";
import { furthest, jumps, recordJumps } from "./jumps";
import { saveCountsIfDue } from "./pace";
import { seekPageStart } from "./page";
import { hasTrouble, place, reader } from "./reader";
import { sampleStatus } from "./status-bar";

/** The place's quote has this many words, and then as many again as its context. */
const PLACE_WORDS: u32 = CONTEXT_WORDS;

function quotePlace(record: SavedPlace): void {
  const spot = record.spot(Spot.Place);
  const near = record.spot(Spot.NearPlace);
  memory.fill(changetype<usize>(spot), 0, 2 * SPOT_BYTES);
  // Its tokens are gone if the work on its chapter has been dropped.
  if (status.chapter != place.chapter || status.page >= knownPages(place.chapter).count) return;
  seekPageStart();
  spot.chapter = near.chapter = place.chapter;
  spot.offset = takeQuote(spot.quote, place.offset, 0, PLACE_WORDS);
  near.offset = takeQuote(near.quote, 0, 0, PLACE_WORDS);
  if ((spot.quote.ownCount as u32) >= PLACE_WORDS || status.page == 0) return;
  // The last page of a chapter may have too few words of its own.
  seekPageBefore();
  takeQuote(spot.quote, place.offset, 0, PLACE_WORDS);
}

function describeBook(record: SavedPlace, nameKey: u32): void {
  record.nameKey = nameKey;
  record.contentKey = book.contentKey;
  record.textStamp = textStamp();
  record.fileBytes = book.fileBytes;
  record.chapterCount = book.chapterCount;
}

function savePlace(): void {
  const pathEnd = BOOK_PATH + status.pathBytes;
  const nameKey = nameKeyOf(BOOK_PATH, pathEnd);
  if (editPlace(openBook.fingerprint).nameKey != nameKey) {
    addKnownBook(describeKnownBook(localRecord<KnownBook>(), BOOK_PATH, pathEnd));
    loadPlace(openBook.fingerprint);
  }
  updateRecord(savedPlace, nameKey);
}

/** One that would come out the same is not written. */
function updateRecord(record: SavedPlace, nameKey: u32): void {
  const isSamePlace =
    record.chapter == place.chapter && record.offset == place.offset && (record.returnCount as u32) == jumps.count;
  if (isSamePlace && record.readOrder == reader.readOrder && record.nameKey == nameKey) return;
  if (!isSamePlace || record.nameKey == 0) quotePlace(record);
  const isEnded = jumps.isReadingOn && status.perMille == 1000 && record.flags.standing != Standing.Finished;
  if (isEnded || record.flags.standing == Standing.Unread)
    record.flags.standing = (isEnded ? Standing.Finished : Standing.Reading) as u8;
  record.chapter = place.chapter;
  record.offset = place.offset;
  record.perMille = status.perMille;
  record.readOrder = reader.readOrder;
  describeBook(record, nameKey);
  recordJumps(record);
  const spot = record.spot(Spot.Furthest);
  if (furthest.chapter == place.chapter && furthest.offset == place.offset)
    copy(spot.quote, record.spot(Spot.Place).quote);
  spot.chapter = furthest.chapter;
  spot.offset = furthest.offset;
  storePlace();
  if (isEnded) countEndings(1);
}

function countEndings(change: i32): void {
  const all = loadHabits(0);
  all.endings = max((all.endings as i32) + change, 0);
  storeHabits(0);
}

/** The place is kept either way. Returns the Text that says why it could not be done, or 0. */
export function markBook(fingerprint: u64, standing: Standing): Text {
  const flags = editPlace(fingerprint).flags;
  const change = i32(standing == Standing.Finished) - i32(flags.standing == Standing.Finished);
  flags.standing = standing as u8;
  storePlace();
  if (change != 0 && !savedFile.isTooNew) countEndings(change);
  return savedFile.isTooNew ? Text.DataTooNew : isCardProtected() ? Text.CardProtected : 0;
}

/** Comes after a page has been shown, so that writing does not delay it. */
export function keepPlace(): void {
  if (!reader.isPlaceUnsaved || hasTrouble()) return;
  if (reader.readOrder == 0) reader.readOrder = saveLastBook(openBook.fingerprint, BOOK_PATH, status.pathBytes, false);
  savePlace();
  sampleStatus(saveCountsIfDue());
  reader.isPlaceUnsaved = hasTrouble();
}
