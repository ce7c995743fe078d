// Media queries. Tokens serve every panel and size, so all are asked of one small, upright, monochrome screen.
import { Char, byteAt, findByte, isLetter, skipSpace, trimEnd } from "../base/ascii";
import { hashName } from "../base/hash";
import { INVALID, Truth, UNITS_PER_EM } from "./properties";
import { lengthValue, wordEnd } from "./values";

/** A panel of 480 by 800 at the usual size of text, which CSS takes for 16 pixels. */
const WIDTH_EM: i32 = 20;
const HEIGHT_EM: i32 = 33;

function truthOf(holds: bool): Truth {
  return holds ? Truth.Yes : Truth.No;
}

function featureTruth(at: usize, end: usize): Truth {
  const colon = findByte(at, end, Char.Colon);
  const valueAt = skipSpace(min(colon + 1, end), end);
  at = skipSpace(at, colon);
  const bound = hashName(at, at + 4);
  if (bound == nameOf("min-") || bound == nameOf("max-")) at += 4;
  if (hashName(at, at + 7) == nameOf("device-")) at += 7;
  const name = hashName(at, trimEnd(at, colon));
  if (name == nameOf("orientation")) return truthOf(hashName(valueAt, trimEnd(valueAt, end)) == nameOf("portrait"));
  if (name == nameOf("monochrome")) return truthOf(bound != nameOf("max-") && byteAt(valueAt) != Char.Zero);
  if (name == nameOf("color") || name == nameOf("prefers-color-scheme")) return Truth.No;
  const length = lengthValue(valueAt, trimEnd(valueAt, end));
  if (length == INVALID || (name != nameOf("width") && name != nameOf("height"))) return Truth.Doubtful;
  const excess = (name == nameOf("width") ? WIDTH_EM : HEIGHT_EM) * UNITS_PER_EM - (length >> 2);
  return truthOf(bound == nameOf("min-") ? excess >= 0 : bound == nameOf("max-") ? excess <= 0 : excess == 0);
}

/** Books that are made for the Kindle too may show some words only to that. */
function mediumTruth(name: u32): Truth {
  return name == nameOf("amzn-kf8") ? Truth.Doubtful : truthOf(name == nameOf("all") || name == nameOf("screen"));
}

function queryTruth(at: usize, end: usize): Truth {
  let isNegated = false;
  let truth = Truth.Yes;
  for (let after = at; (at = skipSpace(at, end)) < end; at = after) {
    for (after = at; after < end && isLetter(byteAt(after));) after++;
    if (after == at || (after < end && byteAt(after) == Char.Minus)) after = max(wordEnd(at, end), at + 1);
    const word = hashName(at, after);
    if (byteAt(at) == Char.OpenParen) truth = min(truth, featureTruth(at + 1, findByte(at, after, Char.CloseParen)));
    else if (word == nameOf("not")) isNegated = true;
    else if (word != nameOf("only") && word != nameOf("and")) truth = min(truth, mediumTruth(word));
  }
  // What is in doubt is taken to be false, so its negation holds.
  return isNegated ? truthOf(truth != Truth.Yes) : truth;
}

export function mediaTruth(at: usize, end: usize): Truth {
  let truth = Truth.No;
  do {
    const comma = findByte(at, end, Char.Comma);
    truth = max(truth, queryTruth(at, comma));
    at = comma + 1;
  } while (at < end);
  return truth;
}
