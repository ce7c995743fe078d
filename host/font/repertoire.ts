// The shapes that a font file offers, and which of its glyphs draw each.
import freetype, { type FontFace } from "@julusian/freetype2";
import { type Font, create } from "fontkit";
import { readFileSync } from "node:fs";
import { FONT_UNITS_PER_EM, FORMS_START, Form } from "#contract";

export interface Source {
  font: Font;
  outlines: FontFace;
  /** How large it is drawn, as a share of the em. */
  scale: number;
}

/** Lengths are in font units. */
export interface Drawing {
  source: Source;
  scale: number;
  pieces: { id: number; x: number; y: number }[];
  advance: number;
}

/** For characters that books use and faces often lack: another character, and how many of it. */
const STAND_INS = new Map<number, [string, number]>([
  [0x00ad, ["-", 1]],
  [0x2010, ["-", 1]],
  [0x2011, ["-", 1]],
  [0x2e3a, ["—", 2]],
  [0x2e3b, ["—", 3]],
]);

/** Spaces, in ems. The word space is at least as wide as this, since a face's own can be too narrow for e-ink. */
const SPACES = new Map([
  [0x0020, 0.24],
  [0x00a0, 0.24],
  [0x2000, 1 / 2],
  [0x2001, 1],
  [0x2002, 1 / 2],
  [0x2003, 1],
  [0x2004, 1 / 3],
  [0x2005, 1 / 4],
  [0x2006, 1 / 6],
  [0x2007, 1 / 2],
  [0x2009, 1 / 6],
  [0x200a, 1 / 12],
  [0x202f, 1 / 6],
  [0x205f, 2 / 9],
  [0x3000, 1],
]);

const SMALL_CAP_SCALE = 0.78;
const JOINER = "\u200d";
const [LAM, ALEFS] = ["\u0644", "\u0622\u0623\u0625\u0627"];

export const shapeOf = (codePoint: number, form: Form): number => FORMS_START + form * 0x10000 + codePoint;
export const formOf = (shape: number): Form => (shape < FORMS_START ? Form.Plain : (shape - FORMS_START) >> 16);
export const characterOf = (shape: number): string => String.fromCodePoint(formOf(shape) ? shape & 0xffff : shape);

/** Of a collection, the first font is taken. */
export function openSource(file: string, scale = 1): Source {
  const bytes = readFileSync(file);
  const opened = create(bytes);
  const font = "fonts" in opened ? (opened.fonts[0] as Font) : opened;
  return { font, outlines: freetype.NewFace(file), scale };
}

const toUnits = ({ font }: Source, length: number, scale: number): number =>
  (length * scale * FONT_UNITS_PER_EM) / font.unitsPerEm;

export function plainDrawing(source: Source, character: string, scale = source.scale): Drawing {
  const { id, advanceWidth } = source.font.glyphForCodePoint(character.codePointAt(0) ?? 0);
  return { source, scale, pieces: [{ id, x: 0, y: 0 }], advance: Math.round(toUnits(source, advanceWidth, scale)) };
}

/** Lets the font's own rules shape the text. A letter may come out as several glyphs, such as a stem and its dots. */
export function shapedDrawing(source: Source, text: string, features: string[] = []): Drawing {
  const { font, scale } = source;
  const { glyphs, positions } = font.layout(text, features);
  const space = font.glyphForCodePoint(0x20).id;
  let x = 0;
  const pieces = glyphs.flatMap(({ id }, index) => {
    const { xAdvance = 0, xOffset = 0, yOffset = 0 } = positions[index] ?? {};
    const piece = { id, x: toUnits(source, x + xOffset, scale), y: toUnits(source, yOffset, scale) };
    x += xAdvance;
    return id === space ? [] : [piece];
  });
  return { source, scale, pieces, advance: Math.round(toUnits(source, x, scale)) };
}

export const keyOf = ({ source, scale, pieces, advance }: Drawing): string =>
  [source.font.postscriptName, scale, advance, ...pieces.flatMap(({ id, x, y }) => [id, x, y])].join();

function* standIns(source: Source): Generator<[number, Drawing]> {
  const has = (codePoint: number): boolean => source.font.hasGlyphForCodePoint(codePoint);
  // A space keeps its glyph for the sake of its kerning.
  const space = plainDrawing(source, " ");
  for (const [codePoint, ems] of SPACES) {
    const least = codePoint < 0x100 ? space.advance : 0;
    yield [codePoint, { ...space, advance: Math.max(least, Math.round(ems * FONT_UNITS_PER_EM)) }];
  }
  for (const [codePoint, [character, count]] of STAND_INS) {
    if ((has(codePoint) && codePoint !== 0xad) || !has(character.charCodeAt(0))) continue;
    const once = plainDrawing(source, character);
    // Repeated dashes overlap, so that they join up.
    const pieces = once.pieces.flatMap((piece) =>
      Array.from({ length: count }, (_, n) => ({ ...piece, x: n * once.advance * 0.8 })),
    );
    yield [codePoint, { ...once, pieces, advance: Math.round(once.advance * (0.2 + 0.8 * count)) }];
  }
}

/** A font without small capitals has them made from its capitals. */
function smallCap(source: Source, letter: string): Drawing | undefined {
  const capital = letter.toUpperCase();
  if (capital === letter || capital.length > 1 || !source.font.hasGlyphForCodePoint(capital.charCodeAt(0)))
    return undefined;
  const own = source.font.availableFeatures.includes("smcp") && shapedDrawing(source, letter, ["smcp"]);
  const isOwn = own && own.pieces[0]?.id !== plainDrawing(source, letter).pieces[0]?.id;
  return isOwn ? own : plainDrawing(source, capital, source.scale * SMALL_CAP_SCALE);
}

function* arabicForms(source: Source, letter: string): Generator<[Form, Drawing]> {
  yield [Form.Initial, shapedDrawing(source, letter + JOINER)];
  yield [Form.Medial, shapedDrawing(source, JOINER + letter + JOINER)];
  yield [Form.Final, shapedDrawing(source, JOINER + letter)];
  if (!ALEFS.includes(letter)) return;
  yield [Form.AfterOne, shapedDrawing(source, LAM + letter)];
  yield [Form.AfterTwo, shapedDrawing(source, JOINER + LAM + letter)];
}

/** Lines are measured without ligatures, so one is used only if it is about as wide as its letters. */
function* ligatures(source: Source, letter: string): Generator<[Form, Drawing]> {
  for (const [form, start] of [
    [Form.AfterOne, "f"],
    [Form.AfterTwo, "ff"],
  ] as const) {
    const joined = shapedDrawing(source, start + letter);
    const apart = [...(start + letter)].reduce((sum, one) => sum + plainDrawing(source, one).advance, 0);
    if (joined.pieces.length === 1 && Math.abs(joined.advance - apart) < 0.08 * FONT_UNITS_PER_EM) yield [form, joined];
  }
}

const isArabicLetter = (character: string): boolean => /^(?=\p{Lo})[\u0620-\u06ff\u0750-\u077f]$/u.test(character);

function* formsOf(source: Source, character: string): Generator<[Form, Drawing | undefined]> {
  if (isArabicLetter(character)) yield* arabicForms(source, character);
  if ("fil".includes(character)) yield* ligatures(source, character);
  if (/^\p{Ll}$/u.test(character) && character.length === 1) yield [Form.SmallCap, smallCap(source, character)];
}

/** Adds the shapes that `wants` and that `drawings` does not have yet. */
export function addRepertoire(drawings: Map<number, Drawing>, source: Source, wants: (shape: number) => boolean): void {
  const add = (shape: number, drawing?: Drawing): void => {
    if (drawing && !drawings.has(shape) && wants(shape)) drawings.set(shape, drawing);
  };
  for (const [codePoint, drawing] of standIns(source)) add(codePoint, drawing);
  for (const codePoint of source.font.characterSet) {
    if (
      codePoint < 0x20 ||
      drawings.has(codePoint) ||
      !wants(codePoint) ||
      !source.font.hasGlyphForCodePoint(codePoint)
    )
      continue;
    const character = String.fromCodePoint(codePoint);
    add(codePoint, isArabicLetter(character) ? shapedDrawing(source, character) : plainDrawing(source, character));
    for (const [form, drawing] of formsOf(source, character)) add(shapeOf(codePoint, form), drawing);
  }
}
