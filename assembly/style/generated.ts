// The text of `::before` and `::after`.
import { byteAt } from "../base/ascii";
import { Table, tableValue } from "../base/tables";
import { putUtf8, wholeCharactersEnd } from "../base/utf8";
import { MAX_CONTENT_BYTES } from "../limits";
import { depth } from "../markup/events";
import { attribute } from "../markup/tag";
import { readBytes } from "../store/blocks";
import { File } from "../store/card";
import { Style, styleAt } from "./computed";
import { putCounters } from "./counters";
import { MOST_MARKER_BYTES, putCount } from "./markers";
import { Display, ListStyle, Placeholder } from "./properties";
import { addText } from "./text";

/** The opening mark in the high half. */
const USUAL_QUOTES: i32 = 0x201c201d;

function addQuote(style: Style, isOpening: bool, offset: u32): void {
  const quote = localBuffer(4);
  const marks = tableValue(Table.Quotes, style.language, USUAL_QUOTES);
  if (!style.hidesQuotes) addText(quote, putUtf8(quote, isOpening ? marks >> 16 : marks & 0xffff), style, offset);
}

/** The number of the list item that the element at `depth` is in. */
function itemNumberAt(depth: u32): i32 {
  while (depth > 1 && styleAt(depth).display != Display.ListItem) depth--;
  return styleAt(depth - 1).itemNumber;
}

function addCounter(operand: usize, style: Style, offset: u32): void {
  const digits = localBuffer(3 * MOST_MARKER_BYTES);
  const name = load<u32>(operand);
  const listStyle = min(byteAt(operand + 4), ListStyle.UpperRoman);
  const end =
    name == nameOf("list-item")
      ? putCount(digits, listStyle, itemNumberAt(depth()))
      : putCounters(digits, digits + 3 * MOST_MARKER_BYTES, name, listStyle, byteAt(operand + 5) & 0x7f);
  addText(digits, end, style, offset);
}

/** Returns where its operand ends. */
function addPlaceholder(at: usize, style: Style, offset: u32, hasAttributes: bool): usize {
  const placeholder = byteAt(at++);
  if (placeholder == Placeholder.Counter) {
    addCounter(at, style, offset);
    return at + 6;
  }
  if (placeholder == Placeholder.Attribute) {
    const given = attribute(load<u32>(at));
    if (hasAttributes) addText(given.at, given.end, style, offset);
    return at + 4;
  }
  addQuote(style, placeholder == Placeholder.OpenQuote, offset);
  return at;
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
    if (at < end) at = addPlaceholder(at, style, offset, hasAttributes);
  }
}
