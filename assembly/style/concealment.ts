// The ways of hiding text from the eye and leaving it for screen readers. Where the eye might see it after all, it is shown.
import { Char, byteAt, findByte, isDigit, skipWord } from "../base/ascii";
import { hashName } from "../base/hash";
import { book } from "../cache/header";
import { Namespace, attributeIn } from "../markup/namespaces";
import { tag } from "../markup/tag";
import { cascaded } from "./cascade";
import {
  Concealment,
  Display,
  Positioning,
  Property,
  Syntax,
  UNITS_PER_EM,
  Unit,
  propertyOf,
  unitOf,
  valueOf,
} from "./properties";
import { lengthValue, numberValue } from "./values";

const FAR_OFF: i32 = -100 * UNITS_PER_EM;
/** In the units of a length. */
const PIXEL: i32 = UNITS_PER_EM / 16;


@unmanaged
class TitlePage {
  /** That of the open element that is one, or 0. */
  depth: u32;
}

const titlePage = changetype<TitlePage>(memory.data(offsetof<TitlePage>()));

/** `rect()` or `circle()` with no number above 1, or an `inset()` of half or more. */
function clipsAll(at: usize, end: usize): bool {
  const open = findByte(at, end, Char.OpenParen);
  const name = hashName(at, open);
  let largest = -1;
  for (let number = 0, next = open; next < end; next++) {
    if (!isDigit(byteAt(next))) number = 0;
    else largest = max(largest, (number = min(number * 10 + byteAt(next) - Char.Zero, 1000)));
    if (hashName(next, min(next + 4, end)) == nameOf("auto")) return false;
  }
  if (name == nameOf("inset")) return largest >= 50 && skipWord(open, end) == end && byteAt(end - 2) == Char.Percent;
  return (name == nameOf("rect") || name == nameOf("circle")) && (largest == 0 || largest == 1);
}

/** The Concealment that one declaration asks for, or 0. */
export function readConcealment(syntax: Syntax, at: usize, end: usize): i32 {
  if (syntax == Syntax.Clip) return clipsAll(at, end) ? Concealment.Clipped : 0;
  if (syntax == Syntax.Opacity) return numberValue(at, end) == 0 ? Concealment.Faded : 0;
  if (syntax == Syntax.Offset) return lengthValue(at, end) >> 2 <= FAR_OFF ? Concealment.FarOff : 0;
  return hashName(at, end) == nameOf("hidden") ? Concealment.HidesOverflow : 0;
}

function isSpeck(property: Property): bool {
  const length = cascaded(property, Unit.Auto);
  return unitOf(length) != Unit.Auto && length >> 2 <= PIXEL;
}

export function beginConcealment(): void {
  titlePage.depth = 0;
}

/** For each start tag. */
export function noteTitlePage(depth: u32): void {
  if (depth <= titlePage.depth) titlePage.depth = 0;
  if (titlePage.depth != 0 || tag.attributeCount == 0) return;
  if (attributeIn(Namespace.Epub, nameOf("type")).hasWord(nameOf("titlepage"))) titlePage.depth = depth;
}

/** A title page, or a page of fixed layout, hides its words behind a picture of them, which may not be drawn here. */
export function mayConceal(): bool {
  return !book.isFixed && titlePage.depth == 0 && cascaded(Property.Effects, 0) == 0;
}

/** For the element that has been through the cascade. */
export function isConcealed(): bool {
  const concealment = cascaded(Property.Concealment, 0);
  if (concealment == 0 || !mayConceal()) return false;
  if (concealment & (Concealment.Clipped | Concealment.Faded)) return true;
  if (concealment & Concealment.FarOff && cascaded(Property.Position, Positioning.Static) != Positioning.Static)
    return true;
  const isPadded = cascaded(Property.PaddingTop, 0) > 3 || cascaded(Property.PaddingBottom, 0) > 3;
  return (
    (concealment & Concealment.HidesOverflow) != 0 && !isPadded && (isSpeck(Property.Width) || isSpeck(Property.Height))
  );
}

/** Whether a declaration would undo one that hides. */
export function isShowing(declaration: i32): bool {
  const property = propertyOf(declaration);
  if (property == Property.Display) return valueOf(declaration) != Display.None;
  if (property == Property.Visibility) return valueOf(declaration) != 1;
  return property == Property.Concealment && valueOf(declaration) == 0;
}
