// A card as a heavy reader has it, and a tour of every screen that it leads to.
import { MemoryCard } from "../../host/card/memory-card.js";
import { quickKeysFor } from "./driving.js";
import { epub, oneChapter, opf, prose, xhtml } from "./epub.js";
import { scene } from "./images.js";
import { mobi } from "./mobi.js";
import { starDict } from "./stardict.js";

const JPEG = await scene(60, 90).jpeg().toBuffer();

export const about = (title, author, series, place) =>
  `<dc:title>${title}</dc:title><dc:creator>${author}</dc:creator><dc:language>en</dc:language>` +
  (series
    ? `<meta name="calibre:series" content="${series}"/><meta name="calibre:series_index" content="${place}"/>`
    : "");

export const titled = (...names) =>
  oneChapter(prose(6, names[0].replace(/\W/g, "")), "", { metadata: about(...names) });

const PARTS = [0, 1, 2];
const nested = (part) =>
  `<li><a href="c${part}.xhtml">Part ${part}</a><ol>${[0, 1].map((n) => `<li><a href="c${part}.xhtml#s${n}">Scene ${part}.${n}</a></li>`).join("")}</ol></li>`;

export const PLAY = epub(
  PARTS.map((part) =>
    xhtml(`${prose(3, "a")}${[0, 1].map((n) => `<h2 id="s${n}">Scene ${part}.${n}</h2>${prose(5, "b")}`).join("")}`),
  ),
  { nav: `<nav epub:type="toc"><ol>${PARTS.map(nested).join("")}</ol></nav>`, metadata: about("A Play", "Anonymous") },
);

export const DICTIONARY = starDict(
  [
    ["came", 'See <a href="bword://come">its verb</a>, or tide.'],
    ["come", "To draw near."],
    ["the", "An article."],
    ["tide", "The rise of the sea."],
  ],
  { types: "h" },
);

export function shelvedCard() {
  const card = new MemoryCard()
    .put("play.epub", PLAY)
    .put("Sea/ten.epub", titled("Ebb", "Homer Zed", "Tides", 10))
    .put("Sea/two.epub", titled("The Flood", "Homer Zed", "Tides", "2.0"))
    .put("Sea/one.epub", titled("Neap", "Homer Zed", "Tides", 1))
    .put(
      "Kindle/two.mobi",
      mobi(prose(3), {
        extras: [
          [503, "The Flood"],
          [100, "Homer Zed"],
        ],
      }),
    )
    .put("Calibre/Abel/Gulls (7)/g.txt", Buffer.from("Gulls rose."))
    .put(
      "Calibre/Abel/Gulls (7)/metadata.opf",
      Buffer.from(opf({ metadata: about("Gulls &amp; Terns", "Sappho Abel") })),
    )
    .put("Calibre/Abel/Gulls (7)/cover.jpg", JPEG)
    .put("sleep-screens/a.jpg", JPEG);
  for (const [ending, bytes] of Object.entries(DICTIONARY)) card.put(`dictionaries/a.${ending}`, bytes);
  return card;
}

/** From the library of that card. It goes by keys alone, so it works in any language. */
export const TOUR = [
  // By title, as covers; statistics and marking; deleting; finding.
  "hold-confirm hold-confirm down down down down confirm",
  "hold-confirm up down down down confirm right confirm back",
  "hold-confirm confirm back",
  "hold-confirm up down down down down confirm",
  "hold-confirm hold-down hold-down confirm down confirm",
  `hold-confirm hold-back ${quickKeysFor("play").join(" ")} hold-confirm confirm`,
  // In the book: its size, a look-up and a link in that, and a highlight.
  "confirm hold-confirm right confirm",
  "hold-confirm hold-back up up up up confirm hold-confirm left confirm confirm",
  "hold-confirm hold-back right left hold-confirm confirm confirm",
  // The words, the file of highlights, the statistics, folded contents, and a search by a suggestion.
  "confirm up down down down confirm back",
  "confirm up down down down down confirm back",
  "confirm up down down down down down down confirm back",
  "confirm confirm hold-confirm down hold-confirm down confirm",
  `confirm hold-back ${quickKeysFor("g").join(" ")} confirm up back`,
  // The settings of the second screenful, with those for this book alone.
  "confirm up confirm up down down down confirm down down confirm down down confirm back right",
  "power",
].flatMap((keys) => keys.split(" "));
