// Pair kerning, from the GPOS table as fontkit decodes it, grouped into classes of glyphs that kern alike.
// Asking fontkit to lay out each of a million pairs would take minutes.
import type { Font } from "fontkit";
import { FONT_UNITS_PER_EM, MAX_KERNING_CLASSES } from "#contract";

interface Lazy<T> {
  get(index: number): T;
}
interface Range {
  start: number;
  end: number;
}
interface Coverage {
  glyphs?: number[];
  rangeRecords?: (Range & { startCoverageIndex: number })[];
}
interface ClassDefinition {
  startGlyph?: number;
  classValueArray?: number[];
  classRangeRecord?: (Range & { class: number })[];
}
interface Adjustment {
  value1?: { xAdvance?: number };
}
type PairTable = { coverage: Coverage } & (
  | { version: 1; pairSets: Lazy<(Adjustment & { secondGlyph: number })[]> }
  | { version: 2; classDef1: ClassDefinition; classDef2: ClassDefinition; classRecords: Lazy<Lazy<Adjustment>> }
);
interface Gpos {
  featureList: { tag: string; feature: { lookupListIndexes: number[] } }[];
  lookupList: Lazy<{ lookupType: number; subTables: (PairTable & { lookupType?: number; extension?: PairTable })[] }>;
}

const PAIR_ADJUSTMENT = 2;

export interface Kerning {
  leftClasses: number[];
  rightClasses: number[];
  rightClassCount: number;
  /** Halved, a row to a left class. */
  matrix: Int8Array;
}

function rangeOf<T extends Range>(ranges: T[] | undefined, id: number): T | undefined {
  return ranges?.find(({ start, end }) => start <= id && id <= end);
}

function coverageIndex({ glyphs, rangeRecords }: Coverage, id: number): number {
  const range = rangeOf(rangeRecords, id);
  return range ? range.startCoverageIndex + id - range.start : (glyphs?.indexOf(id) ?? -1);
}

function classOf(definition: ClassDefinition, id: number): number {
  const listed = definition.classValueArray?.[id - (definition.startGlyph ?? 0)];
  return listed ?? rangeOf(definition.classRangeRecord, id)?.class ?? 0;
}

/** For a left glyph, what a subtable says of each of `ids` after it; undefined where it leaves that to the next. */
function rowReader(table: PairTable, ids: number[]): (left: number) => (Adjustment | undefined)[] {
  const rightClasses = table.version === 2 ? ids.map((id) => classOf(table.classDef2, id)) : [];
  return (left) => {
    const index = coverageIndex(table.coverage, left);
    if (index < 0) return [];
    if (table.version === 1) {
      const pairs = new Map(table.pairSets.get(index).map((pair) => [pair.secondGlyph, pair]));
      return ids.map((id) => pairs.get(id));
    }
    const row = table.classRecords.get(classOf(table.classDef1, left));
    return rightClasses.map((rightClass) => row.get(rightClass));
  };
}

function kerningLookups(font: Font): PairTable[][] {
  const gpos = (font as Font & { GPOS?: Gpos }).GPOS;
  if (!gpos) return [];
  const indexes = gpos.featureList.flatMap(({ tag, feature }) => (tag === "kern" ? feature.lookupListIndexes : []));
  return [...new Set(indexes)].map((index) => {
    const { lookupType, subTables } = gpos.lookupList.get(index);
    const pairTables = subTables.filter((table) => (table.lookupType ?? lookupType) === PAIR_ADJUSTMENT);
    return pairTables.map((table) => table.extension ?? table);
  });
}

function pairRows(font: Font, ids: number[]): number[][] {
  const lookups = kerningLookups(font).map((tables) => tables.map((table) => rowReader(table, ids)));
  return ids.map((left) => {
    const answers = lookups.map((readers) => readers.map((read) => read(left)));
    return ids.map((_, right) => {
      const units = answers.reduce(
        (sum, rows) => sum + (rows.find((row) => row[right])?.[right]?.value1?.xAdvance ?? 0),
        0,
      );
      return Math.max(-128, Math.min(127, Math.round((units * FONT_UNITS_PER_EM) / font.unitsPerEm / 2)));
    });
  });
}

/** Numbers the distinct rows, with 0 for a row of zeros. */
function classify(rows: number[][]): { classes: number[]; distinct: number[][] } {
  const distinct = [(rows[0] ?? []).map(() => 0)];
  const numbers = new Map([[distinct[0]?.join(), 0]]);
  const classes = rows.map((row) => {
    const key = row.join();
    if (!numbers.has(key)) numbers.set(key, distinct.push(row) - 1);
    return numbers.get(key) ?? 0;
  });
  return { classes, distinct };
}

function transpose(rows: number[][]): number[][] {
  return (rows[0] ?? []).map((_, column) => rows.map((row) => row[column] ?? 0));
}

/** Undefined if there would be too many classes. */
export function kerningOf(font: Font, ids: number[]): Kerning | undefined {
  const left = classify(pairRows(font, ids));
  const right = classify(transpose(left.distinct));
  if (Math.max(left.distinct.length, right.distinct.length) > MAX_KERNING_CLASSES) return undefined;
  return {
    leftClasses: left.classes,
    rightClasses: right.classes,
    rightClassCount: right.distinct.length,
    matrix: Int8Array.from(transpose(right.distinct).flat()),
  };
}
