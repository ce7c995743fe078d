// Media queries. Tokens serve every panel and size, so all are asked of one small, upright, monochrome screen.
import { Char, byteAt, findByte, isLetter, skipSpace, trimEnd } from "../base/ascii";
import { hashName } from "../base/hash";
import { INVALID, UNITS_PER_EM } from "./properties";
import { lengthValue, wordEnd } from "./values";

/** A panel of 480 by 800 at the usual size of text, which CSS takes for 16 pixels. */
const WIDTH_EM: i32 = 20;
const HEIGHT_EM: i32 = 33;

function featureMatches(at: usize, end: usize): bool {
  const colon = findByte(at, end, Char.Colon);
  const valueAt = skipSpace(min(colon + 1, end), end);
  at = skipSpace(at, colon);
  const bound = hashName(at, at + 4);
  if (bound == nameOf("min-") || bound == nameOf("max-")) at += 4;
  if (hashName(at, at + 7) == nameOf("device-")) at += 7;
  const name = hashName(at, trimEnd(at, colon));
  if (name == nameOf("orientation")) return hashName(valueAt, trimEnd(valueAt, end)) == nameOf("portrait");
  if (name == nameOf("monochrome")) return bound != nameOf("max-") && byteAt(valueAt) != Char.Zero;
  const length = lengthValue(valueAt, trimEnd(valueAt, end));
  if (length == INVALID || (name != nameOf("width") && name != nameOf("height"))) return false;
  const excess = (name == nameOf("width") ? WIDTH_EM : HEIGHT_EM) * UNITS_PER_EM - (length >> 2);
  return bound == nameOf("min-") ? excess >= 0 : bound == nameOf("max-") ? excess <= 0 : excess == 0;
}

function queryMatches(at: usize, end: usize): bool {
  let isNegated = false;
  let matches = true;
  for (let after = at; (at = skipSpace(at, end)) < end; at = after) {
    for (after = at; after < end && isLetter(byteAt(after));) after++;
    if (after == at || (after < end && byteAt(after) == Char.Minus)) after = max(wordEnd(at, end), at + 1);
    const word = hashName(at, after);
    if (byteAt(at) == Char.OpenParen) matches = matches && featureMatches(at + 1, findByte(at, after, Char.CloseParen));
    else if (word == nameOf("not")) isNegated = true;
    else if (word != nameOf("only") && word != nameOf("and"))
      matches = matches && (word == nameOf("all") || word == nameOf("screen"));
  }
  return matches != isNegated;
}

export function mediaMatches(at: usize, end: usize): bool {
  do {
    const comma = findByte(at, end, Char.Comma);
    if (queryMatches(at, comma)) return true;
    at = comma + 1;
  } while (at < end);
  return false;
}
