// What the reader can say. The words are in the asset pack.
import { Char, byteAt, findByte, putDecimal } from "./ascii";
import { Section, listItemStart, readListItem } from "./assets";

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

export const enum Text {
  // Files.
  LogFile,
  ReportFile,
  TestBookFile,
  CacheFolder,
  SlotsFile,
  PlacesFolder,
  NotesFolder,
  RecentFile,
  KnownFile,
  SettingsFile,
  FontsFolder,
  DictionariesFolder,
  MilestonesFile,
  ContainerFile,
  IndexEnding,
  SynonymsEnding,
  ArticlesEnding,
  PackedArticlesEnding,
  HeadwordMarkup,
  ArticleMarkup,
  BreakMarkup,
  LessMarkup,
  AmpersandMarkup,

  // Notices.
  Restarted,
  BatteryEmpty,
  BatteryLow,
  UnknownPanel,
  StuckPanel,
  Refused,
  CardTrouble,
  FontTrouble,
  NothingToRead,
  NoText,
  Opening,
  Asleep,
  WakeHint,
  NotSaved,
  DataTooNew,
  TooManyMarks,
  CardProtected,

  // What the buttons do.
  CancelHints,
  RefusalHints,
  MessageHints,
  LibraryHints,
  ListHints,
  MarksHints,
  SettingsHints,
  SearchingHints,
  DialHints,
  KeyboardHints,
  LinkHints,
  NoteHints,
  NoteEndHints,
  DefinitionHints,
  DefinitionEndHints,
  NoEntryHints,
  DetailsHints,
  EncodingHints,
  WordHints,
  SelectionHints,
  SelfTestHints,
  PictureHints,
  PicturesHints,
  PanningHints,
  Hold,
  ButtonSigns,

  // The items of menus, which also serve as headings.
  Links,
  Contents,
  AddBookmark,
  RemoveBookmark,
  SelectWords,
  Marks,
  Search,
  SearchResults,
  GoToPercent,
  GoToPrintPage,
  GoBack,
  GoToFurthest,
  Details,
  Settings,
  Library,
  RecentBooks,
  Find,
  SortByTitle,
  SortByAuthor,
  SortByLastRead,
  Highlight,
  HighlightWithNote,
  SearchForWords,
  LookUp,
  GoToMark,
  WriteNote,
  Delete,
  Encoding,
  LookCloser,

  // The self-test. Those in the plural have parts, with bars between them.
  SelfTest,
  Testing,
  TestRows,
  Controllers,
  Assumed,
  NotPressed,
  Pressed,
  PressedAt,
  NotMeasured,
  Charge,
  ChargeOnUsb,
  Milliseconds,
  CardSpeed,
  Clocks,
  Cycles,
  Misses,
  ReportHeading,
  ReportNotSaved,

  // The rest.
  Picture,
  NoBook,
  Here,
  SelectedWords,
  HitCount,
  Unread,
  Percent,
  PercentRead,
  Counter,
  Page,
  PageAndLeft,
  PageInChapter,
  PageAndLeftInChapter,
  WayBack,
  NeedsFont,
  NeedsSignsFont,
  BookFontDamaged,
  BookFontIsWoff2,
  ExactSize,
  Untitled,
  Bookmark,
  NoMarks,
  WordsGone,
  Searching,
  SearchStopped,
  NoHits,
  LookingUp,
  NoEntry,
  NoDictionary,
  BadDictionary,
  Sample,
  Publisher,
  Published,
  Language,
  Series,
  FileName,
  FileSize,
  Kilobytes,
  CommandKeys,
  LatinKeys,
  SymbolKeys,
  AccentKeys,
  CyrillicKeys,
  GreekKeys,
  HebrewKeys,
  ArabicKeys,
  /** The names of the encodings that may be chosen follow this, in the order of tools/assets/encodings.ts. */
  GuessEncoding,
}

export const ENCODING_CHOICES: u32 = 21;
/** Room for the Text of any file or folder, and for the name of a cache's file. The build checks them. */
export const MOST_OWN_PATH_BYTES: u32 = 32;
export const MOST_CACHE_NAME_BYTES: u32 = 12;
/** Room for any Text with its numbers filled in, or for any Fault's text. The build checks it. */
export const MESSAGE_BYTES: u32 = 256;

const digits = memory.data(12);

/** Copies a text to `into` and returns where it ends. */
export function copyText(text: Text, into: usize): usize {
  return into + readListItem(Section.Texts, text, into);
}

export function textBytes(text: Text): u32 {
  return listItemStart(Section.Texts, text + 1) - listItemStart(Section.Texts, text);
}

function fillIn(at: usize, end: usize, name: i32, value: u32): usize {
  do at = findByte(at, end, Char.Hash) + 1;
  while (at < end && byteAt(at) != name);
  if (at >= end) return end;
  const rest = putDecimal(digits, value) - digits + at - 1;
  memory.copy(rest, at + 1, end - at - 1);
  memory.copy(at - 1, digits, rest - at + 1);
  return rest + end - at - 1;
}

/** As `copyText`, with numbers in the place of #1 and #2. */
export function copyWithNumbers(text: Text, into: usize, first: u32, second: u32 = 0): usize {
  return fillIn(into, fillIn(into, copyText(text, into), Char.Zero + 1, first), Char.Zero + 2, second);
}

export function copyFaultText(fault: Fault, into: usize): usize {
  return into + readListItem(Section.Faults, fault, into);
}
