// The faces in flash. They share one app slot with the code, so each takes only what books are likely to ask of it.
import { createRequire } from "node:module";
import { Form, Pack } from "#contract";
import { type FacePlan, Need, usualNeed } from "../host/font/pack.js";
import { type Source, characterOf, formOf, openSource } from "../host/font/repertoire.js";

const { resolve } = createRequire(import.meta.url);

/** In the core's order. */
export const FACES = ["400Regular", "400Regular_Italic", "700Bold", "700Bold_Italic"];

export function fontFile(family: string, face = "400Regular"): string {
  const folder = family.toLowerCase().replaceAll(" ", "-");
  return resolve(`@expo-google-fonts/${folder}/${face}/${family.replaceAll(" ", "")}_${face}.ttf`);
}

const isSmallCap = (shape: number): boolean => formOf(shape) === Form.SmallCap;
const isIn = (characters: RegExp, shape: number): boolean => characters.test(characterOf(shape));

/** Only the regular face has drop capitals. Where a bold face lacks a glyph, a lighter one is thickened. */
function family(name: string, scale = 1): FacePlan[] {
  return FACES.map((face, index) => ({
    sources: [openSource(fontFile(name, face), scale)],
    needOf(shape) {
      const need = usualNeed(shape);
      if (isSmallCap(shape)) return isIn(index === 0 ? /[a-ſά-ώа-џ]/ : /[a-z]/, shape) ? Need.Rare : Need.None;
      if (index === 0) return need;
      if (need === Need.Rare) return index === 1 || isIn(/[Ș-ț]/, shape) ? need : Need.None;
      return index === 3 || (index === 1 && !isIn(/[ -ÿ\u2000-…]/, shape)) ? Need.Rare : Need.Common;
    },
  }));
}

function mono(): FacePlan[] {
  const needOf = (shape: number): Need =>
    !isSmallCap(shape) && isIn(/[ -ſЁА-яё\u2010-…€←-↓─│┌┐└┘├┤┬┴┼]/, shape) ? Need.Rare : Need.None;
  return [{ sources: [openSource(fontFile("JetBrains Mono"), 0.9)], needOf }];
}

/* eslint-disable no-misleading-character-class -- Marks are characters of their own here. */
const SPARE: [family: string, scale: number, characters: RegExp][] = [
  ["Noto Serif Hebrew", 1, /[\u05b0-\u05f4₪]/],
  ["Noto Naskh Arabic", 1.1, /[،؛؟ء-\u0655٠-٭\u0670ٱٹپچڈڑژکگںھہۃیے۔۰-۹]/],
  ["Noto Serif", 1, /[ƿǝǣǷȜȝɐ-ʒʔʰʷːʽ\u0300-\u0345ϐϑϕϖϰϱϲЀЍѐѝѠ-ѵḂḃḊḋḞḟḰḱḲḳṀṁṖṗṪṫẞ‖‛‟‽‾‿⁊⁒]/],
  ["Noto Sans Math", 1, /[ℂℏℑℕ℘ℚℜℝℤℵ↔↕↦↩⇄⇌⟵-⟺⇐-⇔∀∃∄∇-∋∓∗∘∝∠∣∥∧-∪∮∴-∷∼≃≅≡≪≫⊂⊃⊆⊇⊕⊗⊢⊥⋅⋮⋯⌈-⌋⟨⟩♭-♯♀♂]/],
  ["Noto Sans Symbols 2", 1, /[▪▫▶◀○●◦★☆☙☛☜☞☐♠♣♥♦✓✗✝✠✢-✧✱-✳✶✻❀❖❦❧]/],
];

function spare(): FacePlan[] {
  const serif = openSource(fontFile("Literata")).font;
  const ranges = new Map(SPARE.map(([name, scale, characters]) => [openSource(fontFile(name), scale), characters]));
  const needOf = (shape: number, source: Source): Need => {
    const isLacking = !serif.hasGlyphForCodePoint(characterOf(shape).codePointAt(0) ?? 0);
    return isLacking && !isSmallCap(shape) && ranges.get(source)?.test(characterOf(shape)) ? Need.Rare : Need.None;
  };
  return [{ sources: [...ranges.keys()], needOf }];
}

export const BUILT_IN: Record<Exclude<Pack, Pack.FirstOnCard>, () => FacePlan[]> = {
  [Pack.Serif]: () => family("Literata"),
  [Pack.Sans]: () => family("Atkinson Hyperlegible"),
  [Pack.Mono]: mono,
  [Pack.Spare]: spare,
};
