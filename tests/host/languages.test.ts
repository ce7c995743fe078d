// Every language has every text, and each fits the room that it has on the upright panel.
import assert from "node:assert/strict";
import { test } from "node:test";
import { MAILBOX, MESSAGE_BYTES, TextStyle } from "#contract";
import { LANGUAGES, pluralsOf } from "../../tools/assets/languages.js";
import { startProbe } from "../support/probe.js";

const { probe, memory } = await startProbe("tests/core/label-probe.ts");
probe.start();

const { Bold, Italic } = TextStyle;
const [ENGLISH] = LANGUAGES;
const widthOf = (text, sizePx, style = 0) =>
  probe.measure(memory.write(text.replace(/#\d/g, "888"), MAILBOX), style, sizePx);
const formsOf = (phrase) => (typeof phrase === "string" ? [phrase] : Object.values(phrase));

/** Room, size and style, by a text's name or else by its group. Sentences wrap, and have none. */
const ROOMS = {
  commands: [422, 22, Bold],
  remarks: [436, 18, Italic],
  foot: [290, 16],
  figures: [200, 16],
  fields: [116, 18, Italic],
  statistics: [170, 20],
  rows: [330, 20, Bold],
  Asleep: [300, 16, Bold],
  Interval: [436, 32, Bold],
  PagesAnHour: [260, 20],
  Sample: [436, 24],
};
/** These head a screen too, and the second kind has a counter beside it. */
const HEADINGS =
  "Search QuickSearch Find FindAnywhere HighlightWithNote WriteNote GoToPercent GoToPrintPage Details DeleteBook AutoTurn SelectedWords";
const LIST_HEADINGS =
  "Contents SearchResults Settings Library RecentBooks LookedUp ReadingNow UnreadBooks FinishedBooks RecentlyAdded ByTitle ByAuthor BySeries FoundBooks";

function* hintPieces({ texts }) {
  for (const [name, hints] of Object.entries(texts.hints)) {
    for (const [pressed, held] of hints.split("|").map((hint) => hint.split("/"))) {
      yield [name, `◀ ${pressed}`, 118, 16];
      if (held) yield [name, texts.other.Hold + held, 118, 14];
    }
  }
  for (const key of texts.other.CommandKeys.split("|")) yield ["CommandKeys", key, 84, 18];
}

function* pieces(language) {
  yield* hintPieces(language);
  for (const [group, phrases] of Object.entries(language.texts)) {
    for (const [name, phrase] of Object.entries(phrases)) {
      const room = ROOMS[name] ?? ROOMS[group];
      for (const form of room ? formsOf(phrase) : []) yield [name, form, ...room];
      if (HEADINGS.split(" ").includes(name)) yield [name, phrase, 436, 26, Bold];
      if (LIST_HEADINGS.split(" ").includes(name)) yield [name, phrase, 320, 26, Bold];
    }
  }
  for (const [name, [label, ...choices]] of Object.entries(language.settings))
    for (const choice of choices.length > 0 ? choices : ["Nederlands"])
      yield [name, `${label}  ${choice}`, 422, 20, Bold];
}

/** What has to be the same in every language: the names, the numbers that are filled in, and the parts of hints. */
function outline({ texts, settings, faults }) {
  const marksOf = (text) => [...new Set(text.match(/#\d/g))].sort().join("") + text.replace(/[^|/▲▼●↩]/g, "");
  const shapes = (phrases) =>
    Object.entries(phrases).map(
      ([name, phrase]) => `${name} ${name === "OwnKeys" ? "" : marksOf(phrase.other ?? formsOf(phrase).at(-1))}`,
    );
  const counts = Object.entries(settings).map(([name, labels]) => `${name} ${labels.length}`);
  return [...Object.values(texts).flatMap(shapes), ...counts, ...Object.keys(faults)];
}

for (const language of LANGUAGES) {
  test(`${language.name} has every text, with the plural forms that it needs`, () => {
    assert.deepEqual(outline(language), outline(ENGLISH));
    const phrases = Object.values(language.texts).flatMap(Object.values);
    for (const phrase of phrases.filter((one) => typeof one !== "string"))
      assert.deepEqual(Object.keys(phrase).sort(), pluralsOf(language).sort());
    const all = [...phrases.flatMap(formsOf), ...Object.values(language.faults)];
    assert.deepEqual(
      all.filter((text) => text === "" || Buffer.byteLength(text) > MESSAGE_BYTES - 20),
      [],
    );
    assert.ok([...language.texts.other.OwnKeys].length <= 40);
  });

  test(`every text in ${language.name} fits`, () => {
    const overruns = [...pieces(language)].flatMap(([name, text, roomPx, sizePx, style]) => {
      const widthPx = widthOf(text, sizePx, style);
      return widthPx > roomPx ? [`${name}: "${text}" takes ${widthPx} px of ${roomPx}`] : [];
    });
    assert.ok(overruns.length === 0, [...new Set(overruns)].join("\n"));
  });
}
