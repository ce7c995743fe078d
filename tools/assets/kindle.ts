// Tables for Kindle books and plain text.
import { Litter, Table } from "#contract";
import { BOOK_ENDINGS, LITTER, ROOT_LITTER } from "../../host/card/endings.js";
import { hashName } from "../../host/core/names.js";
import { LOCALES } from "../../host/library/locales.js";

import { hashCharacters } from "./words.js";

/** EXTH's entries that Dublin Core has a name for. */
const FIELDS = {
  100: "creator",
  101: "publisher",
  103: "description",
  104: "identifier",
  105: "subject",
  106: "date",
  108: "contributor",
  109: "rights",
  112: "source",
  113: "identifier",
};

/** Words that are common in one language and rare in the others, which choose a plain text's hyphenation. */
const TELLING_WORDS = {
  en: "the and with",
  de: "und nicht sich",
  fr: "les dans pour",
  es: "los las pero",
  it: "che della gli",
  pt: "não uma com",
  nl: "het een niet",
  sv: "och inte",
  pl: "się jest że",
  ru: "что он как",
  uk: "що він як",
  el: "και του",
};

const letters = (code: string): number => code.charCodeAt(0) | (code.charCodeAt(1) << 8);

export function* kindleRows(): Generator<[Table, number, number]> {
  for (const [type, name] of Object.entries(FIELDS)) yield [Table.KindleFields, Number(type), hashName(name) | 0];
  for (const [index, ending] of BOOK_ENDINGS.entries()) yield [Table.BookEndings, hashName(ending), index + 1];
  for (const name of LITTER) yield [Table.Litter, hashName(name), Litter.Anywhere];
  for (const name of ROOT_LITTER) yield [Table.Litter, hashName(name), Litter.AtRoot];
  for (const [index, code] of LOCALES.entries()) yield [Table.Locales, index + 1, letters(code)];
  for (const [code, words] of Object.entries(TELLING_WORDS)) {
    for (const word of words.split(" ")) yield [Table.TellingWords, hashCharacters(word), letters(code)];
  }
}
