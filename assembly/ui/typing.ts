// The text that is being typed, or that was last looked up.
import { Text } from "../base/texts";
import { copyWhole, isContinuation, putUtf8 } from "../base/utf8";
import { settings } from "../layout/settings";
import { MAX_NOTE_BYTES, MAX_QUERY_CHARACTERS } from "../limits";
import { pushScreen } from "./stack";
import { Screen } from "./status";


@unmanaged
export class Typing {
  /** What the text is for, which is also the keyboard's heading. */
  purpose: Text;
  bytes: u32;
  /** The arrows choose a key by quarters, and not with a cursor. */
  isQuick: bool;
}

export const typing = changetype<Typing>(memory.data(offsetof<Typing>()));
/** There is room after the text for one more character. */
export const TYPED = memory.data(MAX_NOTE_BYTES + 4);

export function typedEnd(): usize {
  return TYPED + typing.bytes;
}

export function setTyped(at: usize, end: usize): void {
  typing.bytes = copyWhole(TYPED, MAX_NOTE_BYTES, at, end);
}

/** The keyboard starts with a text to change, which may be empty. */
export function showKeyboard(purpose: Text, at: usize = 0, end: usize = 0): void {
  typing.isQuick = purpose == Text.QuickSearch || purpose == Text.FindAnywhere || settings.hasQuickKeyboard != 0;
  typing.purpose = purpose == Text.QuickSearch ? Text.Search : purpose;
  setTyped(at, end);
  pushScreen(Screen.Keyboard);
}

function isFull(): bool {
  let count: u32 = 0;
  for (let at = TYPED; at < typedEnd(); at++) count += u32(!isContinuation(load<u8>(at)));
  return typing.purpose == Text.Search && count >= MAX_QUERY_CHARACTERS;
}

/** A character that there is no room for is ignored. */
export function typeCharacter(character: u32): void {
  const bytes = putUtf8(typedEnd(), character) - TYPED;
  if (character != 0 && bytes <= MAX_NOTE_BYTES && !isFull()) typing.bytes = bytes;
}

export function eraseCharacter(): void {
  while (typing.bytes > 0 && isContinuation(load<u8>(TYPED + --typing.bytes)));
}

export function isForSearch(purpose: Text): bool {
  return purpose == Text.Search || purpose == Text.Find || purpose == Text.FindAnywhere;
}
