// The words that the reader shows, in every language, and the names of its files.
import { Fault, File, MESSAGE_BYTES, MOST_CACHE_NAME_BYTES, MOST_OWN_PATH_BYTES, PLURAL_MARK, Text } from "#contract";
import { HIGHLIGHTS_FOLDER } from "../../host/card/card.js";
import { list } from "../../host/core/binary.js";
import { CHOICES } from "./encodings.js";
import { assertFits } from "./fit.js";
import { LANGUAGES, type Language, type Phrase, namesIn, pluralsOf, required } from "./languages.js";

/** These are the same in every language. */
const FIXED: Partial<Record<Text, string>> = {
  // Files.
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
  [Text.StatisticsFile]: ".octavo/statistics",
  [Text.WordsFile]: ".octavo/words",
  [Text.SearchesFile]: ".octavo/searches",
  [Text.FontsFolder]: "fonts",
  [Text.DictionariesFolder]: "dictionaries",
  [Text.SleepFolder]: "sleep-screens",
  [Text.HighlightsFolder]: `${HIGHLIGHTS_FOLDER}/`,
  [Text.IncomingFile]: ".octavo/incoming",
  [Text.UpdateFile]: "update.bin",
  [Text.SavedFirmwareFile]: "Saved firmware #1.bin",
  [Text.HeadwordsFile]: ".octavo/cache/list",
  [Text.MilestonesFile]: ".octavo/cache/words",

  // Parts of names, markup and signs.
  [Text.ContainerFile]: "/META-INF/container.xml",
  [Text.NoHints]: "|||",
  [Text.IndexEnding]: "idx",
  [Text.PackedIndexEnding]: "idx.gz",
  [Text.SynonymsEnding]: "syn",
  [Text.PackedSynonymsEnding]: "syn.dz",
  [Text.GzipSynonymsEnding]: "syn.gz",
  [Text.ArticlesEnding]: "dict",
  [Text.PackedArticlesEnding]: "dict.dz",
  [Text.MarkdownEnding]: ".md",
  [Text.MetadataEnding]: ".opf",
  [Text.CoverEnding]: ".jpg",
  [Text.MetadataName]: "metadata.opf",
  [Text.CoverName]: "cover.jpg",
  [Text.HeadwordMarkup]: "<stardict><b>",
  [Text.ArticleMarkup]: "</b><br>",
  [Text.BreakMarkup]: "<br>",
  [Text.LessMarkup]: "&lt;",
  [Text.AmpersandMarkup]: "&amp;",
  [Text.TitleMarkup]: "# ",
  [Text.SectionMarkup]: "\n## ",
  [Text.QuoteMarkup]: "\n> ",
  [Text.ButtonSigns]: "↩|●|◀|▶",
  [Text.ArrowSigns]: "▲|◀|▶|▼",

  // The log and the self-test, which are for developers. Those in the plural have parts, with bars between them.
  [Text.UnknownPanel]: "the panel's controller is not one that this firmware knows, so it is left alone",
  [Text.StuckPanel]: "the panel stayed busy, and did not show a screen",
  [Text.Testing]: "Testing. The screen will flash.",
  [Text.TestRows]: [
    "Back",
    "Confirm",
    "Left",
    "Right",
    "Up",
    "Down",
    "Power",
    "Battery",
    "Panel",
    "Full refresh",
    "Half refresh",
    "Fast refresh",
    "Grey refresh",
    "Card",
    "Clocks",
    "Open a book",
    "",
    "Draw a page",
    "",
    "Change the size",
    "",
    "Report",
  ].join("|"),
  [Text.Controllers]: "not one that Octavo drives|SSD1677|UC8179|UC8253",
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

  // A keyboard has up to four rows of ten.
  [Text.LatinKeys]: "abcdefghijklmnopqrstuvwxyz.,'?1234567890",
  [Text.SymbolKeys]: '!"#$%&()*+-/:;<=>@[]_~£€§°«»¿¡–—…·“”‘’×½',
  [Text.AccentKeys]: "áàâäãåąæçćčéèêëęěíîïłñńóôöõøřśšßúùûüýźżž",
  [Text.CyrillicKeys]: "абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґў.,",
  [Text.GreekKeys]: "αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώ.,;",
  [Text.HebrewKeys]: "אבגדהוזחטיכךלמםנןסעפףצץקרשת.,?",
  [Text.ArabicKeys]: "ابتثجحخدذرزسشصضطظعغفقكلمنهويةىءپچژکگی.،؟",
};

/** Two numbers of ten digits may be filled in. */
const NUMBERS_BYTES = 20;

function item(text: string): Buffer {
  assertFits(`"${text}"`, Buffer.byteLength(text) + NUMBERS_BYTES, MESSAGE_BYTES);
  return Buffer.from(text);
}

function phrasesOf(language: Language): Phrase[] {
  const own = Object.fromEntries(Object.values(language.texts).flatMap((group) => Object.entries(group)));
  const phrases = namesIn(Text).map((name, text) => FIXED[text as Text] ?? required(language, own, name));
  return [...phrases, ...CHOICES.map(([name]) => name)];
}

/** Each language's texts in turn. One that has plural forms says where they are, after all the others. */
export function screenTexts(): Buffer {
  for (const path of Object.values(FIXED).slice(0, Text.MilestonesFile + 1))
    assertFits(path, path.length, MOST_OWN_PATH_BYTES);
  const phrases = LANGUAGES.flatMap((language) => phrasesOf(language).map((phrase) => ({ language, phrase })));
  const forms: Buffer[] = [];
  const items = phrases.map(({ language, phrase }) => {
    if (typeof phrase === "string") return item(phrase);
    const first = phrases.length + forms.length;
    forms.push(...pluralsOf(language).map((category) => item(required(language, phrase, category))));
    return Buffer.of(PLURAL_MARK, first & 0xff, first >> 8);
  });
  return list([...items, ...forms]);
}

/** A fault's text is one sentence, which also serves as the command line's error. */
export function faultTexts(): Buffer {
  const textsOf = (language: Language): string[] =>
    namesIn(Fault).map((name, fault) => (fault === 0 ? "" : required(language, language.faults, name)));
  return list(LANGUAGES.flatMap(textsOf).map(item));
}

export function cacheFileNames(): Buffer {
  const names = Array.from({ length: File.Book }, (_, file) =>
    file === File.PackageRecords ? "facts" : String(File[file]).toLowerCase(),
  );
  for (const name of names) assertFits(name, name.length, MOST_CACHE_NAME_BYTES);
  return list(names.map(item));
}
