// A drawing's own stylesheets. A selector may name elements, classes and ids, and one ancestor. Any other is dropped.
import { Char, byteAt, findByte, isDigit, isLetter, isSpace, trimEnd } from "../../base/ascii";
import { NAME_SEED, hashExact, hashName, hashStep } from "../../base/hash";
import { Numerals } from "../../base/numerals";
import { clear, elementAt } from "../../base/record";
import { MAX_DRAWING_RULES } from "../../limits";
import { CDATA_START_BYTES } from "../../markup/scanner";
import { byteIn, findIn, reach } from "../../store/window";
import { isOverLimits } from "../recorder";
import { SHEET_RULES } from "../regions";
import { nextInValue, openValue, svgSource } from "./source";


@unmanaged
export class SvgRule {
  /** Two features that the element must have, and one that an ancestor must. 0 is any. */
  feature: u32;
  otherFeature: u32;
  ancestor: u32;
  /** Where its declarations are in the source. */
  start: u32;
  end: u32;
  specificity: u16;
  /** The ancestor must be the parent. */
  isChild: bool;
  padding: u8;
}

const RULES: usize = SHEET_RULES + 8;
const CLASS_WEIGHT: u16 = 16;
const ID_WEIGHT: u16 = 256;

export function forgetSvgRules(): void {
  store<u32>(SHEET_RULES, 0);
}

export function svgRuleCount(): u32 {
  return load<u32>(SHEET_RULES);
}


@inline
export function svgRuleAt(index: u32): SvgRule {
  return elementAt<SvgRule>(RULES, index);
}

/** For a class or an id, which `sign` tells apart. */
export function featureOf(sign: i32, at: usize, end: usize): u32 {
  return hashExact(hashStep(NAME_SEED, sign), at, end);
}

/** Passes space, comments, and the marks that hide a stylesheet from XML. */
export function skipCssSpace(offset: u32, end: u32): u32 {
  while (offset < end) {
    const at = reach(svgSource, offset, CDATA_START_BYTES);
    const byte = byteAt(at);
    if (byte == Char.Slash && byteAt(at + 1) == Char.Star) {
      for (offset += 2; (offset = findIn(svgSource, offset + 1, end, Char.Slash, Char.Slash)) < end;)
        if (byteIn(svgSource, offset - 1) == Char.Star) break;
    } else if (byte == Char.Less) {
      offset += byteAt(at + 2) == Char.OpenBracket ? CDATA_START_BYTES - 1 : 3;
    } else if (!isSpace(byte) && byte != Char.Semicolon && byte != Char.CloseBracket && byte != Char.Greater) {
      return offset;
    }
    offset++;
  }
  return end;
}

function isInName(byte: i32): bool {
  return isLetter(byte) || isDigit(byte) || byte == Char.Minus || byte == Char.Underscore || byte >= 0x80;
}

/** Returns where the name ends. */
function takeFeature(rule: SvgRule, start: usize): usize {
  const sign = byteAt(start);
  let end = start + 1;
  while (isInName(byteAt(end))) end++;
  rule.otherFeature = rule.feature;
  rule.feature = isInName(sign) ? hashName(start, end) : featureOf(sign, start + 1, end);
  rule.specificity += sign == Char.Hash ? ID_WEIGHT : sign == Char.Dot ? CLASS_WEIGHT : 1;
  return end;
}

/** Returns whether it is of a kind that is understood. */
function readSelector(rule: SvgRule, at: usize, end: usize): bool {
  while (at < end) {
    const byte = byteAt(at);
    if (isSpace(byte) || byte == Char.Greater) {
      if (rule.feature != 0) rule.ancestor = rule.feature;
      rule.isChild = byte == Char.Greater || (rule.feature == 0 && rule.isChild);
      rule.feature = rule.otherFeature = 0;
    } else if (byte == Char.Hash || byte == Char.Dot || isInName(byte)) {
      at = takeFeature(rule, at) - 1;
    } else if (byte != Char.Star) {
      return false;
    }
    at++;
  }
  return true;
}

function addRules(selectors: Numerals, start: u32, end: u32): void {
  while (nextInValue() != 0 && svgRuleCount() < MAX_DRAWING_RULES) {
    const rule = svgRuleAt(svgRuleCount());
    const at = selectors.at;
    clear(rule);
    rule.start = start;
    rule.end = end;
    selectors.at = findByte(at, selectors.end, Char.Comma);
    if (readSelector(rule, at, trimEnd(at, selectors.at))) store<u32>(SHEET_RULES, svgRuleCount() + 1);
  }
}

/** For the brace at `offset`. */
function findBlockEnd(offset: u32, end: u32): u32 {
  for (let depth = 1; depth > 0 && offset < end;) {
    offset = findIn(svgSource, offset + 1, end, Char.OpenBrace, Char.CloseBrace);
    depth += byteIn(svgSource, offset) == Char.OpenBrace ? 1 : -1;
  }
  return offset;
}

export function readSheet(offset: u32, end: u32): void {
  for (; (offset = skipCssSpace(offset, end)) < end && !isOverLimits(); offset++) {
    const start = offset;
    const isAtRule = byteIn(svgSource, start) == Char.At;
    const open = findIn(svgSource, start, end, Char.OpenBrace, isAtRule ? Char.Semicolon : Char.OpenBrace);
    offset = byteIn(svgSource, open) == Char.OpenBrace ? findBlockEnd(open, end) : open;
    if (!isAtRule && open < end) addRules(openValue(start, open), open + 1, offset);
  }
}
