// The card and file system drivers, against volumes that mkfs made and fsck judges.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import fc from "fast-check";
import { ARENA, CardError, Listed, MAILBOX, OpenMode } from "#contract";
import { compileForBoard } from "../../tools/board-module.js";
import { readRecord } from "../../host/core/records.js";
import { onBench } from "../support/bench.js";
import { TestCard, needsCardTools, noise, overlayOn } from "../support/cards.js";

const module = new WebAssembly.Module(await compileForBoard("x4", { entry: "boards/drivers/files/files.ts" }));

function drivers(disk, cardOptions) {
  const { exports, memory, circuit } = onBench(module, disk, cardOptions);
  const open = (path, mode = OpenMode.Read) => exports.fileOpen(MAILBOX, memory.write(path, MAILBOX), mode);
  function read(handle, offset, bytes) {
    const got = exports.fileRead(handle, offset, ARENA, bytes);
    return got < 0 ? got : Buffer.from(memory.subarray(ARENA, ARENA + got));
  }
  function list(path, cursor = 0) {
    const next = exports.fileList(MAILBOX, memory.write(path, MAILBOX), cursor, ARENA);
    const name = memory.toString(
      "utf8",
      ARENA + Listed.bytes,
      ARENA + Listed.bytes + readRecord(Listed, memory, ARENA).nameBytes,
    );
    return next > 0 ? [name + (readRecord(Listed, memory, ARENA).isFolder ? "/" : ""), ...list(path, next)] : [];
  }
  const write = (handle, offset, bytes) => exports.fileWrite(handle, offset, ARENA, bytes.copy(memory, ARENA));
  return { ...exports, circuit, open, read, write, list };
}

const LONG_NAME = `${"A very long name, ".repeat(13)}indeed.epub`;
const OWNED = {
  "Война и мир — 戦争と平和.epub": noise(40_000, 1),
  [`Old books/Français/${LONG_NAME}`]: noise(3000, 2),
  "SHORT.TXT": noise(512, 3),
  "lower.txt": noise(1, 4),
  "own/grown": noise(5000, 5),
  ...Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`Many/Book number ${n}.epub`, noise(10, n)])),
};

const CARDS = [
  { format: 16, megabytes: 8, clusterBytes: 512, isFragmented: true },
  { format: 16, megabytes: 160, clusterBytes: 32_768, hasMbr: true },
  { format: 32, megabytes: 40, clusterBytes: 512, isFragmented: true, hasMbr: true },
  { format: 32, megabytes: 300, clusterBytes: 4096, isFragmented: true },
  { format: 32, megabytes: 8192, clusterBytes: 32_768 },
  { format: "exfat", megabytes: 8, clusterBytes: 512, isFragmented: true },
  { format: "exfat", megabytes: 64, clusterBytes: 4096, hasMbr: true },
  { format: "exfat", megabytes: 2048, clusterBytes: 131_072 },
  { format: 32, megabytes: 40, clusterBytes: 512, hasGpt: true },
  { format: "exfat", megabytes: 8, clusterBytes: 4096, hasGpt: true },
];
const SMALL = [16, 32, "exfat"].map((format) => ({ format, megabytes: format === 32 ? 36 : 4, clusterBytes: 512 }));

const PATHS = [
  "own/grown",
  "own/new",
  ".dot/a/b/c",
  "in the root",
  `own/${"n".repeat(100)}`,
  ...Array.from({ length: 14 }, (_, n) => `own/f${n}`),
];
const steps = fc.array(
  fc.record({
    path: fc.constantFrom(...PATHS),
    offset: fc.oneof(
      fc.nat(3000),
      fc.nat(8).map((n) => n * 512),
      fc.nat(140_000),
    ),
    length: fc.oneof(fc.integer({ min: 1, max: 1500 }), fc.constantFrom(512, 1024, 40_960)),
    empties: fc.nat(7).map((n) => n === 0),
  }),
  { minLength: 80, maxLength: 80 },
);

for (const [seed, spec] of CARDS.entries()) {
  describe(JSON.stringify(spec), needsCardTools(), () => {
    test("every file is listed and read, from any offset", (t) => {
      const card = new TestCard(t, spec, OWNED);
      const { open, read, list, fileSize, fileClose } = drivers(card.disk);
      assert.deepEqual([card.complaints(), card.harmed()], ["", []]);
      assert.deepEqual(
        list("")
          .filter((name) => name !== "holes/")
          .sort(),
        ["Many/", "Old books/", "SHORT.TXT", "lower.txt", "own/", "Война и мир — 戦争と平和.epub"],
      );
      assert.deepEqual([list("old BOOKS/Français"), list("Many").length], [[LONG_NAME], 40]);
      for (const [path, bytes] of Object.entries(OWNED)) {
        const handle = open(path);
        assert.equal(fileSize(handle), bytes.length);
        for (const offset of [30_001, 513, 0]) assert.deepEqual(read(handle, offset, 40_000), bytes.subarray(offset));
        fileClose(handle);
      }
      for (const path of ["no", "Many", "SHORT.TXT/a", "Many/../SHORT.TXT"])
        assert.equal(open(path), CardError.NotFound);
    });

    test("files and empty folders are removed, and fsck is content", (t) => {
      const card = new TestCard(t, spec, OWNED);
      const { open, list } = drivers(card.disk);
      const gone = Object.keys(OWNED).filter((path) => /Война|Français|SHORT|number 1/.test(path));
      assert.equal(open("Old books/Français", OpenMode.Remove), CardError.Failed);
      for (const path of [...gone, "Old books/Français"]) assert.equal(open(path, OpenMode.Remove), CardError.NotFound);
      assert.deepEqual([list("Old books"), list("Many").length], [[], 29]);
      card.files = Object.fromEntries(Object.entries(OWNED).filter(([path]) => !gone.includes(path)));
      assert.deepEqual([card.complaints(), card.harmed()], ["", []]);
    });

    test("random writes to interleaved files are what another reader finds, and fsck is content", (t) => {
      const card = new TestCard(t, spec, OWNED);
      const { open, read, write, fileClose } = drivers(card.disk, {
        kind: spec.megabytes < 100 ? ["sd1", "sd2"][seed % 2] : "sdhc",
      });
      const expected = { ...OWNED };
      const handles = new Map();
      for (const [index, { path, offset, length, empties }] of fc.sample(steps, { seed, numRuns: 1 })[0].entries()) {
        for (const [other, handle] of handles)
          if (handles.size > 6 || (other === path && empties)) handles.delete(other, fileClose(handle));
        if (!handles.has(path)) handles.set(path, open(path, empties ? OpenMode.Replace : OpenMode.Update));
        const before = (!empties && expected[path]) || Buffer.alloc(0);
        expected[path] = Buffer.concat([before], Math.max(before.length, offset + length));
        noise(length, index).copy(expected[path], offset);
        assert.equal(write(handles.get(path), offset, noise(length, index)), length);
        assert.deepEqual(
          read(handles.get(path), offset >> 1, 3000),
          expected[path].subarray(offset >> 1).subarray(0, 3000),
        );
      }
      assert.equal(card.complaints(), "", "with files still open");
      handles.forEach((handle) => fileClose(handle));
      card.files = expected;
      assert.deepEqual([card.complaints(), card.harmed()], ["", []]);
    });
  });
}

describe("cards as people have them", needsCardTools(), () => {
  for (const cardOptions of [
    { isAlwaysChecking: true },
    { lacksCrcCommand: true },
    { isAlwaysChecking: true, lacksCrcCommand: true },
  ]) {
    test(`one that is ${JSON.stringify(cardOptions)} is read and written`, (t) => {
      const card = new TestCard(t, SMALL[0], OWNED);
      const { open, read, write, fileClose } = drivers(card.disk, cardOptions);
      assert.deepEqual(read(open("SHORT.TXT"), 0, 999), OWNED["SHORT.TXT"]);
      const handle = open("new/file", OpenMode.Update);
      assert.equal(write(handle, 0, noise(3000)), 3000);
      fileClose(handle);
      card.files = { ...OWNED, "new/file": noise(3000) };
      assert.deepEqual([card.complaints(), card.harmed()], ["", []]);
    });
  }

  test("what lies past an exFAT file's ValidDataLength reads as zeros, and is cleared before a write beyond it", (t) => {
    const card = new TestCard(t, { ...SMALL[2], validBytes: { a: 700 } }, { a: noise(5000) });
    const { open, read, write, fileClose } = drivers(card.disk);
    const expected = Buffer.concat([noise(5000).subarray(0, 700)], 5000);
    assert.deepEqual(read(open("a"), 300, 9000), expected.subarray(300));
    for (const offset of [100, 3000, 4990]) {
      const handle = open("a", OpenMode.Update);
      write(handle, offset, noise(10, offset));
      fileClose(handle);
      noise(10, offset).copy(expected, offset);
      assert.deepEqual([read(open("a"), 0, 9000), card.complaints()], [expected, ""]);
    }
    // The file is now valid to its end, so a reader that ignores that length agrees.
    assert.deepEqual(card.contents().a, expected);
  });
});

describe("trouble", needsCardTools(), () => {
  for (const spec of SMALL) {
    test(`a full ${spec.format} card says so, stays sound, and takes more once a file is emptied`, (t) => {
      const card = new TestCard(t, { ...spec, freeBytes: 20_480 }, { "a.txt": noise(900) });
      const { open, write, fileClose } = drivers(card.disk);
      const handle = open("own/big", OpenMode.Update);
      assert.equal(write(handle, 0, noise(30_000)), CardError.Full);
      assert.equal(open("other/file", OpenMode.Update), CardError.Full);
      fileClose(handle);
      assert.equal(card.complaints(), "");
      assert.equal(write(open("own/big", OpenMode.Replace), 0, noise(15_000)), 15_000);
      assert.deepEqual([card.complaints(), card.harmed()], ["", []]);
    });
  }

  test("FAT12, a GPT with no header, and noise are not taken for a file system, and are never written to", (t) => {
    const fat12 = new TestCard(t, { format: 12, megabytes: 1, clusterBytes: 512 }).disk;
    const gpt = overlayOn(new TestCard(t, { ...SMALL[0], hasMbr: true }).disk);
    gpt.write(0, gpt.read(0).fill(0xee, 450, 451));
    const junk = { sectorCount: 9999, read: (sector) => noise(512, sector) };
    for (const disk of [fat12, gpt, junk].map(overlayOn)) {
      assert.equal(drivers(disk).open("a", OpenMode.Update), CardError.Format);
      assert.deepEqual(disk.writes, []);
    }
    assert.equal(drivers(undefined).open("a"), CardError.NoCard);
  });

  test("a transfer that fails now and then is tried again", (t) => {
    const card = new TestCard(t, { format: 16, megabytes: 16, clusterBytes: 2048 }, OWNED);
    const { open, read, write, fileClose, circuit } = drivers(card.disk);
    circuit.card.mishaps = Array.from({ length: 9000 }, (_, n) => (n % 11 ? undefined : ["error", "silence"][n % 2]));
    assert.deepEqual(read(open("Война и мир — 戦争と平和.epub"), 0, 40_000), noise(40_000, 1));
    const handle = open("new/file", OpenMode.Update);
    assert.equal(write(handle, 0, noise(30_000)), 30_000);
    fileClose(handle);
    card.files = { ...OWNED, "new/file": noise(30_000) };
    assert.deepEqual([card.complaints(), card.harmed()], ["", []]);
  });

  test("a bit that flips on the bus never reaches the FAT or a folder", (t) => {
    const card = new TestCard(t, SMALL[1], OWNED);
    const { open, circuit } = drivers(card.disk);
    circuit.card.mishaps = Array.from({ length: 9000 }, (_, n) => (n % 2 ? undefined : "flipped bit"));
    assert.ok(open("Many/new file", OpenMode.Update) >= 0);
    assert.deepEqual([card.complaints(), card.harmed()], ["", []]);
  });

  test("a card that was swapped is sent nothing that was meant for the first", (t) => {
    const [first, second] = [SMALL[0], SMALL[2]].map((spec) =>
      overlayOn(new TestCard(t, spec, { "a.txt": noise(9, spec.format) }).disk),
    );
    const { open, read, write, fileClose, circuit } = drivers(first);
    const old = open("own/file", OpenMode.Update);
    write(old, 0, noise(100));
    circuit.insertCard(second);
    assert.equal(write(old, 100, noise(2000)), CardError.Failed);
    const fresh = open("a.txt");
    assert.equal(write(old, 0, noise(1)), CardError.Failed);
    fileClose(old);
    assert.deepEqual([read(fresh, 0, 99), second.writes], [noise(9, "exfat"), []]);
  });

  test("a reset of the chip at any point of a write harms no file, and the card is started again", (t) => {
    const card = new TestCard(t, { format: 16, megabytes: 16, clusterBytes: 2048 }, { "a.txt": noise(9000) });
    let caughtCount = 0;
    for (let mostBytes = 6000, isDone = false; !isDone; mostBytes += 197) {
      const { open, write, circuit } = drivers(card.disk);
      const exchange = circuit.card.exchange.bind(circuit.card);
      let left = mostBytes;
      circuit.card.exchange = (bytes, rate) => {
        exchange(bytes.subarray(0, left), rate);
        if ((left -= bytes.length) < 0) throw new RangeError("reset");
      };
      try {
        isDone = write(open("own", OpenMode.Replace), 0, noise(3000)) === 3000;
      } catch (error) {
        assert.equal(error.message, "reset");
      }
      delete circuit.card.exchange;
      caughtCount += Number(circuit.card.isTransferring);
      const next = drivers(card.disk);
      next.circuit.clock.skip(circuit.clock.nowUs);
      next.circuit.card = Object.assign(circuit.card, { clock: next.circuit.clock });
      assert.ok(next.open("a.txt") >= 0);
      assert.deepEqual(card.harmed(), []);
    }
    assert.ok(caughtCount > 10);
  });

  for (const spec of SMALL) {
    test(`no damage to a ${spec.format} volume's tables can trap or hang the drivers`, (t) => {
      const { disk } = new TestCard(t, spec, { "a/b.txt": noise(3000), "own/c": noise(700) });
      const touched = new Set();
      const use = (on) => {
        const { open, read, write, list } = drivers(on);
        return [
          list("a"),
          read(open("a/b.txt"), 0, 3000),
          write(open("own/c", OpenMode.Replace), 0, noise(900)),
          open("x/y", 1),
        ];
      };
      use(overlayOn({ sectorCount: disk.sectorCount, read: (sector) => (touched.add(sector), disk.read(sector)) }));
      const edits = fc.array(fc.tuple(fc.constantFrom(...touched), fc.nat(160), fc.nat(255)), {
        minLength: 1,
        maxLength: 8,
      });
      const property = fc.property(edits, (changes) => {
        const damaged = overlayOn(disk);
        for (const [sector, at, byte] of changes)
          damaged.write(sector, Buffer.from(damaged.read(sector)).fill(byte, at, at + 1));
        assert.equal(use(damaged).length, 4);
      });
      fc.assert(property, { seed: 11, numRuns: 200 });
    });
  }
});

describe("any name can be given to a file, in one step, on", needsCardTools(), () => {
  const NAMES = [
    "Мы.epub",
    "📖",
    "Straße ÿ ǆ ς ⓐ ａ.txt",
    "戦争と平和.epub",
    "Ωμέγα/é",
    "ж".repeat(100),
    "x".repeat(200),
    "Y".repeat(255),
  ];
  const move = (files, path, bytes) => {
    const handle = files.open("own/draft", OpenMode.Replace);
    files.write(handle, 0, bytes);
    const result = files.fileMove(handle, MAILBOX, Buffer.from(files.memory.buffer).write(path, MAILBOX));
    files.fileClose(handle);
    return result;
  };

  for (const volume of SMALL) {
    test(String(volume.format), (t) => {
      const card = new TestCard(t, volume, { "own/draft": noise(1) });
      const files = drivers(card.disk);
      for (const name of NAMES) assert.equal(move(files, name, noise(900, name)), 0, name);
      assert.equal(move(files, "мЫ.EPUB", noise(1500)), 0, "the same name in another case");
      assert.equal(card.complaints(), "");
      assert.deepEqual(files.list("").sort(), ["own/", ...NAMES.map((name) => name.replace("/é", "/"))].sort());
      const contents = card.contents();
      // The other readers cannot give the emoji or the longest name to a file of their own.
      for (const name of NAMES.slice(2, -1)) assert.ok(contents[name]?.equals(noise(900, name)), name);
      assert.ok(contents["Мы.epub"].equals(noise(1500)));
    });

    test(`${volume.format}, and after a power cut at any write it has all of a file or none`, (t) => {
      for (const name of ["old", "Мы.epub", "x".repeat(230)]) {
        const card = new TestCard(t, volume, { "own/draft": noise(1), old: noise(700) });
        const overlay = overlayOn(card.disk);
        move(drivers(overlay), name, noise(1500, 1));
        for (const [sector, bytes] of overlay.writes) {
          card.disk.write(sector, bytes);
          const files = drivers(overlayOn(card.disk));
          const found = files.read(files.open(name), 0, 2000);
          assert.ok(found < 0 ? name !== "old" : found.equals(noise(1500, 1)) || found.equals(noise(700)));
          assert.doesNotMatch(card.complaints(), /share clusters|duplicated|checksum|hash/i);
        }
      }
    });
  }
});
