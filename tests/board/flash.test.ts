// `octavo flash` through esptool-js, against a model of the chip's loader. The bootloader's model is the judge.
import assert from "node:assert/strict";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { crc32 } from "node:zlib";
import { flashThrough } from "../../host/cli/flash.js";
import { chooseApp, passesUpdater } from "../../host/emulator/bootloader.js";
import { Flash, STOCK_PARTITIONS } from "../../host/emulator/flash.js";
import { planInstall, planRestoring } from "../../host/flash/plans.js";
import { choosePort } from "../../host/flash/port.js";
import { SLOTS, TestBoard, firmwareFile, otherFirmware } from "../support/board.js";
import { folderWith, octavo } from "../support/cli.js";
import { needsBoard } from "../support/needs.js";
import { PAD_HOLDS, SerialLoader } from "../support/serial-loader.js";

const [STOCK, OLDER, OCTAVO] = ["stock", "older", "octavo"].map((name) => otherFirmware(name));
const NEWER = otherFirmware("octavo\0newer");
const IMAGES = { STOCK, OLDER, OCTAVO, NEWER };

function flashWith(images, sequence, partitions) {
  const flash = new Flash(partitions);
  images.forEach((image, slot) => image?.copy(flash.bytes, SLOTS[slot]));
  flash.bytes.write("the maker's data", 0x9000);
  if (!sequence) return flash;
  const record = flash.bytes.subarray(sequence % 3 ? 0xe000 : 0xf000);
  record.writeUInt32LE(sequence);
  record.writeUInt32LE(crc32(record.subarray(0, 4), 0xffffffff), 28);
  return flash;
}

const holds = (flash, slot, image) => flash.bytes.subarray(SLOTS[slot]).subarray(0, image.length).equals(image);
const starts = (flash) => Object.keys(IMAGES).find((name) => holds(flash, chooseApp(flash)?.slot, IMAGES[name]));

async function command(test, flash, flags = {}, options = {}) {
  process.env.XDG_DATA_HOME = folderWith(test);
  const loader = new SerialLoader(flash, options);
  let said = "";
  const shown = [];
  const progress = { update: (describe) => shown.push(describe()), clear() {} };
  await flashThrough(loader.webPort, { board: "x4", ...flags }, async (line) => (said += line), progress);
  return { said, shown, loader, backups: join(process.env.XDG_DATA_HOME, "octavo", "backups") };
}

/** Takes a plan's steps on a flash whose connection lasts for so many reads, erasures and part-writes. */
async function follow(flash, plan, left = Infinity) {
  const act = (action) => (assert.ok(left-- > 0, "lost"), action());
  const board = {
    sizeBytes: flash.bytes.length,
    read: async (offset, bytes) => act(() => Buffer.from(flash.bytes.subarray(offset, offset + bytes))),
    async write(offset, bytes) {
      const ends = [20, 40, 0x1000, bytes.length >> 1, bytes.length - 1, bytes.length].filter(
        (end) => end <= bytes.length,
      );
      for (const end of ends.sort((a, b) => a - b)) {
        act(() => flash.erase(offset, Math.ceil(end / 0x1000) * 0x1000));
        act(() => flash.program(offset, bytes.subarray(0, end)));
      }
    },
  };
  for (const step of await plan(board)) await step.run();
}

async function cutEverywhere(makeFlash, plan, check) {
  for (let left = 0; ; left++) {
    const flash = makeFlash();
    const error = await follow(flash, plan, left).catch((error) => error);
    if (!error) return assert.ok(left > 20);
    assert.equal(error.message, "lost");
    await check(flash, `cut after ${left}`);
  }
}

test("installing leaves a backup and a board that starts Octavo, and --restore goes back", needsBoard(), async (t) => {
  const flash = flashWith([STOCK]);
  const before = Buffer.from(flash.bytes);
  const dry = await command(t, flash, { dryRun: true });
  assert.match(
    dry.said,
    /1\. Save .*\n2\. Write \d+ bytes to slot 1 \(0x650000\), which holds nothing.*\n3\. Make slot 1.*\nNothing/,
  );
  assert.ok(flash.bytes.equals(before));

  const { backups, loader } = await command(t, flash);
  assert.deepEqual(
    readdirSync(backups).map((name) => readFileSync(join(backups, name)).equals(before)),
    [true],
  );
  assert.deepEqual([holds(flash, 0, STOCK), holds(flash, 1, firmwareFile()), loader.resetCount], [true, true, 2]);
  assert.match(new TestBoard(t, { flash, rollsBack: true }).boot().text, /There is no card/);

  await command(t, flash, { restore: true });
  assert.deepEqual([chooseApp(flash, true).slot, chooseApp(flash, true).slot], [0, 0]);
});

test("the latch's hold is cleared, every long read shows progress, and nothing is read twice", async (t) => {
  const flash = flashWith([STOCK, OCTAVO], 2);
  const backup = join(folderWith(t), "backup.bin");
  writeFileSync(backup, flash.bytes);
  const { loader, shown } = await command(t, flash, { restore: backup, dryRun: true });
  assert.equal(loader.registers.get(PAD_HOLDS), 1 << 7);
  assert.deepEqual([shown[0], shown.at(-1), shown.length > 300], ["0.0 MB read", "18.7 MB read", true]);
  // The two images each reach into two chunks, and have one of them in common.
  assert.ok(loader.sentBytes < 5 * 0x10000, `${loader.sentBytes}`);
});

test("an updater built on ESP-IDF takes the image, however few pages it has free", needsBoard(), () => {
  const pages = Array.from({ length: 40 }, (_, index) => index + 1);
  assert.deepEqual(
    pages.filter((count) => !passesUpdater(firmwareFile(), count)),
    [],
  );
});

describe("a port that blocks ends the command, with what it was doing, when it", () => {
  for (const [name, blocksAt, doing] of [
    ["opens", (what) => what === "open", /opening the port/],
    ["resets the board", (what) => what === "set", /resetting the board/],
    ["sends its first bytes", (what) => what === "write", /sending to the board/],
    ["reads", (what, commands) => commands?.at(-1) === 0xd2, /sending to the board/],
    ["writes, and will not close", (what, commands) => what === "close" || commands?.at(-1) === 0x10, /sending to/],
  ]) {
    test(name, async (t) => {
      const flash = flashWith([STOCK], 1);
      const error = await command(t, flash, { restore: true }, { blocksAt }).catch((error) => error);
      assert.match(error.message, /^\/dev\/reader: there was no answer for .* s while/);
      assert.match(error.message, doing);
      assert.equal(starts(flash), "STOCK");
    });
  }
});

describe("wherever the connection is lost, a firmware starts, and trying again works", () => {
  for (const [name, images, sequence, kept] of [
    ["a new board", [STOCK], 0, 0],
    ["one that its maker has updated", [OLDER, STOCK], 6, 1],
    ["one with Octavo on it", [OCTAVO, STOCK], 5, 1],
    ["one that falls back from a damaged slot", [STOCK, Buffer.from(OLDER).fill(1, 300, 301)], 2, 0],
  ]) {
    test(name, async (t) => {
      const folder = folderWith(t);
      const install = (board) =>
        planInstall(board, NEWER, {
          name: "backup",
          save: (bytes) => writeFileSync(join(folder, "backup.bin"), bytes),
        });
      const retry = async (board) => (await install(board)).slice(1);
      await cutEverywhere(
        () => flashWith(images, sequence),
        install,
        async (flash, when) => {
          assert.ok(holds(flash, kept, STOCK), when);
          assert.match(String(starts(flash)), /STOCK|OCTAVO|NEWER/, when);
          await follow(flash, retry);
          assert.deepEqual([starts(flash), holds(flash, kept, STOCK)], ["NEWER", true], when);
        },
      );
    });
  }

  test("while a backup is restored", async () => {
    const small = STOCK_PARTITIONS.map(([type, subtype, offset, size]) => [
      type,
      subtype,
      offset,
      type ? size : 0x20000,
    ]);
    const restore = (board) => planRestoring(board, flashWith([OLDER, STOCK], 2, small).bytes);
    await cutEverywhere(
      () => flashWith([OCTAVO, NEWER], 4, small),
      restore,
      async (flash, when) => {
        assert.match(String(starts(flash)), /STOCK|OCTAVO|NEWER/, when);
        await follow(flash, restore);
        assert.deepEqual([starts(flash), holds(flash, 0, OLDER)], ["STOCK", true], when);
      },
    );
  });
});

describe("the board is left starting what it did", needsBoard(), () => {
  const spoils = (when) => (bytes, doing) => (doing === when ? bytes.fill(0x55, 0, 1) : bytes);
  const tiny = STOCK_PARTITIONS.map(([type, subtype, offset, size]) => [type, subtype, offset, type ? size : 0x140000]);
  for (const [name, cause, options, partitions, flags] of [
    ["another chip", /an ESP32-S3, not an ESP32-C3/, { chipId: 9 }],
    ["secure boot", /locked/, { flags: 1 }],
    ["flash encryption", /locked/, { cryptCount: 7 }],
    ["one app slot", /no way back/, {}, STOCK_PARTITIONS.slice(0, 3)],
    ["small slots", /holds only 1310720/, {}, tiny],
    ["garbled reads", /reader: what was read does not match/, { spoil: spoils("read") }],
    [
      "a write that does not take",
      /does not verify. It is safe to try again/,
      { spoil: spoils("write") },
      undefined,
      { restore: true },
    ],
    ["a cable pulled during the backup", /connection was lost/, { isCutAt: ({ length }) => length === 200 }],
    ["a cable pulled during the write", /connection was lost/, { isCutAt: (commands) => commands.at(-3) === 0x11 }],
    ["a backup that is none", /not the size/, {}, undefined, { restore: "package.json" }],
  ]) {
    test(`by ${name}`, async (t) => {
      const flash = flashWith([STOCK], 1, partitions);
      await assert.rejects(command(t, flash, flags, options), cause);
      assert.equal(starts(flash), "STOCK");
    });
  }

  test("by a backup of another layout, or by having nothing to go back to", async (t) => {
    const backup = join(folderWith(t), "backup.bin");
    writeFileSync(backup, flashWith([STOCK], 1, tiny).bytes);
    const flash = flashWith([OCTAVO]);
    await assert.rejects(command(t, flash, { restore: backup }), /partition table is not this board's/);
    await assert.rejects(command(t, flash, { restore: true }), /Neither slot/);
    assert.equal(starts(flash), "OCTAVO");
  });
});

test("the port is found by its USB ids, or named", (t) => {
  const reader = (path) => ({ path, vendorId: "303A", productId: "1001" });
  const other = { path: "b", vendorId: "0403", productId: "6001" };
  assert.equal(choosePort([other, { path: "c" }, reader("a")]).path, "a");
  assert.equal(choosePort([other, reader("a")], "b"), other);
  assert.throws(() => choosePort([reader("a"), reader("d")]), /--port: a, d/);
  assert.throws(() => choosePort([other]), /No reader is plugged in/);
  const { status, stderr } = octavo("flash", "--restore", "--port", join(folderWith(t), "none"));
  assert.equal(status, 1);
  assert.match(stderr, /^octavo: .*none: No such file.*\n$/);
});

describe("--image", () => {
  const withByte = (at, value) => Buffer.from(OCTAVO).fill(value, at, at + 1);
  const fileOf = (t, bytes) => join(folderWith(t, { "image.bin": bytes }), "image.bin");

  test("installs a built image", async (t) => {
    const flash = flashWith([STOCK]);
    await command(t, flash, { image: fileOf(t, NEWER) });
    assert.equal(starts(flash), "NEWER");
  });

  for (const [cause, bytes] of [
    [/not a firmware image/, Buffer.from("Words")],
    [/another chip/, withByte(12, 9)],
    [/cut short/, OCTAVO.subarray(0, 5000)],
    [/cut short/, OCTAVO.subarray(0, -1)],
    [/cut short/, withByte(31, 0xff)],
    [/checksum is wrong/, withByte(1000, 1)],
    [/SHA-256 is wrong/, withByte(3, 1)],
    [
      /backup of a whole flash/,
      withByte(23, 0)
        .fill(0, 32, 36)
        .fill(0x32 ^ 0x54 ^ 0xcd ^ 0xab, 36, 37),
    ],
  ]) {
    test(`refuses ${cause} before the board is touched`, (t) =>
      assert.rejects(command(t, new Flash(), { image: fileOf(t, bytes) }, { isCutAt: assert.fail }), cause));
  }

  test("refuses another board's", needsBoard(), (t) =>
    assert.rejects(
      command(t, new Flash(), { image: fileOf(t, firmwareFile("x4")), board: "devkit" }),
      /built for the board "x4", not "devkit"/,
    ),
  );
});
