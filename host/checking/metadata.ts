// Checks what a book says about itself.
import { EpubParts } from "../library/epub-parts.js";
import type { OpenBook } from "../library/open-book.js";
import { isDate, isLanguageTag } from "../library/spellings.js";
import { attribute, elementsIn, textOf, tidySpaces } from "../library/tree.js";
import { hasPackage } from "../reader/book-info.js";
import type { Findings, Where } from "./findings.js";

/** Only EPUB requires any of it. */
export function checkMetadata({ info: { metadata, format }, parts }: OpenBook, findings: Findings): void {
  if (!hasPackage(format)) return;
  const epub = parts instanceof EpubParts ? parts : undefined;
  const named = (name: string, value?: string): Where => {
    const elements = epub ? elementsIn(epub.package, name) : [];
    return [epub?.packageFile, elements.find((one) => value === undefined || tidySpaces(textOf(one)) === value)];
  };
  const required = (message: string, where = named("metadata")): void =>
    findings[epub ? "error" : "warning"]("metadata", message, ...where);
  const advised = (message: string, where = named("metadata")): void => findings.warning("metadata", message, ...where);

  if (!metadata.title) required("The book has no title.");
  if (!metadata.language) required("The book has no language, so it will not be hyphenated.");
  for (const language of metadata.languages.filter((one) => !isLanguageTag(one)))
    required(`The language “${language}” is not a code such as en or pt-BR.`, named("dc:language", language));
  if (metadata.creators.length === 0) advised("The book has no author.");
  if (metadata.date && !isDate(metadata.date))
    advised(`The date “${metadata.date}” is not written as YYYY-MM-DD.`, named("dc:date", metadata.date));
  if (!epub) return;
  const [root] = elementsIn(epub.package, "package");
  const isNamed = elementsIn(epub.package, "dc:identifier").some(
    (one) => root && one.attributes.id === attribute(root, "unique-identifier"),
  );
  if (!metadata.identifier) required("The book has no identifier.");
  else if (!isNamed) required("The package’s unique-identifier names no identifier.", named("package"));
  if (Number(metadata.version) >= 3 && !metadata.modified)
    required("The book has no date of modification (dcterms:modified).");
  const cover = elementsIn(epub.package, "meta").find(({ attributes }) => attributes.name === "cover");
  if (cover && !metadata.cover)
    advised(`The cover, “${cover.attributes.content}”, is not in the manifest.`, [epub.packageFile, cover]);
}
