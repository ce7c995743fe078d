// The legacy encodings: their labels and their characters.
import iconv from "iconv-lite";
import {
  CODE_PAGE_COUNT,
  CodePage,
  ENCODING_CHOICES,
  Table,
  Text,
  Encoding,
  EncodingLabel,
  PAIR_BLOCK_SIZE,
} from "#contract";
import { halfWords, hashTable, sharedBlocks } from "../../host/core/binary.js";
import { hashName } from "../../host/core/names.js";

const windows = (number: number): string[] => [`windows-${number}`, `cp${number}`, `x-cp${number}`];
const iso = (part: number): string[] => [`iso-8859-${part}`, `iso8859-${part}`, `iso_8859-${part}`];

/** Each page's labels, led by its name in iconv-lite. As in browsers, Latin-1 and Latin-5 mean their Windows supersets. */
const CODE_PAGES: string[][] = [
  [...windows(1252), ...iso(1), "latin1", "latin-1"],
  ["cp437", "ibm437"],
  ["gbk", "gb2312", "gb18030", "cp936", "x-gbk"],
  ["cp950", "big5", "big5-hkscs"],
  ["shift_jis", "shift-jis", "sjis", "x-sjis", "windows-31j", "cp932"],
  ["euc-jp", "x-euc-jp"],
  ["euc-kr", "cp949", "ks_c_5601-1987"],
  windows(1251),
  [...windows(1254), ...iso(9), "latin5"],
  [...windows(874), ...iso(11), "tis-620"],
  [...iso(2), "latin2"],
  [...iso(15), "latin9"],
  ...[1250, 1253, 1255, 1256, 1257, 1258].map(windows),
  ...[3, 4, 5, 6, 7, 8, 10, 13, 14, 16].map(iso),
  ["koi8-r", "koi8"],
  ["koi8-u"],
  ["cp866", "ibm866"],
  ["cp850", "ibm850"],
  ["macintosh", "macroman", "x-mac-roman"],
  ["maccyrillic", "x-mac-cyrillic"],
];

export function encodingLabels(): Buffer {
  const labels = CODE_PAGES.flatMap((names, encoding) => names.map((name) => ({ name: hashName(name), encoding })));
  // A label that could be read as ASCII is not in UTF-16, whatever it says.
  const unicode = ["utf-8", "utf8", "utf-16"].map((name) => ({ name: hashName(name), encoding: Encoding.Utf8 }));
  const shifted = { name: hashName("iso-2022-jp"), encoding: Encoding.Iso2022Jp };
  return hashTable(EncodingLabel, [...labels, ...unicode, shifted]);
}

export const HIGH_BYTES = Array.from({ length: 128 }, (_, index) => 128 + index);

export function codePageNumber(label: string): number {
  const number = CODE_PAGES.findIndex((labels) => labels.includes(label));
  if (number < 0) throw new Error(`There is no code page ${label}`);
  return number;
}

/** U+FFFD if the bytes are not one character of the first plane. */
export function characterOf(label: string, ...bytes: number[]): number {
  const text = iconv.decode(Buffer.from(bytes), label);
  return text.length === 1 ? text.charCodeAt(0) : 0xfffd;
}

export function byteEncodings(): Buffer {
  const named = [CodePage.Windows1252, CodePage.Ibm437, CodePage.Gbk, CodePage.EucJp, CodePage.EucKr];
  if (
    named.map((page) => CODE_PAGES[page]?.[0]).join() !== "windows-1252,cp437,gbk,euc-jp,euc-kr" ||
    CODE_PAGES.length !== CODE_PAGE_COUNT
  )
    throw new Error("The code pages are not in the core's order");
  return halfWords(CODE_PAGES.flatMap(([label = ""]) => HIGH_BYTES.map((byte) => characterOf(label, byte))));
}

/** For each code page that has them, the character of every high byte with any byte after it; or 0. */
export function bytePairs(): Buffer {
  const characters = CODE_PAGES.slice(CodePage.Gbk, CodePage.EucKr + 1)
    .flatMap(([label = ""]) =>
      Array.from({ length: 0x8000 }, (_, pair) => characterOf(label, 0x80 + (pair >> 8), pair & 0xff)),
    )
    .map((character) => (character === 0xfffd || (character >= 0xe000 && character < 0xf900) ? 0 : character));
  const { index, blocks } = sharedBlocks(characters, PAIR_BLOCK_SIZE);
  return halfWords([...index, ...blocks]);
}

/** What a person may choose for a plain text whose encoding was guessed wrongly. */
export const CHOICES: [name: string, encoding: number][] = [
  ["Unicode (UTF-8)", Encoding.Utf8],
  ["Unicode (UTF-16 LE)", Encoding.Utf16Little],
  ["Unicode (UTF-16 BE)", Encoding.Utf16Big],
  ...Object.entries({
    "Western (Windows-1252)": "cp1252",
    "Western (Mac)": "macintosh",
    "Western (DOS)": "cp850",
    "Central European (Windows-1250)": "cp1250",
    "Central European (ISO 8859-2)": "latin2",
    "Baltic (Windows-1257)": "cp1257",
    "Turkish (Windows-1254)": "cp1254",
    "Cyrillic (Windows-1251)": "cp1251",
    "Cyrillic (KOI8)": "koi8-u",
    "Cyrillic (DOS)": "cp866",
    "Greek (Windows-1253)": "cp1253",
    "Hebrew (Windows-1255)": "cp1255",
    "Arabic (Windows-1256)": "cp1256",
    "Chinese (GBK)": "gbk",
    "Chinese (Big5)": "big5",
    "Japanese (Shift JIS)": "sjis",
    "Japanese (EUC-JP)": "euc-jp",
    "Korean (EUC-KR)": "euc-kr",
  }).map(([name, label]): [string, number] => [name, codePageNumber(label)]),
];

export function encodingRows(): [Table, number, number][] {
  if (CHOICES.length !== ENCODING_CHOICES)
    throw new Error("The core expects another number of encodings to choose from");
  return CHOICES.map(([, encoding], index) => [Table.Encodings, Text.GuessEncoding + 1 + index, encoding]);
}
