// All the checks on an open book.
import { EpubParts } from "../library/epub-parts.js";
import type { OpenBook } from "../library/open-book.js";
import { checkEncodings } from "./encodings.js";
import { type Finding, Findings } from "./findings.js";
import { LinkChecker } from "./links.js";
import { checkMetadata } from "./metadata.js";
import { checkPackage } from "./package.js";
import { checkGlyphs, checkPictures } from "./showing.js";

/** `isLoose` is for an unpacked folder, which has no order of files. */
export function check(book: OpenBook, isLoose = false): Finding[] {
  const findings = new Findings(book);
  const links = new LinkChecker(book, findings);
  const cover = book.parts.cover();
  if (book.parts instanceof EpubParts) checkPackage(book.parts, findings, isLoose);
  if (book.parts instanceof EpubParts) checkEncodings(book.parts, findings);
  checkMetadata(book, findings);
  links.checkAll();
  if (cover && !links.pictures.has(cover)) links.pictures.set(cover, [cover]);
  checkPictures(book, findings, links.pictures);
  checkGlyphs(book, findings);
  return findings.all;
}
