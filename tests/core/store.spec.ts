import { NONE } from "../../assembly/base/record";
import { appendWords, beginString, copyString, endString } from "../../assembly/cache/strings";
import { MAILBOX } from "../../assembly/memory";
import { dropBlocks, flushBlocks, readBytes, writeBytes } from "../../assembly/store/blocks";
import { File } from "../../assembly/store/card";
import { Lookup, addPair, beginLookup, buildLookup, findValue } from "../../assembly/store/lookup";
import { Span, openEmptyCache, textOf } from "./support";

const word = memory.data(4);

function finishLookup(): Lookup {
  let table: Lookup = 0;
  while (table == 0) table = buildLookup(512);
  return table;
}

describe("the store", () => {
  beforeEach(() => openEmptyCache());

  it("gives back words written across sectors, through a cache far smaller than they are", () => {
    for (let index: u32 = 0; index < 100; index++) {
      store<u32>(word, index * 0x01010101);
      writeBytes(File.PackageRecords, index * 512 + 510, word, 4);
    }
    flushBlocks();
    dropBlocks(File.PackageRecords);
    for (let index: u32 = 0; index < 100; index++) {
      readBytes(File.PackageRecords, index * 512 + 510, word, 4);
      expect(load<u32>(word)).toBe(index * 0x01010101);
    }
  });

  it("finds every key of a table larger than the arena, and no other", () => {
    beginLookup();
    for (let key: u32 = 0; key < 5000; key++) addPair(key, key * 3);
    const table = finishLookup();
    for (let key: u32 = 0; key < 5000; key++) expect(findValue(table, key)).toBe(key * 3);
    expect(findValue(table, 5000)).toBe(NONE);
  });

  it("finds the first of two pairs that are the same, also from beside the second", () => {
    beginLookup();
    for (let key: u32 = 0; key < 20; key++) addPair(key == 15 ? 2 : key, key);
    const table = finishLookup();
    expect<u32>(findValue(table, 14)).toBe(14);
    expect<u32>(findValue(table, 2)).toBe(2);
  });

  it("prefers the variant asked for, and otherwise the first pair", () => {
    beginLookup();
    addPair(7, 10, 1);
    addPair(7, 20, 2);
    addPair(7, 30, 2);
    const table = finishLookup();
    expect<u32>(findValue(table, 7, 2)).toBe(20);
    expect<u32>(findValue(table, 7, 3)).toBe(10);
  });

  it("tidies the white space of a string that comes in pieces", () => {
    const pieces = ["\n  One", " ", "\ttw", "o  "];
    beginString();
    for (let index = 0; index < pieces.length; index++) {
      const span = new Span(pieces[index]);
      appendWords(span.at, span.end);
    }
    expect(textOf(MAILBOX, copyString(endString(), 0, MAILBOX, 100))).toBe("One two");
  });
});
