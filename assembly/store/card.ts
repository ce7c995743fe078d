// The core's open files. The first card error sticks, and later calls do nothing and read zeros,
// so the stages need no error paths of their own: the screens check once per step.
import { Fault } from "../base/faults";
import { elementAt } from "../base/record";
import { CardError, OpenMode } from "../device";
import { fileClose, fileList, fileOpen, fileRead, fileSize, fileSync, fileWrite } from "../imports";
import { MAX_CARD_FONTS, OPEN_OUTLINE_FONTS } from "../limits";

export const enum File {
  // A book's cache.
  Index,
  PackageRecords,
  Strings,
  Rules,
  Tokens,
  Pages,
  Anchors,
  Pictures,
  /** These two are opened when they are first needed. */
  Glyphs,
  Fonts,
  // The library's.
  Catalogue,
  Listings,
  Census,
  // Scratch space that all share. It has no checksums.
  Pairs,
  Parked,
  Rows,
  /** A search's hits, or a folder being sorted. */
  List,
  Marks,
  /** A piece of the document that is being parsed, decompressed. It is opened when it is first needed. */
  Source,
  /** What a screen keeps between its steps. It is opened when it is first needed, too. */
  Screen,
  Book,
  /** A file in the book's folder, or beside the book, that is being read as one of its entries. */
  Part,
  Saved,
  /** A MOBI dictionary or StarDict's articles; StarDict's other files; and where some of its entries start. */
  Dictionary,
  Headwords,
  Milestones,
  /** The highlights, as they are written out. */
  Export,
  FirstFont,
  FirstOutlineFont = FirstFont + MAX_CARD_FONTS,
}

export const FILE_COUNT: u32 = File.FirstOutlineFont + OPEN_OUTLINE_FONTS;


@unmanaged
class OpenFile {
  handle: i32;
  sizeBytes: u32;
  isOpen: bool;
  needsSync: bool;
  padding: u16;
}

const files = memory.data(FILE_COUNT * offsetof<OpenFile>());
let firstFault = Fault.None;
const isProtected = memory.data(1);
const isCramped = memory.data(1);

export function cardFault(): Fault {
  return firstFault;
}

export function clearCardFault(): void {
  firstFault = Fault.None;
}

/** Whether the card refused the last change to the reader's own data. Its host may still be keeping caches for it. */
export function isCardProtected(): bool {
  return load<bool>(isProtected);
}

export function noteCardWritable(): void {
  store<bool>(isProtected, false);
}

/** Whether the card has been found too full for work that nobody is waiting for. */
export function isCardCramped(): bool {
  return load<bool>(isCramped);
}

export function noteCardCramped(): void {
  store<bool>(isCramped, true);
}

/** Makes the screens start again from an empty cache. */
export function reportBadCache(): void {
  if (firstFault == Fault.None) firstFault = Fault.BadCache;
}

function faultFor(error: CardError): Fault {
  if (error == CardError.NoCard) return Fault.NoCard;
  if (error == CardError.Format) return Fault.CardFormat;
  if (error == CardError.Full) return Fault.CardFull;
  if (error == CardError.CachesLost) return Fault.BadCache;
  return error == CardError.ReadOnly ? Fault.CardReadOnly : Fault.CardFailed;
}

function succeeded(result: i32): bool {
  if (result >= 0) return true;
  if (firstFault == Fault.None) firstFault = faultFor(result);
  if (result == CardError.ReadOnly || result == CardError.CachesLost) store<bool>(isProtected, true);
  return false;
}

/** As `fileList`, but a folder that is not there is empty. */
export function listFolder(path: usize, pathEnd: usize, cursor: i32, into: usize): i32 {
  const next = firstFault == Fault.None ? fileList(path, pathEnd - path, cursor, into) : 0;
  return next != CardError.NotFound && succeeded(next) ? next : 0;
}


@inline
function slot(file: File): OpenFile {
  return elementAt<OpenFile>(files, file);
}

function isUsable(open: OpenFile): bool {
  return open.isOpen && firstFault == Fault.None;
}

/** A file that is only to be read may be missing without that being a card error. */
export function openFile(file: File, path: usize, pathEnd: usize, mode: OpenMode): bool {
  closeFile(file);
  if (firstFault != Fault.None) return false;
  const handle = fileOpen(path, pathEnd - path, mode);
  if ((handle == CardError.NotFound && mode == OpenMode.Read) || !succeeded(handle)) return false;
  const open = slot(file);
  const size = fileSize(handle);
  open.handle = handle;
  open.isOpen = true;
  open.sizeBytes = max(size, 0);
  return succeeded(size);
}

/** Removes a file or an empty folder, and returns whether it is gone. A host that cannot do that may open it instead. */
export function removeFile(path: usize, pathEnd: usize): bool {
  const result = firstFault == Fault.None ? fileOpen(path, pathEnd - path, OpenMode.Remove) : CardError.Failed;
  if (result >= 0) fileClose(result);
  return result == CardError.NotFound;
}

export function closeFile(file: File): void {
  const open = slot(file);
  if (open.isOpen) fileClose(open.handle);
  open.isOpen = false;
  open.needsSync = false;
  open.sizeBytes = 0;
}

export function isOpen(file: File): bool {
  return slot(file).isOpen;
}

export function sizeOf(file: File): u32 {
  return slot(file).sizeBytes;
}

/** What lies past the end of the file reads as zeros. */
export function readDirect(file: File, offset: u32, into: usize, bytes: u32): void {
  const open = slot(file);
  let got: u32 = 0;
  if (isUsable(open) && offset < open.sizeBytes) {
    const wanted = min(bytes, open.sizeBytes - offset);
    if (fileRead(open.handle, offset, into, wanted) == (wanted as i32)) got = wanted;
    else succeeded(CardError.Failed);
  }
  if (got < bytes) memory.fill(into + got, 0, bytes - got);
}

export function writeDirect(file: File, offset: u32, from: usize, bytes: u32): void {
  const open = slot(file);
  if (!isUsable(open) || !succeeded(fileWrite(open.handle, offset, from, bytes))) return;
  open.sizeBytes = max(open.sizeBytes, offset + bytes);
  open.needsSync = true;
}

export function syncFile(file: File): void {
  const open = slot(file);
  if (isUsable(open) && open.needsSync) succeeded(fileSync(open.handle));
  open.needsSync = false;
}
