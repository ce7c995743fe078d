// Looks through an SVG file for a picture that it embeds, and for its lettering. Nothing else of it is drawn.
import { Char, isDigit, isQuote, isSpace, putByte } from "../base/ascii";
import { wholeCharactersEnd } from "../base/utf8";
import { MAX_SVG_SEARCH_BYTES } from "../limits";
import { END_OF_FILE, peekByte, skipPeekedTo } from "./peek";

/** The lettering of an SVG file, or the `href` of the picture in it. The text follows this record. */
@unmanaged
export class SvgText {
  end: usize;
  isHref: bool;

  get at(): usize {
    return changetype<usize>(this) + offsetof<SvgText>();
  }

  get hasRoom(): bool {
    return this.end < this.at + MOST_TEXT_BYTES;
  }

  empty(): void {
    this.end = this.at;
    this.isHref = false;
  }
}

const MOST_TEXT_BYTES: u32 = 512;
export const SVG_TEXT_BYTES: u32 = offsetof<SvgText>() + MOST_TEXT_BYTES + 4;

// The last bytes read, the latest lowest.
const IMAGE_TAG: u64 = 0x696d616765; // image
const TEXT_TAG: u64 = 0x3c74657874; // <text
const TEXT_END: u64 = 0x2f746578743e; // /text>
const HREF: u64 = 0x687265663d; // href=
const FIVE_BYTES: u64 = 0xffffffffff;

function readHref(svg: SvgText): void {
  const quote = peekByte();
  svg.end = svg.at;
  svg.isHref = true;
  for (
    let byte = peekByte();
    isQuote(quote) && byte != quote && byte != END_OF_FILE && svg.hasRoom;
    byte = peekByte()
  ) {
    svg.end = putByte(svg.end, byte);
  }
}

export function searchSvg(svg: SvgText): void {
  let recent: u64 = 0;
  let isInTag = true;
  let isInImage = false;
  let isInText = false;
  svg.empty();
  for (let left = MAX_SVG_SEARCH_BYTES, byte = 0; left > 0 && (byte = peekByte()) != END_OF_FILE; left--) {
    const before = recent & FIVE_BYTES;
    recent = (recent << 8) | byte;
    if (isInImage && (recent & FIVE_BYTES) == HREF) return readHref(svg);
    if (isInTag && before == IMAGE_TAG && isSpace(byte)) isInImage = true;
    if (before == TEXT_TAG && (isSpace(byte) || byte == Char.Greater)) isInText = true;
    const endsText = isInText && (recent << 16) >> 16 == TEXT_END;
    isInTag = isInTag || byte == Char.Less;
    if (isInText && (!isInTag || endsText) && svg.hasRoom) svg.end = putByte(svg.end, endsText ? Char.Space : byte);
    if (endsText) isInText = false;
    if (byte == Char.Greater) isInTag = isInImage = false;
    // Most of a drawing is the numbers of its paths.
    if (isInTag && !isInImage && isDigit(byte)) left -= min(skipPeekedTo(Char.Less, Char.Greater), left - 1);
  }
  svg.end = wholeCharactersEnd(svg.at, svg.end);
}
