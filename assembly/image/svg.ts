// Looks through an SVG file for a picture that it embeds, and for its lettering. Nothing else of it is drawn.
import { Char, isQuote, isSpace, putByte } from "../base/ascii";
import { wholeCharactersEnd } from "../base/utf8";
import { MAX_SVG_SEARCH_BYTES } from "../limits";
import { SCRATCH_SECTOR, SECTOR_BYTES } from "../memory";
import { END_OF_FILE, peekByte } from "./peek";


@unmanaged
export class SvgFinds {
  /** Where the lettering, or the `href` of an `image`, ends. It starts at SCRATCH_SECTOR. */
  end: usize;
  isHref: bool;
}

// The last bytes read, the latest lowest.
const IMAGE_TAG: u64 = 0x696d616765; // image
const TEXT_TAG: u64 = 0x3c74657874; // <text
const TEXT_END: u64 = 0x2f746578743e; // /text>
const HREF: u64 = 0x687265663d; // href=
const FIVE_BYTES: u64 = 0xffffffffff;
const LIMIT: usize = SCRATCH_SECTOR + SECTOR_BYTES;

export const svgFinds = changetype<SvgFinds>(memory.data(offsetof<SvgFinds>()));

function readHref(): void {
  const quote = peekByte();
  svgFinds.end = SCRATCH_SECTOR;
  svgFinds.isHref = true;
  for (
    let byte = peekByte();
    isQuote(quote) && byte != quote && byte != END_OF_FILE && svgFinds.end < LIMIT;
    byte = peekByte()
  ) {
    svgFinds.end = putByte(svgFinds.end, byte);
  }
}

export function searchSvg(): void {
  let recent: u64 = 0;
  let isInTag = true;
  let isInImage = false;
  let isInText = false;
  svgFinds.end = SCRATCH_SECTOR;
  svgFinds.isHref = false;
  for (let left = MAX_SVG_SEARCH_BYTES, byte = 0; left > 0 && (byte = peekByte()) != END_OF_FILE; left--) {
    const before = recent & FIVE_BYTES;
    recent = (recent << 8) | byte;
    if (isInImage && (recent & FIVE_BYTES) == HREF) return readHref();
    if (isInTag && before == IMAGE_TAG && isSpace(byte)) isInImage = true;
    if (before == TEXT_TAG && (isSpace(byte) || byte == Char.Greater)) isInText = true;
    const endsText = isInText && (recent << 16) >> 16 == TEXT_END;
    isInTag = isInTag || byte == Char.Less;
    if (isInText && (!isInTag || endsText) && svgFinds.end < LIMIT)
      svgFinds.end = putByte(svgFinds.end, endsText ? Char.Space : byte);
    if (endsText) isInText = false;
    if (byte == Char.Greater) isInTag = isInImage = false;
  }
  svgFinds.end = wholeCharactersEnd(SCRATCH_SECTOR, svgFinds.end);
}
