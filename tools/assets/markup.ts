// What the tokenizer knows of HTML: entities, elements and encodings.
import { readFileSync } from "node:fs";
import { characterEntities } from "character-entities";
import { characterEntitiesLegacy } from "character-entities-legacy";
import iconv from "iconv-lite";
import { CodePage, ElementTraits, Encoding, EncodingLabel, Entity, Trait } from "#contract";
import { hashExact, hashName } from "../../host/core/names.js";
import { halfWords, hashTable, words } from "../../host/core/binary.js";

export function entities(): Buffer {
  const entity = (name: string, ending: string): Entity => {
    const [first = 0, second = 0] = Array.from(characterEntities[name] ?? "", (character) => character.codePointAt(0));
    return { name: hashExact(name + ending), first, second };
  };
  return hashTable(Entity, [
    ...Object.keys(characterEntities).map((name) => entity(name, ";")),
    ...characterEntitiesLegacy.map((name) => entity(name, "")),
  ]);
}

// The groups of the HTML standard's parsing rules (13.2), as far as they change what a reader sees.
const ELEMENTS: [Trait, string][] = [
  [Trait.Void, "area base basefont br col embed frame hr img input link meta param source track wbr"],
  [Trait.Raw, "script style"],
  [
    Trait.Block,
    `address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption figure footer form
     h1 h2 h3 h4 h5 h6 header hgroup hr li main menu nav ol p pre section summary table ul`,
  ],
  [Trait.Formatting, "a b big code em font i s small strike strong tt u"],
  [Trait.Metadata, "base link meta script style title"],
  [Trait.Boundary, "caption object table td template th"],
  [Trait.Heading, "h1 h2 h3 h4 h5 h6"],
  [Trait.TablePart, "caption colgroup table tbody td tfoot th thead tr"],
];

export function elements(): Buffer {
  const traits = new Map<string, number>();
  for (const [trait, names] of ELEMENTS) {
    for (const name of names.split(/\s+/)) traits.set(name, (traits.get(name) ?? 0) | trait);
  }
  return hashTable(
    ElementTraits,
    [...traits].map(([name, bits]) => ({ name: hashName(name), traits: bits })),
  );
}

export function defaultStyles(): Buffer {
  const source = readFileSync(new URL("default.css", import.meta.url), "utf8");
  const css = Buffer.from(source.replace(/\/\*.*?\*\//gs, "").replace(/\s+/g, " "));
  return Buffer.concat([words([css.length]), css]);
}

const windows = (number: number): string[] => [`windows-${number}`, `cp${number}`, `x-cp${number}`];
const iso = (part: number): string[] => [`iso-8859-${part}`, `iso8859-${part}`, `iso_8859-${part}`];

/** Each page's labels, led by its name in iconv-lite. As in browsers, Latin-1 and Latin-5 mean their Windows supersets. */
const CODE_PAGES: string[][] = [
  [...windows(1252), ...iso(1), "latin1", "latin-1"],
  ["cp437", "ibm437"],
  windows(1251),
  [...windows(1254), ...iso(9), "latin5"],
  [...windows(874), ...iso(11), "tis-620"],
  [...iso(2), "latin2"],
  [...iso(15), "latin9"],
  ...[1250, 1253, 1255, 1256, 1257, 1258].map(windows),
  ...[3, 4, 5, 6, 7, 8, 10, 13, 14, 16].map(iso),
  ["koi8-r", "koi8"],
  ["koi8-u"],
  ["cp866", "ibm866"],
  ["cp850", "ibm850"],
  ["macintosh", "macroman", "x-mac-roman"],
  ["maccyrillic", "x-mac-cyrillic"],
];

export function encodingLabels(): Buffer {
  const labels = CODE_PAGES.flatMap((names, encoding) => names.map((name) => ({ name: hashName(name), encoding })));
  // A label that could be read as ASCII is not in UTF-16, whatever it says.
  const unicode = ["utf-8", "utf8", "utf-16"].map((name) => ({ name: hashName(name), encoding: Encoding.Utf8 }));
  return hashTable(EncodingLabel, [...labels, ...unicode]);
}

export function byteEncodings(): Buffer {
  const named = [CodePage.Windows1252, CodePage.Ibm437, CodePage.Windows1251].map((page) => CODE_PAGES[page]?.[0]);
  if (named.join() !== "windows-1252,cp437,windows-1251") {
    throw new Error("The code pages are not in the core's order");
  }
  const upperHalf = Buffer.from(Array.from({ length: 128 }, (_, index) => 128 + index));
  const characters = CODE_PAGES.flatMap(([name = ""]) => [...iconv.decode(upperHalf, name)]);
  return halfWords(characters.map((character) => character.charCodeAt(0)));
}
