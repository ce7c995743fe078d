// The desktop's module: the reader, and the calls with which the library looks inside a book. A firmware has no use for those.
export * from "./index";
export { hasGlyph, tryPicture } from "./inspection/checks";
export { traceMarkup, traceSource, traceText } from "./inspection/documents";
export {
  coverEntry,
  entryRecord,
  findPart,
  firstResourceRecord,
  flowCount,
  isPlainText,
  hasHeadingContents,
  nextEntry,
  packageEntry,
  palmRecordCount,
  rootBytes,
  traceEntryPath,
  tracePart,
} from "./inspection/parts";
export { trustEntries } from "./archive/directory";
export { anchorOffset, anchorRecord, goToPage, targetRecord } from "./inspection/places";
export { followLinkAt, linkStart, tracePage, useViewport } from "./inspection/viewport";
