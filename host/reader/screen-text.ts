// The text of a screen, read from the core's display list.
import { Box, DISPLAY_LIST, GLYPH_X_SHIFT, ItemKind, Joint, Run, SOFT_HYPHEN } from "#contract";
import { readRecord } from "../core/records.js";

export interface TextLine {
  text: string;
  /** How it follows on from the line before. */
  joint: Joint;
}

export interface ScreenText {
  lines: TextLine[];
  statusBar: string[];
}

const JOINTS: Record<Joint, string> = {
  [Joint.Paragraph]: "\n\n",
  [Joint.Break]: "\n",
  [Joint.Space]: " ",
  [Joint.Tight]: "",
};

function runText(list: Buffer, at: number, count: number): string {
  const codePoints = Array.from(
    { length: count },
    (_, index) => list.readUInt32LE(at + index * 4) % 2 ** GLYPH_X_SHIFT,
  );
  return String.fromCodePoint(...codePoints);
}

export function readScreenText(memory: Buffer, end: number): ScreenText {
  const screen: ScreenText = { lines: [], statusBar: [] };
  for (let at = DISPLAY_LIST; at < end;) {
    const run = readRecord(Run, memory, at);
    if (run.kind !== ItemKind.Run) {
      at += Box.bytes;
      continue;
    }
    const text = runText(memory, at + Run.bytes, run.glyphCount);
    const last = screen.lines.at(-1);
    if (run.isStatus) screen.statusBar.push(text);
    else if (run.joint === 0 && last) last.text += text;
    else screen.lines.push({ text, joint: run.joint });
    at += Run.bytes + run.glyphCount * 4;
  }
  return screen;
}

/** A line for each line. */
export function asLines(lines: TextLine[]): string {
  return lines.map(({ text }) => text).join("\n");
}

/** Undoes the line-breaking. The result starts with whatever joins it to the page before. */
export function asProse(lines: TextLine[]): string {
  return lines.map(({ text, joint }) => JOINTS[joint] + text.replace(String.fromCodePoint(SOFT_HYPHEN), "")).join("");
}
