// The languages of the screens. Each is a file in the folder `languages`, named by its code.
import { readFileSync, readdirSync } from "node:fs";
import { ENCODING_CHOICES, Fault, PLURAL_RULE_BYTES, Setting, Text, Translation } from "#contract";
import { list } from "../../host/core/binary.js";
import { recordBytes } from "../../host/core/records.js";
import { hashName } from "../../host/core/names.js";
import { RIGHT_TO_LEFT } from "./words.js";

/** A text, or its forms by the plural category of its first number. */
export type Phrase = string | Record<string, string>;

export interface Language {
  code: string;
  name: string;
  /** In groups, by the room that they have on the screen. */
  texts: Record<string, Record<string, Phrase>>;
  /** A setting's name, and then those of its choices. */
  settings: Record<string, string[]>;
  faults: Record<string, string>;
}

const FOLDER = "tools/assets/languages";

/** English is first, as the default. */
export const LANGUAGES: Language[] = readdirSync(FOLDER)
  .map((file) => ({
    ...(JSON.parse(readFileSync(`${FOLDER}/${file}`, "utf8")) as Language),
    code: file.replace(".json", ""),
  }))
  .sort((a, b) => Number(b.code === "en") - Number(a.code === "en") || a.code.localeCompare(b.code, "en"));

export const namesIn = (enumeration: object): string[] => Object.keys(enumeration).filter((key) => !/^\d/.test(key));

export function required<T>(language: Language, entries: Record<string, T>, name: string): T {
  const entry = entries[name];
  if (entry === undefined) throw new Error(`${FOLDER}/${language.code}.json lacks "${name}".`);
  return entry;
}

function pluralRuleOf({ code }: Language): string[] {
  const rules = new Intl.PluralRules(code);
  return Array.from({ length: PLURAL_RULE_BYTES }, (_, count) => rules.select(count));
}

/** The categories that whole numbers fall into. */
export const pluralsOf = (language: Language): string[] => [...new Set(pluralRuleOf(language))];

/** For each language, a Translation and its plural rule. */
export function translations(): Buffer {
  return list(
    LANGUAGES.map((language, index) => {
      const record = recordBytes(Translation, {
        name: hashName(language.code),
        firstText: index * (namesIn(Text).length + ENCODING_CHOICES),
        firstFault: index * namesIn(Fault).length,
        firstSetting: index * namesIn(Setting).length,
        isRightToLeft: Number(RIGHT_TO_LEFT.split(" ").includes(language.code)),
      });
      const categories = pluralsOf(language);
      return Buffer.concat([
        record,
        Buffer.from(pluralRuleOf(language).map((category) => categories.indexOf(category))),
      ]);
    }),
  );
}
