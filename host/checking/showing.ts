// Finds what the reader cannot show: characters that no font has, and pictures that it does not decode.
import { Verdict } from "#contract";
import type { OpenBook } from "../library/open-book.js";
import type { Part } from "../library/parts.js";
import { elementsIn } from "../library/tree.js";
import type { Findings, Where } from "./findings.js";

const MOST_NAMED = 5;

const nameOf = (character: string): string =>
  `${character} U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;

/** Each character is named once, in the first chapter that has it. */
export function checkGlyphs({ info, parts, inspector, device }: OpenBook, findings: Findings): void {
  const tried = new Set<string>();
  for (const index of info.spine.keys()) {
    const text = inspector
      .paragraphs(index)
      .value.flatMap(({ lines }) => lines.map((line) => line.text))
      .join("");
    const fresh = [...new Set(text)].filter((character) => !tried.has(character) && tried.add(character));
    const missing = fresh.filter(
      (character) => !/\s/.test(character) && !device.call("hasGlyph", character.codePointAt(0) ?? 0),
    );
    const [part, first] = [parts.chapter(index), missing[0]];
    if (!part || !first) continue;
    const holder = elementsIn(parts.page(part).value.body).find(({ children }) =>
      children.some((one) => one.type === "text" && one.value.includes(first)),
    );
    const more = missing.length > MOST_NAMED ? ` and ${missing.length - MOST_NAMED} more` : "";
    findings.warning(
      "missing-glyphs",
      `The reader has no glyph for ${missing.slice(0, MOST_NAMED).map(nameOf).join(", ")}${more}. A font in the card's /fonts can add them.`,
      part,
      holder,
    );
  }
}

export function checkPictures({ device }: OpenBook, findings: Findings, pictures: Map<Part, Where>): void {
  for (const [{ entry, href }, where] of pictures) {
    const verdict = entry === undefined ? Verdict.Shown : device.call("tryPicture", entry);
    if (verdict === Verdict.Damaged)
      findings.error("picture", `${href} is damaged, and cannot be shown whole.`, ...where);
    if (verdict === Verdict.Unsupported)
      findings.warning("picture", `${href} is not a kind or size of picture that the reader decodes.`, ...where);
    if (verdict > Verdict.Faulty)
      findings.warning("picture", `${href}: ${device.faultText(verdict - Verdict.Faulty)}`, ...where);
  }
}
