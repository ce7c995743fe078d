// Looks at the build in the current folder as a user's program would.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import binaryen from "assemblyscript/binaryen";
import { folderWith, octavo } from "../support/cli.js";
import { starDict } from "../support/stardict.js";
import { BOOKS } from "./books.js";

const load = (file) => import(pathToFileURL(resolve(file)).href);
const manifest = () => JSON.parse(readFileSync("package.json", "utf8"));
const loadLibrary = () => load(manifest().exports["."].default);

export const hashOf = (bytes) => createHash("sha1").update(bytes).digest("hex").slice(0, 12);
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
/** A list to which a later release may add. */
const setOf = (names) => Object.fromEntries(names.map((name) => [name, true]));
const asJson = (value) => JSON.parse(JSON.stringify(value));

export const fixtures = () => mapValues(BOOKS, hashOf);

export async function entries() {
  const { bin, exports } = manifest();
  return { bin, exports, library: setOf(Object.keys(await loadLibrary())) };
}

/** From each command's help: its arguments, and each flag's value, choices and default. */
export function commands() {
  const sectionOf = (help, title) => (help.split(`\n${title}:\n`)[1] ?? "").split("\n\n")[0].split(/\n(?= {2}\S)/);
  const names = sectionOf(octavo("--help").stdout, "Commands").map((line) => line.trim().split(" ")[0]);
  const describe = (name) => {
    const help = octavo(name, "--help").stdout;
    const flags = sectionOf(help, "Options").map((lines) => {
      const line = lines.replace(/\s+/g, " ");
      const [, flag, bracket = ""] = /(--[\w-]+)(?: ([<[]))?/.exec(line);
      const choices = /choices: (.*?)(?:, default|\))/.exec(line)?.[1].split(", ");
      return [
        flag,
        { bracket, choices: choices && setOf(choices.map(JSON.parse)), default: /default: (.*)\)/.exec(line)?.[1] },
      ];
    });
    const required = help.split("\n")[0].match(/</g) ?? [];
    return { requiredArguments: required.length, flags: Object.fromEntries(flags) };
  };
  return asJson(Object.fromEntries(names.filter((name) => name !== "help").map((name) => [name, describe(name)])));
}

/** What the commands print, where that does not depend on how pages are set, and how they exit. */
export function outputs(test) {
  const dictionary = Object.entries(starDict([["tide", "the sea's rise"]])).map(([ending, bytes]) => [
    `dictionaries/a.${ending}`,
    bytes,
  ]);
  const folder = folderWith(test, {
    "tides.epub": BOOKS["tides.epub"],
    "empty.epub": "",
    ...Object.fromEntries(dictionary),
  });
  const [book, empty] = ["tides.epub", "empty.epub"].map((name) => join(folder, name));
  const json = (...args) => JSON.parse(octavo(...args, "--json").stdout);
  const run = (keys) => json("run", folder, "--open", "tides.epub", "--pause", "0", "--keys", keys);
  const { screen, book: path, text, ramBytes, steps } = run("confirm right confirm");
  const [finding] = json("check", book);
  return {
    info: json("info", book),
    search: json("search", book, "cafe", "4").map(({ position, match }) => ({ position, match })),
    text: hashOf(octavo("text", book).stdout),
    run: { screen, path, firstLine: text.split("\n")[0], ramBytes: typeof ramBytes, steps },
    notes: json("notes", folder).map(({ notes, ...about }) => ({
      ...about,
      notes: notes.map((note) => ({ ...note, text: typeof note.text })),
    })),
    check: { ...finding, message: typeof finding.message },
    define: octavo("define", join(folder, "dictionaries/a.ifo"), "tide").stdout,
    screens: mapValues(
      setOf([
        ...["back", "power", "confirm", "hold-confirm"],
        ...[0, 2, 3, 4, 5, 6, 7, 8].map((row) => `confirm ${"right ".repeat(row)}confirm`),
      ]),
      (_, keys) => run(keys).screen,
    ),
    exitCodes: [["info", book], ["info", empty], ["info"], ["define", book, "tide"]].map(
      (args) => octavo(...args).status,
    ),
  };
}

export async function library() {
  const { openBook, buildBook } = await loadLibrary();
  const codeOf = (work) =>
    work.then(
      () => "none",
      (error) => `${error.name} ${error.code}`,
    );
  const book = await openBook(BOOKS["tides.epub"]);
  const { href, html, styles } = await book.chapter(0);
  const { value: page } = await book.pages({ size: 28 }).next();
  const built = await openBook(await buildBook({ metadata: { title: "Mud" }, sections: [{ title: "Low water" }] }));
  const seen = asJson({
    members: { format: book.format, spine: book.spine, toc: book.toc, guide: book.guide, title: book.metadata.title },
    manifest: await book.manifest(),
    resource: { ...(await book.resource("book/a.css")), bytes: undefined },
    chapter: { href, styles, hasMarker: html.includes("Café 3 marker") },
    resolve: await book.resolve("c1.xhtml#two", "book/c0.xhtml"),
    tocEntryAt: await book.tocEntryAt({ chapter: 2, offset: 0 }),
    text: hashOf(await book.text({ chapter: 1 })),
    page: {
      position: page.position,
      progress: typeof page.progress,
      size: [page.frame.widthPx, page.frame.heightPx, page.frame.shades.length],
    },
    clips: await book.clips(0),
    built: [built.metadata.title, built.toc[0].label],
  });
  const errors = {
    missing: await codeOf(openBook("no such book.epub")),
    noise: await codeOf(openBook(Buffer.alloc(999, 1))),
    pdf: await codeOf(openBook(Buffer.from("%PDF-1.4"))),
    cut: await codeOf(openBook(BOOKS["page breaks.mobi"].subarray(0, 90))),
    absent: await codeOf(book.resource("nothing")),
    wrong: await codeOf(openBook(new URL("ftp://example.invalid/a.epub"))),
    closed: await codeOf(book.close().then(() => book.text())),
  };
  await built.close();
  return { ...seen, errors };
}

/** The signatures of the core's exports and imports, and the numbers and records that pass through them. */
export async function wasm() {
  const bytes = readFileSync("dist/core.wasm");
  const module = binaryen.readBinary(bytes);
  const signature = ({ params, results }) => `(${binaryen.expandType(params).map(String)}) ${results}`;
  const all = (count, get) => Array.from({ length: count }, (_, index) => get(index));
  const functions = all(module.getNumFunctions(), (index) =>
    binaryen.getFunctionInfo(module.getFunctionByIndex(index)),
  );
  const exports = all(module.getNumExports(), (index) => binaryen.getExportInfo(module.getExportByIndex(index)));
  const contract = await load("build/contract.ts");
  const pick = (names, describe) =>
    Object.fromEntries(names.split(" ").map((name) => [name, describe(contract[name])]));
  const members = (values) =>
    Object.fromEntries(Object.entries(values).filter(([, value]) => typeof value === "number"));
  return {
    imports: Object.fromEntries(
      functions.filter(({ base }) => base).map((info) => [`${info.module}.${info.base}`, signature(info)]),
    ),
    exports: Object.fromEntries(
      exports.map(({ name, kind, value }) => [
        name,
        kind === binaryen.ExternalFunction ? signature(functions.find((info) => info.name === value)) : "memory",
      ]),
    ),
    numbers: pick("Activity CardError Fault Format Key OpenMode Screen Setting Trace", members),
    constants: pick("KEY_HELD LISTED_BYTES MAILBOX_BYTES", Number),
    listed: contract.Listed,
    records: pick(
      "Annotation Arena Chapter DisplayList GlyphCacheCounts Hit LookUp Position Search Status",
      ({ fields }) => setOf(Object.keys(fields)),
    ),
  };
}

/** Where the book is cut into chapters, and where a word is: its first and last place in each of the first 12 and the last. */
export async function positionsIn(source, word) {
  const book = await (await loadLibrary()).openBook(source);
  const hits = (await book.search(word)).map(({ position }) => position);
  await book.close();
  const isEdge = ({ chapter }, index) => hits[index - 1]?.chapter !== chapter || hits[index + 1]?.chapter !== chapter;
  const name = ({ chapter, offset }) => `${chapter}:${offset}`;
  return {
    chapterCount: book.spine.length,
    all: new Set(hits.map(name)),
    edges: hits
      .filter((hit, index) => isEdge(hit, index) && (hit.chapter < 12 || hit.chapter === hits.at(-1).chapter))
      .map(name),
  };
}

/** The sample books whose chapters Octavo cuts for itself, and a word that each has often. */
export const SAMPLE_WORDS = {
  "kindle/childrens-literature.mobi": "story",
  "kindle/se-epictetus.azw3": "nature",
  "kindle/se-epictetus.mobi": "nature",
  "kindle/se-war-and-peace.mobi": "prince",
  "text/alice-en.txt": "alice",
  "text/shinel-ru.txt": "шинель",
  "text/verwandlung-de-latin1.txt": "gregor",
};
