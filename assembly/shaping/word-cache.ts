// Keeps shaped words on the card. A word is shaped when its line is measured and again when it is set, and most come again.
import { KEY_SEED, hashKey, mixKey } from "../base/hash";
import {
  StoredKind,
  appendStored,
  fontStoreEnd,
  openFontStoreIfRoomy,
  storedKey,
  takeStoredBlock,
  writeStoredWord,
} from "../cache/font-store";
import { MAX_RUN_GLYPHS } from "../limits";
import { SHAPED_GLYPHS } from "../memory";
import { Sfnt } from "../opentype/sfnt";
import { readBytes, readRecord } from "../store/blocks";
import { File } from "../store/card";
import { RESULT_BYTES, run, shapedAt } from "./run";
import { shapeText } from "./shaper";

/** Followed by the result of each glyph. */
@unmanaged
class StoredWord {
  key: u64;
  count: u32;
}

/** Each has the offset of a word, and in the top byte some of that word's key. */
const SLOT_COUNT: u32 = 4096;
/** A word may take any slot of its bucket, so measuring a whole book seldom pushes out the words of the page on show. */
const BUCKET_SLOTS: u32 = 8;
const BUCKET_BYTES: u32 = BUCKET_SLOTS * 4;
const OFFSET_MASK: u32 = 0xffffff;

function recall(offset: u32, key: u64): bool {
  const word = readRecord(File.Glyphs, offset, localRecord<StoredWord>());
  if (word.key != key) return false;
  run.count = min(word.count, MAX_RUN_GLYPHS);
  readBytes(File.Glyphs, offset + offsetof<StoredWord>(), SHAPED_GLYPHS, run.count * RESULT_BYTES);
  for (let index = run.count; index-- > 1;)
    memory.copy(changetype<usize>(shapedAt(index)), SHAPED_GLYPHS + index * RESULT_BYTES, RESULT_BYTES);
  return true;
}

function remember(key: u64): void {
  const word = localRecord<StoredWord>();
  word.key = key;
  word.count = run.count;
  appendStored(changetype<usize>(word), offsetof<StoredWord>());
  for (let index: u32 = 0; index < run.count; index++) appendStored(changetype<usize>(shapedAt(index)), RESULT_BYTES);
}

/** As `shapeText`, but only each glyph's result is filled in. */
export function shapeWord(font: Sfnt, text: usize, count: u32, options: u32): void {
  if (!openFontStoreIfRoomy()) return shapeText(font, text, count, options);
  const key = mixKey(hashKey(KEY_SEED, text, text + count * 2), ((font.id as u64) << 32) | options);
  const check = (key as u32) & ~OFFSET_MASK;
  const home = ((key >> 32) as u32) % SLOT_COUNT;
  const bucket =
    takeStoredBlock(storedKey(StoredKind.Words, 0, 0), SLOT_COUNT * 4) + (home / BUCKET_SLOTS) * BUCKET_BYTES;
  const slots = localBuffer(BUCKET_BYTES);
  readBytes(File.Glyphs, bucket, slots, BUCKET_BYTES);
  let slot: u32 = 0;
  for (; slot < BUCKET_SLOTS && load<u32>(slots + slot * 4) != 0; slot++) {
    const found = load<u32>(slots + slot * 4) ^ check;
    if (found <= OFFSET_MASK && recall(found, key)) return;
  }
  shapeText(font, text, count, options);
  writeStoredWord(bucket + (slot < BUCKET_SLOTS ? slot : home % BUCKET_SLOTS) * 4, fontStoreEnd() | check);
  remember(key);
}
