// Looks ahead in the source for what the markup at one place cannot tell, and then goes back to that place.
// It mends typos: what is left open would otherwise take the rest of the chapter with it.
import { Char, byteAt, findEither, isDigit, isLetter, skipSpace } from "../base/ascii";
import { hashName } from "../base/hash";
import { clear } from "../base/record";
import { MAX_NAME_BYTES } from "../limits";
import { advanceSource, mayRewind, offsetOf, rewindSource, source } from "./source";

export const enum Question {
  None,
  CommentCloses,
  /** For a `style` or a `script` that seems to have a tag in it. */
  ElementCloses,
  /** For an attribute's value that has a ">" in it. */
  QuoteCloses,
  /** How many items a list has. */
  ItemCount,
}


@unmanaged
class Foresight {
  /** The one that is being answered. */
  question: Question;
  /** The element's name, or the quotation mark. */
  subject: u32;
  /** The offset at which it was asked. */
  start: u32;
  answer: u32;
  /** How many lists are open inside the one whose items are counted. */
  depth: u32;
}

export const foresight = changetype<Foresight>(memory.data(offsetof<Foresight>()));

export function beginForesight(): void {
  clear(foresight);
}

/** Asks from the reading point on. If the source may not be read again, all is taken to close, and nothing is counted. */
export function lookAhead(question: Question, subject: u32): void {
  clear(foresight);
  foresight.subject = subject;
  foresight.start = offsetOf(source.at);
  foresight.answer = u32(question != Question.ItemCount);

  if (mayRewind()) foresight.question = question;
}

function conclude(answer: u32): void {
  foresight.question = Question.None;
  foresight.answer = answer;

  rewindSource(foresight.start);
}

function nameAt(at: usize): u32 {
  let end = at;
  while (end < at + MAX_NAME_BYTES && (isLetter(byteAt(end)) || isDigit(byteAt(end)))) end++;
  return hashName(at, end);
}

/** Whether what follows a quotation mark is the rest of a tag, and not prose or another tag's value. */
function goesOnWithTag(start: usize): bool {
  const limit = start + MAX_NAME_BYTES;
  let at = skipSpace(start, limit);
  if (byteAt(at) == Char.Greater || (byteAt(at) == Char.Slash && byteAt(at + 1) == Char.Greater)) return true;
  const name = at;
  while (at < limit && (isLetter(byteAt(at)) || byteAt(at) == Char.Minus || byteAt(at) == Char.Colon)) at++;
  return at > name && (byteAt(at) == Char.Equals || (name > start && byteAt(at) == Char.Greater));
}

function seeInComment(at: usize): void {
  if (byteAt(at) == Char.Minus && byteAt(at + 1) == Char.Minus && byteAt(at + 2) == Char.Greater) return conclude(1);
  if (hashName(at, at + 4) == nameOf("<!--") && byteAt(at + 4) != Char.Greater) conclude(0);
}

/** Scripts write other scripts, but a `style` is never inside another. */
function seeInElement(at: usize): void {
  if (byteAt(at + 1) == Char.Slash && nameAt(at + 2) == foresight.subject) conclude(1);
  else if (foresight.subject == nameOf("style") && nameAt(at + 1) == foresight.subject) conclude(0);
}

function seeInList(at: usize): void {
  const isEnd = byteAt(at + 1) == Char.Slash;
  const name = nameAt(at + 1 + usize(isEnd));
  if (name == nameOf("li") && !isEnd && foresight.depth == 0) foresight.answer++;
  if (name != nameOf("ol") && name != nameOf("ul")) return;
  if (isEnd && foresight.depth == 0) conclude(foresight.answer);
  else foresight.depth += isEnd ? -1 : 1;
}

/** Takes one step towards the answer. The source has enough in hand, or is at its end. */
export function stepForesight(): void {
  const at = source.at;
  const question = foresight.question;
  const sign = question == Question.QuoteCloses ? foresight.subject : Char.Less;
  const otherSign = question == Question.CommentCloses ? Char.Minus : sign;
  if (at >= source.end) return conclude(question == Question.ItemCount ? foresight.answer : 0);
  advanceSource(findEither(at + 1, source.end, sign, otherSign));
  if (byteAt(at) != sign && byteAt(at) != otherSign) return;
  if (question == Question.CommentCloses) seeInComment(at);
  else if (question == Question.ElementCloses) seeInElement(at);
  else if (question == Question.ItemCount) seeInList(at);
  else conclude(u32(goesOnWithTag(at + 1)));
}
