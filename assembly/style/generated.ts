// The text of `::before` and `::after`.
import { byteAt } from "../base/ascii";
import { Table, lookUp } from "../base/tables";
import { putUtf8, wholeCharactersEnd } from "../base/utf8";
import { MAX_CONTENT_BYTES } from "../limits";
import { attribute } from "../markup/tag";
import { SCRATCH_SECTOR } from "../memory";
import { readBytes } from "../store/blocks";
import { File } from "../store/card";
import { Style } from "./computed";
import { Placeholder } from "./properties";
import { addText } from "./text";

/** The opening mark in the high half. */
const USUAL_QUOTES: i32 = 0x201c201d;
const QUOTE = SCRATCH_SECTOR + 256;

function addQuote(style: Style, isOpening: bool, offset: u32): void {
  const marks = lookUp(Table.Quotes, style.language, USUAL_QUOTES);
  if (!style.hidesQuotes) addText(QUOTE, putUtf8(QUOTE, isOpening ? marks >> 16 : marks & 0xffff), style, offset);
}

/** `content` is the property's value. A tag's attributes are gone by the time it closes. */
export function addGeneratedText(content: i32, style: Style, offset: u32, hasAttributes: bool): void {
  readBytes(File.Rules, content * 4, SCRATCH_SECTOR, MAX_CONTENT_BYTES + 8);
  const end = SCRATCH_SECTOR + 1 + min<u32>(byteAt(SCRATCH_SECTOR), MAX_CONTENT_BYTES + 7);
  for (let at = SCRATCH_SECTOR + 1; at < end;) {
    const start = at;
    while (at < end && byteAt(at) > Placeholder.CloseQuote) at++;
    addText(start, wholeCharactersEnd(start, at), style, offset);
    if (at == end) return;
    if (byteAt(at++) != Placeholder.Attribute) {
      addQuote(style, byteAt(at - 1) == Placeholder.OpenQuote, offset);
      continue;
    }
    const given = attribute(load<u32>(at));
    if (hasAttributes) addText(given.at, given.end, style, offset);
    at += 4;
  }
}
