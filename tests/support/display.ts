// What a screen's display list holds, with where each thing is.
import { Box, ItemKind, OWN_GLYPHS, PictureItem, Run, RunFlag, SHAPE_BITS } from "#contract";
import { readRecord } from "../../host/core/records.js";
import { oneChapter } from "./epub.js";
import { open } from "./reading.js";

const STATUS_BAR_TOP = 760;

const riseOf = ({ shape }) => (shape << (32 - SHAPE_BITS)) >> (48 - SHAPE_BITS);

export function displayOf(reader) {
  const memory = reader.displayList;
  const [runs, boxes, lines, pictures, shaped, marks] = [[], [], [], [], [], []];
  for (let at = 0; at < memory.length;) {
    const run = readRecord(Run, memory, at);
    if (run.kind === ItemKind.Picture) {
      pictures.push(readRecord(PictureItem, memory, at));
      at += PictureItem.bytes;
      continue;
    }
    if (run.kind === ItemKind.Box) {
      boxes.push({ ...readRecord(Box, memory, at), kind: run.kind });
      at += Box.bytes;
      continue;
    }
    at += Run.bytes;
    const glyphs = Array.from({ length: run.glyphCount }, () => memory.readUInt32LE((at += 4) - 4)).map((word) => {
      const shape = word % 2 ** SHAPE_BITS;
      const text = String.fromCodePoint(shape > 0x10ffff ? shape & 0xffff : shape);
      const [along, across] = [word >>> SHAPE_BITS, run.baselinePx];
      const [x, y] = run.flags & (RunFlag.IsUpright | RunFlag.IsSideways) ? [across, along] : [along, across];
      return { ...run, x, y, shape, text, form: Math.max(0, (shape >> 16) - 16) };
    });
    if (run.flags & RunFlag.IsStatus) continue;
    if (run.breakKind) lines.push([]);
    if (run.flags & RunFlag.IsOnlyText) continue;
    // These have a glyph's number in the place of a shape.
    if (run.font >= OWN_GLYPHS)
      shaped.push(...glyphs.map((glyph) => ({ ...glyph, id: glyph.shape & 0xffff, y: glyph.y - riseOf(glyph) })));
    else if (run.flags & RunFlag.IsOnlyInk) marks.push(...glyphs);
    if (run.flags & RunFlag.IsOnlyInk) continue;
    runs.push({ ...run, glyphs });
    lines.at(-1)?.push(...glyphs);
  }
  const glyphs = lines.flat();
  /** The first glyph of a piece of text. */
  const at = (text) => glyphs[glyphs.findIndex((_, n) => [...text].every((one, k) => glyphs[n + k]?.text === one))];
  return {
    runs,
    lines,
    glyphs,
    pictures,
    shaped,
    marks,
    at,
    boxes: boxes.filter(({ topPx }) => topPx < STATUS_BAR_TOP),
  };
}

export const textIn = (glyphs) => glyphs.map(({ text }) => text).join("");

/** From left to right. */
export const asSeen = (glyphs) => textIn(glyphs.toSorted((a, b) => a.x - b.x));

export const styledBook = (css, body) => oneChapter(body, `<style>${css}</style>`);

/** The first page of a chapter with this stylesheet. */
export const set = (css, body, options) => displayOf(open(styledBook(css, body), options));

/** The size of each picture on the screen, and the percentage of it that is black. */
export function picturesOf(reader) {
  const { shades, widthPx: rowPx } = reader.frame();
  return displayOf(reader).pictures.map(({ leftPx, topPx, widthPx, heightPx }) => {
    let count = 0;
    for (let y = topPx; y < topPx + heightPx; y++)
      count += shades.subarray(y * rowPx + leftPx, y * rowPx + leftPx + widthPx).filter((shade) => shade === 3).length;
    return [widthPx, heightPx, Math.round((100 * count) / (widthPx * heightPx))];
  });
}
