// Reads CSS as it streams by, cut anywhere. It holds one clause at a time: a selector, a declaration
// or the head of an at-rule.
import { Char, byteAt, findByte, isLetter, isQuote, isSpace, skipSpace, trimEnd } from "../base/ascii";
import { hashName } from "../base/hash";
import { NONE, clear } from "../base/record";
import { MAX_CSS_CLAUSE_BYTES } from "../limits";
import { CSS_CLAUSE } from "../memory";
import { addDeclaration, beginDeclarations } from "./declarations";
import { addFontDescriptor, beginFontFace, endFontFace } from "./font-faces";
import { mediaTruth } from "./media";
import { Truth } from "./properties";
import { addSelector, dropSelectors, endRule } from "./rules";


@unmanaged
export class CssScanner {
  /** The URL of an @import that is to be read before going on; both 0 if there is none. */
  importAt: usize;
  importEnd: usize;
  clauseBytes: u32;
  previous: i32;
  quote: i32;
  parenDepth: u32;
  /** How many blocks that are being passed over are open. */
  skipDepth: u32;
  /** How many at-rules are open, from the outermost whose condition is in doubt. */
  doubtDepth: u32;
  isInComment: bool;
  isInDeclarations: bool;
  isInFontFace: bool;
}

export const scanner = changetype<CssScanner>(memory.data(offsetof<CssScanner>()));

/** Passes over what hides a stylesheet from an HTML or XML parser. */
function clauseStart(end: usize): usize {
  let at = skipSpace(CSS_CLAUSE, end);
  if (at + 9 <= end && hashName(at, at + 9) == nameOf("<![CDATA[")) at = skipSpace(at + 9, end);
  if (at + 4 <= end && hashName(at, at + 4) == nameOf("<!--")) at = skipSpace(at + 4, end);
  return at;
}

/** A clause that outgrew its buffer counts as empty. */
function clauseEnd(): usize {
  return CSS_CLAUSE + (scanner.clauseBytes > MAX_CSS_CLAUSE_BYTES ? 0 : scanner.clauseBytes);
}

function readImport(at: usize, end: usize): void {
  at = skipSpace(at, end);
  const isUrl = hashName(at, at + 4) == nameOf("url(");
  if (isUrl) at = skipSpace(at + 4, end);
  const urlEnd = isQuote(byteAt(at)) ? findByte(at + 1, end, byteAt(at++)) : findByte(at, end, Char.CloseParen);
  const media = (isUrl ? findByte(urlEnd, end, Char.CloseParen) : urlEnd) + 1;
  if (urlEnd >= end || mediaTruth(media, end) != Truth.Yes) return;
  scanner.importAt = at;
  scanner.importEnd = trimEnd(at, urlEnd);
}

/** What `@supports` asks about is taken to be missing, so that a book's fallback is used. */
function blockTruth(name: u32, at: usize, end: usize): Truth {
  if (name == nameOf("@media")) return mediaTruth(at, end);
  if (name == nameOf("@layer") || (name == nameOf("@supports") && hashName(at, at + 3) == nameOf("not")))
    return Truth.Yes;
  return name == nameOf("@supports") || name == nameOf("@container") || name == nameOf("@scope")
    ? Truth.Doubtful
    : Truth.No;
}

function endAtRule(at: usize, end: usize, delimiter: i32): void {
  let nameEnd = at + 1;
  while (nameEnd < end && (isLetter(byteAt(nameEnd)) || byteAt(nameEnd) == Char.Minus)) nameEnd++;
  const name = hashName(at, nameEnd);
  if (delimiter == Char.Semicolon && name == nameOf("@import")) readImport(nameEnd, end);
  // The rules of a block that applies are read as if they stood outside it.
  if (delimiter != Char.OpenBrace) return;
  if (name == nameOf("@font-face")) {
    scanner.isInFontFace = true;
    return beginFontFace();
  }
  const truth = blockTruth(name, skipSpace(nameEnd, end), end);
  if (truth == Truth.No) scanner.skipDepth = 1;
  else if (truth == Truth.Doubtful || scanner.doubtDepth > 0) scanner.doubtDepth++;
}

/** Returns false if the delimiter is only part of the clause. */
function endClause(delimiter: i32): bool {
  const end = clauseEnd();
  const at = clauseStart(end);
  if (scanner.skipDepth > 0) {
    if (delimiter == Char.OpenBrace) scanner.skipDepth++;
    if (delimiter == Char.CloseBrace) scanner.skipDepth--;
  } else if (scanner.isInFontFace) {
    if (delimiter == Char.Comma) return false;
    addFontDescriptor(at, end);
    scanner.isInFontFace = delimiter != Char.CloseBrace;
    if (!scanner.isInFontFace) endFontFace();
  } else if (scanner.isInDeclarations) {
    if (delimiter == Char.Comma) return false;
    if (delimiter == Char.OpenBrace) scanner.skipDepth = 1;
    else addDeclaration(at, end);
    scanner.isInDeclarations = delimiter != Char.CloseBrace;
    if (!scanner.isInDeclarations) endRule();
  } else if (at < end && byteAt(at) == Char.At) {
    if (delimiter == Char.Comma) return false;
    endAtRule(at, end, delimiter);
  } else if (delimiter == Char.Comma || delimiter == Char.OpenBrace) {
    addSelector(at, end, scanner.doubtDepth > 0);
    beginDeclarations();
    scanner.isInDeclarations = delimiter == Char.OpenBrace;
  } else {
    if (delimiter == Char.CloseBrace && scanner.doubtDepth > 0) scanner.doubtDepth--;
    dropSelectors();
  }
  scanner.clauseBytes = scanner.parenDepth = 0;
  return true;
}

/** Returns whether a byte outside strings and comments belongs in the clause. */
function takeSyntax(byte: i32): bool {
  if (byte == Char.OpenBrace || byte == Char.CloseBrace) return !endClause(byte);
  if (byte == Char.Semicolon || byte == Char.Comma) return scanner.parenDepth > 0 || !endClause(byte);
  if (isQuote(byte)) scanner.quote = byte;
  else if (byte == Char.OpenParen) scanner.parenDepth++;
  else if (byte == Char.CloseParen && scanner.parenDepth > 0) scanner.parenDepth--;
  return !isSpace(byte) || (scanner.clauseBytes > 0 && !isSpace(scanner.previous));
}

function takeByte(byte: i32): void {
  const previous = scanner.previous;
  if (scanner.isInComment) {
    scanner.isInComment = !(previous == Char.Star && byte == Char.Slash);
    scanner.previous = scanner.isInComment ? byte : Char.Bang;
    return;
  }
  if (previous == Char.Slash && byte == Char.Star && scanner.quote == 0) {
    scanner.isInComment = true;
    scanner.clauseBytes--;
    return;
  }
  let isKept = true;
  if (previous != Char.Backslash) {
    if (scanner.quote == 0) isKept = takeSyntax(byte);
    else if (byte == scanner.quote || byte == Char.LineFeed) scanner.quote = 0;
  }
  // An escaped byte has no meaning for the one after it.
  scanner.previous = previous == Char.Backslash ? Char.Bang : byte;
  if (isKept) store<u8>(CSS_CLAUSE + min(scanner.clauseBytes++, MAX_CSS_CLAUSE_BYTES), byte);
}

/** Returns where it stopped: at `end`, or after an @import. */
export function readCss(at: usize, end: usize): usize {
  scanner.importAt = scanner.importEnd = 0;
  while (at < end && scanner.importAt == 0) takeByte(byteAt(at++));
  return at;
}

export function beginCss(): void {
  clear(scanner);
}

/** For a stylesheet that is about to be read, and may not be meant for this device. */
export function doubtSheet(): void {
  scanner.doubtDepth = NONE / 2;
}

/** Closes what the stylesheet left open. */
export function endCss(): void {
  scanner.skipDepth = 0;
  if (scanner.isInDeclarations) endClause(Char.CloseBrace);
  dropSelectors();
  beginCss();
}

/** Reads a `style` attribute into `declarations`. */
export function readInlineStyle(at: usize, end: usize): void {
  beginDeclarations();
  scanner.isInDeclarations = true;
  while (at < end && scanner.isInDeclarations) takeByte(byteAt(at++));
  endCss();
}
