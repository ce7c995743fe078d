// Checks an EPUB's container, manifest and spine.
import { Fault } from "#contract";
import type { EpubPart, EpubParts } from "../library/epub-parts.js";
import { isExternal, percentDecoded, relativeUrl } from "../library/hrefs.js";
import { NCX, SVG, XHTML, isPicture, typeOfBytes } from "../library/media-types.js";
import { isLeftover } from "../library/parts.js";
import { attribute, elementsIn } from "../library/tree.js";
import type { Findings } from "./findings.js";

const CONTAINER = "META-INF/container.xml";
const MIMETYPE = "application/epub+zip";
const DRM_PAPERS = /^META-INF\/(rights\.xml|sinf\.xml|license\.lcpl)$/i;

function checkMimetype(parts: EpubParts, findings: Findings, isLoose: boolean): void {
  const file = [...parts.files.values()].find(({ path }) => path === "mimetype");
  const fault = (message: string): void => findings.error("mimetype", message, "mimetype");
  if (!file) return fault("The file is missing.");
  if (String(parts.inspector.bytes(file.entry, 1).value) !== MIMETYPE) fault(`It must hold exactly “${MIMETYPE}”.`);
  if (!isLoose && file.localOffset !== 0) fault("It must be the first file in the archive.");
  if (file.method !== 0) fault("It must be stored without compression.");
}

function checkContainer(parts: EpubParts, findings: Findings, isLoose: boolean): void {
  const container = parts.find(CONTAINER);
  const named =
    container &&
    elementsIn(parts.markup(container).value, "rootfile").map((one) =>
      percentDecoded(attribute(one, "full-path") ?? ""),
    );
  if (!isLoose && parts.inspector.device.call("rootBytes") > 0)
    findings.error("container", "The book was zipped together with its folder.");
  if (container?.href !== CONTAINER) findings.error("container", "The file is missing.", CONTAINER);
  else if (!named?.includes(parts.packageFile.href))
    findings.error("container", `It does not name the package, ${parts.packageFile.href}.`, CONTAINER);
  const seen = new Set<string>();
  for (const { path, entry } of parts.files.values()) {
    const { algorithm, isObfuscated } = parts.partAt(entry);
    if (seen.has(path.toLowerCase()))
      findings.error("container", "Another file has the same name, or differs only in case.", path);
    if (algorithm !== undefined && !isObfuscated) findings.error("drm", "It is listed as encrypted by DRM.", path);
    if (DRM_PAPERS.test(path))
      findings.warning("drm", "This belongs to a DRM scheme, though the chapters are not locked.", path);
    seen.add(path.toLowerCase());
  }
}

/** The core forgives a wrong case, accent or slash, and other readers do not. */
export function isSpeltRight(url: string, from: string, to: string): boolean {
  const base = "book:/";
  const resolved = (path: string): string =>
    percentDecoded(new URL(path, base + relativeUrl("", from)).pathname).normalize();
  return url.trim() === "" || (URL.canParse(url, base) && resolved(url) === `/${to}`.normalize());
}

function checkItem(part: EpubPart, parts: EpubParts, findings: Findings, ids: Set<string>): void {
  const { item, id, href, entry, mediaType } = part;
  if (!item) return;
  const fault = (message: string): void => findings.error("manifest", message, parts.packageFile, item);
  if (!id) fault(`The item for ${href} has no id.`);
  else if (ids.has(id)) fault(`The id “${id}” is used twice.`);
  ids.add(id);
  if (!attribute(item, "media-type")) fault(`The item for ${href} has no media type.`);
  if (entry === undefined) return isExternal(href) ? undefined : fault(`${href} is listed, but is not in the book.`);
  if (parts.partAt(entry) !== part) fault(`${href} is listed twice.`);
  const written = attribute(item, "href") ?? "";
  if (!isSpeltRight(written, parts.packageFile.href, href))
    fault(`“${written}” is not how the name of ${href} is spelt.`);
  const found = isPicture(mediaType) ? typeOfBytes(parts.inspector.bytes(entry, 1).value) : undefined;
  if (found && found !== mediaType) fault(`${href} is listed as ${mediaType}, but is ${found}.`);
}

function checkManifest(parts: EpubParts, findings: Findings): void {
  const ids = new Set<string>();
  for (const part of parts.manifest()) checkItem(part, parts, findings, ids);
  for (const { item } of parts.manifest()) {
    for (const key of ["fallback", "media-overlay"]) {
      const id = item && attribute(item, key);
      if (id && !ids.has(id.trim()))
        findings.error("manifest", `Its ${key}, “${id}”, is not in the manifest.`, parts.packageFile, item);
    }
  }
  for (const { entry, path } of parts.files.values()) {
    if (isLeftover(path)) findings.warning("manifest", "Some tool has left this file behind.", path);
    else if (!parts.partAt(entry).item && !/^(mimetype$|META-INF\/)|\.opf$/i.test(path))
      findings.warning("manifest", "It is not in the manifest.", path);
  }
}

function checkSpine(parts: EpubParts, findings: Findings): void {
  const { packageFile } = parts;
  const byId = new Map(parts.manifest().map((part) => [part.id, part]));
  const references = elementsIn(parts.package, "itemref");
  const seen = new Set<string>();
  if (references.length === 0)
    findings.error("spine", "The spine is empty, so the manifest’s order is used.", packageFile);
  references.forEach((reference, index) => {
    const id = attribute(reference, "idref")?.trim() ?? "";
    const type = parts.chapter(index)?.mediaType ?? XHTML;
    const fault = (message: string): void => findings.error("spine", message, packageFile, reference);
    if (!byId.has(id)) fault(`“${id}” is not in the manifest.`);
    else if (seen.has(id)) fault(`“${id}” is in the spine twice.`);
    else if (![XHTML, SVG].includes(type) && !/oeb1|dtbook/.test(type))
      fault(`“${id}” is ${type}, and has no fallback that is a document.`);
    seen.add(id);
  });
  const isEpub3 = Number(parts.metadata.version) >= 3;
  const hasContents = parts
    .manifest()
    .some(({ properties, mediaType }) => (isEpub3 ? properties.includes("nav") : mediaType === NCX));
  if (!hasContents && Number(parts.metadata.version) >= 2)
    findings.error("contents", `The book has no ${isEpub3 ? "navigation document" : "NCX"}.`, packageFile);
}

function checkSums(parts: EpubParts, findings: Findings): void {
  for (const file of parts.files.values()) {
    const fault = parts.inspector.isTooLarge(file) ? Fault.UnpacksTooLarge : parts.inspector.faultOf(file.entry);
    if (fault !== Fault.None) findings.error("damaged", findings.book.describe(fault), file.path);
  }
}

export function checkPackage(parts: EpubParts, findings: Findings, isLoose: boolean): void {
  checkMimetype(parts, findings, isLoose);
  checkContainer(parts, findings, isLoose);
  checkManifest(parts, findings);
  checkSpine(parts, findings);
  checkSums(parts, findings);
}
