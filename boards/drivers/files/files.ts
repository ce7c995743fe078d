// The file calls that the core imports, on a FAT or exFAT card. The card is mounted when it is first wanted,
// and afresh after any failure, which makes all the files that were open fail from then on.
import { Char, afterLast, findByte } from "../../../assembly/base/ascii";
import { hashName } from "../../../assembly/base/hash";
import { copy, elementAt } from "../../../assembly/base/record";
import { CardError, LISTED_BYTES, LISTED_TIME, Listed, OpenMode } from "../../../assembly/device";
import { isCardProtected, startCard } from "../card/sd";
import { fail, hasFailed, outcome, resetSectors } from "../card/sectors";
import { OPEN_FILES, OPEN_FILES_BYTES } from "../memory";
import { Node, startNode } from "./chain";
import { emptyFile, forgetContents, readContents, writeContents } from "./contents";
import { copyFoundName, names, wantName } from "./entries";
import { findBitmap } from "./exfat-entries";
import { addEntry, findEntry, isEmptyFolder, readEntry, removeEntry, startAtRoot, updateEntry } from "./folders";
import { forgetHints, noteListed } from "./hints";
import { findVolume } from "./partitions";
import { bitmap, clustersFor, commitSpace, freeClusters } from "./space";
import { Format, volume } from "./volume";

const MAX_OPEN_FILES: u32 = OPEN_FILES_BYTES / offsetof<Node>();
const SLOT_BITS: i32 = 5;
if (MAX_OPEN_FILES > 1 << SLOT_BITS) ERROR("A file's slot does not fit in its handle");
const CACHE_FOLDER_BYTES: u32 = 14;

const folder = changetype<Node>(memory.data(offsetof<Node>()));
const found = changetype<Node>(memory.data(offsetof<Node>()));
/** Stands for the path of `folder`, if that is one of the caches'. Otherwise 0. */
const folderKey = memory.data(4);
/** A handle holds this, so that one from an earlier mount is known. */
const mountCount = memory.data(2);

export function isMounted(): bool {
  return volume.format != Format.None && !hasFailed();
}

/** Returns 0, or a CardError. */
export function mount(): i32 {
  if (isMounted()) return 0;
  store<u16>(mountCount, load<u16>(mountCount) + 1);
  memory.fill(OPEN_FILES, 0, OPEN_FILES_BYTES);
  resetSectors();
  forgetHints();
  store<u32>(folderKey, 0);
  let error: i32 = 0;
  if (!startCard()) error = CardError.NoCard;
  else if (!findVolume() || (volume.format == Format.ExFat && !findBitmap(startAtRoot(folder), bitmap))) {
    error = hasFailed() ? CardError.Failed : CardError.Format;
  }
  if (error != 0) fail();
  return error;
}

function isInCache(path: usize, pathBytes: u32): bool {
  return pathBytes > CACHE_FOLDER_BYTES && hashName(path, path + CACHE_FOLDER_BYTES) == nameOf(".octavo/cache/");
}

/** What is written to a protected card lasts only until it is next mounted, which will do only for a cache. */
function isRefused(isDisposable: bool): bool {
  return !isDisposable && isCardProtected();
}

/** Goes on from the node in `found`, and leaves the last name's there. Returns 0, or a CardError. */
function followNames(at: usize, end: usize, creates: bool): i32 {
  for (; at < end; at++) {
    const nameEnd = findByte(at, end, Char.Slash);
    if (!found.isFolder) return CardError.NotFound;
    copy(folder, found);
    wantName(at, (at = nameEnd));
    if (findEntry(folder, found)) continue;
    if (!creates || !names.isCreatable) return outcome(CardError.NotFound);
    startNode(found, 0, false).isFolder = nameEnd < end;
    if (!addEntry(folder, found)) return outcome(CardError.Full);
  }
  return outcome(0);
}

/** Leaves the path's node in `found`. A cache's files are opened one after another, so its folder is found only once. */
function followPath(path: usize, end: usize, creates: bool): i32 {
  let error = mount();
  if (error != 0) return error;
  const name = afterLast(path, end, Char.Slash);
  const key = isInCache(path, end - path) ? hashName(path, name) : 0;
  const isKnown = key != 0 && key == load<u32>(folderKey);
  if (isKnown) copy(found, folder);
  else startAtRoot(found);
  error = followNames(isKnown ? name : path, end, creates);
  store<u32>(folderKey, error == 0 && !found.isFolder ? key : 0);
  return error;
}

/** For a node that no entry points to any more. Whoever has it open finds it empty, and not another file's bytes. */
function discard(node: Node): void {
  for (let slot: u32 = 0; slot < MAX_OPEN_FILES; slot++) {
    const file = elementAt<Node>(OPEN_FILES, slot);
    if (file.first != node.first || file.isWritable) continue;
    file.sizeBytes = file.unwrittenBytes = 0;
  }
  freeClusters(node.first, node.sizeBytes == 0 ? volume.clusterCount : clustersFor(node.sizeBytes), node.isUnchained);
  commitSpace();
}

/** The entry goes first, so a power cut can only waste its clusters. */
function removeFound(): i32 {
  if (found.isRoot || (found.isFolder && !isEmptyFolder(found))) return CardError.Failed;
  removeEntry(folder, found);
  discard(found);
  forgetHints();
  return outcome(isRefused(false) ? CardError.ReadOnly : CardError.NotFound);
}

export function fileOpen(path: usize, pathBytes: u32, mode: OpenMode): i32 {
  const isDisposable = mode != OpenMode.Read && isInCache(path, pathBytes);
  if (mode != OpenMode.Read && isMounted() && isRefused(isDisposable)) return CardError.ReadOnly;
  const error = followPath(path, path + pathBytes, mode == OpenMode.Update || mode == OpenMode.Replace);
  if (error == 0 && mode == OpenMode.Remove) return removeFound();
  if (error != 0 || found.isFolder) return error != 0 ? error : CardError.NotFound;
  for (let slot: u32 = 0; slot < MAX_OPEN_FILES; slot++) {
    const file = elementAt<Node>(OPEN_FILES, slot);
    if (file.isOpen) continue;
    copy(file, found);
    file.isOpen = true;
    file.isWritable = mode != OpenMode.Read;
    file.isDisposable = isDisposable;
    if (mode == OpenMode.Replace) emptyFile(file);
    return outcome(((load<u16>(mountCount) as i32) << SLOT_BITS) | slot);
  }
  return CardError.Failed;
}

function fileOf(handle: i32): Node {
  return elementAt<Node>(OPEN_FILES, (handle & ((1 << SLOT_BITS) - 1)) % MAX_OPEN_FILES);
}

function isLive(handle: i32): bool {
  return isMounted() && handle >> SLOT_BITS == (load<u16>(mountCount) as i32) && fileOf(handle).isOpen;
}

export function fileSize(handle: i32): i32 {
  return isLive(handle) ? min<u32>(fileOf(handle).sizeBytes, i32.MAX_VALUE) : CardError.Failed;
}

export function fileRead(handle: i32, offset: u32, into: usize, bytes: u32): i32 {
  if (!isLive(handle)) return CardError.Failed;
  const file = fileOf(handle);
  bytes = min(bytes, file.sizeBytes - min(offset, file.sizeBytes));
  readContents(file, offset, into, bytes);
  return outcome(bytes);
}

export function fileWrite(handle: i32, offset: u32, from: usize, bytes: u32): i32 {
  if (!isLive(handle) || !fileOf(handle).isWritable || ((offset | (offset + bytes)) as i32) < 0)
    return CardError.Failed;
  const file = fileOf(handle);
  const isWritten = bytes == 0 || isRefused(file.isDisposable) || writeContents(file, offset, from, bytes);
  // The write itself may be what shows the card to be protected.
  return outcome(isRefused(file.isDisposable) ? CardError.ReadOnly : isWritten ? bytes : CardError.Full);
}

export function fileSync(handle: i32): i32 {
  if (!isLive(handle)) return CardError.Failed;
  if (fileOf(handle).hasGrown) updateEntry(fileOf(handle));
  return outcome(0);
}

export function fileClose(handle: i32): void {
  if (fileSync(handle) == 0) fileOf(handle).isOpen = false;
}

function takeContents(node: Node, from: Node): void {
  node.first = from.first;
  node.sizeBytes = from.sizeBytes;
  node.unwrittenBytes = from.unwrittenBytes;
  node.isUnchained = from.isUnchained;
}

/**
 * Moves all that an open file holds to a path, in place of any file there, and leaves the open one empty. One write of
 * an entry does it, so the path never has half a file. A power cut just before that can only waste the clusters.
 */
export function fileMove(handle: i32, path: usize, pathBytes: u32): i32 {
  if (!isLive(handle)) return CardError.Failed;
  const name = afterLast(path, path + pathBytes, Char.Slash);
  store<u32>(folderKey, 0);
  startAtRoot(found);
  const error = followNames(path, name, true);
  wantName(name, path + pathBytes);
  if (error != 0 || !found.isFolder || !names.isCreatable) return error != 0 ? error : CardError.NotFound;
  copy(folder, found);
  const isNew = !findEntry(folder, found);
  if (!isNew && found.isFolder) return CardError.NotFound;
  if (isNew) startNode(found, 0, false);
  const old = localRecord<Node>();
  copy(old, found);
  takeContents(found, fileOf(handle));
  forgetContents(fileOf(handle));
  if (!isNew) updateEntry(found);
  const isMoved = !isNew || addEntry(folder, found);
  discard(isMoved ? old : found);
  return outcome(isRefused(false) ? CardError.ReadOnly : isMoved ? 0 : CardError.Full);
}

export function fileList(path: usize, pathBytes: u32, cursor: i32, into: usize): i32 {
  const error = followPath(path, path + pathBytes, false);
  if (error != 0 || !found.isFolder) return error != 0 ? error : CardError.NotFound;
  copy(folder, found);
  const next = readEntry(folder, cursor, found);
  const listed = changetype<Listed>(into);
  noteListed(folder, cursor);
  listed.sizeBytes = found.sizeBytes;
  listed.stamp = names.foundTime;
  store<u32>(into, names.foundTime, LISTED_TIME);
  listed.isFolder = u16(found.isFolder);
  listed.nameBytes = (copyFoundName(listed.name, into + LISTED_BYTES) - listed.name) as u16;
  return outcome(next);
}
