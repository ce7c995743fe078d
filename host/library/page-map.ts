// Where the words and links of the page that is shown lie. A vertical page is measured as layout sees it: along a line is
// down the screen, and across is from the right.
import { BreakKind, GlyphFlag, LineGlyph, SOFT_HYPHEN, SUBPIXEL_BITS, TextStyle, Trace } from "#contract";
import { readRecord } from "../core/records.js";
import type { Device } from "../reader/device.js";
import { JOINTS, characterOf } from "../reader/screen-text.js";

/** A stretch along a line, or across it. */
export interface Extent {
  startPx: number;
  endPx: number;
}

/** Or the space between two. */
export interface MappedWord extends Extent {
  text: string;
}

export interface MappedLine {
  startsParagraph: boolean;
  across: Extent;
  /** In reading order. The last may take no room, and be what joins it to the next line. */
  words: MappedWord[];
}

export interface MappedLink {
  /** What `followLinkAt` takes. */
  token: number;
  label: string;
  /** One for each line that it is on. */
  boxes: { along: Extent; across: Extent }[];
}

export interface PageMap {
  isVertical: boolean;
  lines: MappedLine[];
  links: MappedLink[];
}

interface TracedLine {
  breakKind: BreakKind;
  isVertical: boolean;
  isReordered: boolean;
  glyphs: Glyph[];
}

type Glyph = LineGlyph & { baselinePx: number };

const SIZE_SHIFT = Math.log2(TextStyle.Size & -TextStyle.Size);

const isPicture = ({ flags }: Glyph): boolean => (flags & GlyphFlag.IsPicture) !== 0;
const isText = (glyph: Glyph): boolean => !(glyph.flags & GlyphFlag.Unwritten) && glyph.shape !== SOFT_HYPHEN;
const textOf = (glyphs: Glyph[]): string =>
  glyphs.map((glyph) => (isText(glyph) ? characterOf(glyph.shape) : "")).join("");

function traceLines(device: Device): TracedLine[] {
  const lines: TracedLine[] = [];
  device.trace((kind, first, second, third) => {
    if (kind === Trace.Line) lines.push({ breakKind: first, isVertical: !!second, isReordered: !!third, glyphs: [] });
    for (let index = 0; kind === Trace.Run && index < second; index++) {
      const glyph = readRecord(LineGlyph, device.memory, first + index * LineGlyph.bytes);
      lines.at(-1)?.glyphs.push({ ...glyph, baselinePx: third });
    }
  }, "tracePage");
  return lines;
}

function along(glyphs: Glyph[]): Extent {
  const [start, end] = [
    Math.min(...glyphs.map(({ x }) => x)),
    Math.max(...glyphs.map(({ x, advance }) => x + advance)),
  ];
  return { startPx: start / 2 ** SUBPIXEL_BITS, endPx: end / 2 ** SUBPIXEL_BITS };
}

/** A picture's text style holds its height. */
function across(glyph: Glyph): Extent {
  const { textStyle, baselinePx } = glyph;
  const sizePx = (textStyle & (TextStyle.Size | (isPicture(glyph) ? TextStyle.Rise : 0))) >> SIZE_SHIFT;
  return { startPx: baselinePx - sizePx, endPx: baselinePx + (isPicture(glyph) ? 0 : sizePx / 4) };
}

function wordsOf({ glyphs, isReordered }: TracedLine): MappedWord[] {
  const groups: Glyph[][] = [];
  for (const glyph of glyphs.filter(isText)) {
    const last = groups.at(-1)?.at(-1);
    const isAlike = last?.textStyle === glyph.textStyle && (last.shape === 32) === (glyph.shape === 32);
    if (isAlike && !(last.flags & GlyphFlag.BreaksAfter)) groups.at(-1)?.push(glyph);
    else groups.push([glyph]);
  }
  const words = groups.map((group) => ({ text: textOf(group), ...along(group) }));
  // A justified space is wider than its glyph.
  for (const [index, word] of words.entries())
    if (word.text === " " && !isReordered) word.endPx = Math.max(word.endPx, words[index + 1]?.startPx ?? 0);
  return words;
}

function mapLines(traced: TracedLine[]): MappedLine[] {
  const lines: MappedLine[] = [];
  for (const line of traced) {
    const text = line.glyphs.filter(isText);
    // A drop capital or a raised mark is seldom in the middle.
    const middle = text[text.length >> 1];
    if (!middle) continue;
    const startsParagraph = line.breakKind === BreakKind.Paragraph;
    const { endPx = 0 } = lines.at(-1)?.words.at(-1) ?? {};
    if (!startsParagraph) lines.at(-1)?.words.push({ text: JOINTS[line.breakKind], startPx: endPx, endPx });
    lines.push({ startsParagraph, across: across(middle), words: wordsOf(line) });
  }
  return lines;
}

function mapLinks(device: Device, traced: TracedLine[]): MappedLink[] {
  const links = new Map<number, MappedLink>();
  for (const { glyphs, breakKind } of traced) {
    const onLine = new Map<number, Glyph[]>();
    for (const glyph of glyphs.filter(({ textStyle }) => textStyle & TextStyle.Link)) {
      const start = device.call("linkStart", glyph.tokenEnd);
      onLine.set(start, [...(onLine.get(start) ?? []), glyph]);
    }
    for (const [start, [first, ...rest]] of onLine) {
      if (!first) continue;
      const link = links.get(start) ?? { token: first.tokenEnd, label: "", boxes: [] };
      link.label = (link.label + JOINTS[breakKind] + textOf([first, ...rest])).trim();
      link.boxes.push({ along: along([first, ...rest]), across: across(first) });
      links.set(start, link);
    }
  }
  return [...links.values()];
}

export function mapPage(device: Device): PageMap {
  const traced = traceLines(device);
  return {
    isVertical: traced.some(({ isVertical }) => isVertical),
    lines: mapLines(traced),
    links: mapLinks(device, traced),
  };
}
