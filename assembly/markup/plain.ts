// Markup that turns up in what should be plain text, such as a title, a description or a dictionary's entry.
import { Char, byteAt, findByte, isDigit, isLetter, isSpace, putByte, trimEnd } from "../base/ascii";
import { hashName } from "../base/hash";
import { Table, tableValue } from "../base/tables";
import { copyWhole } from "../base/utf8";
import { readCharacterReference, reference } from "./entities";

export const enum PlainTag {
  None,
  Inline,
  /** It stands between words. */
  Parting,
}

/** For what follows a "<". */
export function plainTagAt(at: usize, end: usize): PlainTag {
  const name = at + u32(at < end && byteAt(at) == Char.Slash);
  for (at = name; at < end && (isLetter(byteAt(at)) || isDigit(byteAt(at)));) at++;
  const isWhole = at < end && (byteAt(at) == Char.Greater || byteAt(at) == Char.Slash || isSpace(byteAt(at)));
  return isWhole ? tableValue(Table.PlainTags, hashName(name, at), PlainTag.None) : PlainTag.None;
}

/** Whether a character reference, with its semicolon, starts at an ampersand. */
export function isReferenceAt(at: usize, end: usize): bool {
  const next = readCharacterReference(at, true);
  return next <= end && byteAt(next - 1) == Char.Semicolon;
}

/** Rewrites a text in place, and returns where it then ends. */
export function resolveReferences(at: usize, end: usize): usize {
  let into = at;
  while (at < end) {
    const next = byteAt(at) == Char.Ampersand && isReferenceAt(at, end) ? readCharacterReference(at, true) : 0;
    if (next == 0 || reference.end - reference.at > next - at) {
      into = putByte(into, byteAt(at++));
      continue;
    }
    into += copyWhole(into, next - at, reference.at, reference.end);
    at = next;
  }
  return into;
}

/** As `resolveReferences`, and takes out the tags too. */
export function stripMarkup(start: usize, end: usize): usize {
  let into = start;
  for (let at = start; at < end; at++) {
    const isTag = byteAt(at) == Char.Less && (isLetter(byteAt(at + 1)) || byteAt(at + 1) == Char.Slash);
    const isGap = isTag ? plainTagAt(at + 1, end) == PlainTag.Parting : isSpace(byteAt(at));
    if (isTag) at = findByte(at, end, Char.Greater);
    if (isGap ? into > start && byteAt(into - 1) != Char.Space : !isTag)
      into = putByte(into, isGap ? Char.Space : byteAt(at));
  }
  return resolveReferences(start, trimEnd(start, into));
}
