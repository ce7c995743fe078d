// The computed style of each open element.
import { Direction } from "../base/language";
import { clear, copy } from "../base/record";
import { Table, tableValue } from "../base/tables";
import { STYLE_BYTES, STYLE_STACK } from "../memory";
import { Display, Pseudo } from "./properties";
import { BODY_SIZE, BODY_TEXT, Breaking, Edge, USUAL_LINE_HEIGHT } from "./tokens";

/** Why an element's text leaves no ink. A child can undo each. */
export const enum Invisibility {
  Hidden = 1,
  Transparent = 2,
  Sizeless = 4,
}


@unmanaged
export class Style {
  textStyle: u32;
  /** The hash of its language's name, without a region. */
  language: u32;
  /** The sides of its content box. */
  left: Edge;
  right: Edge;
  /** With its Placement. */
  breaking: u32;
  patterns: u8;
  hyphens: u8;
  /** As the book has it. That in `textStyle` is held to what suits the panel. */
  size: u8;
  lineHeight: u8;
  indent: i8;
  align: u8;
  lastAlign: u8;
  direction: u8;
  whiteSpace: u8;
  transform: u8;
  listStyle: u8;
  /** The depth of the block that its lines are in. */
  blockDepth: u8;
  frameCount: u8;
  /** The ParagraphFlag bits that hold for all inside it. */
  paragraphFlags: u8;
  /** Inside a heading: 1, 2, or 3 for any lesser one. */
  headingLevel: u8;
  isListInside: bool;
  invisibility: u8;
  /** It floats or is placed beside its line, as the number of a page or a line is. */
  isInMargin: bool;
  hidesQuotes: bool;
  /** Only pictures float, so one in a floated block does so in its place. */
  float: u8;
  /** The TextStyle.Family of the book's own that its block gives body text, or 0. */
  bodyFamily: u8;

  // From here on, nothing is inherited.
  display: u8;
  /** Its children are boxes in a row. */
  isFlex: bool;
  /** A bit for each Pseudo that it has rules for. */
  pseudos: u8;
  /** `flow.textCount` where it opened. */
  textCount: u16;
  /** The number of its last item, if it is a list. */
  itemNumber: i16;
  countsDown: bool;
  /** A picture stands for its content. */
  isReplaced: bool;
  /** The room that it takes if it turns out to be empty. */
  emptySpace: u8;
  /** The directional controls to write where it ends. */
  closers: u8;
  /** A block's bottom margin, or an inline element's margin and padding at its end. */
  spaceAfter: i8;
  paddingAfter: u8;
  ruleAfter: u8;
  breakAfter: u8;
  /** From its border to its content. */
  paddingLeft: u8;
  paddingRight: u8;

  get isHidden(): bool {
    return (this.invisibility & Invisibility.Hidden) != 0;
  }

  has(pseudo: Pseudo): bool {
    return (((this.pseudos as i32) >> pseudo) & 1) != 0;
  }
}

if (offsetof<Style>() > STYLE_BYTES) ERROR("A style does not fit in its slot of the stack");


@inline
export function styleAt(depth: u32): Style {
  return changetype<Style>(STYLE_STACK + depth * STYLE_BYTES);
}

export function bindingFor(language: u32): u32 {
  return tableValue(Table.BindsLetters, language, 0) != 0 ? Breaking.BindsLetters : 0;
}

/** Both are for text that does not say what language it is in. */
export function beginStyles(patterns: u32, language: u32 = 0): void {
  const root = styleAt(0);
  clear(root);
  root.display = Display.Block as u8;
  root.size = BODY_SIZE as u8;
  root.textStyle = BODY_TEXT;
  root.lineHeight = USUAL_LINE_HEIGHT as u8;
  root.patterns = patterns as u8;
  root.breaking = patterns | bindingFor(language);
  root.direction = Direction.Unstated as u8;
}

/** Starts an element's style as its parent's, less what is not inherited. */
export function inheritStyle(depth: u32): Style {
  const style = styleAt(depth);
  copy(style, styleAt(depth - 1));
  memory.fill(changetype<usize>(style) + offsetof<Style>("display"), 0, offsetof<Style>() - offsetof<Style>("display"));
  return style;
}

export function clamp(value: i32, least: i32, most: i32): i32 {
  return max(least, min(most, value));
}
