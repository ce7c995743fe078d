// What a dictionary does with a word that is no headword, and going on from an entry.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { lookUp, withDictionaries } from "../support/defining.js";
import { fromMenu, press, quartersTo, statusOf } from "../support/driving.js";
import { oneChapter } from "../support/epub.js";
import { shown } from "../support/reading.js";
import { DICTIONARY } from "../support/shelves.js";
import { starDict } from "../support/stardict.js";

const filesOf = (dictionary) =>
  Object.fromEntries(Object.entries(dictionary).map(([ending, bytes]) => [`a.${ending}`, bytes]));
const inLanguage = (language, body = "a") =>
  oneChapter(body, "", { metadata: `<dc:title>Tides</dc:title><dc:language>${language}</dc:language>` });
const headword = (reader) => shown(reader).split("\n")[0];

const FORMS = {
  en: "boats:boat stories:story Walked:walk hoped:hope stopping:stop lying:lie wolves:wolf happiest:happy women:woman went:go slept:sleep ﬁne:fine harbour12:harbour lantern…and:lantern",
  de: "Häuser:Haus Kindern:Kind Bäume:Baum Mütter:Mutter gemacht:machen sagte:sagen schönsten:schön fährt:fahren Lehrerinnen:Lehrerin Straße:Strasse",
  fr: "chevaux:cheval l’école:école qu'ils:il chantaient:chanter finissons:finir mangeait:manger heureuses:heureux vendu:vendre cœur:COEUR soeurs:soeur oeuf:œuf d’Été:ETE cafe\u0301:café",
  es: "luces:luz canciones:canción hablábamos:hablar comieron:comer bonitas:bonito vivirá:vivir rápidamente:rápido",
  it: "libri:libro amiche:amica parlavano:parlare credendo:credere finisce:finire dell’acqua:acqua bellissima:bello",
  pt: "canções:canção animais:animal homens:homem falaram:falar comeu:comer partindo:partir",
  nl: "bomen:boom katten:kat huizen:huis brieven:brief gewerkt:werken loopt:lopen",
  sv: "flickorna:flicka bilar:bil huset:hus talade:tala",
  ru: "кни́гами:книга столом:стол читала:читать красного:красный говорят:говорить рисует:рисовать зданиях:здание Ёлки:ёлка",
  pl: "domami:dom książkę:książka czytała:czytać dobrego:dobry pracuje:pracować",
};

for (const [language, forms] of Object.entries(FORMS)) {
  test(`words of "${language}" are found by their stems and in other spellings`, () => {
    const pairs = forms.split(" ").map((pair) => pair.split(":"));
    const dictionary = starDict([...pairs.map(([, word]) => [word, "found"]), ["hop", "wrong"]]);
    for (const book of [inLanguage(language), inLanguage("und")]) {
      const reader = withDictionaries(filesOf(dictionary), book);
      assert.deepEqual(
        pairs.map(([form]) => lookUp(reader, form)),
        pairs.map(([, word]) => `${word}\nfound`),
      );
    }
  });
}

test("the nearest headwords are offered, each on an arrow, and Back returns", () => {
  const words = Array.from({ length: 900 }, (_, n) =>
    `w${String(n * 2).padStart(4, "0")}`.replace(/\d/g, (digit) => "bcdfghjklm"[digit]),
  );
  const reader = withDictionaries(filesOf(starDict(words.map((word) => [word, "found"]))));
  lookUp(reader, `${words[500]}q`);
  assert.ok(statusOf(reader).includes(`◀ | ${words[500]} | ▶ | ${words[501]}`), statusOf(reader));
  assert.equal(shown(press(reader, "right")), `${words[501]}\nfound`);
  assert.match(shown(press(reader, "back")), /No dictionary has/);
});

test("packed lists of words and synonyms are unpacked once, and a damaged one is named", () => {
  const entries = Array.from({ length: 9000 }, (_, n) => [`word${n}x`, `meaning ${n}`]);
  const { idx, syn, ...rest } = starDict(entries, { synonyms: [["other", 8000]] });
  const reader = withDictionaries(filesOf({ ...rest, "idx.gz": gzipSync(idx), "syn.dz": gzipSync(syn) }));
  assert.equal(lookUp(reader, "other"), "word8000x\nmeaning 8000");
  const { writtenBytes } = reader.traffic;
  assert.equal(lookUp(reader, "word77x"), "word77x\nmeaning 77");
  assert.ok(reader.traffic.writtenBytes - writtenBytes < 5000);
  const damaged = gzipSync(idx).fill(7, 900, 910);
  assert.match(lookUp(withDictionaries(filesOf({ ...rest, "idx.gz": damaged })), "word77x"), /missing or\sdamaged/);
});

test("a link in an entry is followed, and any word of it can be looked up", () => {
  const reader = withDictionaries(filesOf(DICTIONARY), inLanguage("en", "<p>came</p>"));
  const pointAt = (index) => headword(press(reader, ["hold-confirm", ...quartersTo(index, 6), "confirm"].join(" ")));
  press(reader, "hold-confirm hold-confirm");
  assert.equal(pointAt(2), "come");
  assert.equal(headword(press(reader, "back")), "came");
  assert.equal(pointAt(5), "tide");
  assert.equal(press(reader, "back back").screen, "selecting");
});

test("the words that were looked up are listed with their sentences", () => {
  const reader = withDictionaries(
    filesOf(DICTIONARY),
    inLanguage("en", "<p>Dusk. The tide<sup><a href='#n'>a</a></sup> came in. All slept.</p>"),
  );
  for (const index of [2, 3, 3, 6])
    press(reader, ["hold-confirm", "hold-back", ...quartersTo(index, 7), "confirm", "confirm"].join(" "));
  assert.equal(
    shown(fromMenu(reader, "Words looked up")),
    "Words looked up\ncame\nThe tidea came in.\ntide\nThe tidea came in.",
  );
  assert.match(shown(press(reader, "down confirm")), /The rise of the sea/);
});
