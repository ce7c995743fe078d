import { NONE } from "../../assembly/base/record";
import { GLYPH_SLOTS, clearGlyphCache, findTile, glyphCounts } from "../../assembly/font/glyph-cache";
import { openBuiltInPacks } from "../../assembly/font/packs";
import { breakLine } from "../../assembly/layout/breaker";
import { loadBreakPairs } from "../../assembly/layout/breaks";
import { column } from "../../assembly/layout/column";
import { CURSOR_BYTES, Cursor, cursor, passTo, seekCursor, startCursor } from "../../assembly/layout/cursor";
import { GlyphFlag, glyphAt, line } from "../../assembly/layout/line";
import { LineResult } from "../../assembly/layout/line-start";
import { Phase, beginPhase } from "../../assembly/store/arena";
import { Op } from "../../assembly/style/tokens";
import { beginTokens, flushTokens, writeOp, writeText } from "../../assembly/style/writer";
import { Span, openEmptyCache } from "./support";

const start = changetype<Cursor>(memory.data(CURSOR_BYTES));

/** In a column that holds seven of "m" to the line. */
function beginText(text: string, isEnded: bool): void {
  const span = new Span(text);
  openEmptyCache();
  openBuiltInPacks();
  loadBreakPairs();
  column.widthPx = 172;
  column.emPx = 24;
  beginPhase(Phase.Parse);
  beginTokens(0);
  writeText(span.at, span.end);
  if (isEnded) writeOp(Op.End);
  startCursor(start, 0, NONE);
  seekCursor(start, flushTokens());
}

function lines(text: string): string {
  beginText(text, true);
  const result: string[] = [];
  while (breakLine() == LineResult.Set) {
    let characters = "";
    for (let index: u32 = 0; index < line.glyphCount; index++)
      if (!(glyphAt(index).flags & GlyphFlag.Unwritten)) characters += String.fromCodePoint(glyphAt(index).shape);
    result.push(characters);
  }
  return result.join("|");
}

function isCached(codePoint: u32): bool {
  const hits = glyphCounts.hits;
  findTile(codePoint, 24, 1);
  return glyphCounts.hits > hits;
}

describe("the line-breaker", () => {
  it("fills each line, and drops the space where it breaks", () => {
    expect(lines("mm mm mm mm mmmmmm")).toBe("mm mm mm|mm|mmmmmm");
  });

  it("cuts a word that is wider than the line", () => {
    expect(lines("mmmmmmmmmm")).toBe("mmmmmmm|mmm");
  });

  it("breaks after a hyphen and round a dash", () => {
    expect(lines("mmmm-mmmm")).toBe("mmmm-|mmmm");
    expect(lines("mmmm—mmmm")).toBe("mmmm—|mmmm");
  });

  it("does not break at a no-break space, or before closing punctuation", () => {
    expect(lines("mm mmm\u00a0mmm")).toBe("mm|mmm\u00a0mmm");
    expect(lines("m mmmmmm !")).toBe("m|mmmmmm !");
  });

  it("shows a soft hyphen only where it breaks", () => {
    expect(lines("m\u00admmm\u00admmmm")).toBe("mmmm\u00ad|mmmm");
  });

  it("breaks between ideographs, but not before their full stop", () => {
    expect(lines("一二三四五六七。百")).toBe("一二三四五六|七。百");
  });

  it("waits for tokens that are not written yet", () => {
    beginText("mm mm", false);
    expect(breakLine()).toBe(LineResult.NeedsInput);
  });
});

describe("the glyph cache", () => {
  it("drops the least recently used tile", () => {
    openBuiltInPacks();
    beginPhase(Phase.Draw);
    clearGlyphCache();
    for (let slot: u32 = 0; slot < GLYPH_SLOTS; slot++) expect(isCached(0x100 + slot)).toBe(false);
    expect(isCached(0x100)).toBe(true);
    expect(isCached(0x41)).toBe(false);
    for (let slot: u32 = 2; slot < GLYPH_SLOTS; slot++) expect(isCached(0x100 + slot)).toBe(true);
    expect(isCached(0x100)).toBe(true);
    expect(isCached(0x101)).toBe(false);
  });

  it("has ink for a missing character, and none for a space or a joiner", () => {
    expect<i32>(findTile(0x4e00, 24, 1).height).toBeGreaterThan(8);
    expect<i32>(findTile(0x2028, 24, 1).height).toBe(0);
    expect<i32>(findTile(0x200d, 24, 1).height).toBe(0);
  });
});

describe("the cursor", () => {
  test("stops at the end of the tokens, on its way to one that is not there", () => {
    beginText("tide", true);
    seekCursor(start);
    passTo(1_000_000);
    expect(cursor.tokenOffset).toBe(4);
  });
});
