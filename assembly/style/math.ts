// The text of MathML. Its fractions, roots and scripts are made linear by the reader's own stylesheet.
import { byteAt, findByte, skipSpace, trimEnd } from "../base/ascii";
import { TRAIT_IGNORABLE, characterTraits } from "../base/unicode";
import { decodeSequence, sequenceBytes } from "../base/utf8";
import { Style } from "./computed";
import { featureFrame } from "./features";
import { addSpace } from "./flow";
import { addText } from "./text";
import { TextStyle } from "./tokens";

// ( ) [ ] { } | / . ! ' and then , ; which take a space after them.
const TIGHT = memory.data<u8>([0x28, 0x29, 0x5b, 0x5d, 0x7b, 0x7d, 0x7c, 0x2f, 0x2e, 0x21, 0x27, 0x2c, 0x3b]);
const SEPARATORS = TIGHT + 11;
const TIGHT_END = TIGHT + 13;
const PRIME: u32 = 0x2032;

/** An operator between two terms has a space on each side, except in a script. */
function addOperator(at: usize, end: usize, style: Style, offset: u32, depth: u32): void {
  const codePoint = decodeSequence(at, sequenceBytes(byteAt(at)));
  const tight = codePoint < 0x80 ? findByte(TIGHT, TIGHT_END, codePoint) : TIGHT_END;
  const isInRow = featureFrame(depth - 1).childCount > 1 && !(style.textStyle & TextStyle.Rise);
  const isSpaced = isInRow && codePoint - PRIME > 2 && !(characterTraits(codePoint) & TRAIT_IGNORABLE);
  if (isSpaced && tight == TIGHT_END) addSpace(style);
  addText(at, end, style, offset);
  if (isSpaced && tight >= SEPARATORS) addSpace(style);
}

/** For text directly in the element called `name`. Space round it does not count, except in prose. */
export function addMathText(name: u32, start: usize, end: usize, style: Style, offset: u32, depth: u32): void {
  if (name == nameOf("mtext") || name == nameOf("ms")) return addText(start, end, style, offset);
  const at = skipSpace(start, end);
  end = trimEnd(at, end);
  if (at == end) return;
  if (name == nameOf("mo")) return addOperator(at, end, style, offset + (at - start), depth);
  // The name of a function is upright, and that of a variable is not.
  if (name == nameOf("mi") && at + sequenceBytes(byteAt(at)) < end) style.textStyle &= ~TextStyle.Italic;
  addText(at, end, style, offset + (at - start));
}
