// Selectors and the cascade on random documents, judged by Chromium.
/* global document, getComputedStyle */
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { TextStyle } from "#contract";
import { displayOf } from "../support/display.js";
import { oneChapter } from "../support/epub.js";
import { needs } from "../support/needs.js";
import { open } from "../support/reading.js";
import { openPage } from "../support/simulator.js";

const name = fc.constantFrom("x", "y", "z");
const attributes = fc.subarray(['class="a b"', 'id="i"', 'k="en-gb one"', 'lang="fr-CA"'], { maxLength: 2 });
const { tree } = fc.letrec((tie) => ({
  tree: fc
    .tuple(
      name,
      attributes,
      fc.oneof(
        { maxDepth: 3, depthSize: "small" },
        fc.constant([]),
        fc.array(tie("tree"), { minLength: 1, maxLength: 4 }),
      ),
    )
    .map(([tag, given, children]) => `<${tag} ${given.join(" ")}>o${children.join("")}</${tag}>`),
}));

const TESTS = [
  ".a",
  ".b.a",
  "#i",
  "[k]",
  '[k="en-gb one"]',
  "[k~=one]",
  "[k|=en]",
  "[k^=en-]",
  '[k$="b one"]',
  "[k*='gb o']",
  "[k*=no]",
  ":first-child",
  ":nth-child(2)",
  ":nth-child(odd)",
  ":lang(fr)",
  ":not(.a)",
  ":not(x.a)",
  ":not(:first-child)",
];
const compound = fc.oneof(
  name,
  fc.constant("*"),
  fc.constantFrom(...TESTS),
  fc.tuple(name, fc.constantFrom(...TESTS, ":first-of-type")).map((parts) => parts.join("")),
);
const selector = fc
  .tuple(fc.array(fc.tuple(compound, fc.constantFrom(" ", " > ", "+", " ~ ")), { maxLength: 3 }), compound)
  .map(([before, last]) => `main ${before.flat().join("")}${last}`);
const declaration = fc.constantFrom(
  "font-style: italic",
  "font-style: normal",
  "font-style: italic !important",
  "font-weight: bold",
  "font-weight: normal",
  "font-weight: inherit",
);
const sheet = fc
  .array(fc.tuple(selector, declaration), { minLength: 3, maxLength: 8 })
  .map((rules) => rules.map(([head, body]) => `${head} { ${body} }`).join("\n"));

test("every element is styled as Chromium styles it", needs({ chromium: "chromium" }), async (t) => {
  const { page } = await openPage(t, "about:blank");
  for (const [css, trees] of fc.sample(fc.tuple(sheet, fc.array(tree, { minLength: 2, maxLength: 4 })), {
    seed: 5,
    numRuns: 600,
  })) {
    const body = `<main>${trees.join("")}</main>`;
    const expected = await page.evaluate((html) => {
      document.body.innerHTML = html;
      const styles = Array.from(document.querySelectorAll("main *"), (element) => getComputedStyle(element));
      return styles.map(({ fontStyle, fontWeight }) => Number(fontStyle === "italic") + (fontWeight === "700" ? 2 : 0));
    }, `<style>${css}</style>${body}`);
    const { glyphs } = displayOf(open(oneChapter(body, `<style>${css}</style>`)));
    assert.deepEqual(
      glyphs.map(({ font }) => font & (TextStyle.Italic | TextStyle.Bold)),
      expected,
      `${css}\n${body}`,
    );
  }
});
