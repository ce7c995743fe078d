// What the reader can say. The words are in the asset pack.
import { Char, byteAt, findByte, putDecimal } from "./ascii";
import { Section, listItemStart, readListItem } from "./assets";
import { pluralFormOf, translation } from "./translation";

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
  StatisticsFile,
  WordsFile,
  SearchesFile,
  FontsFolder,
  DictionariesFolder,
  SleepFolder,
  HighlightsFolder,
  IncomingFile,
  UpdateFile,
  SavedFirmwareFile,
  HeadwordsFile,
  MilestonesFile,

  // Parts of names, markup and signs.
  ContainerFile,
  NoHints,
  IndexEnding,
  PackedIndexEnding,
  SynonymsEnding,
  PackedSynonymsEnding,
  GzipSynonymsEnding,
  ArticlesEnding,
  PackedArticlesEnding,
  MarkdownEnding,
  MetadataEnding,
  CoverEnding,
  MetadataName,
  CoverName,
  HeadwordMarkup,
  ArticleMarkup,
  BreakMarkup,
  LessMarkup,
  AmpersandMarkup,
  TitleMarkup,
  SectionMarkup,
  QuoteMarkup,
  ButtonSigns,
  ArrowSigns,

  // The log and the self-test, which are for developers. Those in the plural have parts, with bars between them.
  UnknownPanel,
  StuckPanel,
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

  // A keyboard has up to four rows of ten.
  LatinKeys,
  SymbolKeys,
  AccentKeys,
  CyrillicKeys,
  GreekKeys,
  HebrewKeys,
  ArabicKeys,

  // All the rest are translated, in tools/assets/languages. This one is the language's own keyboard.
  OwnKeys,

  // Notices.
  Restarted,
  BatteryEmpty,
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
  LookingUp,
  NoEntry,
  NoDictionary,
  BadDictionary,
  Picture,
  NotDeleted,
  NotesAreKept,
  Exported,
  Exporting,
  Computer,
  Connected,
  MayChange,
  Receiving,
  Firmware,
  Checking,
  AskInstall,
  SavingFirmware,
  Installing,
  NotFirmware,
  OtherChip,
  OtherBoard,
  FirmwareTooLarge,
  FirmwareCutShort,
  FirmwareDamaged,
  FirmwareUnread,
  ChargeFirst,
  NoSlot,
  FirmwareNotSaved,
  NotInstalled,

  // What the buttons do.
  CancelHints,
  QuestionHints,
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
  PageMenuHints,
  LibraryMenuHints,
  ContentsHints,
  CoverHints,
  SizeHints,
  IntervalHints,
  PointingHints,
  EntryPointingHints,
  QuickKeyboardHints,
  ChoiceHints,
  NearestHints,

  // The items of menus, which also serve as headings. Those from Folders are in the order of LibraryView.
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
  SelfTest,
  SelectedWords,
  Untitled,
  TextSize,
  QuickSearch,
  LookedUp,
  ExportMarks,
  AutoTurn,
  Statistics,
  MarkFinished,
  MarkUnread,
  Views,
  FindAnywhere,
  ShowCovers,
  ShowList,
  DeleteBook,
  KeepBook,
  Folders,
  ReadingNow,
  UnreadBooks,
  FinishedBooks,
  RecentlyAdded,
  ByTitle,
  ByAuthor,
  BySeries,
  FoundBooks,
  TheEnd,
  ThisBook,
  AllBooks,

  // Remarks under a heading.
  NoBook,
  NoMarks,
  HitCount,
  Searching,
  SearchStopped,
  NoHits,
  PageInChapter,
  PageAndLeftInChapter,
  ReadingCard,
  Sorting,
  NoMatch,
  NowFinished,
  NextInSeries,
  RestOfSeries,
  Interval,

  // The foot of the page.
  BatteryLow,
  WayBack,
  NeedsFont,
  NeedsSignsFont,
  BookFontDamaged,
  BookFontIsWoff2,
  TurningPages,

  // Figures and short labels.
  Here,
  Unread,
  Percent,
  PercentRead,
  Counter,
  Page,
  PageAndLeft,
  Bookmark,
  WordsGone,
  Kilobytes,
  Finished,
  PageOfBook,
  PrintPage,
  Minutes,
  Hours,
  PageCount,
  BookCount,
  PagesAnHour,

  // Names of fields and rows.
  Publisher,
  Published,
  Language,
  Series,
  FileName,
  FileSize,
  TimeRead,
  PagesRead,
  Pace,
  TimeLeft,
  BooksFinished,
  ExactSize,
  OwnSettings,

  // The rest.
  Hold,
  Sample,
  CommandKeys,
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

/** Opens a text that has plural forms. The number of the first of those follows, in two bytes. */
export const PLURAL_MARK: i32 = 1;

/** Copies a text to `into` and returns where it ends. */
export function copyText(text: Text, into: usize): usize {
  return into + readListItem(Section.Texts, (translation.firstText as u32) + text, into);
}

function copyPlural(text: Text, into: usize, count: u32): usize {
  const end = copyText(text, into);
  if (byteAt(into) != PLURAL_MARK) return end;
  return into + readListItem(Section.Texts, (load<u16>(into, 1) as u32) + pluralFormOf(count), into);
}

export function textBytes(text: Text): u32 {
  const item = (translation.firstText as u32) + text;
  return listItemStart(Section.Texts, item + 1) - listItemStart(Section.Texts, item);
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

/** As `copyText`, with numbers in the place of #1 and #2. The first chooses among plural forms. */
export function copyWithNumbers(text: Text, into: usize, first: u32, second: u32 = 0): usize {
  return fillIn(into, fillIn(into, copyPlural(text, into, first), Char.Zero + 1, first), Char.Zero + 2, second);
}

export function copyFaultText(fault: Fault, into: usize): usize {
  return into + readListItem(Section.Faults, (translation.firstFault as u32) + fault, into);
}
