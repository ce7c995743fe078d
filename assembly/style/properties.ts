// The CSS properties that are understood, and a set of values for them.
import { elementAt } from "../base/record";

export const enum Property {
  Display,
  Italic,
  Bold,
  /** In 64ths of the parent's size or, if negative, of the body text's. */
  Size,
  /** Face.Raised, Face.Lowered or 0. */
  Shift,
  Align,
  WhiteSpace,
  ListStyle,
  BreakBefore,
  BreakAfter,
  // Lengths, in 64ths of an em. The margins are in the order of their shorthand.
  Indent,
  MarginTop,
  MarginRight,
  MarginBottom,
  MarginLeft,
  PaddingLeft,
  Count,
}

export const UNITS_PER_EM: i32 = 64;
/** As a value: the parent's, or the initial one for a property that is not inherited. */
export const UNSET: i32 = -0x8000;
/** In place of a value: the declaration is not understood, and is ignored. */
export const INVALID: i32 = 0x8000;

export const enum Display {
  Inline,
  None,
  Cell,
  Block,
  ListItem,
}

export const enum WhiteSpace {
  Collapse,
  KeepLines,
  KeepAll,
}

export const enum ListStyle {
  Bullet,
  None,
  Decimal,
  LowerAlpha,
  UpperAlpha,
  LowerRoman,
  UpperRoman,
}


@unmanaged
class Value {
  value: i16;
}

/** Followed in memory by a value for each property. */
@unmanaged
export class Declarations {
  /** A bit for each property. */
  declared: u16;
  important: u16;

  valueOf(property: Property): i32 {
    return elementAt<Value>(changetype<usize>(this) + offsetof<Declarations>(), property).value;
  }

  assign(property: Property, value: i32, isImportant: bool): void {
    const bit: u16 = 1 << (property as u16);
    if (value == INVALID || (!isImportant && (this.important & bit) != 0)) return;
    elementAt<Value>(changetype<usize>(this) + offsetof<Declarations>(), property).value = value as i16;
    this.declared |= bit;
    if (isImportant) this.important |= bit;
  }
}

export const DECLARATIONS_BYTES: u32 = offsetof<Declarations>() + Property.Count * offsetof<Value>();
if (Property.Count > 16) ERROR("The properties do not fit in their masks");
