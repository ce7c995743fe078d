// Hyphenation patterns, from the `hyphen` package, as assembly/layout/patterns.ts reads them.
import { createRequire } from "node:module";
import { MOST_NODE_BYTES, MOST_PATTERN_LETTERS, PATTERN_EDGE_BYTES, PatternsHeader } from "#contract";
import { Blob, halfWords, list } from "../../host/core/binary.js";
import { recordBytes } from "../../host/core/records.js";
import { assertFits } from "./fit.js";

/** Those whose licences allow it, as fonts/PATTERNS.md records. `rightLetters` is the least that a word's end may have. */
export const LANGUAGES = Object.entries({
  be: "be",
  bg: "bg",
  ca: "ca",
  cy: "cy",
  da: "da dan",
  "de-1996": "de deu ger",
  "el-monoton": "el",
  "en-gb": "en-gb en-au en-ie en-nz en-za",
  "en-us": "en eng",
  es: "es spa",
  et: "et",
  eu: "eu",
  fi: "fi fin",
  fr: "fr fra fre",
  ga: "ga",
  grc: "grc",
  hr: "hr bs",
  is: "is",
  it: "it ita",
  la: "la lat",
  lt: "lt",
  nb: "nb no nn nor",
  nl: "nl nld dut",
  pl: "pl pol",
  pt: "pt por",
  ru: "ru rus",
  sl: "sl",
  sv: "sv swe",
  tr: "tr",
  uk: "uk",
}).map(([name, tags]) => ({ name, tags, rightLetters: /^(en|cy|et|ga|pt)/.test(name) ? 3 : 2 }));

type Branches = { [letter: string]: number | Branches | [Branches, number] };
type Source = [levels: number[][], trie: Branches, exceptions?: Record<string, number[]>];

interface Node {
  levels: number[];
  next: Map<string, Node>;
}

const require = createRequire(import.meta.url);

function toNode(branch: Branches[string], levels: number[][]): Node {
  const [branches, index] = typeof branch === "number" ? [{}, branch] : Array.isArray(branch) ? branch : [branch, -1];
  return {
    levels: levels[index] ?? [],
    next: new Map(Object.entries(branches).map(([letter, next]) => [letter, toNode(next, levels)])),
  };
}

/** An exception is a pattern for the whole word, with levels that beat any other. */
function addException(root: Node, word: string, breaks: number[]): void {
  let node = root;
  for (const letter of `.${word}.`) {
    if (!node.next.has(letter)) node.next.set(letter, { levels: [], next: new Map() });
    node = node.next.get(letter) as Node;
  }
  // The package counts the hyphens before a break as letters.
  node.levels = Array.from(word, (_, at) => (breaks.some((place, index) => place - index === at) ? 11 : 10));
}

function lettersIn(node: Node, counts = new Map<string, number>()): Map<string, number> {
  for (const [letter, next] of node.next) lettersIn(next, counts.set(letter, (counts.get(letter) ?? 0) + 1));
  return counts;
}

function pack({ name, rightLetters }: (typeof LANGUAGES)[number]): Buffer {
  const [levels, trie, exceptions = {}] = require(`hyphen/patterns/${name}.js`) as Source;
  const root = toNode(trie, levels);
  for (const [word, breaks] of Object.entries(exceptions)) addException(root, word, breaks);
  const alphabet = [...lettersIn(root)].sort((a, b) => b[1] - a[1]).map(([letter]) => letter);
  assertFits(`The ${name} alphabet`, alphabet.length, MOST_PATTERN_LETTERS);
  const blob = new Blob(PatternsHeader.bytes);
  const lettersAt = blob.add(halfWords(alphabet.map((letter) => letter.charCodeAt(0))));
  // Equal subtrees are kept once, which makes the trie a third of the size.
  const offsets = new Map<string, number>();
  function add({ levels, next }: Node): number {
    const marks = levels.flatMap((level, at) => (level > 0 ? [at, level] : []));
    const letters = alphabet.filter((letter) => next.has(letter));
    const edges = letters.flatMap((letter) => {
      const offset = add(next.get(letter) as Node);
      return [alphabet.indexOf(letter), offset, offset >> 8, offset >> 16].slice(0, PATTERN_EDGE_BYTES);
    });
    const bytes = Buffer.from([marks.length / 2, letters.length, ...marks, ...edges]);
    assertFits(`A node of the ${name} patterns`, bytes.length, MOST_NODE_BYTES);
    if (!offsets.has(bytes.toString("hex"))) offsets.set(bytes.toString("hex"), blob.add(bytes));
    return offsets.get(bytes.toString("hex")) ?? 0;
  }
  return blob.withHeader(
    recordBytes(PatternsHeader, { rootAt: add(root), lettersAt, letterCount: alphabet.length, rightLetters }),
  );
}

export const patterns = (): Buffer => list(LANGUAGES.map(pack));
