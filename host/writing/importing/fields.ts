// A book's metadata as fields. An EPUB's come from its package, so that those which the core passes over are kept.
import type { BookPlan } from "../../library/api.js";
import type { EpubParts } from "../../library/epub-parts.js";
import {
  type Content,
  type Element,
  attribute,
  elementsIn,
  isElement,
  textOf,
  tidySpaces,
} from "../../library/tree.js";
import type { Metadata } from "../../model.js";
import { type Field, field } from "../publication.js";

const LEGACY_REFINEMENTS = ["role", "file-as", "scheme", "event"];

/** Some packages leave out the prefix. */
function dublinCoreName({ name }: Element): string | undefined {
  if (/^(title|creator|language)$/.test(name)) return `dc:${name}`;
  return name.startsWith("dc:") && name !== "dc:dc-metadata" ? name : undefined;
}

/** One that was never closed holds the fields after it. */
function ownText({ children }: Element): string {
  const isField = (node: Content): boolean => isElement(node) && /^(dc:|meta$|manifest$|item$)/.test(node.name);
  const end = children.findIndex(isField);
  return tidySpaces(
    children
      .slice(0, end < 0 ? undefined : end)
      .map(textOf)
      .join(""),
  );
}

function fieldOf(element: Element): Field | undefined {
  const given = (name: string): string | undefined => attribute(element, name)?.trim() || undefined;
  const attributes = { "xml:lang": given("xml:lang"), dir: given("dir") };
  const name = dublinCoreName(element);
  if (name) {
    const refinements = LEGACY_REFINEMENTS.map((key) => field(key, given(`opf:${key}`) ?? given(key) ?? ""));
    return { name, value: ownText(element), attributes, refinements: refinements.filter(({ value }) => value) };
  }
  if (element.name !== "meta") return undefined;
  const property = given("property");
  if (property) return { ...field(property, ownText(element)), attributes: { ...attributes, scheme: given("scheme") } };
  return { ...field(given("name") ?? "", given("content") ?? ""), isLegacy: true };
}

/** Returns the book's own fields, and by id those that refine something else. */
export function packageFields(parts: EpubParts): { fields: Field[]; aboutOthers: Map<string, Field[]> } {
  const inCollections = new Set(
    elementsIn(parts.package, "collection").flatMap((collection) => elementsIn(collection)),
  );
  const found = elementsIn(parts.package).flatMap((element) => {
    const one = inCollections.has(element) ? undefined : fieldOf(element);
    const [id, refines] = ["id", "refines"].map((name) => attribute(element, name)?.trim().replace(/.*#/, ""));
    return one?.name && one.value ? { one, id, refines } : [];
  });
  const byId = new Map(found.toReversed().map(({ id, one }) => [id, one]));
  const fields: Field[] = [];
  const aboutOthers = new Map<string, Field[]>();
  for (const { one, refines } of found) {
    if (!refines) fields.push(one);
    else if (!byId.get(refines)?.refinements.push(one))
      aboutOthers.set(refines, [...(aboutOthers.get(refines) ?? []), one]);
  }
  const own = fields.find(({ name, value }) => name === "dc:identifier" && value === parts.metadata.identifier);
  return { fields: own ? [own, ...fields.filter((one) => one !== own)] : fields, aboutOthers };
}

type Creator = NonNullable<BookPlan["metadata"]["creators"]>[number];

export function personField(name: string, person: Creator): Field {
  if (typeof person === "string") return field(name, person, name === "dc:creator" ? [field("role", "aut")] : []);
  const roles = (person.roles ?? []).map((role) => field("role", role));
  return field(name, person.name, person.fileAs ? [...roles, field("file-as", person.fileAs)] : roles);
}

export function metadataFields(metadata: Partial<Omit<Metadata, "creators">> & { creators?: Creator[] }): Field[] {
  const { identifier, identifiers = [], creators = [], contributors = [], subjects = [], sources = [] } = metadata;
  const single = (["title", "language", "publisher", "date", "description", "rights"] as const).map((name) =>
    field(`dc:${name}`, metadata[name] ?? ""),
  );
  return [
    ...[...new Set([identifier ?? "", ...identifiers.map(({ value }) => value)])].map((value) => {
      const scheme = identifiers.find((one) => one.value === value)?.scheme;
      return field("dc:identifier", value, scheme ? [field("scheme", scheme)] : []);
    }),
    ...single,
    ...creators.map((person) => personField("dc:creator", person)),
    ...contributors.map((person) => personField("dc:contributor", person)),
    ...subjects.map((subject) => field("dc:subject", subject)),
    ...sources.map((source) => field("dc:source", source)),
    field("dcterms:modified", metadata.modified ?? ""),
  ].filter(({ value }) => value.trim());
}
