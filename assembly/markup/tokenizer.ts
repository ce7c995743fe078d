// Splits XML or HTML into tags and text. It takes no step without LOOKAHEAD_BYTES in hand, so a name or
// a reference is never cut by the end of a buffer, and anything longer is a state that can be resumed.
import {
  Char,
  byteAt,
  findByte,
  findEither,
  isDigit,
  isLetter,
  isQuote,
  isSpace,
  skipSpace,
  skipWord,
  toLower,
} from "../base/ascii";
import { NAME_SEED, hashName, hashStep } from "../base/hash";
import { asciiLanes, firstLane, inEachLane, lanesBelow } from "../base/lanes";
import { clear } from "../base/record";
import { sequenceBytes } from "../base/utf8";
import { Trace } from "../device";
import { MAX_NAME_BYTES } from "../limits";
import { beginCapture, wantDrawings } from "./capture";
import { Convention } from "./conventions";
import { readReference, reference } from "./entities";
import { fictionBookAttribute, renameFictionBookTag } from "./fictionbook";
import { Question, beginForesight, foresight, lookAhead, stepForesight } from "./foresight";
import { addToOwnEntity, beginOwnEntity, endOwnEntity, forgetOwnEntities } from "./own-entities";
import { LOOKAHEAD_BYTES, advanceSource, needsSource, offsetOf, source, storedOffsetOf } from "./source";
import { addAttribute, addToValue, tag } from "./tag";
import { traceSpan } from "./tracing";

export const enum Token {
  None,
  NeedsInput,
  StartTag,
  EndTag,
  Text,
  End,
}

const enum State {
  Text,
  CData,
  Comment,
  /** Foresight is being asked whether the comment, the raw element or the value in hand ever closes. */
  DoubtedComment,
  DoubtedElement,
  DoubtedValue,
  /** The rest of a comment that is known to close, and of one that is known not to. */
  ClosedComment,
  OpenComment,

  /** A processing instruction, or anything else that is skipped as far as ">". */
  Skipped,
  Doctype,
  DoctypeSubset,
  /** The value of an entity that the subset declares. */
  EntityValue,

  InTag,
  AfterAttributeName,
  BeforeValue,
  Value,
}

/** A piece of text. Where one piece ends and the next begins means nothing. */
@unmanaged
export class TextPiece {
  at: usize;
  end: usize;
  offset: u32;
}


@unmanaged
class Tokenizer {
  state: State;
  /** What ends the value being read; 0 if it has no quotes. */
  quote: i32;
  /** The element whose end tag alone counts as markup, or 0. */
  rawElement: u32;
  /** What the last mark adds to an offset in the document, to give the one in its source. */
  shift: i32;
  conventions: u16;
  /** The raw element, or the value, in hand is known to close. */
  isTrusted: bool;
  /** The name just read. */
  prefix: u32;
  name: u32;
}

if (MAX_NAME_BYTES + 16 > LOOKAHEAD_BYTES) ERROR("A name may not outrun the lookahead");

export const text = changetype<TextPiece>(memory.data(offsetof<TextPiece>()));
const tokenizer = changetype<Tokenizer>(memory.data(offsetof<Tokenizer>()));

export function beginTokenizer(conventions: u32 = 0): void {
  clear(tokenizer);
  tokenizer.conventions = conventions as u16;
  beginForesight();
  forgetOwnEntities();
  wantDrawings(false);
}

/** For a list just opened. `itemsAhead` has the answer by the next event, or 0. */
export function countItemsAhead(): void {
  lookAhead(Question.ItemCount, 0);
}

export function itemsAhead(): u32 {
  return foresight.answer;
}

/** Makes everything text until the end tag of the element just started. */
export function readRawText(): void {
  tokenizer.rawElement = tag.name;
  tokenizer.isTrusted = false;
}

/** Takes back the tail of the last piece of text, to be read again. */
export function unreadText(at: usize): void {
  if (text.at != reference.at) advanceSource(at);
}

/** The offset that a position would have, for a place in the window that is not before the last mark. */
export function sourceOffsetOf(at: usize): u32 {
  return max<i32>(offsetOf(at) + tokenizer.shift, 0);
}

function placeTag(at: usize): void {
  tag.offset = sourceOffsetOf(at);
  tag.storedOffset = tokenizer.conventions & Convention.Mapped ? tag.offset : storedOffsetOf(at);
}

function moveTo(at: usize, state: State): Token {
  advanceSource(at);
  tokenizer.state = state;
  return Token.None;
}

function doubt(at: usize, state: State, question: Question, subject: u32): Token {
  moveTo(at, state);
  lookAhead(question, subject);
  return Token.None;
}

/** Goes on from where foresight was asked. */
function takeAnswer(at: usize): Token {
  const closes = foresight.answer != 0;
  tokenizer.isTrusted = closes;
  if (tokenizer.state == State.DoubtedComment) return moveTo(at, closes ? State.ClosedComment : State.OpenComment);
  if (tokenizer.state == State.DoubtedValue) return moveTo(at, closes ? State.Value : State.InTag);
  moveTo(at, State.Text);
  if (closes) return Token.None;
  clear(tag);
  tag.name = tokenizer.rawElement;
  placeTag(at);
  tag.isEnd = true;
  tokenizer.rawElement = 0;
  traceSpan(Trace.TagName, at, at);
  return Token.EndTag;
}

function emitText(end: usize): Token {
  text.at = source.at;
  text.end = end;
  text.offset = sourceOffsetOf(source.at);
  advanceSource(end);
  return Token.Text;
}

function emitReference(): Token {
  emitText(readReference(source.at, false));
  text.at = reference.at;
  text.end = reference.end;
  return Token.Text;
}

function readName(at: usize): usize {
  const limit = at + MAX_NAME_BYTES;
  let hash = NAME_SEED;
  tokenizer.prefix = 0;
  for (let byte = byteAt(at); ;) {
    if (byte == Char.Colon) tokenizer.prefix = hash;
    hash = byte == Char.Colon ? NAME_SEED : hashStep(hash, toLower(byte));
    byte = byteAt(++at);
    if (isSpace(byte) || byte == Char.Slash || byte == Char.Greater || byte == Char.Equals || at == limit) break;
  }
  tokenizer.name = hash;
  return at;
}

function startTag(nameEnd: usize, isEnd: bool): Token {
  traceSpan(Trace.TagName, source.at + 1 + usize(isEnd), nameEnd);
  clear(tag);
  tag.prefix = tokenizer.prefix;
  tag.name = tokenizer.name;
  placeTag(source.at);
  tag.isEnd = isEnd;
  if (tokenizer.conventions & Convention.FictionBook) renameFictionBookTag(source.at + 1, nameEnd);
  if (tag.name == nameOf("svg") && !isEnd) beginCapture(offsetOf(source.at));
  tokenizer.rawElement = 0;
  return moveTo(nameEnd, State.InTag);
}

function readDeclaration(at: usize): Token {
  // Going on from the dashes themselves lets "<!-->" close at once, as it does in a browser.
  if (byteAt(at) == Char.Minus && byteAt(at + 1) == Char.Minus) return moveTo(at, State.Comment);
  const name = hashName(at, at + 7);
  if (name == nameOf("[cdata[")) return moveTo(at + 7, State.CData);
  return moveTo(at, name == nameOf("doctype") ? State.Doctype : State.Skipped);
}

/** `<?@123>` says that what follows lies at that offset of the source. With no number, all that follows lies at 0. */
function readMark(start: usize): Token {
  let at = start;
  let offset = 0;
  for (; at < start + 10 && isDigit(byteAt(at)); at++) offset = offset * 10 + byteAt(at) - Char.Zero;
  tokenizer.shift = at == start ? i32.MIN_VALUE : offset - offsetOf(at + 1);
  return moveTo(at + 1, State.Text);
}

/** A "<" that opens nothing is text. */
function readMarkup(at: usize): Token {
  const next = byteAt(at + 1);
  if (next == Char.Slash && isLetter(byteAt(at + 2))) {
    const nameEnd = readName(at + 2);
    if (tokenizer.rawElement == 0 || tokenizer.rawElement == tokenizer.name) return startTag(nameEnd, true);
  }
  if (tokenizer.rawElement != 0) {
    const looksLikeTag = isLetter(byteAt(next == Char.Slash ? at + 2 : at + 1));
    return looksLikeTag && !tokenizer.isTrusted
      ? doubt(at, State.DoubtedElement, Question.ElementCloses, tokenizer.rawElement)
      : emitText(at + 1);
  }
  if (isLetter(next)) return startTag(readName(at + 1), false);
  if (next == Char.Bang) return readDeclaration(at + 2);
  if (next != Char.Question) return emitText(at + 1);
  const isMark = (tokenizer.conventions & Convention.Mapped) != 0 && byteAt(at + 2) == Char.At;
  return isMark ? readMark(at + 3) : moveTo(at + 2, State.Skipped);
}

function readText(at: usize, end: usize): Token {
  const byte = byteAt(at);
  if (byte == Char.Less) return readMarkup(at);
  if (byte == Char.Ampersand) return emitReference();
  return emitText(findEither(at + 1, end, Char.Less, Char.Ampersand));
}

function startsTerminator(at: usize, doubled: i32): bool {
  return byteAt(at) == doubled && byteAt(at + 1) == doubled && byteAt(at + 2) == Char.Greater;
}

function readCData(at: usize, end: usize): Token {
  if (startsTerminator(at, Char.CloseBracket)) return moveTo(at + 3, State.Text);
  return emitText(findByte(at + 1, end, Char.CloseBracket));
}

/** A comment with a "<" or a ">" in it may have lost its end. If so, it ends there. */
function skipComment(at: usize, end: usize): Token {
  const state = tokenizer.state;
  if (startsTerminator(at, Char.Minus)) return moveTo(at + 3, State.Text);
  if (state == State.ClosedComment) return moveTo(findByte(at + 1, end, Char.Minus), state);
  if (byteAt(at) != Char.Less && byteAt(at) != Char.Greater) return moveTo(at + 1, state);
  if (state == State.Comment) return doubt(at, State.DoubtedComment, Question.CommentCloses, 0);
  return moveTo(byteAt(at) == Char.Less ? at : at + 1, State.Text);
}

function skipDeclaration(at: usize): Token {
  const byte = byteAt(at);
  if (byte == Char.Greater) return moveTo(at + 1, State.Text);
  return moveTo(
    at + 1,
    byte == Char.OpenBracket && tokenizer.state == State.Doctype ? State.DoctypeSubset : tokenizer.state,
  );
}

/** For `<!ENTITY name "`. Those that are in other files, or are for the DTD's own use, have something else there. */
function readEntityName(start: usize): Token {
  const limit = start + MAX_NAME_BYTES;
  const name = skipSpace(start, limit);
  const nameEnd = skipWord(name, limit);
  const quote = skipSpace(nameEnd, limit);
  if (!isQuote(byteAt(quote))) return moveTo(start, State.DoctypeSubset);
  beginOwnEntity(name, nameEnd);
  tokenizer.quote = byteAt(quote);
  return moveTo(quote + 1, State.EntityValue);
}

function readEntityValue(at: usize): Token {
  if (byteAt(at) == tokenizer.quote) {
    endOwnEntity();
    return moveTo(at + 1, State.DoctypeSubset);
  }
  const isReference = byteAt(at) == Char.Ampersand;
  const end = isReference ? readReference(at, false) : at + sequenceBytes(byteAt(at));
  addToOwnEntity(isReference ? reference.at : at, isReference ? reference.end : end, !isReference);
  return moveTo(end, State.EntityValue);
}

function readSubset(at: usize): Token {
  if (byteAt(at) == Char.Less && hashName(at, at + 8) == nameOf("<!entity")) return readEntityName(at + 8);
  const isLast = byteAt(at) == Char.CloseBracket && byteAt(skipSpace(at + 1, at + MAX_NAME_BYTES)) == Char.Greater;
  return moveTo(at + 1, isLast ? State.Skipped : State.DoctypeSubset);
}

function readInTag(at: usize): Token {
  if (byteAt(at) == Char.Space && at + 1 < source.end) at++;
  const byte = byteAt(at);
  if (byte == Char.Greater) {
    moveTo(at + 1, State.Text);
    return tag.isEnd ? Token.EndTag : Token.StartTag;
  }
  if (isSpace(byte)) return moveTo(at + 1, tokenizer.state);
  if (byte == Char.Equals && tokenizer.state == State.AfterAttributeName) return moveTo(at + 1, State.BeforeValue);
  tag.isSelfClosing = byte == Char.Slash;
  if (tag.isSelfClosing) return moveTo(at + 1, State.InTag);
  const nameEnd = readName(at);
  traceSpan(Trace.AttributeName, at, nameEnd);
  if (tokenizer.conventions & Convention.FictionBook) addAttribute(0, fictionBookAttribute(tokenizer.name));
  else addAttribute(tokenizer.prefix, tokenizer.name);
  return byteAt(nameEnd) == Char.Equals ? startValue(nameEnd + 1) : moveTo(nameEnd, State.AfterAttributeName);
}

function startValue(at: usize): Token {
  const byte = byteAt(at);
  if (isSpace(byte)) return moveTo(at + 1, State.BeforeValue);
  tokenizer.quote = isQuote(byte) ? byte : 0;
  tokenizer.isTrusted = false;
  return moveTo(isQuote(byte) ? at + 1 : at, State.Value);
}


@inline
function endsValue(byte: i32, quote: i32): bool {
  return quote != 0 ? byte == quote : isSpace(byte) || byte == Char.Greater;
}

/** Where the first quotation mark, "&" or ">" is, or `end`. */
function findValueStop(at: usize, end: usize, quote: i32): usize {
  for (const quotes = inEachLane(quote); at < end; at += 4) {
    const word = load<u32>(at);
    const signs = lanesBelow(word ^ inEachLane(Char.Ampersand), 1) | lanesBelow(word ^ inEachLane(Char.Greater), 1);
    const lanes = asciiLanes(word, signs | lanesBelow(word ^ quotes, 1));
    if (lanes != 0) return min(at + firstLane(lanes), end);
  }
  return end;
}

function readValue(start: usize, end: usize): Token {
  const quote = tokenizer.quote;
  if (endsValue(byteAt(start), quote)) return moveTo(quote != 0 ? start + 1 : start, State.InTag);
  if (byteAt(start) == Char.Greater && !tokenizer.isTrusted)
    return doubt(start, State.DoubtedValue, Question.QuoteCloses, quote);
  let at = start + 1;
  if (byteAt(start) == Char.Ampersand) {
    at = readReference(start, true);
    addToValue(reference.at, reference.end);
  } else {
    if (quote != 0) at = findValueStop(at, end, quote);
    else while (at < end && byteAt(at) != Char.Ampersand && !endsValue(byteAt(at), 0)) at++;
    addToValue(start, at);
    if (quote != 0 && byteAt(at) == quote) return moveTo(at + 1, State.InTag);
  }
  return moveTo(at, State.Value);
}

function advance(at: usize, end: usize): Token {
  switch (tokenizer.state) {
    case State.Text:
      return readText(at, end);
    case State.CData:
      return readCData(at, end);
    case State.Comment:
    case State.ClosedComment:
    case State.OpenComment:
      return skipComment(at, end);
    case State.DoubtedComment:
    case State.DoubtedElement:
    case State.DoubtedValue:
      return takeAnswer(at);
    case State.Skipped:
    case State.Doctype:
      return skipDeclaration(at);
    case State.DoctypeSubset:
      return readSubset(at);
    case State.EntityValue:
      return readEntityValue(at);
    case State.BeforeValue:
      return startValue(at);
    case State.Value:
      return readValue(at, end);
    default:
      return readInTag(at);
  }
}

export function nextToken(): Token {
  let token = Token.None;
  while (token == Token.None) {
    if (needsSource()) return Token.NeedsInput;
    if (foresight.question != Question.None) stepForesight();
    else if (source.at >= source.end) return Token.End;
    else token = advance(source.at, source.end);
  }
  return token;
}
