// The text of `::before` and `::after`.
import { byteAt } from "../base/ascii";
import { Table, tableValue } from "../base/tables";
import { putUtf8, wholeCharactersEnd } from "../base/utf8";
import { MAX_CONTENT_BYTES } from "../limits";
import { attribute } from "../markup/tag";
import { readBytes } from "../store/blocks";
import { File } from "../store/card";
import { Style } from "./computed";
import { Placeholder } from "./properties";
import { addText } from "./text";

/** The opening mark in the high half. */
const USUAL_QUOTES: i32 = 0x201c201d;

function addQuote(style: Style, isOpening: bool, offset: u32): void {
  const quote = localBuffer(4);
  const marks = tableValue(Table.Quotes, style.language, USUAL_QUOTES);
  if (!style.hidesQuotes) addText(quote, putUtf8(quote, isOpening ? marks >> 16 : marks & 0xffff), style, offset);
}

/** `content` is the property's value. A tag's attributes are gone by the time it closes. */
export function addGeneratedText(content: i32, style: Style, offset: u32, hasAttributes: bool): void {
  const text = localBuffer(MAX_CONTENT_BYTES + 16);
  readBytes(File.Rules, content * 4, text, MAX_CONTENT_BYTES + 8);
  const end = text + 1 + min<u32>(byteAt(text), MAX_CONTENT_BYTES + 7);
  for (let at = text + 1; at < end;) {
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
