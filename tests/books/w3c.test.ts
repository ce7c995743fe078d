// The W3C's tests for reading systems. Each check is the pass condition that the book states, and docs/w3c.md has to agree.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, test } from "node:test";
import { readBookInfo, readContents, readMetadata } from "../../host/reader/book-info.js";
import { asProse } from "../../host/reader/screen-text.js";
import { asSeen, displayOf, textIn } from "../support/display.js";
import { fromMenu, press } from "../support/driving.js";
import { SHARED, needsShared, samplesToTest } from "../support/needs.js";
import { cardWith, open, openOn, shown, walk } from "../support/reading.js";

const bytesOf = (name) => readFileSync(join(SHARED, "books/w3c", `${name}.epub`));
const prose = (reader) => asProse(reader.text.lines).trim();
const pages = (reader, key = "right") => walk(reader, prose, key);
const whole = (reader) => pages(reader).join(" ");

const says = (pattern) => (reader) => pattern.test(whole(reader));
const saysPass = (reader) => /^Test passes/.test(prose(reader)) && !/Test fails/.test(whole(reader));
const showsPicture = (reader) =>
  walk(reader, displayOf).some(({ pictures }) => pictures.some(({ offset }) => offset > 0));

/** The sleep screen's title and author. */
const asleep = (reader) => displayOf(press(reader, "power")).lines.slice(1, -1);
const titleRuns = (fromRight) => (reader) => asSeen(asleep(reader)[0]).startsWith("CSS") !== fromRight;

const goesInOrder = (key) => (reader) =>
  /first.*second.*third.*last/.test(
    pages(reader, key)
      .map((page) => /appear (\w+)/.exec(page)?.[1])
      .join(),
  );

const reach = (reader, index) => press(fromMenu(reader, "Contents"), `hold-left ${"right ".repeat(index)} confirm`);

const hasLinks =
  (...labels) =>
  (reader) =>
    labels.every(
      (label, index) =>
        label.test(readContents(reader)[index].label) &&
        reach(reader, index).status.section === readContents(reader)[index].fact,
    );
const hidesSecond = (reader) => !/The second link/.test(prose(reader)) && hasLinks(/first link/, /second link/)(reader);

/** The block after each numbered instruction, as lines of glyphs. */
function samples(reader) {
  const lines = walk(reader, displayOf).flatMap((page) => page.lines);
  const starts = lines.flatMap(([{ breakKind }], index) => (breakKind === 1 ? [index] : []));
  const blocks = starts.map((at, index) => lines.slice(at, starts[index + 1]));
  return blocks.filter((_, index) => index > 0 && /^\d\. /.test(textIn(blocks[index - 1][0])));
}

/** Whether turning the book's fonts off changes its first page. */
function usesOwnFont(reader) {
  const page = () => Buffer.from(reader.frame().shades.subarray(0, 480 * 760));
  const own = page();
  reader.applySettings({ typefaces: "reader" });
  reader.settle();
  return !own.equals(page());
}

/** Green is a dark grey. A pattern, or what stands in for one, would have many light dots. */
function isOfOneGrey(reader) {
  const [{ topPx, heightPx }] = displayOf(reader).pictures;
  const { shades, widthPx } = reader.frame();
  const inked = shades.subarray(topPx * widthPx, (topPx + heightPx) * widthPx).filter(Boolean);
  return inked.filter((shade) => shade >= 2).length > inked.length * 0.9;
}

const baselineOf = (reader, sign) => displayOf(reader).marks.find(({ text }) => text === sign).y;

const CHECKS = {
  ...each("cnt-css-fonts_", "ot tt woff", usesOwnFont),
  "ocf-font_obfuscation": usesOwnFont,
  "ocf-font_obfuscation_bis": (reader) => !usesOwnFont(reader),
  "css-epub-text-transform": (reader) => {
    const { at } = displayOf(reader);
    return at("ｆ").y - at("１").y === 11 * (at("れはテ").y - at("これは").y) && at("ａ").flags === at("これは").flags;
  },
  "cnt-mathml-support": (reader) =>
    /x = \(a \+ b\)\^2/.test(prose(reader)) && baselineOf(reader, "2") < baselineOf(reader, "="),
  "cnt-xhtml-support": saysPass,
  "css-epub-hyphens": (reader) =>
    String(samples(reader).map((lines) => lines.some((line) => textIn(line).endsWith("\u00ad")))) === "false,true,true",
  // The book says that `end` is on the left, which CSS does not.
  "css-epub-text-align-last": (reader) =>
    String(samples(reader).map((lines) => lines.at(-1)[0].x > lines[0][0].x)) ===
    "false,false,true,false,true,true,false",
  "css-epub-word-break": (reader) =>
    String(
      samples(reader).map((lines) =>
        lines.some((line, n) => n > 0 && line[0].breakKind === 4 && /[a-z]$/.test(textIn(lines[n - 1]))),
      ),
    ) === "false,false,true",
  "lay-pkg-flow-paginated": (reader) => pages(reader).length > reader.call("chapterCount"),
  "nav-access": hasLinks(/see this link/),
  "nav-activation": (reader) => /navigation link leads here/.test(prose(reach(reader, 1))),
  "nav-non-text_img": hasLinks(/^Start page$/, /^Description of the Abbey of Sénanque$/),
  "nav-non-text_img_title": hasLinks(/^Start page$/, /^Description of the Abbey of Sénanque$/),
  "nav-spine_in-spine": hasLinks(/first link/, /second link/),
  "nav-spine_in-spine-hidden-toc-css": hidesSecond,
  "nav-spine_in-spine-hidden-toc-html": hidesSecond,
  "nav-spine_in-spine-no-list-style": (reader) =>
    /α\./.test(prose(reader)) && hasLinks(/^Test passes/, /^the second link$/)(reader),
  "nav-spine_not-in-spine": hasLinks(/first link/, /second link/),
  "ocf-metainf-manifest": (reader) =>
    saysPass(reader) && pages(reader).length === 1 && reader.call("chapterCount") === 1,
  "pkg-creator-order": (reader) => textIn(asleep(reader).at(-1)) === "Dave Cramer",
  "pkg-dir-auto_root-rtl": titleRuns(false),
  "pkg-dir-auto_root-unset": titleRuns(false),
  "pkg-dir_but_not_content": (reader) => displayOf(reader).lines.every(([{ x }]) => x < 70),
  "pkg-dir_creator-rtl": (reader) => readMetadata(reader).creators[0].direction === "rtl",
  "pkg-dir_rtl-root-ltr": titleRuns(true),
  "pkg-dir_rtl-root-unset": titleRuns(true),
  "pkg-dir_unset-root-rtl": titleRuns(true),
  "pkg-dir_unset-root-unset": titleRuns(false),
  "pkg-lang_but_not_content": says(/“Le mieux est l.ennemi du bien”/),
  "pkg-linked-records": (reader) => readMetadata(reader).title.length > 0 && readMetadata(reader).creators.length > 0,
  "pkg-manifest-unlisted-resource": (reader) => !showsPicture(reader),
  "pkg-meta-whitespace": (reader) => asleep(reader).every((line) => !/^ | {2}| $/.test(textIn(line))),
  "pkg-spine-duplicate-item-hyperlink": (reader) => press(reader, "hold-confirm confirm").place.chapter === 1,
  "pkg-spine-duplicate-item-rendering": (reader) =>
    pages(reader).filter((page) => /^This document occurs/.test(page)).length === 3,
  "pkg-spine-duplicate-item-ui": (reader) => press(reader, "right right power power").place.chapter === 2,
  "pkg-spine-nonlinear-activation": (reader) =>
    /following the link opens/.test(prose(press(reader, "hold-confirm confirm"))),
  "pkg-spine-order": goesInOrder("right"),
  "pkg-spine-order-svg": says(/Page 1.*Page 2.*Page 3.*Page 4/s),
  "pkg-spine-progression-default": goesInOrder("left"),
  "pkg-spine-progression_ltr": goesInOrder("right"),
  "pkg-spine-progression_rtl": goesInOrder("left"),
  "pkg-title-order": (reader) => textIn(asleep(reader)[0]) === "pkg-title-order",
  "pss-support": (reader) =>
    prose(press(reader, "hold-confirm confirm")) === "This text is meant to appear as a footnote.",
  "pss-support_ignore-title": (reader) => press(reader, "right hold-confirm confirm").screen === "reading",
  "pkg-unique-id": keepsTwinsApart,
  "pkg-unique-id_duplicate": keepsTwinsApart,
  "pub-xml-names": (reader) => reader.screen === "refused",
  "pub-xml-non-validating_unclosed": (reader) => reader.screen === "refused",
  "pub-xml-non-validating_comment": (reader) =>
    reader.call("chapterCount") === 2 && !/nav/.test(JSON.stringify(readBookInfo(reader).spine)),
  ...each("ocf-", "metainf-inc package_arbitrary package_multiple url_manifest url_relative", saysPass),
  ...each("pkg-", "collections-unknown manifest-unknown meta-unknown spine-unknown version-backward", saysPass),
  ...each("pub-", "foreign_json-spine foreign_xml-spine foreign_xml-suffix-spine xml-external-id", saysPass),
  ...each("ocf-url_link-", "leaking-relative path-absolute relative", showsPicture),
  ...each("pub-", "cmt-gif cmt-jpeg cmt-png cmt-svg cmt-webp data-urls_browsing-context", showsPicture),
  ...each("cnt-svg-", "embedded support", showsPicture),
  "cnt-svg-css-reference": isOfOneGrey,
};

function each(prefix, names, check) {
  return Object.fromEntries(names.split(" ").map((name) => [prefix + name, check]));
}

function keepsTwinsApart() {
  const card = cardWith(bytesOf("pkg-unique-id"));
  const first = shown(openOn(card));
  return shown(openOn(card.put("book.epub", bytesOf("pkg-unique-id_duplicate")))) !== first;
}

/** The table's rows start with a result, and name their tests as code. */
function publishedResults() {
  const rows = readFileSync("docs/w3c.md", "utf8").matchAll(/^\| (Pass|Fail|Not supported) +\|([^|]*)/gm);
  return new Map(
    [...rows].flatMap(([, result, names]) => Array.from(names.matchAll(/`(.+?)`/g), ([, name]) => [name, result])),
  );
}

describe("the W3C's tests have the published results", needsShared(), () => {
  const published = publishedResults();
  for (const name of samplesToTest("w3c").map((file) => basename(file, ".epub"))) {
    test(name, () => {
      const reader = open(bytesOf(name), { drawsPixels: true });
      assert.equal(reader.screen, "reading");
      assert.equal(CHECKS[name] ? (CHECKS[name](reader) ? "Pass" : "Fail") : "Not supported", published.get(name));
    });
  }
});
