// Files as people really save them. Each reads like the clean one, or is refused with its cause.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import iconv from "iconv-lite";
import { openBook } from "octavo";
import { MemoryCard } from "../../host/card/memory-card.js";
import { findingsOf } from "../support/converting.js";
import { press, switchOn } from "../support/driving.js";
import { bookFiles, item, oneChapter, xhtml, zip } from "../support/epub.js";
import { SHARED, needsShared } from "../support/needs.js";
import { infoOf, open, shown, squeezed, textOf } from "../support/reading.js";

const SENTENCES = {
  "cp1252 macintosh": "“It’s £5,” she said — and the café’s owner didn’t argue. “That’s fair.”",
  "cp1252 macintosh cp850":
    "À marée basse, les pêcheurs déjà fatigués ramènent leurs filets près de la jetée, où ça sent l'été.",
  "cp1252 cp850": "Über den Dünen hörte man früh die Möwen, während die Fischer größere Körbe für später füllten.",
  cp1252: "Þegar flóðið kom biðu sjómennirnir við bryggjuna því að veðrið var þá orðið mjög slæmt.",
  "cp1250 iso-8859-2":
    "Gdy przyszedł przypływ, rybacy wciąż ciągnęli sieć, a słońce świeciło już nad głęboką wodą. Cóż, być może.",
  cp1250: "Když přišel příliv, rybáři ještě čekali na břehu a věřili, že se moře během několika dnů uklidní.",
  cp1254: "Balıkçılar kıyıda ağlarını toplarken güneş yavaşça battı ve dışarıdaki ışıklar söndü.",
  cp1257: "Žvejai grįžo į krantą, kai saulė jau leidosi už kopų, ir ilgai šnekėjo apie jūrą bei vėją.",
  "cp1251 koi8-r cp866 iso-8859-5": "Когда начался прилив, рыбаки ещё стояли на берегу и молча смотрели на воду.",
  "cp1253 iso-8859-7": "Όταν ήρθε η παλίρροια, οι ψαράδες περίμεναν ακόμη στην ακτή και κοιτούσαν το νερό.",
  cp1255: "כאשר הגיעה הגאות, הדייגים עדיין עמדו על החוף והביטו במים בשקט עד הלילה.",
  cp1256: "عندما جاء المد كان الصيادون ما زالوا واقفين على الشاطئ ينظرون إلى الماء في صمت.",
  "gbk gb18030": "涨潮的时候，渔民们还站在岸边，一句话也不说。他们看着远处的船，等待天亮。",
  big5: "漲潮的時候，漁民們還站在岸邊，一句話也不說。他們看著遠處的船，等待天亮。",
  "shift_jis euc-jp": "潮が満ちてきたとき、漁師たちはまだ岸に立って、黙って海を見ていた。ボートは遠くにあった。",
  "euc-kr": "밀물이 들어올 때 어부들은 아직 바닷가에 서서 말없이 물을 바라보고 있었다.",
};

describe("a legacy encoding is known from a sentence, and from its label:", () => {
  for (const [labels, sentence] of Object.entries(SENTENCES)) {
    for (const label of labels.split(" ")) {
      test(`${sentence.slice(0, 12)} in ${label}`, () => {
        const long = `${sentence}x\n`.repeat(60);
        const page = iconv.encode(xhtml(long).replace("?>", ` encoding="${label}"?>`), label);
        assert.equal(squeezed(textOf(iconv.encode(sentence, label))), squeezed(textOf(Buffer.from(sentence))));
        for (const book of [iconv.encode(long, label), zip(bookFiles([page]))])
          assert.equal(squeezed(textOf(book)), squeezed(long));
      });
    }
  }
});

test("passages of real books are told apart in their legacy encodings", needsShared(), async (t) => {
  const books = {
    "epub/pg-moby-dick.epub": "cp1252 macintosh",
    "epub/bibebook-orgueil-fr.epub": "cp1252 macintosh cp850",
    "epub/sigil-todo-es-mio-es.epub": "cp1252",
    "text/verwandlung-de-latin1.txt": "cp1252 cp850",
    "text/shinel-ru.txt": "cp1251 koi8-r cp866",
    "epub/idpf-regime-ar.epub": "cp1256",
    "epub/idpf-mymedia-ja.epub": "shift_jis euc-jp",
    "epub/tdpf-rashomon-zh.epub": "big5",
  };
  let count = 0;
  for (const [file, labels] of Object.entries(books)) {
    const text = await (await openBook(readFileSync(join(SHARED, "books", file)))).text();
    for (const label of labels.split(" ")) {
      for (let part = 1; part < 10; part++, count++) {
        const passage = [...text.slice(Math.floor((text.length * part) / 10)).slice(0, 4000)];
        const bytes = Buffer.concat(passage.map((one) => iconv.encode(one, label)).filter(({ length }) => length <= 2));
        const [ours, theirs] = await Promise.all(
          [bytes, Buffer.from(iconv.decode(bytes, label))].map(async (one) => (await openBook(one)).text()),
        );
        assert.ok(squeezed(ours) === squeezed(theirs), `part ${part} of ${file} in ${label}`);
      }
    }
  }
  t.diagnostic(`${count} passages of 4,000 characters`);
});

test("a page that was saved in another encoding than its label's is read as it is", () => {
  const [russian] = Object.values(SENTENCES).filter((one) => one.startsWith("Когда"));
  const relabelled = xhtml("Déjà vu").replace("?>", ' encoding="ISO-8859-1"?>');
  assert.equal(textOf(zip(bookFiles([relabelled]))), "Déjà vu");
  assert.equal(squeezed(textOf(zip(bookFiles([iconv.encode(xhtml(russian), "cp1251")])))), squeezed(russian));
});

test("what cannot be told is named", () => {
  for (const label of ["utf32le", "utf32be"])
    assert.match(shown(open(iconv.encode("Tide", label, { addBOM: true }))), /UTF-32/);
  const page = iconv.encode(xhtml("\n\nPrzypływ"), "cp1250");
  const finding = findingsOf(zip(bookFiles([page]))).find(({ code }) => code === "encoding");
  assert.deepEqual([finding.file, finding.line], ["book/c0.xhtml", 5]);
});

const CLEAN = bookFiles(
  [
    xhtml(
      '<p id="a">Déjà\nvu</p>\n<p class="é">Hidden</p>\n<pre>a\nb</pre>',
      '<link rel="stylesheet" href="été.css"/>',
    ),
  ],
  {
    metadata: "<dc:title>Marées\net vents</dc:title>",
    items: item("ncx", "toc.ncx", 'media-type="application/x-dtbncx+xml"'),
    files: {
      "book/toc.ncx":
        '<ncx>\n<navMap><navPoint><navLabel><text>Première\nmarée</text></navLabel><content\nsrc="c0.xhtml#a"/></navPoint></navMap></ncx>',
      "book/été.css": "/* é */\n.é,\nh6 {\n  display: none\n}\n",
    },
  },
);

const declaring = (label) => (text, name) =>
  (name.endsWith(".css") ? `@charset "${label}";` : `<?xml version="1.0" encoding="${label}"?>`) +
  text.replace(/^<\?xml.*?>/, "");

const SAVINGS = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "two byte-order marks": (text) => `\ufeff\ufeff${text}`,
  "a blank line first": (text) => `\r\n${text}`,
  "CR LF": (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "DOS's end of file": (text) => `${text}\x1a`,
  "zeros after it": (text) => text + "\0".repeat(100),
  "capitals in its markup": (text) => text.replace(/<\/?[\w:]+|\s[\w-]+=|display: none/g, (name) => name.toUpperCase()),
  "Windows-1252 and no label": (text) => iconv.encode(text, "cp1252"),
  ...Object.fromEntries(
    ["ISO-8859-1", "macintosh"].map((label) => [
      label,
      (text, name) => iconv.encode(declaring(label)(text, name), label),
    ]),
  ),
  ...Object.fromEntries(
    ["utf16le", "utf16be"].flatMap((label) =>
      [true, false].map((addBOM) => [`${label}, mark ${addBOM}`, (text) => iconv.encode(text, label, { addBOM })]),
    ),
  ),
};

const readingOf = (files) => ({ text: textOf(zip(files)), ...infoOf(zip(files)) });

describe("each of a book's files reads alike with", () => {
  const expected = readingOf(CLEAN);
  test("nothing changed", () =>
    assert.deepEqual(
      [expected.text, expected.metadata.title, expected.toc[0].label],
      ["Déjà vu\n\na\nb", "Marées et vents", "Première marée"],
    ));
  for (const [way, save] of Object.entries(SAVINGS)) {
    test(way, () => {
      for (const name of Object.keys(CLEAN).filter((one) => one !== "mimetype"))
        assert.deepEqual(readingOf({ ...CLEAN, [name]: save(CLEAN[name], name) }), expected, name);
    });
  }
  test("any spelling of its name", () => {
    for (const respell of [
      (name) => name.toUpperCase(),
      (name) => name.normalize("NFD"),
      (name) => name.replaceAll("/", "\\"),
      (name) => `./${name}`,
      encodeURI,
    ]) {
      const { text, metadata, toc } = readingOf(
        Object.fromEntries(Object.entries(CLEAN).map(([name, content]) => [respell(name), content])),
      );
      assert.deepEqual(
        [text, metadata.title, toc[0].label],
        [expected.text, expected.metadata.title, expected.toc[0].label],
        String(respell),
      );
    }
  });
});

test("a plain text reads alike with marks and padding round it", () => {
  for (const way of ["two byte-order marks", "a blank line first", "DOS's end of file", "zeros after it"])
    assert.equal(textOf(Buffer.from(SAVINGS[way]("Déjà vu.\n\nÇa va?"))), "Déjà vu.\n\nÇa va?", way);
});

test("a book is listed and opened whatever the case of its file's name", () => {
  for (const name of ["TIDES.EPUB", "tides.Epub", "Marées .epub".normalize("NFD"), "tides.epub.txt", "tides"]) {
    const card = new MemoryCard().put(name, oneChapter("Low water")).put("._tides.epub", Buffer.alloc(99));
    assert.equal(shown(press(switchOn(card), "confirm")), "Low water", name);
  }
});
