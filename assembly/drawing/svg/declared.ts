// What one element's attributes and the cascade give for each name, as a range of the source.
import { Char, skipWord, trimEnd } from "../../base/ascii";
import { hashName } from "../../base/hash";
import { Numerals, readLength } from "../../base/numerals";
import { ONE, Real, narrowed } from "../../base/real";
import { elementAt } from "../../base/record";
import { Table, tableValue } from "../../base/tables";
import { SVG_NAME_COUNT, SvgName } from "../../image/svg-names";
import { MAX_NAME_BYTES } from "../../limits";
import { ScannedAttribute, findAttribute, scanAttribute } from "../../markup/scanner";
import { byteIn, findIn, reach } from "../../store/window";
import { countWork } from "../recorder";
import { DECLARED, DECLARED_BYTES } from "../regions";
import { SvgFrame } from "./frame";
import { SvgRule, featureOf, skipCssSpace, svgRuleAt, svgRuleCount } from "./sheet";
import { nextInValue, openValue, openedValue, scanSvgTag, svgSource, svgTag, takeValueWord } from "./source";


@unmanaged
class Declaration {
  start: u32;
  /** 0 if there is none. */
  end: u32;
  rank: u32;
}

const INLINE_RANK: u32 = 1 << 16;
const IMPORTANT_RANK: u32 = 1 << 17;
/** The offset of the element that they are for, and then a bit for each of the first 32 names that is declared. */
const OWNER: usize = DECLARED;
const PRESENT: usize = DECLARED + 4;
const TABLE: usize = DECLARED + 8;
if (offsetof<Declaration>() * SVG_NAME_COUNT + 8 > DECLARED_BYTES) ERROR("The declarations do not fit");


@inline
export function declarationOf(name: SvgName): Declaration {
  return elementAt<Declaration>(TABLE, name);
}

export function forgetDeclared(owner: u32): void {
  memory.fill(DECLARED, 0, DECLARED_BYTES);
  store<u32>(OWNER, owner);
}

function declaredOwner(): u32 {
  return load<u32>(OWNER);
}

export function declaredBits(): u32 {
  return load<u32>(PRESENT);
}

export function isDeclared(name: SvgName): bool {
  return declarationOf(name).end != 0;
}

function takeDeclaration(hash: u32, start: u32, end: u32, rank: u32): void {
  const name = tableValue(Table.SvgNames, hash, -1);
  if (name < 0 || (rank > 0 && name >= SvgName.Style) || rank < declarationOf(name).rank) return;
  declarationOf(name).start = start;
  declarationOf(name).end = end;
  declarationOf(name).rank = rank;
  if (name < 32) store<u32>(PRESENT, declaredBits() | (1 << name));
}

/** Adds those of `svgTag`. */
export function readSvgAttributes(): void {
  const found = localRecord<ScannedAttribute>();
  for (found.next = svgTag.nameEnd; svgTag.hasValues && scanAttribute(svgSource, svgTag, found); countWork(1))
    takeDeclaration(found.name, found.start, found.end, 0);
}

/** The semicolon of a character reference ends nothing. */
function findValueEnd(offset: u32, end: u32): u32 {
  while ((offset = findIn(svgSource, offset, end, Char.Semicolon, Char.Ampersand)) < end) {
    if (byteIn(svgSource, offset) == Char.Semicolon) break;
    offset = min(findIn(svgSource, offset, end, Char.Semicolon, Char.Semicolon) + 1, end);
  }
  return offset;
}

function readDeclarations(offset: u32, end: u32, rank: u32): void {
  for (; (offset = skipCssSpace(offset, end)) < end; countWork(1)) {
    const colon = findIn(svgSource, offset, end, Char.Colon, Char.Semicolon);
    const at = reach(svgSource, offset, MAX_NAME_BYTES);
    const name = hashName(at, trimEnd(at, at + min(colon - offset, MAX_NAME_BYTES)));
    offset = findValueEnd(colon, end);
    if (offset == colon) continue;
    const start = skipCssSpace(colon + 1, offset);
    const stop = findIn(svgSource, start, offset, Char.Bang, Char.Star);
    const sign = stop < offset ? byteIn(svgSource, stop) : 0;
    takeDeclaration(name, start, stop - u32(sign == Char.Star), sign == Char.Bang ? rank + IMPORTANT_RANK : rank);
  }
}

export function declaredValue(name: SvgName): Numerals {
  return openValue(declarationOf(name).start, declarationOf(name).end);
}

/** The hash of its first word. */
export function declaredWord(name: SvgName): u32 {
  if (!isDeclared(name)) return 0;
  declaredValue(name);
  return takeValueWord();
}

export function declaredLength(name: SvgName, whole: Real, em: Real, otherwise: Real = 0): Real {
  return isDeclared(name) && readLength(declaredValue(name), whole, em) ? openedValue().value : otherwise;
}

/** From 0 to 255. */
export function declaredShare(name: SvgName, otherwise: u8): u8 {
  const share = declaredLength(name, ONE, ONE, i64.MAX_VALUE);
  return share == i64.MAX_VALUE ? otherwise : (max(narrowed(share * 255, 0, 255), 0) as u8);
}

function takeFeatures(frame: SvgFrame): void {
  const id = declaredValue(SvgName.Id);
  frame.addFeature(frame.name);
  if (id.end > id.at) frame.addFeature(featureOf(Char.Hash, id.at, id.end));
  for (const classes = declaredValue(SvgName.Class); nextInValue() != 0;)
    frame.addFeature(featureOf(Char.Dot, classes.at, (classes.at = skipWord(classes.at, classes.end))));
}

function matches(rule: SvgRule, frame: SvgFrame): bool {
  if (!frame.hasFeature(rule.feature) || !frame.hasFeature(rule.otherFeature)) return false;
  while (rule.ancestor != 0 && frame.depth > 1) {
    if ((frame = frame.parent).hasFeature(rule.ancestor)) return true;
    if (rule.isChild) break;
  }
  return rule.ancestor == 0;
}

/** For `svgTag`, whose frame this is. */
export function readDeclared(frame: SvgFrame): void {
  forgetDeclared(svgTag.start);
  readSvgAttributes();
  frame.featureCount = 0;
  if (svgRuleCount() > 0) takeFeatures(frame);
  countWork(svgRuleCount() / 16);
  for (let index: u32 = 0; index < svgRuleCount(); index++) {
    const rule = svgRuleAt(index);
    if (matches(rule, frame)) readDeclarations(rule.start, rule.end, 1 + rule.specificity);
  }
  readDeclarations(declarationOf(SvgName.Style).start, declarationOf(SvgName.Style).end, INLINE_RANK);
}

/** For when another element has been read meanwhile. */
export function recallDeclared(frame: SvgFrame): void {
  if (declaredOwner() != frame.start && scanSvgTag(frame.start)) readDeclared(frame);
}

/** Whether the element at an offset has an attribute with that word. It leaves the declarations as they are. */
export function elementSays(offset: u32, name: u32, word: u32): bool {
  const found = localRecord<ScannedAttribute>();
  if (!scanSvgTag(offset) || !findAttribute(svgSource, svgTag, name, found)) return false;
  openValue(found.start, found.end);
  return takeValueWord() == word;
}
