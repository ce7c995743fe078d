// Fingerprints a file that has no checksums of its own. Saved places are filed under it, so it may never change.
import { KEY_SEED, mixKey } from "../base/hash";
import { pollInput } from "../imports";
import { SECTOR_BYTES } from "../memory";
import { File, readDirect, sizeOf } from "../store/card";

const PLAIN_TEXT_SAMPLES: u32 = 2048;

/** Of the file's size, its first `count / 2` sectors, and as many more spread over the rest. */
export function sampleFingerprint(count: u32): u64 {
  const sample = localBuffer(SECTOR_BYTES);
  const sectors = (sizeOf(File.Book) + SECTOR_BYTES - 1) / SECTOR_BYTES;
  const stride = max<u32>((sectors - 1) / (count / 2), 1);
  let key = mixKey(KEY_SEED, sizeOf(File.Book));
  for (let sector: u32 = 0; sector < sectors; sector += sector < count / 2 ? 1 : stride) {
    readDirect(File.Book, sector * SECTOR_BYTES, sample, SECTOR_BYTES);
    for (let at = sample; at < sample + SECTOR_BYTES; at += 8) key = mixKey(key, load<u64>(at));
    pollInput();
  }
  return key;
}

export function plainTextFingerprint(): u64 {
  return sampleFingerprint(PLAIN_TEXT_SAMPLES);
}
