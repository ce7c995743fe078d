// A background picture is shown where it is the content: behind nothing at all, or as a page of a fixed layout.
import { Char, byteAt, findByte, isQuote, skipSpace, trimEnd } from "../base/ascii";
import { hashName } from "../base/hash";
import { NONE } from "../base/record";
import { book } from "../cache/header";
import { appendRawBytes } from "../cache/strings";
import { capture } from "../markup/capture";
import { depth } from "../markup/events";
import { tag } from "../markup/tag";
import { BACKGROUND } from "../memory";
import { readBytes } from "../store/blocks";
import { File } from "../store/card";
import { cascaded, declares } from "./cascade";
import { styleAt } from "./computed";
import { flow, isEmpty } from "./flow";
import { addWholePicture } from "./pictures";
import { Property } from "./properties";
import { findReferenced } from "./sheets";
import { wordEnd } from "./values";


@unmanaged
class Background {
  /** The entry of the picture that is waiting to be shown, and the depth of its element or 0. */
  entry: u32;
  depth: u32;
}

/** A declaration's value has 23 bits. */
const MOST_OFFSET: u32 = 1 << 23;

const background = changetype<Background>(BACKGROUND);

export function forgetBackground(): void {
  background.depth = 0;
}

/** For a value that may have a URL in it. Returns where in File.Strings its entry has been put, or 0. */
export function readPictureUrl(at: usize, end: usize): i32 {
  const entry = localBuffer(4);
  while ((at = skipSpace(at, end)) < end && hashName(at, at + 4) != nameOf("url(")) at = max(wordEnd(at, end), at + 1);
  if (at >= end || book.stringsEnd >= MOST_OFFSET || capture.header != 0) return 0;
  at = skipSpace(at + 4, end);
  end = isQuote(byteAt(at)) ? findByte(at + 1, end, byteAt(at++)) : findByte(at, end, Char.CloseParen);
  store<u32>(entry, findReferenced(at, trimEnd(at, end)));
  if (load<u32>(entry) == NONE) return 0;
  appendRawBytes(entry, entry + 4);
  return book.stringsEnd - 4;
}

/** For the element that has just been styled. A box with no height shows nothing of its background. */
export function noteBackground(isPage: bool): void {
  const offset = cascaded(Property.Picture, 0);
  if (offset <= 0 || !(isPage || declares(Property.Height) || declares(Property.MinHeight))) return;
  readBytes(File.Strings, offset, BACKGROUND, 4);
  background.depth = depth();
}

function show(offset: u32): void {
  const style = styleAt(background.depth);
  const isPage = !flow.hasContent && (book.isFixed || background.depth <= 2);
  forgetBackground();
  if (isEmpty(style)) addWholePicture(background.entry, style, isPage, offset);
}

export function showBackgroundBeforeText(at: usize, end: usize, offset: u32): void {
  if (background.depth != 0 && book.isFixed && skipSpace(at, end) < end) show(offset);
}

export function closeBackground(): void {
  if (background.depth == depth()) show(tag.offset);
}
