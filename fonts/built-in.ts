// The faces in flash. They share one app slot with the code, so each takes only what books are likely to ask of it.
import { createRequire } from "node:module";
import { Form, Pack } from "#contract";
import { type FacePlan, Need, usualNeed } from "../host/font/pack.js";
import {
  type Drawing,
  type Source,
  characterOf,
  formOf,
  openSource,
  plainDrawing,
  shapeOf,
  shapedDrawing,
} from "../host/font/repertoire.js";

const { resolve } = createRequire(import.meta.url);

/** In the core's order. */
export const FACES = ["400Regular", "400Regular_Italic", "700Bold", "700Bold_Italic"];

export function fontFile(family: string, face = "400Regular"): string {
  const folder = family.toLowerCase().replaceAll(" ", "-");
  return resolve(`@expo-google-fonts/${folder}/${face}/${family.replaceAll(" ", "")}_${face}.ttf`);
}

const isSmallCap = (shape: number): boolean => formOf(shape) === Form.SmallCap;
const isIn = (characters: RegExp, shape: number): boolean => characters.test(characterOf(shape));

/** Hinted strikes look better than outlines at the sizes of the screens and of most reading, so the common letters have those. */
const STRIKES = { grey: [16, 18, 20, 22, 24, 26, 28], black: [16, 20, 22, 24, 26, 28] };
const NO_STRIKES = { grey: [], black: [] };

/** Where a bold face lacks a glyph, a lighter one is thickened. */
function family(name: string, scale = 1): FacePlan[] {
  return FACES.map((face, index) => ({
    sources: [openSource(fontFile(name, face), scale)],
    strikes: index === 3 ? NO_STRIKES : STRIKES,
    needOf(shape) {
      if (isSmallCap(shape)) return isIn(index === 0 ? /[a-ſά-ώа-џ]/ : /[a-z]/, shape) ? Need.Rare : Need.None;
      if (usualNeed(shape) === Need.Rare) return index <= 1 || isIn(/[Ș-ț]/, shape) ? Need.Rare : Need.None;
      return index === 0 || isIn(/[ -ÿА-я\u2000-…]/, shape) ? Need.Common : Need.Rare;
    },
  }));
}

function mono(): FacePlan[] {
  const needOf = (shape: number): Need =>
    !isSmallCap(shape) && isIn(/[ -ſЁА-яё\u2010-…€←-↓─│┌┐└┘├┤┬┴┼]/, shape)
      ? shape < 0x7f
        ? Need.Common
        : Need.Rare
      : Need.None;
  return [
    { sources: [openSource(fontFile("JetBrains Mono"), 0.9)], needOf, strikes: { grey: [18, 20, 24], black: [] } },
  ];
}

/* eslint-disable no-misleading-character-class -- Marks are characters of their own here. */
const SPARE: [family: string, scale: number, characters: RegExp][] = [
  ["Noto Serif Hebrew", 1, /[\u05b0-\u05f4₪]/],
  ["Noto Naskh Arabic", 1.1, /[،؛؟ء-\u0655٠-٭\u0670ٱٹپچڈڑژکگںھہۃیے۔۰-۹]/],
  ["Noto Serif", 1, /[ƿǝǣǷȜȝɐ-ʒʔʰʷːʽ\u0300-\u0345ϐϑϕϖϰϱϲЀЍѐѝѠ-ѵḂḃḊḋḞḟḰḱḲḳṀṁṖṗṪṫẞ‖‛‟‽‾‿⁊⁒]/],
  ["Noto Sans Math", 1, /[℀-⋿⌈-⌋⟨⟩⟵-⟺♭-♯♀♂\u{1d400}-\u{1d7ff}]/u],
  ["Noto Sans Symbols 2", 1, /[■-➿➢⬀-⬍⬛⬜⭐⭑]/],
  ["Noto Sans Symbols", 1, /[①-⑳☀-➿]/],
  ["Noto Serif JP", 1, /[※‼⁇-⁉\u3001-〟・ー︐-︙﹅﹆！-～｟-･]/],
  ["Noto Emoji", 0.85, /[⌚-➿⬅-⭕\u{1f000}-\u{1faff}]/u],
];
/** The letters that are drawn beforehand. */
const SPARE_COMMON = /[א-תء-ي↩●◀▶▲▼]/;

/** Word writes the bullets of the Symbol and Wingdings fonts as private characters, by their codes there. */
const BULLETS = {
  b7: "•",
  a7: "▪",
  a8: "□",
  d8: "➢",
  fc: "✓",
  fb: "✗",
  "76": "❖",
  "6c": "●",
  "6e": "■",
  "71": "❑",
  "75": "◆",
  "9f": "•",
  e0: "→",
  "2d": "−",
};
/** Black and white has no use for an emoji's skin tone. */
const SKIN_TONES = [0x1f3fb, 0x1f3fc, 0x1f3fd, 0x1f3fe, 0x1f3ff];
const TURNED_PUNCTUATION = "、。〈〉《》「」『』【】〔〕〖〗〘〙〜〝〟ー（），．：［］｛｝～＝｜＿";

function extrasFrom(sources: Source[]): Map<number, Drawing> {
  const sourceOf = (character: string): Source => {
    const source = sources.find(({ font }) => font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0));
    if (!source) throw new Error(`No built-in font has ${character}`);
    return source;
  };
  const japanese = sourceOf("ー");
  return new Map([
    ...Object.entries(BULLETS).map(([code, sign]): [number, Drawing] => [
      0xf000 + parseInt(code, 16),
      plainDrawing(sourceOf(sign), sign),
    ]),
    ...SKIN_TONES.map((point): [number, Drawing] => [point, { source: japanese, scale: 1, pieces: [], advance: 0 }]),
    ...[...TURNED_PUNCTUATION].map((sign): [number, Drawing] => [
      shapeOf(sign.charCodeAt(0), Form.Vertical),
      shapedDrawing(japanese, sign, ["vert"]),
    ]),
  ]);
}

function spare(): FacePlan[] {
  const serif = openSource(fontFile("Literata")).font;
  const ranges = new Map(SPARE.map(([name, scale, characters]) => [openSource(fontFile(name), scale), characters]));
  const sources = [...ranges.keys()];
  const needOf = (shape: number, source: Source): Need => {
    const isLacking = !serif.hasGlyphForCodePoint(characterOf(shape).codePointAt(0) ?? 0);
    if (!isLacking || isSmallCap(shape) || !ranges.get(source)?.test(characterOf(shape))) return Need.None;
    return isIn(SPARE_COMMON, shape) ? Need.Common : Need.Rare;
  };
  return [{ sources, needOf, extras: extrasFrom(sources), strikes: { grey: STRIKES.grey, black: [] } }];
}

export const BUILT_IN: Record<Exclude<Pack, Pack.FirstOnCard>, () => FacePlan[]> = {
  [Pack.Serif]: () => family("Literata"),
  [Pack.Sans]: () => family("Atkinson Hyperlegible"),
  [Pack.Mono]: mono,
  [Pack.Spare]: spare,
};
