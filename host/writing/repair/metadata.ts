// Gives a book the metadata that EPUB 3 requires, and brings the rest into its forms.
import { sha1 } from "@noble/hashes/legacy";
import { isDate, languageTag, sortName, w3cDate } from "../../library/spellings.js";
import { textOf, wordSet } from "../../library/tree.js";
import { type Field, type Publication, field, fieldsNamed, valueOf } from "../publication.js";
import { withPrefixedIdentifiers } from "./identifiers.js";

const ELEMENTS = wordSet(
  "contributor coverage creator date description format identifier language publisher relation rights source subject title type",
);
const HAS_NO_LANGUAGE = /^dc:(date|format|identifier|language|source|type)$/;
const PROPERTIES =
  wordSet(`alternate-script authority belongs-to-collection collection-type display-seq file-as group-position
  identifier-type meta-auth role source-of term title-type`);
const RESERVED_PREFIXES = wordSet("a11y dcterms marc media onix rendition schema xsd");
const PERSON = /^dc:(creator|contributor)$/;
const SINGLE = /^(file-as|role|title-type|display-seq|identifier-type|group-position|collection-type)$/;

const UNDATED = "2000-01-01T00:00:00Z";

const secondsOf = (date: Date): string => date.toISOString().replace(/\.\d+/, "");

/** The same book always gets the same one. */
function madeUpIdentifier({ fields, spine }: Publication): string {
  const texts = spine.map(({ item }) => (item.page ? textOf(item.page.body) : item.path));
  const hex = Buffer.from(sha1([valueOf(fields, "dc:title"), ...texts].join("\n"))).toString("hex");
  return `urn:uuid:${hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-5$3-8$4-$5")}`;
}

function isAllowed({ name, isLegacy }: Field, prefixes: string): boolean {
  const [prefix = "", local] = name.split(":");
  if (isLegacy) return name !== "cover";
  if (prefix === "dc") return ELEMENTS.has(local ?? "");
  return local === undefined
    ? PROPERTIES.has(name)
    : RESERVED_PREFIXES.has(prefix) || ` ${prefixes}`.replace(/\s/g, " ").includes(` ${prefix}:`);
}

function repairField(one: Field, prefixes: string): Field {
  const { name, attributes } = one;
  const refinements = one.refinements
    .map((inner) =>
      inner.name === "scheme" && name === "dc:identifier" ? { ...inner, name: "identifier-type" } : inner,
    )
    .filter(
      (inner, index, all) =>
        isAllowed(inner, prefixes) &&
        !(SINGLE.test(inner.name) && all.findIndex((other) => other.name === inner.name) < index),
    )
    .filter((inner) => inner.name !== "role" || PERSON.test(name))
    .map((inner) => repairField(inner, prefixes));
  if (PERSON.test(name) && !valueOf(refinements, "file-as")) refinements.push(field("file-as", sortName(one.value)));
  const isRelator = name === "role" && /^[a-z]{3}$/.test(one.value);
  const own = {
    "xml:lang": languageTag(attributes["xml:lang"] ?? ""),
    dir: /^(ltr|rtl)$/.exec(attributes.dir ?? "")?.[0],
  };
  return {
    ...one,
    refinements,
    attributes: HAS_NO_LANGUAGE.test(name)
      ? {}
      : { ...own, scheme: attributes.scheme ?? (isRelator ? "marc:relators" : undefined) },
  };
}

/** EPUB 3 has one date, that of publication. */
function repairDate({ fields, warnings }: Publication): Field[] {
  const dates = fieldsNamed(fields, "dc:date");
  const chosen = dates.find(({ refinements }) => valueOf(refinements, "event") === "publication") ?? dates[0];
  const value = chosen && w3cDate(chosen.value);
  if (chosen && !value) warnings.push(`The date “${chosen.value}” is not understood, and is left out.`);
  return value ? [field("dc:date", value)] : [];
}

/** The time of converting is not used, so that the same book always gives the same bytes. */
function modifiedDate(fields: Field[]): Date {
  const dates = fieldsNamed(fields, "dc:date");
  const changed = dates.find(({ refinements }) => valueOf(refinements, "event") === "modification");
  const given = [valueOf(fields, "dcterms:modified"), changed?.value].find((date) => date && isDate(date));
  return new Date(given ?? UNDATED);
}

function repairLanguages({ fields, spine, warnings }: Publication): Field[] {
  const given = fieldsNamed(fields, "dc:language").flatMap(({ value }) => value.split(/[,;]/));
  const inText = spine.flatMap(
    ({ item: { page } }) => page?.html.attributes["xml:lang"] ?? page?.html.attributes.lang ?? [],
  );
  const tags = [given, inText.slice(0, 1)]
    .map((list) => list.flatMap((one) => languageTag(one) ?? []))
    .find((list) => list.length > 0);
  if (!tags) warnings.push("The book’s language is not known, so it is marked as undetermined.");
  return [...new Set(tags ?? ["und"])].map((tag) => field("dc:language", tag));
}

/** Calibre's way of naming a series is kept beside EPUB 3's. */
function seriesOf(fields: Field[]): Field[] {
  const [series, position] = [valueOf(fields, "calibre:series"), valueOf(fields, "calibre:series_index")];
  if (!series || valueOf(fields, "belongs-to-collection")) return [];
  return [
    field("belongs-to-collection", series, [
      field("collection-type", "series"),
      ...(position ? [field("group-position", position)] : []),
    ]),
  ];
}

export function repairMetadata(publication: Publication, untitled: string): void {
  const { fields, prefixes } = publication;
  if (!valueOf(fields, "dc:title")) fields.push(field("dc:title", untitled));
  if (!valueOf(fields, "dc:identifier")) fields.unshift(field("dc:identifier", madeUpIdentifier(publication)));
  publication.fields = [
    ...withPrefixedIdentifiers(fields).filter(({ name }) => !/^(dc:date|dc:language|dcterms:modified)$/.test(name)),
    ...repairLanguages(publication),
    ...repairDate(publication),
    ...seriesOf(fields),
    field("dcterms:modified", secondsOf(modifiedDate(fields))),
  ]
    .filter((one) => isAllowed(one, prefixes) && (one.isLegacy || !SINGLE.test(one.name)))
    .map((one) => repairField(one, prefixes));
}
