// Looks at the start of a plain text for the width that it was wrapped to, if it was, and for its language.
import { Stream } from "../../archive/stream";
import { Char, byteAt } from "../../base/ascii";
import { NAME_SEED, hashStep } from "../../base/hash";
import { clear } from "../../base/record";
import { Table, tableValue } from "../../base/tables";
import { goesOnWithSentence, toLowerCase } from "../../base/unicode";
import { decodeSequence, sequenceBytes } from "../../base/utf8";
import { book } from "../../cache/header";
import { addLanguageCode } from "../../cache/metadata";
import { Convention, LineShape } from "../../markup/conventions";
import { Feed, beginDocument, feedSource } from "../../markup/document";
import { advanceSource, source } from "../../markup/source";
import { LINE_LENGTHS, LINE_LENGTHS_BYTES } from "../../memory";
import { longText, openLongText } from "./long-text";


@unmanaged
class Survey {
  characters: u32;
  /** Of the line in hand, and of the one before if no blank line has come between. */
  length: u32;
  previousLength: u32;
  lineCount: u32;
  longCount: u32;
  word: u32;
  /** The two letters of the language that most of the telling words belong to, and its lead over the others. */
  language: u32;
  lead: u32;
  previous: u32;
}

const SURVEYED_CHARACTERS: u32 = 24_000;
/** Enough for that many characters of most alphabets, with their spaces. */
const SURVEYED_PIECE_BYTES: u32 = 32_768;
const LONGEST_WRAP: u32 = LINE_LENGTHS_BYTES / 2 - 1;
const SHORTEST_WRAP: u32 = 38;
const LEAST_LEAD: u32 = 3;

const survey = changetype<Survey>(memory.data(offsetof<Survey>()));

function beginSurvey(): void {
  const stream = localRecord<Stream>();
  openLongText(stream, longText.start);
  beginDocument(stream, book.encoding, Convention.PlainText, SURVEYED_PIECE_BYTES);
  clear(survey);
}

/** How many lines from one length to another end in the middle of a sentence. */
function countLines(from: u32, to: u32): u32 {
  let count: u32 = 0;
  for (; from <= min(to, LONGEST_WRAP); from++) count += load<u16>(LINE_LENGTHS + from * 2);
  return count;
}

function endWord(): void {
  const language = tableValue(Table.TellingWords, survey.word, 0) as u32;
  survey.word = NAME_SEED;
  if (language == 0) return;
  if (survey.lead == 0) survey.language = language;
  survey.lead += language == survey.language ? 1 : -1;
}

function take(character: u32): void {
  survey.characters += u32(character > (Char.Space as u32));
  if (character > (Char.Space as u32)) survey.word = hashStep(survey.word, toLowerCase(character));
  else if (survey.word != NAME_SEED) endWord();
  if (character == Char.Return || (character == Char.LineFeed && survey.previous != Char.Return)) {
    survey.lineCount += u32(survey.length > 0);
    survey.longCount += u32(survey.length > LONGEST_WRAP);
    survey.previousLength = survey.length;
    survey.length = 0;
  } else if (character != Char.LineFeed) {
    survey.length++;
    const slot = LINE_LENGTHS + min(survey.previousLength, LONGEST_WRAP) * 2;
    if (survey.previousLength > 0 && goesOnWithSentence(character)) store<u16>(slot, load<u16>(slot) + 1);
    if (character > (Char.Space as u32)) survey.previousLength = 0;
  }
  survey.previous = character;
}

/** In a wrapped text, most lines that end in the middle of a sentence are nearly of one length. */
function conclude(): void {
  const total = countLines(0, LONGEST_WRAP);
  let width: u32 = 0;
  while (countLines(0, width) * 10 < total * 9) width++;
  const isWrapped =
    total >= 2 &&
    width >= SHORTEST_WRAP &&
    width < LONGEST_WRAP &&
    countLines((width * 4) / 5, width + 2) * 5 >= total * 3;
  survey.longCount += u32(survey.length > LONGEST_WRAP);
  book.lineShape = isWrapped
    ? width
    : survey.longCount * 20 > survey.lineCount
      ? LineShape.Paragraphs
      : LineShape.Verse;
  if (survey.lead >= LEAST_LEAD) addLanguageCode(survey.language);
}

/** Does one step on the long text in use, and returns whether the book's line shape and language are known. */
export function surveyLines(isFirstStep: bool): bool {
  if (isFirstStep) beginSurvey();
  const feed = feedSource();
  if (feed == Feed.Staging) return false;
  if (feed == Feed.First) memory.fill(LINE_LENGTHS, 0, LINE_LENGTHS_BYTES);
  let at = source.at;
  for (let bytes: u32 = 0; at < source.end && survey.characters < SURVEYED_CHARACTERS; at += bytes)
    take(decodeSequence(at, (bytes = sequenceBytes(byteAt(at)))));
  advanceSource(at);
  if (!source.isFinal && survey.characters < SURVEYED_CHARACTERS) return false;
  conclude();
  return true;
}
