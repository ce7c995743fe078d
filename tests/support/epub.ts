// Builds EPUB files for tests.
import { zipSync } from "fflate";

export const CONTAINER = `<container xmlns="urn:oasis:names:tc:opendocument:xmlns:container"><rootfiles>
<rootfile full-path="book/content.opf" media-type="application/oebps-package+xml"/></rootfiles></container>`;

export function xhtml(body, head = "") {
  return `<?xml version="1.0"?>\n<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops">
<head><title>Not shown</title>${head}</head><body>${body}</body></html>`;
}

export const item = (id, href = `${id}.xhtml`, more = 'media-type="application/xhtml+xml"') =>
  `<item id="${id}" href="${href}" ${more}/>`;

export function opf({ metadata = "<dc:title>Tides</dc:title>", items = "", spine = "", after = "" }) {
  return `<package xmlns="http://www.idpf.org/2007/opf" version="3.0" unique-identifier="uid">
<metadata xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:opf="http://www.idpf.org/2007/opf">${metadata}</metadata>
<manifest>${items}</manifest><spine>${spine}</spine>${after}</package>`;
}

/** The files of a book whose chapters are book/c0.xhtml and so on. `files` adds, replaces or (with null) removes. */
export function bookFiles(chapters, { nav = "", files = {}, items = "", ...parts } = {}) {
  const ids = chapters.map((_, index) => `c${index}`);
  const navItem = nav ? item("nav", "nav.xhtml", 'media-type="application/xhtml+xml" properties="nav"') : "";
  const all = {
    mimetype: "application/epub+zip",
    "META-INF/container.xml": CONTAINER,
    "book/content.opf": opf({
      items: ids.map((id) => item(id)).join("") + navItem + items,
      spine: ids.map((id) => `<itemref idref="${id}"/>`).join(""),
      ...parts,
    }),
    ...Object.fromEntries(chapters.map((chapter, index) => [`book/c${index}.xhtml`, chapter])),
    "book/nav.xhtml": nav ? xhtml(nav) : null,
    ...files,
  };
  return Object.fromEntries(Object.entries(all).filter(([, content]) => content !== null));
}

/** Puts files beside the chapters. */
export const inBook = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, file]) => [`book/${name}`, file]));

export function zip(files, level = 6) {
  const entries = Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level, mtime: "2020-01-01T00:00" }));
}

export const epub = (chapters, options) => zip(bookFiles(chapters, options));

export const oneChapter = (body, head, options) => epub([xhtml(body, head)], options);

export const tocNav = (links) =>
  `<nav epub:type="toc"><ol>${links.map(([href, label]) => `<li><a href="${href}">${label}</a></li>`).join("")}</ol></nav>`;

/** Paragraphs of uneven length, in which every sentence is different. */
export function prose(count, tag = "w") {
  const sentence = (n, k) => `The ${tag}${n}x${k} tide came in <i>over</i> the flats, and the gulls—all of them—rose.`;
  const paragraph = (n) => Array.from({ length: 1 + ((n * 7) % 5) }, (_, k) => sentence(n, k)).join(" ");
  return Array.from({ length: count }, (_, n) => `<p>${paragraph(n)}</p>\n`).join("");
}

/** Where a file's header is in the ZIP directory, and where its data starts. */
export function locate(archive, name) {
  const header = archive.lastIndexOf(name) - 46;
  const local = archive.readUInt32LE(header + 42);
  return { header, data: local + 30 + archive.readUInt16LE(local + 26) + archive.readUInt16LE(local + 28) };
}
