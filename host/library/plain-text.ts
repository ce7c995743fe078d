// A plain text as HTML, from the paragraphs that the core makes of it.
import { LENGTH_PER_EM, ParagraphFlag } from "#contract";
import { x } from "./element.js";
import type { Paragraph } from "./inspector.js";
import { type PageTree, makePage } from "./page-tree.js";
import type { Element } from "./tree.js";

const STYLES = "p { margin: 0; text-indent: 0 } h2 { font-size: 1.2em }";
const LONGEST_HEADING = 80;
const DIVISION =
  "chapter|part|book|act|letter|kapitel|teil|chapitre|cap[ií]tulo|capitolo|hoofdstuk|rozdział|глава|часть";
const NUMBER = "\\d+|[ivxlc]+|one|two|three|four|five|six|seven|eight|nine|ten";
const HEADING = new RegExp(`^(${DIVISION}) (${NUMBER})\\b`, "i");
const NUMERAL = /^[IVXL]+\.?$/;

const ems = (length: number): string => `${length / LENGTH_PER_EM}em`;

/** An indented line is more likely to be in the text's own table of contents. */
function isHeading({ lines, spaceBefore }: Paragraph): boolean {
  const [first = "", ...rest] = lines.map(({ text }) => text);
  const isShort = first.length <= LONGEST_HEADING && rest.length <= 1 && !rest.some((line) => HEADING.test(line));
  return isShort && spaceBefore > 0 && (HEADING.test(first) || (NUMERAL.test(first) && rest.length === 0));
}

function asElement(paragraph: Paragraph): Element {
  const { lines, spaceBefore, indent, flags } = paragraph;
  const content = lines.map(({ gap, text }, index) => [
    index > 0 ? [x("br"), "\n"] : [],
    gap > 0 ? x("span", { style: `margin-left: ${ems(gap)}` }, text) : text,
  ]);
  if (isHeading(paragraph)) return x("h2", content.flat(2));
  const styles = [
    spaceBefore > 0 && `margin-top: ${ems(spaceBefore)}`,
    indent > 0 && "text-indent: 1.25em",
    flags & ParagraphFlag.StartsPage && "page-break-before: always",
  ];
  return x("p", { style: styles.filter(Boolean).join("; ") || undefined }, content.flat(2));
}

export function plainTextPage(paragraphs: Paragraph[]): PageTree {
  return makePage(
    paragraphs.flatMap((paragraph) => [asElement(paragraph), { type: "text", value: "\n" }]),
    [x("style", STYLES)],
  );
}
