// The words that the reader shows, and the names of its files. A fault's text is one sentence, which
// also serves as the command line's error.
import {
  Fault,
  File,
  MESSAGE_BYTES,
  MOST_CACHE_NAME_BYTES,
  MOST_OWN_PATH_BYTES,
  MAX_ANNOTATIONS,
  Text,
} from "#contract";
import { list } from "../../host/core/binary.js";

import { CHOICES } from "./encodings.js";
import { assertFits } from "./fit.js";

const TEXTS: Record<Text, string> = {
  // These are names of files and bits of markup, and are not for translation.
  [Text.LogFile]: ".octavo/log.txt",
  [Text.ReportFile]: ".octavo/self-test.txt",
  [Text.TestBookFile]: ".octavo/cache/self-test.epub",
  [Text.CacheFolder]: ".octavo/cache/",
  [Text.SlotsFile]: ".octavo/cache/loans",
  [Text.PlacesFolder]: ".octavo/places/",
  [Text.NotesFolder]: ".octavo/notes/",
  [Text.RecentFile]: ".octavo/recent",
  [Text.KnownFile]: ".octavo/known",
  [Text.SettingsFile]: ".octavo/settings",
  [Text.FontsFolder]: "fonts",
  [Text.DictionariesFolder]: "dictionaries",
  [Text.MilestonesFile]: ".octavo/cache/words",
  [Text.ContainerFile]: "/META-INF/container.xml",
  [Text.IndexEnding]: "idx",
  [Text.SynonymsEnding]: "syn",
  [Text.ArticlesEnding]: "dict",
  [Text.PackedArticlesEnding]: "dict.dz",
  [Text.HeadwordMarkup]: "<stardict><b>",
  [Text.ArticleMarkup]: "</b><br>",
  [Text.BreakMarkup]: "<br>",
  [Text.LessMarkup]: "&lt;",
  [Text.AmpersandMarkup]: "&amp;",

  [Text.Restarted]: "The reader restarted",
  [Text.BatteryEmpty]: "The battery is empty",
  [Text.BatteryLow]: "Battery low",
  [Text.UnknownPanel]: "the panel's controller is not one that this firmware knows, so it is left alone",
  [Text.StuckPanel]: "the panel stayed busy, and did not show a screen",
  [Text.Refused]: "Cannot open this book",
  [Text.CardTrouble]: "Trouble with the card",
  [Text.FontTrouble]: "A font cannot be used",
  [Text.NothingToRead]: "Nothing to read",
  [Text.NoText]: "The book has no text, and no picture that can be shown.",
  [Text.Opening]: "Preparing the book",
  [Text.Asleep]: "Asleep",
  [Text.WakeHint]: "Hold Power to read on.",
  [Text.NotSaved]: "Changes cannot be saved",
  [Text.DataTooNew]:
    "A later version of Octavo has saved places, notes or settings on this card. They are left as they are. Update Octavo to use them.",
  [Text.TooManyMarks]: `A book can have ${MAX_ANNOTATIONS} bookmarks and highlights. Delete one to make room.`,
  [Text.CardProtected]:
    "The card is write-protected. You can read on, but your place, notes and settings are not kept.",

  // Back, Confirm, Left and Right, with bars between them. What holding one does follows a slash.
  [Text.CancelHints]: "Cancel|||",
  [Text.RefusalHints]: "Library|Try again||",
  [Text.MessageHints]: "|Go on||",
  [Text.LibraryHints]: "Back/to book|Open/menu|Up/page|Down/page",
  [Text.ListHints]: "Back|Choose|Up/page|Down/page",
  [Text.MarksHints]: "Back|Go there/edit|Up/page|Down/page",
  [Text.SettingsHints]: "Done|Change/back|Up/page|Down/page",
  [Text.SearchingHints]: "Stop|Choose|Up/page|Down/page",
  [Text.DialHints]: "Back|Go there|Less/ten|More/ten",
  [Text.KeyboardHints]: "Erase/cancel|Type/done|Left/up|Right/down",
  [Text.LinkHints]: "Back|Follow|Previous|Next",
  [Text.NoteHints]: "Close|Go there|Previous|More",
  [Text.NoteEndHints]: "Close|Go there|Previous|",
  [Text.DefinitionHints]: "Close|Read on|Previous|More",
  [Text.DefinitionEndHints]: "Close|Read on|Previous|",
  [Text.NoEntryHints]: "Close|Read on||",
  [Text.DetailsHints]: "Back|Read||",
  [Text.EncodingHints]: "Back|Read||Encoding",
  [Text.WordHints]: "Back|From here/look up|Word/line|Word/line",
  [Text.SelectionHints]: "Undo|To here/look up|Word/line|Word/line",
  [Text.SelfTestHints]: "Try/leave|Try|Try|Try",
  [Text.Hold]: "hold: ",
  [Text.ButtonSigns]: "↩|●|◀|▶",

  [Text.Links]: "Notes and links on this page",
  [Text.Contents]: "Contents",
  [Text.AddBookmark]: "Add a bookmark",
  [Text.RemoveBookmark]: "Remove the bookmark",
  [Text.SelectWords]: "Select words",
  [Text.Marks]: "Bookmarks and highlights",
  [Text.Search]: "Search",
  [Text.SearchResults]: "Search results",
  [Text.GoToPercent]: "Go to a percentage",
  [Text.GoToPrintPage]: "Go to a print page",
  [Text.GoBack]: "Back to where you were",
  [Text.GoToFurthest]: "Go to the furthest place read",
  [Text.Encoding]: "Encoding",
  [Text.GuessEncoding]: "As guessed",
  [Text.Details]: "About the book",
  [Text.Settings]: "Settings",
  [Text.Library]: "Library",
  [Text.RecentBooks]: "Recent books",
  [Text.Find]: "Find by first letters",
  [Text.SortByTitle]: "Sort by title",
  [Text.SortByAuthor]: "Sort by author",
  [Text.SortByLastRead]: "Sort by last read",
  [Text.Highlight]: "Highlight",
  [Text.HighlightWithNote]: "Highlight with a note",
  [Text.SearchForWords]: "Search for them",
  [Text.LookUp]: "Look them up",
  [Text.GoToMark]: "Go there",
  [Text.WriteNote]: "Write a note",
  [Text.Delete]: "Delete",

  // #1 and #2 stand for numbers.
  [Text.SelfTest]: "Self-test",
  [Text.Testing]: "Testing. The screen will flash.",
  [Text.TestRows]: [
    ...["Back", "Confirm", "Left", "Right", "Up", "Down", "Power", "Battery", "Panel"],
    ...["Full refresh", "Half refresh", "Fast refresh", "Grey refresh", "Card", "Clocks"],
    ...["Open a book", "", "Draw a page", "", "Change the size", "", "Report"],
  ].join("|"),
  [Text.Controllers]: "not one that Octavo drives|SSD1677|UC8179",
  [Text.Assumed]: " (assumed)",
  [Text.NotPressed]: "not pressed yet",
  [Text.Pressed]: "pressed",
  [Text.PressedAt]: "level #1, at rest #2",
  [Text.NotMeasured]: "not measured here",
  [Text.Charge]: "#1 mV, #2%",
  [Text.ChargeOnUsb]: "#1 mV, on USB",
  [Text.Milliseconds]: "#1 ms",
  [Text.CardSpeed]: "reads #1 kB/s, writes #2",
  [Text.Clocks]: "CPU #1 MHz, flash #2 MHz",
  [Text.Cycles]: "#1k cycles, model #2k",
  [Text.Misses]: "#1 misses, model #2",
  [Text.ReportHeading]: "Octavo’s self-test, of build ",
  [Text.ReportNotSaved]: "not saved",

  [Text.Picture]: "Picture",
  [Text.NoBook]: "There is no book here.",
  [Text.Here]: "you are here",
  [Text.SelectedWords]: "The selected words",
  [Text.HitCount]: "#1 found",
  [Text.Unread]: "Not begun",
  [Text.Percent]: "#1%",
  [Text.PercentRead]: "#1% read",
  [Text.Counter]: "#1 of #2",
  [Text.Page]: "p. #1",
  [Text.PageAndLeft]: "p. #1, #2 left",
  [Text.PageInChapter]: "Page #1 of the chapter",
  [Text.PageAndLeftInChapter]: "Page #1 of the chapter, with #2 left",
  [Text.WayBack]: "↩ Back returns",
  // In the status bar, three of these follow the name of a script or of a font.
  [Text.NeedsFont]: " needs a font in /fonts",
  [Text.NeedsSignsFont]: "A sign here needs a font in /fonts",
  [Text.BookFontDamaged]: ": this font is damaged",
  [Text.BookFontIsWoff2]: ": WOFF2 is not read",
  [Text.ExactSize]: "Exact size",
  [Text.Untitled]: "Untitled",
  [Text.Bookmark]: "Bookmark",
  [Text.NoMarks]: "There are none.",
  [Text.WordsGone]: "Not in this edition",
  [Text.Searching]: "#1 found in #2% of the book so far",
  [Text.SearchStopped]: "#1 found in the first #2% of the book",
  [Text.NoHits]: "The words are not in the book.",
  [Text.LookingUp]: "Looking it up…",
  [Text.NoEntry]: "No dictionary has this word. ",
  [Text.NoDictionary]: "Put a MOBI or StarDict dictionary in the card’s “dictionaries” folder.",
  [Text.BadDictionary]: "A dictionary cannot be used. ",
  [Text.Sample]: "The tide came in over the flats.",
  [Text.Publisher]: "Publisher",
  [Text.Published]: "Date",
  [Text.Language]: "Language",
  [Text.Series]: "Series",
  [Text.FileName]: "File",
  [Text.FileSize]: "Size",
  [Text.Kilobytes]: "#1 kB",

  // A keyboard has up to four rows of ten.
  [Text.CommandKeys]: "Shift|More|Space|Erase|Done",
  [Text.LatinKeys]: "abcdefghijklmnopqrstuvwxyz.,'?1234567890",
  [Text.SymbolKeys]: '!"#$%&()*+-/:;<=>@[]_~£€§°«»¿¡–—…·“”‘’×½',
  [Text.AccentKeys]: "áàâäãåąæçćčéèêëęěíîïłñńóôöõøřśšßúùûüýźżž",
  [Text.CyrillicKeys]: "абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґў.,",
  [Text.GreekKeys]: "αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώ.,;",
  [Text.HebrewKeys]: "אבגדהוזחטיכךלמםנןסעפףצץקרשת.,?",
  [Text.ArabicKeys]: "ابتثجحخدذرزسشصضطظعغفقكلمنهويةىءپچژکگی.،؟",
};

const FAULTS: Record<Fault, string> = {
  [Fault.None]: "",
  [Fault.BookNotFound]: "There is no such file.",
  [Fault.PathTooLong]: "The file’s path is too long.",
  [Fault.EmptyFile]: "The file is empty.",
  [Fault.NotABook]: "The file is not a book or a text of any kind that Octavo reads.",
  [Fault.NoPackage]: "The file is a ZIP archive with no EPUB book in it.",
  [Fault.CutShort]: "The file is cut short, as an incomplete download would be.",
  [Fault.DamagedArchive]: "The file is damaged: its ZIP directory cannot be read.",
  [Fault.DamagedPackage]: "The file is damaged: its list of chapters cannot be read.",
  [Fault.NoChapters]: "The book lists no chapters.",
  [Fault.Drm]: "The book is locked by DRM.",
  [Fault.Password]: "The file is locked with a ZIP password.",
  [Fault.PackingMethod]: "The file uses a kind of ZIP compression that EPUB does not allow.",
  [Fault.FileTooLarge]: "The file is over the limit of 2 GiB.",
  [Fault.TooManyParts]: "The book is over the limit on files, chapters or contents entries.",
  [Fault.UnpacksTooLarge]: "The book’s text would unpack to a size over the limit.",
  [Fault.DamagedHeader]: "The file is damaged: its header does not say how its text is packed.",
  [Fault.Pdf]: "The book is a PDF, which Octavo does not read.",
  [Fault.Utf32]: "The text is in UTF-32, which Octavo does not read. Save it as UTF-8.",
  [Fault.Topaz]: "The book is in Amazon’s Topaz format, which Octavo does not read.",
  [Fault.Kfx]: "The book is in Amazon’s KFX format, which Octavo does not read.",
  [Fault.LockedKfx]: "The book is in Amazon’s KFX format, and locked by DRM.",
  [Fault.NotADictionary]: "The file is not a MOBI or StarDict dictionary.",
  [Fault.NoHeadwords]: "Its .idx file is missing. If it is an .idx.gz, unpack it.",
  [Fault.NoArticles]: "Its .dict or .dict.dz file is missing.",
  [Fault.FontDamaged]: "The font pack is damaged. Press Confirm to read on without it.",
  [Fault.FontTooNew]: "The font pack is for a later version of Octavo. Press Confirm to read on without it.",
  [Fault.Crashed]:
    "Something went wrong, so the last book was not opened again. Its place is kept. Press Back to go on.",
  [Fault.NoCard]: "There is no card, or it does not answer.",
  [Fault.CardFormat]: "The card’s file system is unknown. It must be FAT16, FAT32 or exFAT.",
  [Fault.CardFailed]: "The card could not be read or written.",
  [Fault.CardFull]: "The card is full.",
  [Fault.CardReadOnly]: "The card is write-protected.",
  [Fault.BadCache]: "The card does not give back what is written to it.",
  [Fault.EntryMissing]: "This chapter is missing from the book’s file.",
  [Fault.EntryDamaged]: "This chapter is damaged, and the rest of it cannot be read.",
  [Fault.EntryChecksum]: "This chapter is damaged, and some of its text may be wrong.",
  [Fault.EntryMethod]: "This chapter uses a kind of ZIP compression that EPUB does not allow.",
  [Fault.EntryNotText]: "This chapter is damaged, or is not text.",
  [Fault.EntryPicture]: "This page is a picture that is damaged, or is not a JPEG, PNG or GIF.",
  [Fault.SeveralBooks]: "The file is a ZIP archive of several books. Unpack it.",
  [Fault.Rar]: "The file is a RAR or 7z archive, which Octavo does not read. Pack it as a ZIP.",
  [Fault.FontUnusable]: "The font is damaged, or has no outlines. Press Confirm to read on without it.",
};

/** Two numbers of ten digits may be filled in. */
const NUMBERS_BYTES = 20;

function textList(texts: string[]): Buffer {
  const items = texts.map((text) => Buffer.from(text));
  for (const item of items) assertFits(`"${String(item)}"`, item.length + NUMBERS_BYTES, MESSAGE_BYTES);
  return list(items);
}

export function screenTexts(): Buffer {
  for (let text = Text.LogFile; text <= Text.MilestonesFile; text++)
    assertFits(TEXTS[text], TEXTS[text].length, MOST_OWN_PATH_BYTES);
  return textList([...Object.values(TEXTS), ...CHOICES.map(([name]) => name)]);
}
export const faultTexts = (): Buffer => textList(Object.values(FAULTS));

export function cacheFileNames(): Buffer {
  const names = Array.from({ length: File.Book }, (_, file) =>
    file === File.PackageRecords ? "facts" : String(File[file]).toLowerCase(),
  );
  for (const name of names) assertFits(name, name.length, MOST_CACHE_NAME_BYTES);
  return textList(names);
}
