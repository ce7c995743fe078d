// Cases for the ZIP directory, inflate, markup, CSS and plain text. Each gives the files of a card.
import { constants, deflateRawSync } from "node:zlib";
import { bookFiles, item, locate, prose, tocNav, xhtml, zip } from "../support/epub.js";
import { scene } from "../support/images.js";
import { unzipped } from "../support/judges.js";
import { SPECIMEN } from "../support/specimen.js";
import { changeBytes, changeField, changeParts, split } from "./mutations.js";
import { changeCss, changeMarkup, changePlainText } from "./texts.js";

const PAGES = Object.entries(unzipped(SPECIMEN)).flatMap(([name, bytes]) =>
  name.endsWith(".xhtml") ? String(bytes) : [],
);
const LINKED =
  '<p id="a">See<a epub:type="noteref" href="#n">1</a> <img src="p.png" alt="p"/> <a href="c0.xhtml#a">on</a></p><aside id="n">Note</aside>';
const SHEET = `@import "a.css"; @media screen and (min-width: 100px) { p + p, li:nth-child(2n) > *:not(.a)[id^="x"] { margin: 0 1em 2% } }
  ${/<style>(.*)<\/style>/s.exec(PAGES[0])[1]} td::before { content: "\\2014" attr(id); color: rgb(10, 20, 30) !important }`;

export const FILES = bookFiles([xhtml(LINKED + prose(1))], {
  nav: tocNav([["c0.xhtml#a", "One"]]),
  metadata: `<dc:title id="a">Tides</dc:title><meta refines="#a" property="title-type">main</meta><dc:language>en</dc:language>
    <dc:creator opf:role="aut">Anonymous</dc:creator><meta name="cover" content="none"/>`,
  items: item("p", "p.png", 'media-type="image/png"') + item("ncx", "toc.ncx", 'media-type="application/x-dtbncx+xml"'),
  after: '<guide><reference type="text" title="Start" href="c0.xhtml"/></guide>',
  files: {
    "book/p.png": await scene(6, 5).png().toBuffer(),
    "book/toc.ncx":
      '<ncx><navMap><navPoint><navLabel><text>One</text></navLabel><content src="c0.xhtml#a"/></navPoint></navMap></ncx>',
    "META-INF/encryption.xml":
      '<encryption><EncryptedData><EncryptionMethod Algorithm="x"/><CipherReference URI="a"/></EncryptedData></encryption>',
  },
});

export const withFiles = (files) => ({ "book.epub": zip({ ...FILES, ...files }, 0) });

/** With the records that ZIP64 adds before the last. */
function asZip64(archive) {
  const [end, more] = [Buffer.from(archive.subarray(-22)), Buffer.alloc(76)];
  const fields = {
    0: 0x06064b50,
    4: 44,
    32: end.readUInt16LE(10),
    40: end.readUInt32LE(12),
    48: end.readUInt32LE(16),
    56: 0x07064b50,
    64: archive.length - 22,
  };
  for (const [at, value] of Object.entries(fields)) more.writeUInt32LE(value, Number(at));
  return Buffer.concat([archive.subarray(0, -22), more, end.fill(0xff, 8, 20)]);
}

const ARCHIVES = [zip(FILES), asZip64(zip(FILES, 0))].map((archive) => {
  const nextRecord = (at) => archive.toString("latin1", at + 1).search(/PK[^ -~]{2}/) + 1 || Infinity;
  return split(archive, nextRecord);
});

function zipCase(dice) {
  const change = (record) =>
    dice.oneIn(8)
      ? changeBytes(dice, record)
      : changeField(dice, Buffer.from(record), dice.below(Math.min(record.length, 64)), "LE");
  return {
    "book.epub": Buffer.concat(dice.repeat(3, dice.pick(ARCHIVES), (records) => changeParts(dice, records, change))),
  };
}

const PACKINGS = [{}, { strategy: constants.Z_FIXED }, { memLevel: 1 }, { level: 0 }];
/** The second is longer than the window. */
const [SHORT, LONG] = [0, 7000].map((count) => {
  const chapter = Buffer.from(xhtml(`${prose(2)}<!--${"tide ".repeat(count)}-->${prose(1)}`));
  return { bytes: chapter.length, streams: PACKINGS.map((options) => deflateRawSync(chapter, options)) };
});

/** The stream is stored, and then declared to be deflated. */
function inflateCase(dice) {
  const { bytes, streams } = dice.oneIn(10) ? LONG : SHORT;
  const archive = zip({ ...FILES, "book/c0.xhtml": changeBytes(dice, dice.pick(streams), "LE") }, 0);
  const { header } = locate(archive, "book/c0.xhtml");
  archive.writeUInt16LE(8, header + 10);
  archive.writeUInt32LE(dice.pick([bytes, bytes, 600, 70_000]), header + 24);
  return { "book.epub": archive };
}

function markupCase(dice) {
  if (!dice.oneIn(3))
    return withFiles({ "book/c0.xhtml": changeMarkup(dice, dice.pick([...PAGES, FILES["book/c0.xhtml"]])) });
  const name = dice.pick(["book/content.opf", ...Object.keys(FILES).filter((one) => /\.(opf|ncx|xml)$|nav/.test(one))]);
  return withFiles({ [name]: changeMarkup(dice, FILES[name]), ...(name.endsWith(".ncx") && { "book/nav.xhtml": "" }) });
}

function cssCase(dice) {
  const page = dice
    .pick([...PAGES, FILES["book/c0.xhtml"]])
    .replace(/(<style>.*)?<\/head>/s, '<link rel="stylesheet" href="b.css"/></head>');
  return withFiles({
    "book/c0.xhtml": page,
    "book/b.css": changeCss(dice, SHEET),
    "book/a.css": dice.oneIn(4) ? '@import "b.css";' : "",
  });
}

const PLAIN = `CHAPTER I\n\n${"The tide came in over the flats, and all of the gulls rose,\n".repeat(6)}\n    A verse\n\fПрилив.\r\n`;

export const EPUB_CASES = {
  zip: zipCase,
  inflate: inflateCase,
  markup: markupCase,
  css: cssCase,
  text: (dice) => ({ "book.epub": changePlainText(dice, PLAIN) }),
};

export const WITH_COVER = { "book/content.opf": FILES["book/content.opf"].replace('"none"', '"p"') };

/** A cover is enlarged to fill the panel, which is slow. */
export const withPicture = (dice, picture) =>
  withFiles({ "book/p.png": picture, "book/c0.xhtml": '<img src="p.png"/>', ...(dice.oneIn(40) && WITH_COVER) });
