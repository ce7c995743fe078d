// Real fonts and real words, from npm and from Debian.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fontFile } from "../../fonts/built-in.js";
import { cardWith, openOn } from "./reading.js";

export { fontFile };

export const sourceSans = (path) => createRequire(import.meta.url).resolve(`source-sans/${path}`);

export const NOTO_CJK = "/usr/share/fonts/opentype/noto/NotoSerifCJK-Regular.ttc";

/** Reads a book with these files, by their names, in the card's /fonts. A file is a path or its bytes. */
export function cardWithFonts(book, fonts) {
  const card = cardWith(book);
  for (const [name, file] of Object.entries(fonts))
    card.put(`fonts/${name}`, typeof file === "string" ? readFileSync(file) : file);
  return card;
}

export const openWithFonts = (book, fonts, options) =>
  openOn(cardWithFonts(book, fonts), { drawsPixels: true, ...options });

const hunspell = (name, encoding = "utf-8") => ({
  file: `/usr/share/hunspell/${name}.dic`,
  read: (file) => new TextDecoder(encoding).decode(readFileSync(file)),
});

/** Spelling dictionaries, by script. */
export const WORD_LISTS = {
  Latin: { file: "/usr/share/dict/american-english", read: (file) => readFileSync(file, "utf8"), package: "wamerican" },
  Cyrillic: { ...hunspell("ru_RU"), package: "hunspell-ru" },
  Greek: { ...hunspell("el_GR", "iso-8859-7"), package: "hunspell-el" },
  Hebrew: { ...hunspell("he_IL"), package: "hunspell-he" },
  Arabic: { ...hunspell("ar"), package: "hunspell-ar" },
  Devanagari: { ...hunspell("hi_IN"), package: "hunspell-hi" },
  Bengali: { ...hunspell("bn_BD"), package: "hunspell-bn" },
  Thai: { ...hunspell("th_TH"), package: "hunspell-th" },
  Tamil: {
    file: "/usr/share/aspell/ta.cwl.gz",
    read: () =>
      execFileSync("aspell", ["--lang=ta", "--encoding=utf-8", "dump", "master"], {
        encoding: "utf8",
        maxBuffer: 2 ** 26,
      }),
    package: "aspell-ta",
  },
};

/** So many different words, from all over the script's list. */
export function realWords(script, count) {
  const { file, read } = WORD_LISTS[script];
  const pattern = new RegExp(`^[\\p{sc=${script}}\\p{Mn}\\u200c\\u200d]{2,32}$`, "u");
  const all = [
    ...new Set(
      read(file)
        .split("\n")
        .map((line) => line.split(/[/\s]/)[0]),
    ),
  ].filter((word) => pattern.test(word));
  if (all.length < count) throw new Error(`There are only ${all.length} words of ${script}`);
  return Array.from({ length: count }, (_, n) => all[Math.floor((n * all.length) / count)]);
}

const debian = (path, name) => [`/usr/share/fonts/${path}`, name];
/** Each is a path, and the package that has it if that is Debian's. */
export const SCRIPT_FONTS = {
  Latin: [
    [fontFile("Literata")],
    [fontFile("Literata", "400Regular_Italic")],
    [sourceSans("OTF/SourceSans3-Regular.otf")],
    [sourceSans("VF/SourceSans3VF-Upright.ttf")],
    [fontFile("JetBrains Mono")],
    debian("opentype/linux-libertine/LinLibertine_R.otf", "fonts-linuxlibertine"),
  ],
  Cyrillic: [[fontFile("Literata")], [fontFile("Noto Serif")]],
  Greek: [[fontFile("Literata")], [fontFile("Noto Serif")]],
  Hebrew: [[fontFile("Noto Serif Hebrew")]],
  Arabic: [
    [fontFile("Noto Naskh Arabic")],
    debian("opentype/fonts-hosny-amiri/Amiri-Regular.ttf", "fonts-hosny-amiri"),
  ],
  Devanagari: [
    [fontFile("Noto Sans Devanagari")],
    debian("truetype/lohit-devanagari/Lohit-Devanagari.ttf", "fonts-lohit-deva"),
  ],
  Bengali: [
    [fontFile("Noto Sans Bengali")],
    debian("truetype/lohit-bengali/Lohit-Bengali.ttf", "fonts-lohit-beng-bengali"),
  ],
  Tamil: [[fontFile("Noto Sans Tamil")], debian("truetype/lohit-tamil/Lohit-Tamil.ttf", "fonts-lohit-taml")],
  Thai: [[fontFile("Noto Sans Thai")], debian("truetype/tlwg/Garuda.ttf", "fonts-tlwg-garuda-ttf")],
};

export function tablesOf(font) {
  return Array.from({ length: font.readUInt16BE(4) }, (_, n) => {
    const [checksum, at, length] = [4, 8, 12].map((field) => font.readUInt32BE(12 + n * 16 + field));
    return { tag: font.toString("latin1", 12 + n * 16, 16 + n * 16), checksum, bytes: font.subarray(at, at + length) };
  });
}

/** A view of the table, through which it can be altered. */
export const tableOf = (font, tag) => tablesOf(font).find((table) => table.tag === tag).bytes;
