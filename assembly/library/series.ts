// Finds the book that follows the open one in its series. The catalogue has to be borrowed.
import { hashName } from "../base/hash";
import { NONE } from "../base/record";
import { openBook } from "../book/open";
import { pollInput } from "../imports";
import { LibraryView } from "../layout/settings";
import { readRecord } from "../store/blocks";
import { File } from "../store/card";
import { SERIES_BYTES, bookCard, folderCard, loadCardAt, loadViewCard } from "./catalogue";
import { CensusRecord, loadCensusRecord, stampOfBook } from "./census-records";
import { Entry } from "./entries";

function loadSeriesCard(start: u32, index: u32): u32 {
  const offset = readRecord(File.Listings, start + index * offsetof<Entry>(), localRecord<Entry>()).cursor;
  loadCardAt(loadCensusRecord(offset, localRecord<CensusRecord>()).cardOffset);
  return offset;
}

function seriesHash(): u32 {
  return hashName(bookCard.series, bookCard.series + min<u32>(bookCard.seriesBytes, SERIES_BYTES));
}

/** Loads its card, and returns where it is in the census. That is 0 if there is none, and NONE if the open book is not listed. */
export function findNextInSeries(): u32 {
  const listed = localRecord<Entry>();
  const start = loadViewCard(LibraryView.BySeries).start;
  for (let index: u32 = 0, count = folderCard.count; index < count; index++, pollInput()) {
    if (readRecord(File.Listings, start + index * offsetof<Entry>(), listed).stamp != stampOfBook(openBook.fingerprint))
      continue;
    if (index + 1 == count) return 0;
    loadSeriesCard(start, index);
    const series = seriesHash();
    const next = loadSeriesCard(start, index + 1);
    return seriesHash() == series ? next : 0;
  }
  return NONE;
}
