// How a Kindle book points at its own parts: `recindex` and `filepos` in MOBI 6, and `kindle:` URLs in KF8.
import { Header, Magic, headerRecord, palm, palmNumber, recordStart } from "../../archive/palm/database";
import { Char, byteAt, isDigit, isLetter, skipSpace, toLower } from "../../base/ascii";
import { hashName } from "../../base/hash";
import { NONE } from "../../base/record";
import { book } from "../../cache/header";
import { File } from "../../store/card";
import { readNumber } from "../../store/numbers";

/** Marks an entry as a flow: a part of the text that is not the book's own, such as a stylesheet. */
export const FLOW: u32 = 0x10000;

/** NONE if there is no digit. */
export function parseNumber(at: usize, end: usize, base: u32): u32 {
  let number = NONE;
  for (at = skipSpace(at, end); at < end; at++) {
    const digit: u32 = isDigit(byteAt(at))
      ? byteAt(at) - Char.Zero
      : isLetter(byteAt(at))
        ? toLower(byteAt(at)) - Char.LowerA + 10
        : base;
    if (digit >= base) break;
    number = (number == NONE ? 0 : min<u32>(number, 0x3ffffff) * base) + digit;
  }
  return number;
}

/** The number in base 32 that follows a prefix, or NONE if the text starts otherwise. */
function numberAfter(prefix: u32, prefixBytes: u32, at: usize, end: usize): u32 {
  return at + prefixBytes < end && hashName(at, at + prefixBytes) == prefix
    ? parseNumber(at + prefixBytes, end, 32)
    : NONE;
}

export function countFlows(): u32 {
  const table = recordStart(headerRecord(Header.Flows));
  return palmNumber(table) == Magic.Flows ? min(palmNumber(table + 8), FLOW) : 0;
}

function flowBound(flow: u32, side: u32): u32 {
  if (flow >= countFlows()) return 0;
  const table = recordStart(headerRecord(Header.Flows));
  return min(palmNumber(table + palmNumber(table + 4) + flow * 8 + side * 4), palm.textBytes);
}

export function flowStart(flow: u32): u32 {
  return flowBound(flow, 0);
}

export function flowEnd(flow: u32): u32 {
  return max(flowBound(flow, 1), flowStart(flow));
}

/** The entry of a picture or other resource by its number, which counts from 1. */
export function resourceEntry(number: u32): u32 {
  return palm.firstResource != NONE && number - 1 < palm.recordCount - palm.firstResource
    ? palm.firstResource + number - 1
    : NONE;
}

export function findKindleResource(at: usize, end: usize): u32 {
  at = skipSpace(at, end);
  const flow = numberAfter(nameOf("kindle:flow:"), 12, at, end);
  if (flow < FLOW) return FLOW | flow;
  return resourceEntry(
    at < end && isDigit(byteAt(at)) ? parseNumber(at, end, 10) : numberAfter(nameOf("kindle:embed:"), 13, at, end),
  );
}

/** Where a place in a fragment is in the book's text, as it is once put together; or NONE. */
export function fragmentOffset(fragment: u32, offset: u32): u32 {
  return fragment < book.fragmentCount && offset != NONE
    ? readNumber(File.Index, book.fragmentsStart + fragment * 4, 4) + offset
    : NONE;
}

/** For a `filepos` or a `kindle:pos:fid:0000:off:0000000000`. */
export function textOffsetOf(at: usize, end: usize): u32 {
  if (isDigit(byteAt(at))) return parseNumber(at, end, 10);
  return fragmentOffset(
    numberAfter(nameOf("kindle:pos:fid:"), 15, at, end),
    numberAfter(nameOf(":off:"), 5, at + 19, end),
  );
}
