// What other programs make of the books that Octavo writes.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { decodeHTML } from "entities";
import { XMLParser } from "fast-xml-parser";
import { unzipSync } from "fflate";
import { folderWith } from "./cli.js";

/** Each file's errors. */
export function epubcheck(files) {
  const java = [
    "-XX:TieredStopAtLevel=1",
    "-Xss4m",
    "-cp",
    "/usr/share/java/epubcheck.jar",
    "tests/support/CheckMany.java",
  ];
  const { stderr } = spawnSync("java", [...java, ...files], { encoding: "utf8", maxBuffer: 2 ** 28 });
  const reports = stderr.split(/^BOOK\n/m).slice(1);
  assert.equal(reports.length, files.length, stderr);
  return reports.map((report) => report.match(/^(ERROR|FATAL).*/gm) ?? (/^STATUS 0/m.test(report) ? [] : [report]));
}

export function assertValid(t, books) {
  const folder = folderWith(t, books);
  assert.deepEqual(epubcheck(Object.keys(books).map((name) => join(folder, name))).flat(), []);
}

/** The files that mobitool makes of a book, by name. */
export function unpackedByMobitool(t, file) {
  const folder = folderWith(t);
  execFileSync("mobitool", ["-s", "-o", folder, file], { stdio: "ignore" });
  const inner = join(folder, readdirSync(folder)[0]);
  return Object.fromEntries(readdirSync(inner).map((name) => [name, readFileSync(join(inner, name), "utf8")]));
}

export const textIn = (markup) =>
  decodeHTML(markup.replace(/<!--.*?-->|<(head|style|script)\b.*?<\/\1>|<[^>]*>|^[^<]*>|<[^>]*$/gs, ""));

export function navPoints(ncx) {
  let depth = -1;
  return [...ncx.matchAll(/<\/navPoint>|<navPoint.*?<text>(.*?)<\/text>.*?src="(.*?)"/gs)].flatMap(([, label, href]) =>
    (depth += href ? 1 : -1) >= 0 && href
      ? [{ label: decodeHTML(label).replace(/\s+/g, " ").trim(), depth, href }]
      : [],
  );
}

export const flatContents = (entries, depth = 0) =>
  entries.flatMap(({ label, children = [] }) => [
    [label.replace(/\s+/g, " ").trim(), depth],
    ...flatContents(children, depth + 1),
  ]);

export const unzipped = (archive) =>
  Object.fromEntries(Object.entries(unzipSync(archive)).map(([name, bytes]) => [name, Buffer.from(bytes)]));

/** The sources of a well-formed EPUB's documents, with those that it sets aside last. */
export function documentsOf(epub) {
  const files = unzipped(epub);
  const [, path] = /full-path="(.*?)"/.exec(files["META-INF/container.xml"]);
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: "",
    removeNSPrefix: true,
    isArray: (name) => /^item/.test(name),
  });
  const { manifest, spine } = parser.parse(files[path]).package;
  return spine.itemref
    .toSorted((a, b) => (a.linear === "no") - (b.linear === "no"))
    .map(({ idref }) => manifest.item.find(({ id }) => id === idref).href)
    .map((href) => String(files[posix.join(posix.dirname(path), decodeURIComponent(href))]));
}
