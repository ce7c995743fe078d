// Puts the asset pack together.
import { createHash } from "node:crypto";
import { Section } from "#contract";
import { Blob, list, words } from "../../host/core/binary.js";
import { makeBook, prose } from "../made-books.js";
import { byteCosts } from "./byte-costs.js";
import { byteEncodings, bytePairs, encodingLabels } from "./encodings.js";
import type { BuiltInFonts } from "./fonts.js";
import { defaultStyles, elements, entities } from "./markup.js";
import { baseEndings } from "./grammar.js";
import { translations } from "./languages.js";
import { patterns } from "./patterns.js";
import { pictureTables } from "./pictures.js";
import { features, ranges, scripts } from "./scripts.js";
import { settingLists } from "./settings.js";
import { snippets } from "./snippets.js";
import { tables } from "./tables.js";
import { cacheFileNames, faultTexts, screenTexts } from "./texts.js";
import { breakPairs, characterTraits, folding } from "./unicode.js";

/** The pack's id stands for the core too, so a cache is never read by a build that did not write it. */
export async function buildAssetPack(core: Buffer, fonts: BuiltInFonts): Promise<Buffer> {
  const sections: Record<Section, Buffer> = {
    [Section.Translations]: translations(),
    [Section.Texts]: screenTexts(),
    [Section.Faults]: faultTexts(),
    [Section.CacheFileNames]: cacheFileNames(),
    [Section.Settings]: settingLists(),
    [Section.Entities]: entities(),
    [Section.Elements]: elements(),
    [Section.DefaultStyles]: defaultStyles(),
    [Section.Snippets]: snippets(),
    [Section.EncodingLabels]: encodingLabels(),
    [Section.ByteEncodings]: byteEncodings(),
    [Section.BytePairs]: bytePairs(),
    [Section.ByteCosts]: byteCosts(),
    [Section.CharacterTraits]: await characterTraits(),
    [Section.BreakPairs]: breakPairs(),
    [Section.Folding]: folding(),
    [Section.Tables]: await tables(),
    [Section.Ranges]: await ranges(),
    [Section.Scripts]: scripts(),
    [Section.Features]: features(),
    [Section.Endings]: baseEndings(),
    [Section.Patterns]: patterns(),
    [Section.Pictures]: pictureTables(),
    [Section.TestBook]: list([Buffer.from(makeBook([prose(80)]))]),
    [Section.Fonts]: fonts.packs,
    [Section.Outlines]: fonts.outlines,
  };
  const contents = Object.values(sections);
  const buildId = createHash("sha256").update(core).update(Buffer.concat(contents)).digest().readUInt32LE();
  const blob = new Blob(4 + contents.length * 4);
  return blob.withHeader(words([buildId, ...contents.map((section) => blob.add(section))]));
}
