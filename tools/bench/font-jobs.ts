// The jobs that draw glyphs from their outlines.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { Screen } from "#contract";
import type { MemoryCard } from "../../host/card/memory-card.js";
import type { ReadingSettings } from "../../host/reader/settings.js";
import { MOBY_DICK, cardWith, halfRead, prepare, sample } from "./books.js";
import { type Job, insistOn, ranked } from "./job.js";
import { withRig } from "./rig.js";

const JAPANESE_NOVEL = "more/idpf-kusamakura-vertical-ja.epub";
const JAPANESE_FONT = "@expo-google-fonts/noto-serif-jp/400Regular/NotoSerifJP_400Regular.ttf";
const TRUETYPE_FONT = "@expo-google-fonts/literata/400Regular/Literata_400Regular.ttf";
const CFF_FONT = "source-sans/OTF/SourceSans3-Regular.otf";

function cardWithFont(font: string, book = MOBY_DICK, chapter?: number): MemoryCard {
  const file = createRequire(import.meta.url).resolve(font);
  return halfRead(cardWith(sample(book)).put(`fonts/${basename(file)}`, readFileSync(file)), chapter);
}

/** The card has none of the page's glyphs yet. */
function firstPage(label: string, card: () => MemoryCard, settings: ReadingSettings): Job {
  return (setup) =>
    withRig(card(), setup, (rig) => {
      rig.reader.settle();
      const cost = rig.untilFinished(() => rig.reader.applySettings(settings));
      insistOn(rig.reader, Screen.Reading);
      return [{ label, cost }];
    });
}

/** Between two pages that have been seen, so that their glyphs are on the card. Neither was sent ahead. */
function turning(label: string, card: () => MemoryCard, settings: ReadingSettings): Job {
  return (setup) => {
    const seen = card();
    prepare(seen, (reader) => (reader.applySettings(settings), reader.idle()));
    return withRig(seen, setup, (rig) => {
      const { reader } = rig;
      reader.settle();
      const keys = ["left", "right", "left", "right", "left", "right", "left", "right"] as const;
      const costs = keys.map((key) => (reader.idle(), rig.press(key))).slice(-5);
      insistOn(reader, Screen.Reading);
      return [{ label, cost: ranked(costs, 0.5) }];
    });
  };
}

const withTrueType = (): MemoryCard => cardWithFont(TRUETYPE_FONT);
const inJapanese = (): MemoryCard => cardWithFont(JAPANESE_FONT, JAPANESE_NOVEL, 2);

export const FONT_JOBS = {
  outlines: firstPage("First page at a size with no strikes, 31", halfRead, { size: 31 }),
  truetype: firstPage("First page in a TrueType font on the card", withTrueType, { face: "Literata" }),
  cff: firstPage("First page in a CFF font on the card", () => cardWithFont(CFF_FONT), {
    face: "Source Sans 3",
  }),
  japanese: firstPage("First page in Japanese, at a new size", inJapanese, { size: 25 }),
  cached: turning("Turn in a font on the card, glyphs cached", withTrueType, { face: "Literata" }),
  columns: turning("Turn in Japanese, glyphs cached", inJapanese, {}),
};
