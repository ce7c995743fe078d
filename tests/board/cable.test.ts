// Books by cable, to an emulated board whose card fsck and mtools or the Sleuth Kit then judge.
import assert from "node:assert/strict";
import { join } from "node:path";
import { describe, test } from "node:test";
import { Reply, Request } from "#contract";
import { frameBytes } from "../../host/cable/frames.js";
import { cardPathOf } from "../../host/cable/sending.js";
import { visiting } from "../../host/cable/visiting.js";
import { send } from "../../host/cli/send.js";
import { startBuiltOnV8 } from "../../host/engines/built.js";
import { notesOn } from "../../host/reader/card-notes.js";
import { TestBoard } from "../support/board.js";
import { TestCard, needsCardTools, noise } from "../support/cards.js";
import { folderWith, octavo } from "../support/cli.js";
import { oneChapter, prose } from "../support/epub.js";
import { needsBoard } from "../support/needs.js";
import { BoardPort } from "../support/usb.js";

const options = { ...needsBoard(), ...needsCardTools() };
const FAT = { format: 16, megabytes: 16, clusterBytes: 2048 };
const EXFAT = { format: "exfat", megabytes: 16, clusterBytes: 4096 };
const BOOK = Buffer.from(oneChapter(`<p>Opening words.</p>${prose(20)}`));

function start(t, volume = FAT, files = { "old.epub": BOOK }, more = {}) {
  const card = new TestCard(t, volume, files);
  return { card, board: new TestBoard(t, { disk: card.disk, ...more }).boot() };
}

const visit = (board, work, portOptions) => visiting(new BoardPort(board, portOptions).webPort, work);
const allowed = (board, work, portOptions) => visit(board, (to) => to.askLeave().then(() => work(to)), portOptions);
const ownFiles = (card) => Object.keys(card.contents()).filter((path) => !/^(\.octavo\/|\$)/.test(path));

test("each kind of file goes to its folder, under a name that a card can hold", () => {
  assert.deepEqual(
    ["a.TTF", "a.octfont", "a.dict.dz", "a.idx.gz", "a.ifo", 'What? A: "b".epub', "e\u0301."].map((name) =>
      cardPathOf(name),
    ),
    [
      "fonts/a.TTF",
      "fonts/a.octfont",
      "dictionaries/a.dict.dz",
      "dictionaries/a.idx.gz",
      "dictionaries/a.ifo",
      "What_ A_ _b_.epub",
      "é_",
    ],
  );
});

test("the command names what is wrong before it looks for a reader", (t) => {
  const folder = folderWith(t, { "a/x.epub": BOOK, "b/X.epub": BOOK });
  assert.match(octavo("send").stderr, /Name a file to send/);
  assert.match(octavo("send", join(folder, "none.epub")).stderr, /none.epub: There is no such file/);
  assert.match(octavo("send", join(folder, "a/x.epub"), join(folder, "b/X.epub")).stderr, /Two of the files/);
});

for (const [name, volume] of Object.entries({ x4: FAT, x3: EXFAT })) {
  test(`a book with a Cyrillic name is sent to the ${name}, read, and its notes fetched`, options, async (t) => {
    const { card, board } = start(t, volume, undefined, { board: name });
    const folder = folderWith(t, { "Ёжик в тумане.epub": BOOK, "a.ifo": "x" });
    const port = new BoardPort(board);
    await send(
      [join(folder, "a.ifo"), join(folder, "Ёжик в тумане.epub")],
      { remove: ["old.epub"] },
      () => port.webPort,
    );
    assert.deepEqual([port.lines, board.starts.length], [["0 1", "0 0"], 1]);
    assert.deepEqual([ownFiles(card).sort(), card.complaints()], [["dictionaries/a.ifo", "Ёжик в тумане.epub"], ""]);
    assert.ok(card.contents()["Ёжик в тумане.epub"].equals(BOOK));

    assert.match(board.settle().press("confirm").text, /Opening words/);
    board.press("confirm").press("confirm");
    const [files, notes] = await visit(board, async (to) => [await to.files(), await to.notes()]);
    assert.deepEqual(files.at(-1), { path: "Ёжик в тумане.epub", sizeBytes: BOOK.length });
    assert.match(notesOn(notes, startBuiltOnV8)[0].notes[0].text, /Opening words/);
    assert.match(board.settle().text, /Opening words/, "a visit that only looks ends at the page");
  });
}

describe("the card is not changed", options, () => {
  test("unless the person agrees, afresh for each visit", async (t) => {
    const { card, board } = start(t);
    await assert.rejects(allowed(board, assert.fail, { answer: "back" }), /refused or stopped on the reader/);
    await allowed(board.settle(), () => {});
    await assert.rejects(
      visit(board.settle(), (to) => to.put("a.epub", BOOK)),
      /NotAllowed/,
    );
    await assert.rejects(
      visit(board.settle(), (to) => to.remove("old.epub")),
      /NotAllowed/,
    );
    assert.deepEqual(ownFiles(card), ["old.epub"]);
  });

  test("by a path that leaves it, enters the reader's folder, or is no name", async (t) => {
    const { card, board } = start(t, FAT, { "old.epub": BOOK, "shelf/a.epub": BOOK });
    const paths = [
      "",
      "/a",
      "../a",
      "shelf/../.octavo/x",
      "./.octavo/x",
      ".octavo/settings",
      ".OCTAVO/x",
      ".octavo",
      ".octavo./x",
      "a//b",
      "a\\b",
      "a:b",
      "a\0",
      "a/",
      "a ",
      "я".repeat(241),
      "a".repeat(256),
    ];
    await allowed(board, async (to) => {
      for (const path of paths) {
        await assert.rejects(to.put(path, BOOK), /cannot have that name/, path);
        await assert.rejects(to.remove(path), /cannot have that name/, path);
      }
      for (const path of ["shelf", "old.epub/a"]) await assert.rejects(to.put(path, BOOK), /cannot have that name/);
      await assert.rejects(to.remove("none"), /no such file/);
      for (const [request, path] of [
        [Request.List, ".octavo"],
        [Request.ReadNotes, "../settings"],
        [Request.ReadNotes, "a/b"],
      ])
        assert.equal((await to.line.request(request, 0, Buffer.from(path))).kind, Reply.BadPath);
    });
    assert.deepEqual([ownFiles(card), card.harmed(), card.complaints()], [["old.epub", "shelf/a.epub"], [], ""]);
  });

  test("by a file that does not fit, or on a protected card", async (t) => {
    const { card, board } = start(t, { ...FAT, freeBytes: 400_000 });
    await assert.rejects(
      allowed(board, (to) => to.put("old.epub", noise(500_000))),
      /old.epub: The card is full/,
    );
    assert.deepEqual([card.harmed(), card.complaints(), card.contents()[".octavo/incoming"]], [[], "", undefined]);
    const locked = start(t, FAT, undefined, { card: { isWriteProtected: true } });
    await assert.rejects(
      allowed(locked.board, (to) => to.put("a.epub", BOOK)),
      /write-protected/,
    );
  });
});

test("noise on the port leaves the page alone, and a damaged frame is sent again", options, async (t) => {
  const { card, board } = start(t);
  board.press("confirm").circuit.hasUsb = true;
  const forged = frameBytes({ kind: Request.Remove, sequence: 1, value: 0, payload: Buffer.from("old.epub") }, 0);
  board.circuit.usb.send(Buffer.concat([Buffer.from("AT\r\nOCTV"), noise(3000), forged, Buffer.from("OCTVOC")]));
  assert.equal(board.wait(2000).screen, "reading");
  const bytes = Buffer.concat([noise(20_000), forged, noise(30_000)]);
  const spoil = (frame, index) => (frame.length > 999 && index % 2 ? Buffer.from(frame).fill(0, 500, 510) : frame);
  await allowed(board, (to) => to.put("a.txt", bytes), { spoil });
  assert.ok(card.contents()["a.txt"].equals(bytes) && card.harmed().length === 0);
});

describe("wherever the cable is pulled, the card is sound and has the old book or the new, on", options, () => {
  for (const volume of [FAT, EXFAT]) {
    test(String(volume.format), async (t) => {
      const { card, board } = start(t, volume);
      const bytes = noise(60_000);
      const work = (to) => to.put("Новые/Мы.epub", bytes).then(() => to.put("old.epub", bytes));
      let cuts = 0;
      while (
        await allowed(board, work, { isCutAt: (index) => index === cuts }).then(
          () => false,
          (error) => assert.match(error.message, /connection was lost/) ?? true,
        )
      ) {
        assert.equal(board.wait(11_000).screen, "library");
        const contents = card.contents();
        assert.deepEqual([card.complaints(), contents[".octavo/incoming"]], ["", undefined], `frame ${cuts}`);
        for (const path of ownFiles(card)) assert.ok(contents[path].equals(bytes) || contents[path].equals(BOOK), path);
        cuts++;
      }
      assert.ok(cuts >= 15 && card.contents()["old.epub"].equals(bytes));
    });
  }
});

test("a book comes at 100,000 bytes a second, modelled, with its progress shown", options, async (t) => {
  const { board } = start(t, { format: 32, megabytes: 4096, clusterBytes: 32_768 });
  const { clock } = board.circuit;
  const bytes = noise(3_000_000);
  const screens = new Set();
  const rate = await allowed(board, async (to) => {
    const startUs = clock.nowUs;
    await to.put("big.epub", bytes, () => /big.epub\s+Receiving/.test(board.text) && screens.add(board.shown));
    return (bytes.length / (clock.nowUs - startUs)) * 1e6;
  });
  t.diagnostic(`${Math.round(rate)} bytes a second, modelled`);
  assert.ok(rate >= 100_000 && screens.size >= 2, `${rate} ${screens.size}`);
});
