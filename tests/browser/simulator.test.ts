/* global document, DataTransfer, DragEvent */
import assert from "node:assert/strict";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { describe, test } from "node:test";
import { PNG } from "pngjs";
import { Shade, MEMORY_LIMIT_BYTES } from "#contract";
import { MemoryCard } from "../../host/card/memory-card.js";
import { folderWith, octavo } from "../support/cli.js";
import { keysFor, press, switchOn, textUnder } from "../support/driving.js";
import { epub, oneChapter, prose, tocNav, xhtml } from "../support/epub.js";
import { needs, needsBoard, needsCompiler } from "../support/needs.js";
import { open, shown, walk } from "../support/reading.js";
import { openPage, startSimulator, startSimulatorAt, stopSimulator } from "../support/simulator.js";

const BOOK = epub([xhtml(prose(20)), xhtml("<h1>Second</h1>")], {
  nav: tocNav([
    ["c0.xhtml", "One"],
    ["c1.xhtml", "<b>Two</b> &lt;i>"],
  ]),
});
const PAGES = walk(open(BOOK));

const KEY_NAMES = {
  left: "ArrowLeft",
  right: "ArrowRight",
  up: "ArrowUp",
  down: "ArrowDown",
  confirm: "Enter",
  back: "Escape",
  power: "p",
};

const showing = (page, text) =>
  page.waitForFunction((wanted) => document.getElementById("screen").textContent.includes(wanted), text);

function drop(page, name, bytes) {
  return page.evaluate(
    ([name, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    },
    [name, [...bytes]],
  );
}

/** The red channel of the picture in the page. */
function shownPixels(page) {
  return page.evaluate(() => {
    const screen = document.querySelector("#screen canvas");
    const context = screen.getContext("2d");
    return Array.from(
      context.getImageData(0, 0, screen.width, screen.height).data.filter((_, at) => at % 4 === 0),
    ).join();
  });
}

describe("in Chromium", needs({ chromium: "chromium" }), () => {
  test("the simulator opens on the user guide", async (t) => {
    const { page, errors } = await openPage(t, await startSimulator(t));
    await showing(page, "Reading with Octavo");
    await page.keyboard.press("Space");
    await showing(page, "The buttons");
    assert.deepEqual(errors, []);
  });

  test("a folder's book is read by keyboard, buttons and contents, on both engines", needsCompiler(), async (t) => {
    const { page, errors } = await openPage(t, await startSimulator(t, folderWith(t, { "tides.epub": BOOK })));
    await showing(page, "Library\nTides");
    await page.getByRole("button", { name: "tides.epub" }).click();
    await showing(page, PAGES[0]);
    await page.keyboard.press("ArrowRight");
    await page.getByRole("button", { name: "Right", exact: true }).click();
    await showing(page, PAGES[2]);

    const reference = open(BOOK, { drawsPixels: true });
    for (const key of ["right", "right"]) reference.turn(key);
    const expected = reference
      .frame()
      .shades.map((shade) => 255 - shade * 85)
      .join();
    assert.ok((await shownPixels(page)) === expected);
    // It is read in the click's own task, since an engine that is compiled already starts at once.
    const notice = await page.getByRole("button", { name: "wasm3" }).evaluate((button) => {
      button.click();
      return document.querySelector("#message:not([hidden])")?.textContent;
    });
    assert.match(notice, /^Starting wasm3\. .*compiled/);
    await page.waitForSelector("body[data-activity=idle] [data-value=wasm3][aria-pressed=true]");
    await page.waitForSelector("#message", { state: "hidden" });
    assert.ok((await shownPixels(page)) === expected);

    const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Screenshot").click()]);
    assert.ok(
      PNG.sync
        .read(readFileSync(await download.path()))
        .data.filter((_, at) => at % 4 === 0)
        .join() === expected,
    );

    await page.getByRole("button", { name: "Two <i>" }).click();
    await showing(page, "Second");
    await page.getByRole("button", { name: "Left", exact: true }).click({ delay: 900 });
    await showing(page, PAGES[0]);
    await page.getByRole("button", { name: "38" }).click();
    await showing(page, walk(open(BOOK, { size: 38 }))[0]);

    assert.match(await page.textContent("#reads"), /^[\d.]+ kB in [1-9]/);
    assert.match(await page.textContent("#slots"), /^[1-9]\d+ of \d+$/);
    const sizes = await page.locator("#regions dd").allTextContents();
    assert.equal(
      sizes.reduce((sum, size) => sum + Number(size.replace(",", "")), 0),
      MEMORY_LIMIT_BYTES,
    );
    assert.deepEqual(errors, []);
  });

  test("the board engine shows the modelled time of the last press", needsBoard(), async (t) => {
    const { page } = await openPage(t, await startSimulator(t, folderWith(t, { "tides.epub": BOOK })));
    await page.getByRole("button", { name: "tides.epub" }).click();
    await showing(page, PAGES[0]);
    assert.deepEqual([await page.isVisible("#timing"), await page.isVisible("#untimed")], [false, true]);
    await page.getByRole("button", { name: "board", exact: true }).click();
    await page.waitForSelector("body[data-activity=idle] [data-value=board][aria-pressed=true]", { timeout: 120_000 });
    await page.keyboard.press("ArrowRight");
    await showing(page, PAGES[1]);
    const [answered, readable] = (await page.locator("#timing dd").allTextContents()).map(parseFloat);
    assert.ok(answered >= 0 && answered < 490 && Math.abs(readable - answered - 505) <= 1, `${answered}, ${readable}`);
  });

  test("a dropped book is opened and replaces no other, and a bad one is refused on the screen", async (t) => {
    const folder = folderWith(t, { "tides.epub": BOOK });
    const { page } = await openPage(t, await startSimulator(t, folder));
    await showing(page, "Library\nTides");
    await drop(page, "tides.epub", oneChapter("Dropped"));
    await showing(page, "Dropped");
    await drop(page, "../empty.epub", []);
    await showing(page, "The file is empty.");
    assert.deepEqual(readdirSync(folder).sort(), [".octavo", "tides (2).epub", "tides.epub"]);
    await page.keyboard.press("Escape");
    await showing(page, "Recent books");
    await page.keyboard.press("Escape");
    await showing(page, "Dropped");
  });

  test("a book is opened, resized, highlighted and searched, and all is there after switching off", async (t) => {
    const folder = folderWith(t, { "tides.epub": BOOK });
    const address = await startSimulator(t, folder);
    const { page, errors } = await openPage(t, address);
    const reference = switchOn(new MemoryCard().put("tides.epub", BOOK), { drawsPixels: true });
    const pressing = async (keys, expected) => {
      for (const key of keys.split(" ")) {
        await page.keyboard.press(key.replace("hold-", "Shift+").replace(/[a-z]+$/, (name) => KEY_NAMES[name]));
        await showing(page, shown(press(reference, key)));
        await page.waitForSelector("body[data-activity=idle]");
      }
      assert.match(await page.textContent("#screen"), expected);
    };
    await showing(page, "Library");
    await pressing("confirm right", /w4x/);
    await pressing("confirm left confirm right confirm", /Size\n26/);
    await page.waitForSelector("[data-value='26'][aria-pressed=true]");
    await pressing("back hold-confirm down confirm down confirm confirm", /w4x/);
    await pressing(`confirm right right right right confirm ${keysFor("w9").join(" ")}`, /4 found/);
    await pressing("back power", /Asleep/);

    assert.deepEqual(errors, []);
    await page.close();
    await stopSimulator(address);
    const next = await openPage(t, await startSimulator(t, folder));
    await showing(next.page, shown(press(reference, "power")));
    assert.match(textUnder(reference, Shade.Pale), /\S \S/);
    assert.ok(
      (await shownPixels(next.page)) ===
        reference
          .frame()
          .shades.map((shade) => 255 - shade * 85)
          .join(),
    );
    assert.deepEqual([...errors, ...next.errors], []);
  });

  test("a dictionary goes to its folder, a book is removed, and the list follows the folder", async (t) => {
    const folder = folderWith(t, { "tides.epub": BOOK, "a/b/c/d/e/f/g/h/deep.epub": oneChapter("Deep") });
    const { page, errors } = await openPage(t, await startSimulator(t, folder));
    await page.getByRole("button", { name: "tides.epub" }).click();
    await showing(page, PAGES[0]);
    await drop(page, "words.ifo", [1]);
    await page.getByText("Copied to dictionaries/words.ifo").waitFor();
    page.on("dialog", (dialog) => dialog.accept());
    await page.locator("#books li", { hasText: "tides.epub" }).getByLabel("Remove").click();
    await page.waitForSelector("body[data-screen=library]");
    writeFileSync(join(folder, "late.txt"), "Words");
    await page.getByRole("button", { name: "late.txt" }).waitFor();
    assert.deepEqual(await page.locator("#books [data-value]").allTextContents(), [
      "a/b/c/d/e/f/g/h/deep.epub",
      "late.txt",
    ]);
    assert.deepEqual([readdirSync(join(folder, "dictionaries")), errors], [["words.ifo"], []]);
  });

  test("markup in a book's name, title, contents and words is only ever text", async (t) => {
    const trap = "<img src=x onerror=alert(1)>";
    const given = trap.replace("<", "&lt;");
    const book = oneChapter(`<p>${given}</p>`, "", {
      metadata: `<dc:title>${given}</dc:title>`,
      nav: tocNav([["c0.xhtml", given]]),
    });
    const { page, errors } = await openPage(t, await startSimulator(t, folderWith(t, { [`${trap}.epub`]: book })));
    await page.getByRole("button", { name: trap }).first().click();
    await page.locator("#contents").getByText(trap).waitFor();
    await drop(page, `${trap}.exe`, Buffer.from("\0\0\0\0"));
    await showing(page, `${trap}.exe`.slice(-12));
    assert.deepEqual([await page.locator("img[src=x]").count(), errors], [0, []]);
  });

  test("holding Enter is one long press, and the keyboard types a search", async (t) => {
    const { page } = await openPage(t, await startSimulator(t, folderWith(t, { "tides.epub": BOOK })));
    const sent = [];
    await page.getByRole("button", { name: "tides.epub" }).click();
    await showing(page, PAGES[0]);
    page.on("request", (request) => request.postDataJSON()?.key && sent.push(request.postDataJSON().key));
    for (let repeats = 0; repeats < 5; repeats++) await page.keyboard.down("Enter");
    await page.waitForSelector("body:not([data-screen=reading])");
    await page.keyboard.up("Enter");
    for (const key of ["Escape", "Enter", "Shift+Escape"]) await page.keyboard.press(key);
    await page.waitForSelector("body[data-screen=keyboard]");
    for (const key of ["p", "Backspace", "W", "9", "Enter"]) await page.keyboard.press(key);
    await showing(page, "4 found");
    assert.deepEqual(sent, ["hold-confirm", "back", "confirm", "hold-back", "back", "hold-confirm"]);
  });

  test("with no argument, it comes back to the last book", async (t) => {
    const home = folderWith(t);
    const address = await startSimulatorAt(t, home);
    const { page } = await openPage(t, address);
    await showing(page, "Reading with Octavo");
    await drop(page, "new.epub", oneChapter("Dropped"));
    await showing(page, "Dropped");
    await stopSimulator(address);
    await showing((await openPage(t, await startSimulatorAt(t, home))).page, "Dropped");
  });

  for (const [width, height] of [
    [1340, 932],
    [1200, 700],
    [360, 740],
  ]) {
    test(`at ${width} pixels wide nothing overlaps, however it is turned, and a message covers no button`, async (t) => {
      const { page } = await openPage(t, await startSimulator(t), { viewport: { width, height } });
      const overlap = async (one, other) => {
        const [a, b] = [await page.locator(one).boundingBox(), await page.locator(other).boundingBox()];
        return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
      };
      for (const turn of ["90", "180", "270", "0"]) {
        await page.click(`[data-name=turn] [data-value="${turn}"]`);
        await page.waitForSelector(`body[data-turn="${turn}"]`);
        assert.deepEqual(
          [await overlap(".device", ".library"), await overlap(".device", ".instruments")],
          [false, false],
        );
        assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= width, turn);
      }
      await page.evaluate(() => document.documentElement.scrollTo(0, 0));
      await drop(page, "words.ifo", [1]);
      await page.getByText("Copied to").waitFor();
      assert.ok(!(await overlap("#message", ".front")));
    });
  }

  test("the emulated board takes over at the same page, and reads a dropped book", needsBoard(), async (t) => {
    const { page, errors } = await openPage(t, await startSimulator(t, folderWith(t, { "tides.epub": BOOK })));
    await showing(page, "Library\nTides");
    for (const key of ["Enter", "ArrowRight"]) await page.keyboard.press(key);
    await showing(page, PAGES[1]);
    await page.getByRole("button", { name: "board", exact: true }).click();
    await page.waitForSelector("[data-value=board][aria-pressed=true]");
    await page.keyboard.press("ArrowRight");
    await showing(page, PAGES[2]);
    await drop(page, "new.epub", oneChapter("Dropped"));
    await showing(page, "Dropped");
    assert.deepEqual(errors, []);
  });
});

test("the server answers only its own page", async (t) => {
  const address = new URL(await startSimulator(t));
  const statusOf = (path, headers, body) =>
    new Promise((resolve, reject) => {
      const sent = request(new URL(path, address), { headers, method: body ? "POST" : "GET" }, (response) =>
        resolve(response.resume().statusCode),
      );
      sent.on("error", reject).end(body);
    });
  const keyPress = JSON.stringify({ action: "key", key: "right" });
  assert.equal(address.hostname, "127.0.0.1");
  assert.equal(await statusOf("/", {}), 200);
  assert.equal(await statusOf("/request", { origin: address.origin }, keyPress), 204);
  assert.equal(await statusOf("/", { host: `example.org:${address.port}` }), 403);
  assert.equal(await statusOf("/request", { origin: "http://example.org" }, keyPress), 403);
  assert.equal(await statusOf("/request", { origin: "null" }, keyPress), 403);
  assert.equal(await statusOf("/screen.png", { "sec-fetch-site": "cross-site", "sec-fetch-dest": "image" }), 403);
  assert.equal(await statusOf("/request", {}, "{"), 400);
  assert.equal(await statusOf("/%2e%2e/cli.js", {}), 404);
  assert.equal(
    octavo("simulate", "--no-open", "--port", address.port).stderr,
    `octavo: Port ${address.port} is in use.\n`,
  );
});
