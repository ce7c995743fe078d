// Tells FictionBook, HTML and Markdown from plain text, by a file's ending and its first tag.
import { bookFile } from "../../archive/book-file";
import { Char, byteAt, findByte, isLetter, putByte, skipSpace, skipWord } from "../../base/ascii";
import { hashName } from "../../base/hash";
import { Table, tableValue } from "../../base/tables";
import { readBytes } from "../../store/blocks";
import { File } from "../../store/card";
import { Format } from "../format";

const SAMPLE_BYTES: u32 = 1024;

/** The name of the root element, or the one that a doctype gives; 0 if the file starts with anything else. */
function rootName(at: usize, end: usize): u32 {
  while ((at = skipSpace(at, end)) < end && byteAt(at) == Char.Less) {
    const tagEnd = findByte(at, end, Char.Greater);
    const wordEnd = skipWord(at, tagEnd);
    if (isLetter(byteAt(at + 1))) return hashName(at + 1, wordEnd);
    const name = skipSpace(wordEnd, tagEnd);
    if (hashName(at, wordEnd) == nameOf("<!doctype")) return hashName(name, skipWord(name, tagEnd));
    at = tagEnd + 1;
  }
  return 0;
}

/** Only ASCII is kept, which does away with byte order marks and with the zeros of UTF-16. */
function readRootName(): u32 {
  const sample = localBuffer(SAMPLE_BYTES + 4);
  let end = sample;
  readBytes(File.Book, 0, sample, SAMPLE_BYTES);
  for (let at = sample; at < sample + SAMPLE_BYTES; at++) {
    if (load<i8>(at) > 0) end = putByte(end, byteAt(at));
    if (end > sample && byteAt(sample) > Char.Space && byteAt(sample) != Char.Less) return 0;
  }
  return rootName(sample, end);
}

/** For File.Book, which is text of some kind. */
export function recognizeMarkup(): Format {
  const named: Format = tableValue(Table.TextEndings, bookFile.ending, -1);
  if (named == Format.Text || named == Format.Markdown) return named;
  const root = readRootName();
  if (root == nameOf("FictionBook")) return Format.Fb2;
  return root == nameOf("html") ? Format.Html : named >= 0 ? named : Format.Text;
}
