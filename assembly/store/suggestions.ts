// Up to four short texts that a screen offers, one for each arrow. They are at the start of File.Screen.
import { putByte } from "../base/ascii";
import { hashName } from "../base/hash";
import { readBytes, writeBytes } from "./blocks";
import { File } from "./card";
import { readNumber } from "./numbers";
import { screenFile } from "./slots";

export const SUGGESTION_COUNT: u32 = 4;
/** With its length. */
export const SUGGESTION_BYTES: u32 = 64;
export const SUGGESTIONS_END: u32 = SUGGESTION_COUNT * SUGGESTION_BYTES;

let count: u32 = 0;

export function suggestionCount(): u32 {
  return count;
}

export function forgetSuggestions(): void {
  count = 0;
}

/** Returns where the copy ends. */
export function copySuggestion(index: u32, into: usize): usize {
  const bytes = min(readNumber(screenFile(), index * SUGGESTION_BYTES, 1), SUGGESTION_BYTES - 1);
  readBytes(File.Screen, index * SUGGESTION_BYTES + 1, into, bytes);
  return into + bytes;
}

/** One that is there already, or is too long, is left out. */
export function addSuggestion(at: usize, end: usize): void {
  const slot = localBuffer(SUGGESTION_BYTES);
  if (count == SUGGESTION_COUNT || at == end || end - at >= SUGGESTION_BYTES) return;
  for (let index: u32 = 0; index < count; index++)
    if (hashName(slot, copySuggestion(index, slot)) == hashName(at, end)) return;
  memory.copy(putByte(slot, end - at), at, end - at);
  writeBytes(screenFile(), count++ * SUGGESTION_BYTES, slot, 1 + end - at);
}
