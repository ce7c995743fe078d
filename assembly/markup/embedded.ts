// The bytes of a base64 `data:` URL. It may be far longer than an attribute can be, so they go to the card as they come.
import { NO_BASE64_BITS, decodeBase64 } from "../base/base64";
import { book } from "../cache/header";
import { appendRawBytes } from "../cache/strings";
import { SECTOR_BYTES } from "../memory";


@unmanaged
export class Embedded {
  /** In File.Strings. */
  start: u32;
  bytes: u32;
  /** Those that do not make a byte yet. */
  bits: u32;
}

export const embedded = changetype<Embedded>(memory.data(offsetof<Embedded>()));

export function beginEmbedded(): void {
  embedded.start = book.stringsEnd;
  embedded.bytes = 0;
  embedded.bits = NO_BASE64_BITS;
}

export function addEmbedded(at: usize, end: usize): void {
  const decoded = localBuffer(SECTOR_BYTES);
  const spare = changetype<usize>(embedded) + offsetof<Embedded>("bits");
  for (; at < end; at += SECTOR_BYTES) {
    const decodedEnd = decodeBase64(spare, at, min<usize>(end, at + SECTOR_BYTES), decoded);
    appendRawBytes(decoded, decodedEnd);
    embedded.bytes += decodedEnd - decoded;
  }
}
