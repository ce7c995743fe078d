// Reads gzip files: dictzip's articles from any chunk, and a packed list of words once, into the cache.
import { CHUNK_BYTES, Stream, openUnsized, readChunk } from "../archive/stream";
import { putHex } from "../base/ascii";
import { crc32 } from "../base/crc32";
import { MOST_OWN_PATH_BYTES, copyText } from "../base/messages";
import { Text } from "../base/texts";
import { OpenMode } from "../device";
import { MAX_HEADWORDS_BYTES } from "../limits";
import { Phase } from "../store/arena";
import { dropBlocks } from "../store/blocks";
import { File, openFile, sizeOf, writeDirect } from "../store/card";
import { readNumber } from "../store/numbers";

const enum Gzip {
  Magic = 0x1f8b08,
  Flags = 3,
  ExtraBytes = 10,
  HasHeaderCrc = 2,
  HasExtra = 4,
  HasName = 8,
  HasComment = 16,
  /** "RA": dictzip's table of chunks, each of which can be inflated by itself. */
  RandomAccess = 0x5241,
}

const UNPACKED_CHUNK_BYTES: u32 = 4 * CHUNK_BYTES;

/** It reads an article or a list. */
export const dictionaryStream = changetype<Stream>(memory.data(offsetof<Stream>()));
let crc: u32 = 0;

function little(file: File, offset: u32): u32 {
  return bswap(readNumber(file, offset, 2) << 16);
}

export function isGzip(file: File): bool {
  return readNumber(file, 0, 3) == Gzip.Magic;
}

/** Where dictzip's table is, or 0. */
function findChunkTable(file: File, end: u32): u32 {
  for (let field: u32 = Gzip.ExtraBytes + 2; field + 4 <= end; field += 4 + little(file, field + 2))
    if (readNumber(file, field, 2) == Gzip.RandomAccess) return field + 4;
  return 0;
}

/** Opens `dictionaryStream` as near before an offset of the plain bytes as it can, and returns how many are to be skipped. */
export function openGzip(file: File, offset: u32): u32 {
  const flags = readNumber(file, Gzip.Flags, 1);
  let data: u32 = Gzip.ExtraBytes + (flags & Gzip.HasExtra ? 2 + little(file, Gzip.ExtraBytes) : 0);
  const table = findChunkTable(file, data);
  const chunkBytes = max<u32>(little(file, table + 2), 1);
  const chunk: u32 = table == 0 ? 0 : min(offset / chunkBytes, little(file, table + 4));
  for (let left = popcnt(flags & (Gzip.HasName | Gzip.HasComment)); left > 0; left--)
    while (readNumber(file, data++, 1) != 0);
  for (let place: u32 = 0; place < chunk; place++) data += little(file, table + 6 + place * 2);
  openUnsized(dictionaryStream, file, data + (flags & Gzip.HasHeaderCrc));
  return offset - chunk * chunkBytes;
}

/** A packed list is open as File.Milestones. It ends with the CRC and the size of its plain bytes. */
function trailer(bytesFromEnd: u32): u32 {
  return bswap(readNumber(File.Milestones, sizeOf(File.Milestones) - bytesFromEnd, 4));
}

/** The copy is named by its content, so any number of dictionaries can have one. */
function openCopy(mode: OpenMode): bool {
  const path = localBuffer(MOST_OWN_PATH_BYTES + 16);
  dropBlocks(File.Headwords);
  return openFile(
    File.Headwords,
    path,
    putHex(copyText(Text.HeadwordsFile, path), ((trailer(4) as u64) << 32) | trailer(8)),
    mode,
  );
}

export function mayBeUnpacked(): bool {
  return sizeOf(File.Milestones) > 18 && isGzip(File.Milestones) && trailer(4) <= MAX_HEADWORDS_BYTES;
}

/** Opens File.Headwords on the packed list's copy, and returns whether that is whole. */
export function openUnpackedList(): bool {
  return openCopy(OpenMode.Read) && sizeOf(File.Headwords) == trailer(4);
}

export function beginUnpackingList(): void {
  openCopy(OpenMode.Replace);
  openGzip(File.Milestones, 0);
  crc = 0;
}

/** Returns whether it is finished. A copy that is wrong is left empty. */
export function stepUnpackingList(): bool {
  const stream = dictionaryStream;
  readChunk(stream, Phase.Extract, UNPACKED_CHUNK_BYTES);
  crc = crc32(crc, stream.at, stream.end);
  const size = sizeOf(File.Headwords) + stream.end - stream.at;
  const isOver = stream.isFinished || size >= trailer(4);
  if (isOver && (crc != trailer(8) || size != trailer(4))) openCopy(OpenMode.Replace);
  else writeDirect(File.Headwords, sizeOf(File.Headwords), stream.at, stream.end - stream.at);
  return isOver;
}
