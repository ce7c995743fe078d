// Finds where the parts of a selector end, without compiling them.
import { Char, byteAt, findByte, findEither, isDigit, isLetter, isQuote, skipSpace, trimEnd } from "../base/ascii";
import { wordEnd } from "./values";

export function isNameByte(byte: i32): bool {
  return isLetter(byte) || isDigit(byte) || byte == Char.Minus || byte == Char.Underscore || byte >= 0x80;
}

export function closingBracket(at: usize, end: usize): usize {
  for (; at < end && byteAt(at) != Char.CloseBracket; at++) {
    if (isQuote(byteAt(at))) at = findByte(at + 1, end, byteAt(at));
  }
  return min(at, end);
}

/** Where the closing bracket is or, if `stopsAtComma`, an item's end. Brackets inside are passed over. */
export function argumentEnd(at: usize, end: usize, stopsAtComma: bool): usize {
  for (let depth = 0; at < end; at++) {
    const byte = byteAt(at);
    if (depth == 0 && (byte == Char.CloseParen || (stopsAtComma && byte == Char.Comma))) break;
    if (byte == Char.OpenParen || byte == Char.OpenBracket) depth++;
    if (byte == Char.CloseParen || byte == Char.CloseBracket) depth--;
  }
  return at;
}

/** Whether it has a combinator. */
export function isComplex(at: usize, end: usize): bool {
  return wordEnd(at, end) < end || findEither(at, end, Char.Greater, Char.Plus) < end;
}

/** Whether each item of the list that begins at `start` is one compound. */
export function isSimpleList(start: usize, end: usize): bool {
  const close = argumentEnd(start, end, false);
  for (let at = start, itemEnd = at; at < close; at = itemEnd + 1) {
    itemEnd = argumentEnd((at = skipSpace(at, close)), end, true);
    if (isComplex(at, trimEnd(at, itemEnd))) return false;
  }
  return true;
}
