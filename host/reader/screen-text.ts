// The text of a screen, read from the core's display list.
import {
  Box,
  DISPLAY_LIST_BYTES,
  ItemKind,
  BreakKind,
  PictureItem,
  Run,
  RunFlag,
  SHAPE_BITS,
  SOFT_HYPHEN,
} from "#contract";

export interface TextLine {
  text: string;
  /** How it follows on from the line before. */
  breakKind: BreakKind;
}

export interface ScreenText {
  lines: TextLine[];
  statusBar: string[];
}

/** What stands in prose for each kind of break. */
export const JOINTS: Record<BreakKind, string> = {
  [BreakKind.Paragraph]: "\n\n",
  [BreakKind.Break]: "\n",
  [BreakKind.Space]: " ",
  [BreakKind.Tight]: "",
};

const {
  kind: [KIND],
  flags: [FLAGS],
  breakKind: [BREAK_KIND],
  glyphCount: [GLYPH_COUNT],
} = Run.fields;

/** Decoding a whole run at once is several times quicker than joining its characters. */
const units = Buffer.alloc(DISPLAY_LIST_BYTES);
const unitsView = new DataView(units.buffer, units.byteOffset);

/** Past Unicode's last plane lie the forms of letters, such as ligatures. */
const isAstral = (shape: number): boolean => shape > 0xffff && shape <= 0x10ffff;

export const characterOf = (shape: number): string => String.fromCodePoint(isAstral(shape) ? shape : shape & 0xffff);

function runText(list: DataView, at: number, count: number): string {
  let bytes = 0;
  for (const end = at + count * 4; at < end; at += 4) {
    const shape = list.getUint32(at, true) & ((1 << SHAPE_BITS) - 1);
    if (isAstral(shape)) bytes += units.write(characterOf(shape), bytes, "utf16le");
    else unitsView.setUint16((bytes += 2) - 2, shape & 0xffff, true);
  }
  return units.toString("utf16le", 0, bytes);
}

export function readScreenText(list: Buffer): ScreenText {
  const screen: ScreenText = { lines: [], statusBar: [] };
  const view = new DataView(list.buffer, list.byteOffset, list.length);
  for (let at = 0; at < list.length;) {
    // Making a record of each run would take as long as reading its text.
    const kind = view.getUint8(at + KIND);
    if (kind !== ItemKind.Run) {
      at += kind === ItemKind.Box ? Box.bytes : PictureItem.bytes;
      continue;
    }
    const breakKind = view.getUint8(at + BREAK_KIND);
    const glyphCount = view.getUint8(at + GLYPH_COUNT);
    const flags = view.getUint8(at + FLAGS);
    const start = at + Run.bytes;
    at = start + glyphCount * 4;
    const text =
      flags & RunFlag.IsOnlyInk
        ? ""
        : flags & RunFlag.IsOnlyText
          ? list.toString("utf16le", start, at).replace("\0", "")
          : runText(view, start, glyphCount);
    const last = screen.lines.at(-1);
    if (flags & RunFlag.IsStatus) screen.statusBar.push((breakKind === 0 ? screen.statusBar.pop() : "") + text);
    else if (breakKind === 0 && last) last.text += text;
    else screen.lines.push({ text, breakKind });
  }
  return screen;
}

/** A line for each line. */
export function asLines(lines: TextLine[]): string {
  return lines.map(({ text }) => text).join("\n");
}

/** Undoes the line-breaking. The result starts with whatever joins it to the page before. */
export function asProse(lines: TextLine[]): string {
  return lines
    .map(({ text, breakKind }) => JOINTS[breakKind] + text.replace(String.fromCodePoint(SOFT_HYPHEN), ""))
    .join("");
}
