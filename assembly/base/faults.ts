// What can be wrong with a book, a font or the card. The words for each are in the asset pack.

export const enum Fault {
  None,

  // The book is refused.
  BookNotFound,
  PathTooLong,
  EmptyFile,
  NotABook,
  NoPackage,
  CutShort,
  DamagedArchive,
  DamagedPackage,
  NoChapters,
  Drm,
  Password,
  PackingMethod,
  FileTooLarge,
  TooManyParts,
  UnpacksTooLarge,
  DamagedHeader,
  Pdf,
  Utf32,
  Topaz,
  Kfx,
  LockedKfx,
  NotADictionary,
  NoHeadwords,
  NoArticles,
  FontDamaged,
  FontTooNew,
  Crashed,
  NoCard,
  CardFormat,
  CardFailed,
  CardFull,
  CardReadOnly,
  BadCache,

  // One chapter suffers.
  EntryMissing,
  EntryDamaged,
  EntryChecksum,
  EntryMethod,
  EntryNotText,
  EntryPicture,

  /** A TrueType or OpenType file on the card is refused. */
  FontUnusable,

  // The book is refused. The host sees these numbers, so a new one goes last.
  SeveralBooks,
  Rar,

  // A drawing is not shown, or not whole.
  DrawingTooComplex,
  DrawingTooDeep,
  DrawingLoops,
  DrawingLacksPicture,
}
