// Cases for what a board is sent: frames by cable, and firmware files. The core and the drivers run as in a firmware.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { SHA256 } from "@noble/hashes/sha2";
import { Activity, FrameHead, Key, MAILBOX, MOST_PAYLOAD_BYTES, OpenMode, Reply, Request } from "#contract";
import { ReplyFinder, frameBytes } from "../../host/cable/frames.js";
import { imageFault, writeImage } from "../../host/firmware/image.js";
import { noise, overlayOn } from "../support/cards.js";
import { debugBuild } from "./debug-build.js";
import { ON_A_BOARD, startOn, volumeWith } from "./direct-card.js";
import { changeBytes, changeField, changeParts, changeTokens, split } from "./mutations.js";

const DESKTOP_IMPORTS = readFileSync("assembly/imports.ts", "utf8");

/** The card is a board's. The panel and the buttons are a desktop's. */
const start = await debugBuild(
  "boards/drivers/fuzzed",
  {
    ...ON_A_BOARD,
    "assembly/imports.ts": `${DESKTOP_IMPORTS.replace(/@external\("host", "file.*\n.*/g, "").replace("INSTALL = false", "INSTALL = true")}
      export { fileClose, fileList, fileOpen, fileRead, fileSize, fileSync, fileWrite } from "../boards/drivers/files/files";`,
    "boards/drivers/fuzzed.ts": `export { resume, start, step } from "../../assembly/index";
      export { fileClose, fileOpen, fileRead, fileWrite, mount } from "./files/files";
      export { serveCable } from "./errands/cable";
      export { offerUpdateFile, stepUpdate } from "./errands/update";`,
    "boards/drivers/buttons.ts": "export function pollButtons(): void {} export function dropPresses(): void {}",
    "boards/drivers/battery.ts": "export function isCellCharged(): bool { return true; }",
    "boards/drivers/panel/panel.ts": "export function sleepPanel(): void {}",
  },
  { drivers: "LOOKUP_SLICE ARCHIVE_PATH BOOK_PATH" },
);

const FILES = { "a.txt": noise(300), "Old books/b.txt": noise(400), ".octavo/notes/0123456789abcdef": noise(500) };
const VOLUMES = [16, "exfat"].map((format) => volumeWith({ format, megabytes: 4, clusterBytes: 512 }, FILES));
const SLOT_BYTES = 0x20000;
const MOST_STEPS = 20_000;

class Reader {
  keys = [];
  #nowMs = 0;

  constructor(dice, imports) {
    const own = {
      nextKey: () => this.keys.shift() ?? Key.None,
      clockMs: () => this.#nowMs++,
      batteryPercent: () => 100,
    };
    Object.assign(this, startOn(start, overlayOn(dice.pick(VOLUMES)), { ...own, ...imports }));
    this.exports.start(480, 800, false, false);
    this.exports.mount();
  }

  /** As the chip's primitives write for the drivers. */
  put(at, bytes) {
    this.exports.checkOwned(at, bytes.length);
    return bytes.copy(this.memory, at);
  }

  settle(isWaiting = () => false) {
    const { serveCable, stepUpdate, step } = this.exports;
    // An errand goes on only in the round after its screen has been drawn.
    for (let [steps, quietCount] = [0, 0]; quietCount < 2; steps++) {
      quietCount = serveCable() | stepUpdate() | (step() === Activity.Busy) || isWaiting() ? 0 : quietCount + 1;
      if (steps > MOST_STEPS) throw new Error("Work that does not end");
    }
  }

  withFile(path, mode, use) {
    const handle = this.exports.fileOpen(MAILBOX, this.memory.write(path, MAILBOX), mode);
    const result = handle < 0 ? undefined : use(handle, this.exports.BAND.value);
    this.exports.fileClose(handle);
    return result;
  }

  read(path) {
    return this.withFile(path, OpenMode.Read, (handle, at) =>
      Buffer.from(this.memory.subarray(at, at + this.exports.fileRead(handle, 0, at, 1000))),
    );
  }

  write(path, bytes) {
    this.withFile(path, OpenMode.Replace, (handle, at) => {
      for (let done = 0; done < bytes.length; done += 4096)
        this.exports.fileWrite(handle, done, at, bytes.copy(this.memory, at, done, done + 4096));
    });
  }
}

const TOKEN = 7;
const request = (kind, value = 0, payload = "") => ({ kind, sequence: 1, value, payload: Buffer.from(payload) });
const VISIT = [
  request(Request.Hello, TOKEN),
  request(Request.List, 0, "Old books"),
  request(Request.ListNotes),
  request(Request.ReadNotes, 0, "0123456789abcdef"),
  request(Request.Ask),
  request(Request.Ask, 0x5c210000),
  request(Request.Begin, 900, "New/Война и мир.epub"),
  request(Request.Write, 0, noise(600)),
  request(Request.Write, 600, noise(300)),
  request(Request.Commit),
  request(Request.Remove, 0, "Old books/b.txt"),
  request(Request.Goodbye),
];
const PATH_SIGNS = [
  ..."/ // .. . \\ : * ~1 é 潮 😀 .octavo/ .OCTAVO/ OCTAVO~1/ a.txt".split(" "),
  " ",
  "\0",
  "x".repeat(250),
];
const OWN_FILE = ".octavo/notes/0123456789abcdef";

function changeRequest(dice, { kind, sequence, value, payload }) {
  const path = () => dice.pick([String(payload).slice(0, 80), OWN_FILE, OWN_FILE.replace(".octavo", "OCTAVO~1")]);
  const change = dice.pick([
    () => ({ kind: dice.below(13) }),
    () => ({ value: changeField(dice, Buffer.from(Uint32Array.of(value).buffer), 0, "LE").readUInt32LE() }),
    () => ({ payload: changeBytes(dice, payload) }),
    () => ({ payload: Buffer.from(changeTokens(dice, path(), /\w+|[^]/g, PATH_SIGNS)).subarray(0, 0xffff) }),
    () => ({ payload: Buffer.from(path()) }),
    () => ({ payload: Buffer.alloc(MOST_PAYLOAD_BYTES + dice.below(3) - 1, 97) }),
  ]);
  return { kind, sequence, value, payload, ...change() };
}

/** Most frames keep a right CRC, so that they are obeyed. Returns whether any was. */
function cableCase(dice) {
  const requests = dice.repeat(4, VISIT, (list) => changeParts(dice, list, (one) => changeRequest(dice, one)));
  const [isAllowed, sent] = [!dice.oneIn(4), []];
  let waiting = Buffer.alloc(0);
  const reader = new Reader(dice, {
    usbRead(into, bytes) {
      const count = reader.put(into, waiting.subarray(0, Math.min(bytes, 64)));
      waiting = waiting.subarray(count);
      return count;
    },
    usbWrite: (from, bytes) => sent.push(Buffer.from(reader.memory.subarray(from, from + bytes))),
  });
  reader.exports.resume();
  for (const one of requests) {
    waiting = frameBytes(one, one.kind === Request.Hello ? 0 : TOKEN);
    if (dice.oneIn(30)) waiting = changeBytes(dice, waiting, "LE");
    reader.settle(() => waiting.length > 0);
    if (isAllowed && sent.at(-1)?.[FrameHead.fields.kind[0]] === Reply.Waiting) reader.keys.push(Key.Confirm);
    reader.settle();
  }
  const [finder, replies] = [new ReplyFinder(), []];
  finder.add(Buffer.concat(sent));
  for (let reply; (reply = finder.next());) replies.push(reply);
  assert.ok(Buffer.concat(replies.map((reply) => frameBytes(reply, 0))).equals(Buffer.concat(sent)), "A broken reply");
  for (const path of isAllowed ? [OWN_FILE] : Object.keys(FILES))
    assert.ok(reader.read(path)?.equals(FILES[path]), `${path} has been changed`);
  return replies.some(({ kind }) => kind === Reply.Done);
}

const IMAGES = [200, 17_000].map((bytes) =>
  writeImage({
    constants: { address: 0x3c000228, bytes: noise(bytes) },
    inRam: [{ address: 0x3fc80000, bytes: noise(40) }],
    code: { address: 0x42000288 + bytes, bytes: noise(100) },
    ...{ entry: 0x42000000, version: "1", board: "x4", landmarks: {} },
  }),
);

function withDigest(file) {
  if (file.length > 32)
    createHash("sha256")
      .update(file.subarray(0, -32))
      .digest()
      .copy(file, file.length - 32);
  return file;
}

/** Another project's, which has to be saved first. The letters of its name give the same checksum. */
const RIVAL = withDigest(Buffer.from(IMAGES[0].toString("latin1").replace("octavo", "ovatco"), "latin1"));

function changeImage(dice, image) {
  const segments = split(image, (at) => (at === 0 ? 24 : at + 56 > image.length ? 56 : image.readUInt32LE(at + 4) + 8));
  const file = Buffer.concat(
    dice.repeat(2, segments, (parts) => changeParts(dice, parts, (part) => changeBytes(dice, part, "LE"))),
  );
  return dice.oneIn(2) ? withDigest(file) : file;
}

/** The person agrees to whatever is offered. Only a whole and sound file may then be started. Returns whether one was. */
function firmwareCase(dice) {
  const sound = dice.pick(IMAGES);
  const changesFile = dice.oneIn(2);
  const file = changesFile ? changeImage(dice, sound) : sound;
  const slot = Buffer.alloc(SLOT_BYTES, 0xff);
  (changesFile ? RIVAL : changeImage(dice, RIVAL)).copy(slot);
  let [hash, isStarted] = [undefined, false];
  const inSlot = (offset, bytes) => (
    assert.ok((offset >>> 0) + bytes <= SLOT_BYTES && (offset | bytes) % 4 === 0, "Outside the slot"),
    slot.subarray(offset, offset + bytes)
  );
  const reader = new Reader(dice, {
    slotBytes: () => SLOT_BYTES,
    slotRead: (offset, into, bytes) => (reader.put(into, inSlot(offset, bytes)), true),
    slotWrite: (offset, from, bytes) => (reader.memory.copy(inSlot(offset, bytes), 0, from), true),
    slotTry: () => (isStarted = true),
    sha256Blocks(state, from, bytes) {
      hash = bytes === 0 ? new SHA256() : hash.update(reader.memory.subarray(from, from + bytes));
      reader.put(state, Buffer.from(Int32Array.from(hash.get()).buffer));
    },
  });
  reader.write("update.bin", file);
  reader.exports.offerUpdateFile();
  reader.settle();
  reader.keys.push(Key.Confirm);
  reader.settle();
  if (isStarted) assert.deepEqual([imageFault(file), imageFault(slot)], [undefined, undefined]);
  if (file.equals(sound)) assert.ok(isStarted, "A sound file was refused");
  return isStarted;
}

export const ERRAND_TARGETS = { cable: cableCase, firmware: firmwareCase };
