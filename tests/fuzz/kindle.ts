// Cases for PalmDOC, MOBI 6 and KF8, record by record, and for both kinds of dictionary.
import { constants, deflateRawSync } from "node:zlib";
import { indexRecords } from "../../host/writing/kf8/index.js";
import { words } from "../../host/writing/kf8/numbers.js";
import { converted } from "../support/converting.js";
import { epub, oneChapter, prose, xhtml, zip } from "../support/epub.js";
import { database, mobi, palmDoc } from "../support/mobi.js";
import { starDict } from "../support/stardict.js";
import { FILES } from "./epubs.js";
import { changeBytes, changeField, changeParts } from "./mutations.js";
import { changeMarkup, changePlainText } from "./texts.js";

const MARKUP = `<guide><reference type="toc" filepos="#toc"/></guide><p height="1em">Tide <img recindex="00001"/></p><mbp:pagebreak/>
  <p data-at="toc"><a filepos="#end">End</a></p><p data-at="end">${prose(1)}</p>`;

function recordsOf(file) {
  const starts = Array.from({ length: file.readUInt16BE(76) }, (_, index) => file.readUInt32BE(78 + index * 8));
  return starts.map((start, index) => Buffer.from(file.subarray(start, starts[index + 1])));
}

/** Adds records at the end, and names the first in a field of the header. */
function adding(records, field, more) {
  records[0].writeUInt32BE(records.length, field);
  return [...records, ...more];
}

/** Every code is a byte, and stands for itself; but that for "T" is a coded phrase. */
function withHuffman(records) {
  const phrases = Array.from({ length: 256 }, (_, symbol) =>
    Buffer.of(symbol === 255 - 84 ? 0 : 0x80, 1, symbol === 255 - 84 ? 116 : 255 - symbol),
  );
  const offsets = Buffer.from(Uint16Array.from(phrases, (_, index) => 512 + index * 3).buffer).swap16();
  const codes = Buffer.concat([
    Buffer.from("HUFF"),
    words(24, 24, 24 + 1024, 0, 0, ...Array(256).fill(0xff88), ...Array(64).fill(0)),
  ]);
  records[0].write("DH");
  return adding(records, 112, [codes, Buffer.concat([Buffer.from("CDIC"), words(16, 256, 8), offsets, ...phrases])]);
}

const tag = (number, mask) => ({ number, valueCount: 1, mask });
const HEADWORDS = indexRecords(
  [tag(1, 1), tag(2, 2), tag(42, 4)],
  ["ebb", "flat", "tide"].map((label, index) => ({ label, values: { 1: [index * 11], 2: [11], 42: [1] } })),
);
const RULES = indexRecords(
  [tag(27, 1)],
  ["\x01un", "\x02s", "\x02sei\x03y", "\x0b\x02a"].map((label) => ({ label, values: { 27: [1] } })),
);
const MOBI_DICTIONARY = adding(adding(recordsOf(mobi("<p>Out</p> <p>Mud</p> <p>Sea</p> ")), 40, HEADWORDS), 44, RULES);

const MOBI_OPTIONS = {
  pictures: [FILES["book/p.png"]],
  extras: [
    [100, "Anonymous"],
    [201, 0],
    [524, "en"],
    [121, 0],
  ],
};
const NESTED =
  '<nav epub:type="toc"><ol><li><a href="c0.xhtml">A</a><ol><li><a href="c1.xhtml#b">B</a></li></ol></li></ol></nav>';
const BOOKS = [
  recordsOf(mobi(MARKUP, { ...MOBI_OPTIONS, lengthOf: (index) => 150 + index })),
  withHuffman(recordsOf(mobi(MARKUP, { ...MOBI_OPTIONS, isPacked: false }))),
  ...(
    await Promise.all(
      [zip(FILES), epub([xhtml("A"), xhtml('<p>a</p><p id="b">B</p>')], { nav: NESTED })].map((book) =>
        converted(book, ".azw3"),
      ),
    )
  ).map(recordsOf),
].map((records) => records.with(0, records[0].subarray(0, 600)));

/** The header, and an index's entries after its own header, have more than their share. */
function changeRecords(dice, records, kind = "BOOKMOBI") {
  const change = (record) =>
    record.includes("INDX") && dice.oneIn(2)
      ? changeField(dice, Buffer.from(record), 164 + dice.below(record.length - 164), "BE")
      : changeBytes(dice, record, "BE");
  const file = database(
    kind,
    dice.repeat(3, records, (parts) =>
      dice.oneIn(4) && parts[0] ? parts.with(0, change(parts[0])) : changeParts(dice, parts, change),
    ),
  );
  return dice.oneIn(10) ? changeField(dice, file, 76 + dice.below(records.length * 8), "BE") : file;
}

function mobiCase(dice) {
  if (dice.oneIn(12))
    return { "book.epub": changeRecords(dice, recordsOf(palmDoc(Buffer.from(prose(2)))), "TEXtREAd") };
  if (dice.oneIn(12))
    return { "book.epub": mobi(String(changeMarkup(dice, MARKUP)), { ...MOBI_OPTIONS, isPacked: false }) };
  return { "book.epub": changeRecords(dice, dice.pick(BOOKS)) };
}

const ENTRIES = [
  ["ebb", "Out"],
  ["flat", "<b>Mud</b>"],
  ["tide", "mThe sea\0W\0\0\0\x01xh<i>twice</i> a day\0"],
];
const STAR_DICTS = [{ types: "m" }, { types: "h", offsetBytes: 8 }, { types: "" }, { types: "tWx" }].map((options) =>
  starDict(ENTRIES, { ...options, synonyms: [["tides", 2]] }),
);

/** As dictzip makes it, in one chunk. */
function packed(dict) {
  const chunk = deflateRawSync(dict, { finishFlush: constants.Z_FULL_FLUSH });
  return Buffer.concat([
    Buffer.from("1f8b080c0000000000030c00524108000100cbe30100", "hex"),
    Buffer.of(chunk.length, 0, 97, 0),
    chunk,
    Buffer.of(3, 0),
  ]);
}

function starDictCase(dice) {
  const { dict, ...others } = dice.pick(STAR_DICTS);
  const files = Object.entries({ ...others, ...dice.pick([{ dict }, { "dict.dz": packed(dict) }]) });
  const change = ([ending, bytes]) => [
    ending,
    /ifo|dict$/.test(ending) || dice.oneIn(6) ? changePlainText(dice, String(bytes)) : changeBytes(dice, bytes),
  ];
  return Object.fromEntries(
    dice
      .repeat(2, files, (list) => changeParts(dice, list, change))
      .map(([ending, bytes]) => [`dictionaries/a.${ending}`, bytes]),
  );
}

const PAGE = oneChapter("tides");

export const KINDLE_CASES = {
  mobi: mobiCase,
  "mobi dictionary": (dice) => ({ "book.epub": PAGE, "dictionaries/a.mobi": changeRecords(dice, MOBI_DICTIONARY) }),
  stardict: (dice) => ({ "book.epub": PAGE, ...starDictCase(dice) }),
};
