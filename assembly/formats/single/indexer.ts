// Indexes a book that is one document, a bounded step at a time.
import { bookFile } from "../../archive/book-file";
import { describeEntry, firstEntry } from "../../archive/directory";
import { openAtAddress } from "../../archive/gathering";
import { addSpan, nextCachedAddress } from "../../archive/spans";
import { CHUNK_BYTES, Method, Stream, openZipEntry, readChunk } from "../../archive/stream";
import { Fault } from "../../base/faults";
import { NONE, clear } from "../../base/record";
import { isPaired } from "../../base/unicode";
import { addTextChapter, chapterOffset, loadChapter, storeChapter } from "../../cache/chapters";
import { book } from "../../cache/header";
import { appendRawBytes } from "../../cache/strings";
import { MAX_TEXT_BYTES, MAX_TEXT_COPIES_BYTES } from "../../limits";
import { Convention } from "../../markup/conventions";
import { Feed, beginDocument, feedSource } from "../../markup/document";
import { Event, nextEvent } from "../../markup/events";
import { Encoding, advanceSource, source } from "../../markup/source";
import { SECTOR_BYTES } from "../../memory";
import { Phase } from "../../store/arena";
import { File, sizeOf } from "../../store/card";
import { Lookup, buildLookup } from "../../store/lookup";
import { loadPlace } from "../../store/places";
import { EntryKind, findEntryOfKind, sizeFault } from "../archives";
import { beginFields, takeTitleFromName } from "../fields";
import { plainTextFingerprint } from "../fingerprint";
import { Format, Indexing } from "../format";
import { detectPlainText } from "../text/encoding";
import { longText, longTextStream, openLongText, orderChapter, useLongText } from "../text/long-text";
import { splitText } from "../text/splitter";
import { surveyLines } from "../text/survey";
import { readDescriptionEvent } from "./description";
import { describeMarkdown, stepMarkdown } from "./markdown/markdown";
import { skimmedPercent, stepSkimming } from "./skimming";
import { WholeText } from "./whole-text";

const enum Stage {
  Description,
  Unzipping,
  Cuts,
  Recoding,
  /** These three are for Markdown. */
  Definitions,
  DefinitionsTable,
  Translating,
  Skimming,
  IdsTable,
  Language,
  Order,
  Done,
}

/** What a head has after this much is styles and scripts. */
const MOST_DESCRIPTION_BYTES: u32 = 262_144;
const FIRST_PIECE_BYTES: u32 = 4096;

const whole = changetype<WholeText>(memory.data(offsetof<WholeText>()));

function isFictionBook(): bool {
  return book.format == Format.Fb2 || book.format == Format.ZippedFb2;
}

export function beginSingle(): void {
  clear(whole);
  whole.end = sizeOf(File.Book);
  book.hasPlainCuts = !isFictionBook() || (book.format == Format.Fb2 && loadPlace(plainTextFingerprint()));
  book.chaptersStart = SECTOR_BYTES;
  book.package = book.format == Format.ZippedFb2 ? findEntryOfKind(EntryKind.FictionBook, firstEntry()) : NONE;
  useLongText(Method.Stored, whole.end);
  if (book.package == NONE) detectPlainText();
  whole.start = longText.start;
  book.isEncodingGuessed = true;
  beginFields();
}

function openStoredText(stream: Stream): void {
  if (book.package != NONE) openZipEntry(stream, book.package);
  else openLongText(stream, 0);
}

/** A label is believed, as far as the text bears it out. Without one, samples from all over the text say more than its start. */
function takeEncoding(): void {
  const isTold = source.isEncodingSettled || source.encoding != Encoding.Utf8 || book.package != NONE;
  if (isTold) book.encoding = source.encoding;
}

function stepDescription(isFirstStep: bool): bool {
  const stream = localRecord<Stream>();
  if (book.format == Format.Markdown) return describeMarkdown(whole);
  if (isFirstStep) {
    openStoredText(stream);
    beginDocument(stream, book.chosenEncoding - 1, isFictionBook() ? Convention.Xml : 0, FIRST_PIECE_BYTES);
  }
  if (feedSource() == Feed.Staging) return false;
  let event: Event;
  while ((event = nextEvent()) != Event.NeedsInput && !readDescriptionEvent(whole, event));
  if (event == Event.NeedsInput && source.storedBytes < MOST_DESCRIPTION_BYTES) return false;
  takeEncoding();
  return true;
}

function finishDescription(): Fault {
  takeTitleFromName(bookFile.path, bookFile.pathEnd);
  if (whole.coverKey != 0) {
    book.cover = book.stringsEnd;
    addSpan(0, 0);
  }
  if (book.package == NONE) return whole.end > MAX_TEXT_BYTES ? Fault.UnpacksTooLarge : Fault.None;
  return sizeFault(describeEntry(book.package), MAX_TEXT_BYTES);
}

function stepUnzipping(indexing: Indexing): bool {
  if (book.package == NONE) return true;
  if (indexing.count++ == 0) {
    openStoredText(longTextStream);
    whole.start = nextCachedAddress();
  }
  readChunk(longTextStream, Phase.Extract, 4 * CHUNK_BYTES);
  appendRawBytes(longTextStream.at, longTextStream.end);
  whole.end = nextCachedAddress();
  if (longTextStream.fault == Fault.EntryMethod) indexing.fault = Fault.PackingMethod;
  else if (longTextStream.fault != Fault.None) book.textFault = longTextStream.fault as u8;
  return longTextStream.isFinished;
}

function stepCuts(isFirstStep: bool): bool {
  if (book.hasPlainCuts) return splitText(isFirstStep, SECTOR_BYTES);
  addTextChapter(whole.start, whole.end - whole.start);
  return true;
}

/** The skimmer needs ASCII to be as it looks and one byte to be one character, unless it is UTF-8. */
function needsRecoding(): bool {
  const encoding = book.encoding;
  if (book.format == Format.Markdown) return true;
  return encoding != Encoding.Utf8 && (encoding >= Encoding.Iso2022Jp || isPaired(encoding));
}

/** `indexing.count` is twice the chapter's index, and one more once that has been begun. */
function stepRecoding(indexing: Indexing): bool {
  const stream = localRecord<Stream>();
  const index = indexing.count / 2;
  if (!needsRecoding()) return true;
  const chapter = loadChapter(index);
  if (indexing.count % 2 == 0) {
    openAtAddress(stream, chapter.entry, chapter.plainBytes);
    beginDocument(stream, book.encoding, Convention.PlainText);
    chapter.entry = nextCachedAddress();
    if (indexing.count++ == 0) whole.start = chapter.entry;
  }
  feedSource();
  appendRawBytes(source.at, source.end);
  advanceSource(source.end);
  whole.end = nextCachedAddress();
  if (source.isFinal) chapter.plainBytes = whole.end - chapter.entry;
  storeChapter(index, chapter);
  indexing.count += u32(source.isFinal);
  return (book.isRecoded = source.isFinal && index + 1 == book.chapterCount);
}

/** The definitions' table is of no use once the text is translated, so that of the ids takes its place. */
function buildTable(): Lookup {
  return buildLookup((chapterOffset(book.chapterCount + 1) + SECTOR_BYTES - 1) & ~(SECTOR_BYTES - 1));
}

function stepLanguage(isFirstStep: bool): bool {
  return book.language != 0 || book.package != NONE || surveyLines(isFirstStep);
}

/** Returns whether the stage is finished. */
function stepStage(indexing: Indexing): bool {
  const stage = indexing.stage;
  if (stage == Stage.Unzipping) return stepUnzipping(indexing);
  if (stage == Stage.Recoding) return stepRecoding(indexing);
  const isFirstStep = indexing.count++ == 0;
  if (stage == Stage.Description) return stepDescription(isFirstStep);
  if (stage == Stage.Cuts) return stepCuts(isFirstStep);
  if (stage == Stage.Skimming) return stepSkimming(whole, isFirstStep);
  if (stage == Stage.IdsTable) return (book.chapters = buildTable()) != 0;
  if (stage == Stage.Language) return stepLanguage(isFirstStep);
  if (stage == Stage.Order) return orderChapter(indexing.count - 1);
  if (book.format != Format.Markdown) return true;
  if (stage == Stage.DefinitionsTable) return (book.names = buildTable()) != 0;
  return stepMarkdown(whole, isFirstStep, stage == Stage.Definitions);
}

function finishStage(indexing: Indexing): void {
  const stage = indexing.stage;
  if (stage == Stage.Description) indexing.fault = finishDescription();
  if (stage == Stage.Skimming && book.chapterCount == 0) indexing.fault = Fault.NoChapters;
  if (stage >= Stage.Cuts) book.conventions = Convention.Mapped | (isFictionBook() ? Convention.FictionBook : 0);
  indexing.nextStage();
}

function percentOf(stage: Stage): u32 {
  if (stage == Stage.Skimming) return 30 + (skimmedPercent() * 3) / 5;
  return stage < Stage.Skimming ? stage * 4 : stage == Stage.Done ? 100 : 95;
}

export function stepSingle(indexing: Indexing): void {
  if (stepStage(indexing) && indexing.fault == Fault.None) finishStage(indexing);
  if (book.stringsEnd > MAX_TEXT_COPIES_BYTES) indexing.fault = Fault.UnpacksTooLarge;
  indexing.isDescribed =
    indexing.stage > (whole.coverKey != 0 && indexing.wantsCover ? Stage.Skimming : Stage.Description);
  indexing.percent = indexing.count == 0 && indexing.stage == Stage.Skimming ? 30 : percentOf(indexing.stage);
}
