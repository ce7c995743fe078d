import { SYMBOL_LENGTH_MASK, SYMBOL_SHIFT, buildTable, decodeSymbol } from "../../assembly/archive/huffman";
import { appendPath, isRemote } from "../../assembly/archive/paths";
import { crc32 } from "../../assembly/base/crc32";
import { ARCHIVE_PATH, HUFFMAN_TABLES } from "../../assembly/memory";
import { Span, textOf } from "./support";

function joined(folder: string, href: string): string {
  const kept = new Span(folder);
  const span = new Span(href);
  memory.copy(ARCHIVE_PATH, kept.at, kept.end - kept.at);
  return textOf(ARCHIVE_PATH, appendPath(kept.end - kept.at, span.at, span.end));
}

describe("CRC-32", () => {
  it("gives the standard check value, whole or in parts", () => {
    const span = new Span("123456789");
    expect(crc32(0, span.at, span.end)).toBe(0xcbf43926);
    expect(crc32(crc32(0, span.at, span.at + 4), span.at + 4, span.end)).toBe(0xcbf43926);
  });
});

describe("Huffman tables", () => {
  it("assign the codes of the example in RFC 1951, short and long alike", () => {
    // With two quick bits, only F is found by the table.
    expect(buildTable(HUFFMAN_TABLES, 2, memory.data<u8>([3, 3, 3, 3, 3, 2, 4, 4]), 8)).toBe(true);
    const reversedCodes: u32[] = [0b010, 0b110, 0b001, 0b101, 0b011, 0b00, 0b0111, 0b1111];
    for (let symbol = 0; symbol < 8; symbol++) {
      expect<u32>(decodeSymbol(HUFFMAN_TABLES, 2, reversedCodes[symbol]) >> SYMBOL_SHIFT).toBe(symbol);
    }
    expect<u32>(decodeSymbol(HUFFMAN_TABLES, 2, 0b1111) & SYMBOL_LENGTH_MASK).toBe(4);
  });

  it("refuse more codes than the lengths allow", () => {
    expect(buildTable(HUFFMAN_TABLES, 2, memory.data<u8>([1, 1, 1]), 3)).toBe(false);
  });
});

describe("paths", () => {
  it("take dot steps, and never climb above the root", () => {
    expect(joined("OPS/text/", "../img/./a.png")).toBe("OPS/img/a.png");
    expect(joined("OPS/", "../../../a.html")).toBe("a.html");
  });

  it("lose their escapes and backslashes", () => {
    expect(joined("", "a%20b\\c.html")).toBe("a b/c.html");
    expect(joined("", "100%.html")).toBe("100%.html");
  });

  it("are told from URLs", () => {
    const url = new Span("https://example.org/a");
    const path = new Span("notes:1.html");
    expect(isRemote(url.at, url.end)).toBe(true);
    expect(isRemote(path.at, path.end)).toBe(false);
  });
});
