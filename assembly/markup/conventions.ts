// The ways in which a document may differ from an EPUB's HTML. A format states these, so that nothing else has to ask it.

export const enum Convention {
  /** It has no markup at all. */
  PlainText = 1,
  /** Links and contents entries point at offsets in the stored text, and not at ids. */
  OffsetTargets = 2,
  /** A link has a `filepos`, and a picture a `recindex`. Any `a` may be what a link points at. */
  NumberedReferences = 4,
  /** A block's `height` is the space above it, and its `width` is its indent. */
  SpacingAttributes = 8,
  /** It is no part of the open book, so its links and the files that it names lead nowhere. */
  Standalone = 16,
  /** None of HTML's rules apply to its elements. */
  Xml = 32,
  /** It has no text, and stands for the picture that is its entry. */
  Comic = 64,
  /** It is put together from pieces, and has marks that say where in the source each one lies. See markup/tokenizer.ts. */
  Mapped = 128,
  /** Its elements are FictionBook's, which are read as HTML's. */
  FictionBook = 256,
}

/** How a plain text's lines make paragraphs. Any higher number is the width that the text was wrapped to. */
export const enum LineShape {
  Verse,
  /** Each line is a paragraph. */
  Paragraphs,
}
