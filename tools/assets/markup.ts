// What the tokenizer knows of HTML: entities and elements.
import { readFileSync } from "node:fs";
import { characterEntities } from "character-entities";
import { characterEntitiesLegacy } from "character-entities-legacy";
import { ElementTraits, Entity, Trait } from "#contract";
import { hashTable, list } from "../../host/core/binary.js";
import { hashExact, hashName } from "../../host/core/names.js";
import { FICTIONBOOK_STYLES } from "../../host/library/fictionbook-names.js";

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
  const sheets = [readFileSync(new URL("default.css", import.meta.url), "utf8"), FICTIONBOOK_STYLES];
  return list(sheets.map((css) => Buffer.from(css.replace(/\/\*.*?\*\//gs, "").replace(/\s+/g, " "))));
}
