// Writes a publication in the Open Book format: its files in a ZIP archive, beside a JSON map of them.
import { jsonText } from "../json.js";
import { itemFile, urlOf, zipFiles } from "./files.js";
import { type Entry, type Field, type Publication, fieldsNamed, isRemote, valueOf } from "./publication.js";

const ROLES = new Map(
  Object.entries({ aut: "author", edt: "editor", ill: "illustrator", nrt: "narrator", trl: "translator" }),
);
const TITLE_KINDS = /^(subtitle|short|collection|edition|expanded)$/;

function titleOf(fields: Field[]): Record<string, string | undefined> {
  const others = fieldsNamed(fields, "dc:title")
    .slice(1)
    .map(({ value, refinements }) => [valueOf(refinements, "title-type") ?? "", value]);
  return {
    main: valueOf(fields, "dc:title"),
    ...Object.fromEntries(others.filter(([kind = ""]) => TITLE_KINDS.test(kind))),
  };
}

function people(fields: Field[], name: string, usualRole?: string): object[] {
  return fieldsNamed(fields, name).map(({ value, refinements }) => {
    const role = valueOf(refinements, "role") ?? usualRole;
    return { name: value, role: ROLES.get(role ?? "") ?? role, "file-as": valueOf(refinements, "file-as") };
  });
}

function entryOf({ label, place, children, type }: Entry): object {
  return {
    type,
    title: label,
    path: place && urlOf(place, ""),
    contents: children.length > 0 ? children.map(entryOf) : undefined,
  };
}

export function writeMap({ fields, spine, toc, landmarks, pageList, cover }: Publication): Uint8Array {
  const values = (name: string): string[] => fieldsNamed(fields, name).map(({ value }) => value);
  const description = valueOf(fields, "dc:description");
  const files = [cover, ...spine.map(({ item }) => item)].map(
    (item) => item && { path: urlOf({ item, fragment: "" }, ""), "media-type": item.mediaType },
  );
  const map = {
    title: titleOf(fields),
    creator: people(fields, "dc:creator", "aut"),
    contributor: people(fields, "dc:contributor"),
    description: description && { full: description, short: /^.*?[.!?](?=\s)/s.exec(description)?.[0] },
    language: values("dc:language"),
    identifier: valueOf(fields, "dc:identifier"),
    publisher: valueOf(fields, "dc:publisher"),
    date: valueOf(fields, "dc:date"),
    subject: values("dc:subject"),
    rights: valueOf(fields, "dc:rights"),
    cover: cover && { front: [files[0]] },
    spine: spine.map(({ item, isLinear }, index) => ({ id: item.id, ...files[index + 1], linear: isLinear })),
    nav: { toc: toc.map(entryOf), landmarks: landmarks.map(entryOf), "page-list": pageList.map(entryOf) },
  };
  return Buffer.from(jsonText(map));
}

/** The format has no way to obfuscate a font, and one that was obfuscated may not be passed on bare. */
export function writeOpenbook(publication: Publication): Uint8Array {
  const { items, warnings } = publication;
  const files = new Map([["openbook.json", writeMap(publication)]]);
  for (const item of items) {
    if (item.isObfuscated)
      warnings.push(`${item.path}: The font is obfuscated, which this format cannot keep, so it is left out.`);
    else if (!isRemote(item)) files.set(item.path, itemFile(items, item));
  }
  return zipFiles(files);
}
