// A book's metadata, from the fields that the core found in its package.
import { Direction } from "#contract";
import { hashName } from "../core/names.js";
import type { Metadata, Person } from "../model.js";

export interface MetadataField {
  direction: Direction;
  name: number;
  value: string;
  id: bigint;
  refines: bigint;
}

class Fields {
  readonly #byKey = new Map<string, MetadataField[]>();

  constructor(fields: MetadataField[]) {
    for (const field of fields) {
      const key = `${field.refines} ${field.name}`;
      if (!this.#byKey.get(key)?.push(field)) this.#byKey.set(key, [field]);
    }
  }

  /** The book's fields of that name, or those that refine `parent`. */
  all(name: string, parent?: MetadataField): MetadataField[] {
    return parent?.id === 0n ? [] : (this.#byKey.get(`${parent?.id ?? 0} ${hashName(name)}`) ?? []);
  }

  values(name: string, parent?: MetadataField): string[] {
    return this.all(name, parent).map(({ value }) => value);
  }

  first(name: string, parent?: MetadataField): string | undefined {
    return this.all(name, parent)[0]?.value;
  }
}

function people(fields: Fields, name: string): Person[] {
  return fields.all(name).map((person) => ({
    name: person.value,
    roles: fields.values("role", person),
    fileAs: fields.first("file-as", person),
    direction: person.direction === Direction.RightToLeft ? "rtl" : undefined,
  }));
}

function collections(fields: Fields): Metadata["collections"] {
  const declared = fields.all("belongs-to-collection").map((collection) => ({
    name: collection.value,
    type: fields.first("collection-type", collection),
    position: fields.first("group-position", collection),
  }));
  const series = fields.first("calibre:series");
  if (declared.length > 0 || !series) return declared;
  return [{ name: series, type: "series", position: fields.first("calibre:series_index") }];
}

/** EPUB 2 tells its dates apart by an event. */
function dateOf(fields: Fields, event: string): string | undefined {
  return fields.all("date").find((date) => fields.first("event", date) === event)?.value;
}

export function describeMetadata(found: MetadataField[]): Metadata {
  const fields = new Fields(found);
  return {
    title: fields.first("title"),
    titles: fields.all("title").map((title) => ({
      text: title.value,
      type: fields.first("title-type", title),
      fileAs: fields.first("file-as", title),
    })),
    creators: people(fields, "creator"),
    contributors: people(fields, "contributor"),
    language: fields.first("language"),
    languages: fields.values("language"),
    identifier: fields.first("unique-identifier") ?? fields.first("identifier"),
    identifiers: fields.all("identifier").map((identifier) => ({
      value: identifier.value,
      scheme: fields.first("scheme", identifier) ?? fields.first("identifier-type", identifier),
    })),
    publisher: fields.first("publisher"),
    date: dateOf(fields, "publication") ?? fields.first("date"),
    modified: fields.first("dcterms:modified") ?? dateOf(fields, "modification"),
    description: fields.first("description"),
    subjects: fields.values("subject"),
    rights: fields.first("rights"),
    sources: fields.values("source"),
    collections: collections(fields),
    cover: fields.first("cover"),
    direction: fields.first("direction"),
    version: fields.first("version"),
  };
}
