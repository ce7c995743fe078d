// Languages, dates and names, as EPUB wants them spelt.
import { bcp47Normalize } from "bcp-47-normalize";

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const W3C_DATE = /^\d{4}(-\d\d(-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d))?)?)?$/;
const PARTICLE = /^(d[aeiou]s?|de[lnr]|della|la|le|te[nr]|v[ao]n|zu)$/;
const SUFFIX = /^([JS]r\.?|II+|IV|Ph\.?D\.?|M\.?D\.?)$/;
const BODY = /\b(and|of|the|for|inc|ltd|press|project|society|university|unknown|anonymous|various)\b|[&;(\d]/i;

let tagsByName: Map<string, string> | undefined;

/** In English, and in the language itself. */
function languageNames(): Map<string, string> {
  const letters = [..."abcdefghijklmnopqrstuvwxyz"];
  const tags = letters
    .flatMap((first) => letters.map((second) => first + second))
    .filter((tag) => Intl.getCanonicalLocales(tag)[0] === tag);
  const nameIn = (locale: string, tag: string): string =>
    new Intl.DisplayNames(locale, { type: "language", fallback: "none" }).of(tag) ?? tag;
  return new Map(tags.flatMap((tag) => ["en", tag].map((locale) => [nameIn(locale, tag).toLowerCase(), tag])));
}

export const isLanguageTag = (text: string): boolean => /^([a-z]{2,3}|[xi](?=-))(-[a-z\d]{1,8})*$/i.test(text);

/** Undefined if it names no language. */
export function languageTag(written: string): string | undefined {
  const text = written.trim().replaceAll("_", "-");
  if (!isLanguageTag(text)) return (tagsByName ??= languageNames()).get(text.replace(/\s*\(.*/, "").toLowerCase());
  // Only the language is looked up, since "en-US" would be cut short to "en".
  const [language = "", ...rest] = text.split("-");
  const tag = [bcp47Normalize(language) || language, ...rest].join("-").toLowerCase();
  return tag.replace(/(?<=^\w\w+(-\w{4})?-)(\w\w|\w(?=\w{3}\b))(?=\b|(?<=-\w))/g, (part) => part.toUpperCase());
}

function dateOf(year = "", month?: string | number, day?: string | number): string | undefined {
  const date = [year, month, day]
    .filter(Boolean)
    .map((part) => String(part).padStart(2, "0"))
    .join("-");
  return isDate(date) ? date : undefined;
}

export function isDate(text: string): boolean {
  const day = text.slice(0, 10);
  return W3C_DATE.test(text) && !Number.isNaN(Date.parse(text)) && new Date(day).toISOString().startsWith(day);
}

/** Where the day cannot be told from the month, only the year is kept. */
export function w3cDate(written: string): string | undefined {
  const text = written.trim();
  if (isDate(text)) return text;
  const [, year, month, day] = /^(\d{4})[-/.]?(\d\d?)(?:[-/.]?(\d\d?))?(?:$|[T ])/.exec(text) ?? [];
  const anyYear = /(?<!\d)\d{4}(?!\d)/.exec(text)?.[0];
  if (year) return dateOf(year, Number(month), Number(day)) ?? anyYear;
  const named = MONTHS.findIndex((name) => new RegExp(`\\b${name}`, "i").test(text)) + 1;
  const [first = 0, second = 0] = (text.replace(/\d+:[\d:]+/, "").match(/(?<!\d)\d\d?(?!\d)/g) ?? []).map(Number);
  if (!anyYear || named) return anyYear && (dateOf(anyYear, named, first) ?? anyYear);
  const isClear = second > 0 && (first === second || Math.max(first, second) > 12);
  return (isClear && dateOf(anyYear, Math.min(first, second), Math.max(first, second))) || anyYear;
}

/** "Ludwig van Beethoven" is filed as "Beethoven, Ludwig van". One that is no person's, or is in a script without capitals, stays. */
export function sortName(name: string): string {
  const words = name
    .replace(/, (?=\S+$)/, (comma, at: number) => (SUFFIX.test(name.slice(at + 2)) ? " " : comma))
    .split(" ");
  const suffix = words.length > 2 && SUFFIX.test(words.at(-1) ?? "") ? words.pop() : undefined;
  const isPerson =
    words.every((word) => /^(\p{Ll}['’])?\p{Lu}[^,]*$/u.test(word) || PARTICLE.test(word)) && !BODY.test(name);
  if (words.length < 2 || !isPerson) return name;
  const surname = words
    .splice(words.length > 2 && /^(Le|La|De|Van|Du|St\.)$/.test(words.at(-2) ?? "") ? -2 : -1)
    .join(" ");
  return [surname, words.join(" "), suffix].filter(Boolean).join(", ");
}
