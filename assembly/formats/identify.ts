// Tells a book's format from its content, and works out its fingerprint.
import { directoryFingerprint, findDirectory } from "../archive/directory";
import { isKf8, isPalmBook, openPalm } from "../archive/palm/database";
import { KEY_SEED, mixKey } from "../base/hash";
import { Fault } from "../base/messages";
import { pollInput } from "../imports";
import { MAX_BOOK_BYTES } from "../limits";
import { SCRATCH_SECTOR, SECTOR_BYTES } from "../memory";
import { Format, container } from "../parts/format";
import { File, readDirect, sizeOf } from "../store/card";
import { readNumber } from "../store/numbers";
import { looksLikeText } from "./text/encoding";

/** How files start. */
const enum Start {
  Pdf = 0x25504446,
  Topaz = 0x54505a,
  Kfx = 0x434f4e54,
  LockedKfx = 0xea44524d,
  Utf32Little = 0xfffe0000,
  Utf32Big = 0x0000feff,
}

/** A Palm book's list of records changes with its text, so less of it has to be read. */
const PALM_SAMPLES: u32 = 64;
const TEXT_SAMPLES: u32 = 2048;

function refusalByName(): Fault {
  const start = readNumber(File.Book, 0, 4) as i32;
  if (start == Start.Pdf) return Fault.Pdf;
  if (start == Start.Utf32Little || start == Start.Utf32Big) return Fault.Utf32;
  if (start >> 8 == Start.Topaz && (start & 0xfc) == 0x30) return Fault.Topaz;
  // A text may start with "CONTENTS", but not with a version number after "CONT".
  if (start == Start.Kfx && readNumber(File.Book, 5, 1) == 0) return Fault.Kfx;
  return start == Start.LockedKfx ? Fault.LockedKfx : Fault.None;
}

/** Returns the reason to refuse File.Book, if there is one already. */
export function identifyBook(): Fault {
  container.format = Format.Epub;
  if (sizeOf(File.Book) == 0) return Fault.EmptyFile;
  if (sizeOf(File.Book) > MAX_BOOK_BYTES) return Fault.FileTooLarge;
  if (isPalmBook(File.Book)) {
    const fault = openPalm(File.Book);
    container.format = isKf8() ? Format.Kf8 : Format.Mobi;
    return fault;
  }
  const refusal = refusalByName();
  const fault = refusal != Fault.None ? refusal : findDirectory();
  if (fault != Fault.NotABook || !looksLikeText()) return fault;
  container.format = Format.Text;
  return Fault.None;
}

/** As `identifyBook`, for a file that had this format before. A text is taken on trust: ruling out ZIP is slow. */
export function identifyAgain(format: Format): bool {
  container.format = format;
  return format == Format.Text || (identifyBook() == Fault.None && container.format == format);
}

/** Of the file's size, its first `count / 2` sectors, and as many more spread over the rest. */
function sampleFingerprint(count: u32): u64 {
  const sectors = (sizeOf(File.Book) + SECTOR_BYTES - 1) / SECTOR_BYTES;
  const stride = max<u32>((sectors - 1) / (count / 2), 1);
  let key = mixKey(KEY_SEED, sizeOf(File.Book));
  for (let sector: u32 = 0; sector < sectors; sector += sector < count / 2 ? 1 : stride) {
    readDirect(File.Book, sector * SECTOR_BYTES, SCRATCH_SECTOR, SECTOR_BYTES);
    for (let at = SCRATCH_SECTOR; at < SCRATCH_SECTOR + SECTOR_BYTES; at += 8) key = mixKey(key, load<u64>(at));
    pollInput();
  }
  return key;
}

/** Saved places are filed under it, so it may never be worked out otherwise. It is not 0. */
export function bookFingerprint(): u64 {
  if (container.format == Format.Epub) return max<u64>(directoryFingerprint(), 1);
  return max<u64>(sampleFingerprint(container.format == Format.Text ? TEXT_SAMPLES : PALM_SAMPLES), 1);
}
