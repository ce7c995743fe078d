// Builds an EPUB from a plan. Its parts are laid out as a loose book, which is then read, repaired and written like any other.
import { OctavoError } from "../errors.js";
import type { BookPlan, FileSource, Section } from "../library/api.js";
import { x } from "../library/element.js";
import { asUrl, relativeUrl } from "../library/hrefs.js";
import { looseSource } from "../library/loose-files.js";
import { XHTML, typeOfName } from "../library/media-types.js";
import { OpenBook } from "../library/open-book.js";
import { openDevice } from "../library/session.js";
import { bytesSource } from "../library/source.js";
import { languageTag, w3cDate } from "../library/spellings.js";
import { asXml } from "../library/tree.js";
import type { StartEngine } from "../reader/device.js";
import { setCover } from "./edits.js";
import { writeEpub } from "./epub/epub.js";
import { metadataFields } from "./importing/fields.js";
import { importBook } from "./importing/import.js";
import type { Entry, Publication } from "./publication.js";
import { Names } from "./repair/names.js";
import { repair } from "./repair/repair.js";

const FOLDER = "EPUB/";

const invalid = (message: string): OctavoError => new OctavoError(message, "invalid-argument");

function flatten(sections: Section[]): Section[] {
  return sections.flatMap((section) => [section, ...flatten(section.sections ?? [])]);
}

function checkPlan({ metadata, sections, files = {} }: BookPlan): void {
  if (!metadata?.title?.trim()) throw invalid("A book needs a title.");
  if (!sections?.length || flatten(sections).some(({ title }) => !title?.trim()))
    throw invalid("A book needs sections, each with a title.");
  if (metadata.language && !languageTag(metadata.language)) throw invalid(`“${metadata.language}” is not a language.`);
  for (const date of [metadata.date, metadata.modified])
    if (date && !w3cDate(date)) throw invalid(`“${date}” is not a date.`);
  const names = new Names(["package.opf"]);
  for (const path of [...Object.keys(files), ...flatten(sections).flatMap(({ href }) => href ?? [])]) {
    if (path.split(/[/\\]/).some((name) => /^\.*$/.test(name)))
      throw invalid(`${path}: A path must lead down from the book’s own folder.`);
    if (names.claim(path) !== path) throw invalid(`${path}: Two files have this path.`);
  }
}

function sectionSource({ title, html }: Section, path: string, sheet?: string, language = ""): string {
  const head = [
    x("title", title),
    ...(sheet ? [x("link", { rel: "stylesheet", href: relativeUrl(path, sheet) })] : []),
  ];
  const tag = languageTag(language);
  return `\ufeff<html${tag ? ` lang="${tag}" xml:lang="${tag}"` : ""}><head>${asXml(head)}</head><body>${html ?? asXml([x("h1", title)])}`;
}

/** The sections come first, and are the spine. */
function looseFiles(plan: BookPlan, read: (file: FileSource) => Uint8Array): Map<string, Uint8Array> {
  const sections = flatten(plan.sections);
  const names = new Names([...Object.keys(plan.files ?? {}), ...sections.flatMap(({ href }) => href ?? [])]);
  const sheet = plan.css === undefined ? undefined : names.claim("style.css");
  const files = new Map<string, Uint8Array>();
  for (const [index, section] of sections.entries()) {
    const path = section.href ?? names.claim(`section${index + 1}.xhtml`);
    files.set(path, Buffer.from(sectionSource(section, path, sheet, plan.metadata.language)));
  }
  if (sheet) files.set(sheet, Buffer.from(`\ufeff${plan.css}`));
  for (const [path, file] of Object.entries(plan.files ?? {})) files.set(path, read(file));
  const items = [...files.keys()].map((path, index) =>
    x("item", {
      id: `item${index}`,
      href: asUrl(path),
      "media-type": index < sections.length ? XHTML : typeOfName(path),
    }),
  );
  const spine = sections.map((_, index) => x("itemref", { idref: `item${index}` }));
  return files.set("package.opf", Buffer.from(asXml([x("package", x("manifest", items), x("spine", spine))])));
}

function contentsOf(sections: Section[], spine: Publication["spine"]): Entry[] {
  const items = spine.values();
  const entryOf = ({ title, sections = [] }: Section): Entry => {
    const { item } = items.next().value ?? {};
    return { label: title, place: item && { item, fragment: "" }, children: sections.map(entryOf) };
  };
  return sections.map(entryOf);
}

export function build(plan: BookPlan, startEngine: StartEngine, readFile: (path: string) => Uint8Array): Uint8Array {
  checkPlan(plan);
  const { title } = plan.metadata;
  const read = (file: FileSource): Uint8Array => (typeof file === "string" ? readFile(file) : file);
  const source = looseSource(
    title,
    Array.from(looseFiles(plan, read), ([path, bytes]) => bytesSource(FOLDER + path, bytes)),
  );
  const publication = importBook(new OpenBook(openDevice({ source, startEngine }), title));
  // A converted book makes do without what it lacks. One that is being built should be mended.
  if (publication.warnings[0]) throw invalid(publication.warnings[0].replace(FOLDER, "").replace(/, so .*/, "."));
  publication.fields = metadataFields({
    ...plan.metadata,
    modified: plan.metadata.modified || new Date().toISOString(),
  });
  publication.toc = contentsOf(plan.sections, publication.spine);
  if (plan.cover) setCover(publication, read(plan.cover));
  repair(publication, title);
  return writeEpub(publication);
}
