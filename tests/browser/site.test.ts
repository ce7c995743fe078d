import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { chooseApp } from "../../host/emulator/bootloader.js";
import { Flash } from "../../host/emulator/flash.js";
import { makeFirmware } from "../../host/firmware/build.js";
import { readLandmarks } from "../../host/firmware/image.js";
import { buildSite } from "../../tools/site/site.js";
import { SLOTS, TestBoard, otherFirmware } from "../support/board.js";
import { TestCard } from "../support/cards.js";
import { oneChapter, prose } from "../support/epub.js";
import { needs, needsBoard } from "../support/needs.js";
import { SerialLoader } from "../support/serial-loader.js";
import { openPage } from "../support/simulator.js";
import { serveFolder, withSerial } from "../support/site.js";
import { BoardPort } from "../support/usb.js";

const showing = (page, selector, text) => page.locator(selector).filter({ hasText: text }).waitFor({ timeout: 90_000 });

describe("the site", { ...needs({ chromium: "chromium" }), ...needsBoard() }, () => {
  const folder = mkdtempSync(join(tmpdir(), "octavo-site-"));
  const image = () => readFileSync(join(folder, "images/octavo-x4.bin"));
  before(() => buildSite(folder, [{ board: "x4", aot: false }]));
  after(() => rmSync(folder, { recursive: true }));

  async function installer(t, options, change) {
    const flash = new Flash();
    otherFirmware().copy(flash.bytes, SLOTS[0]);
    const { page } = await openPage(t, await serveFolder(t, folder, change));
    await withSerial(page, () => new SerialLoader(flash, options).webPort);
    return { page, flash, untouched: Buffer.from(flash.bytes) };
  }

  test("its images have checksums, and a fresh build gives the same bytes", () => {
    assert.match(String(execFileSync("sha256sum", ["-c", "SHA256SUMS"], { cwd: join(folder, "images") })), /OK/);
    assert.ok(makeFirmware({ board: "x4" }).image.equals(image()));
    assert.ok(!image().includes(process.cwd()));
  });

  test("every image leaves 2,000 bytes of RAM and 800 KB of its slot free", () => {
    const names = readdirSync(join(folder, "images")).filter((name) => name.endsWith(".bin"));
    assert.notEqual(names.length, 0);
    for (const bytes of names.map((name) => readFileSync(join(folder, "images", name))))
      assert.ok(readLandmarks(bytes).ramBytes <= 118_000 && bytes.length <= 0x640000 - 800 * 1024);
  });

  test("the simulator keeps a visitor's book and place, and asks nothing of another host", async (t) => {
    const address = await serveFolder(t, folder);
    const { page, errors } = await openPage(t, address);
    const asked = [];
    page.context().on("request", (request) => asked.push(request.url()));
    await page.click("text=Open the simulator");
    await showing(page, "#books [aria-current]", "Octavo guide");
    const buffer = Buffer.from(oneChapter(`<p>Opening words.</p>${prose(20)}`));
    await page.setInputFiles("#file", { name: "Мы.epub", mimeType: "application/epub+zip", buffer });
    await showing(page, "#screen", "Opening words.");
    await page.keyboard.press("ArrowRight");
    await page.locator("body[data-activity=idle] #screen").filter({ hasNotText: "Opening words." }).waitFor();
    const start = (await page.textContent("#screen")).slice(0, 200);
    await page.reload();
    await showing(page, "#books [aria-current]", "Мы.epub");
    await showing(page, "#screen", start);
    assert.deepEqual(errors, []);
    assert.deepEqual([...new Set(asked.map((url) => url.slice(0, address.length)))], [address]);
  });

  test("the installer hands over a backup, installs, and goes back by either way", async (t) => {
    const { page, flash, untouched } = await installer(t);
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#install")]);
    assert.ok(readFileSync(await download.path()).equals(untouched));
    assert.ok(flash.bytes.equals(untouched), "nothing is written until the backup is said to be kept");
    await page.click("#backup-kept");
    await showing(page, "#install-steps", "Done.");
    assert.equal(chooseApp(flash).slot, 1);
    assert.ok(flash.bytes.subarray(SLOTS[1], SLOTS[1] + image().length).equals(image()));

    await page.click("summary");
    await page.click("#go-back");
    await showing(page, "#install-steps", /slot 0 .*Done\./);
    assert.equal(chooseApp(flash).slot, 0);

    flash.erase(SLOTS[0], 0x1000);
    await page.setInputFiles("#saved", await download.path());
    await page.click("#restore");
    await showing(page, "#install-steps", /Write.*Done\./);
    assert.equal(chooseApp(flash).slot, 0);
  });

  test("a visitor installs, sends a book with a Cyrillic name, reads it, and fetches its notes", async (t) => {
    const flash = new Flash();
    otherFirmware().copy(flash.bytes, SLOTS[0]);
    const card = new TestCard(t, { format: 32, megabytes: 64, clusterBytes: 512 });
    const board = new TestBoard(t, { flash, disk: card.disk, rollsBack: true });
    const { page, errors } = await openPage(t, await serveFolder(t, folder));
    await withSerial(page, () => (board.isRunning ? new BoardPort(board) : new SerialLoader(flash)).webPort);
    await page.click("#install");
    await page.click("#backup-kept", { timeout: 90_000 });
    await page.locator("#install:enabled").waitFor({ timeout: 90_000 });
    assert.equal(board.boot().screen, "library");

    const buffer = Buffer.from(oneChapter("<p>Мороз и солнце; день чудесный!</p>"));
    await page.setInputFiles("#parcels", { name: "Зимнее утро.epub", mimeType: "application/epub+zip", buffer });
    await page.click("#send");
    await showing(page, "#card-steps", "Sent Зимнее утро.epub");
    await page.locator("#send:enabled").waitFor();
    assert.match(board.settle().press("confirm").text, /Мороз и солнце/);
    board.press("confirm").press("confirm");

    const [notes] = await Promise.all([page.waitForEvent("download"), page.click("#notes")]);
    assert.match(readFileSync(await notes.path(), "utf8"), /Bookmark: Мороз и солнце/);
    await page.click("#list");
    await showing(page, "#files", "Зимнее утро.epub");
    await page.click("#files button");
    await showing(page, "#card-steps", "Removed Зимнее утро.epub");
    assert.deepEqual([errors, card.complaints(), board.starts.length], [[], "", 1]);
  });

  const damage = (path, bytes) => (path.endsWith("x4.bin") ? bytes.fill(7, 9000, 9001) : bytes);
  const stale = (path, bytes) => (path.endsWith(".json") ? String(bytes).replace(/"sha256":"./, '"sha256":"x') : bytes);
  for (const [what, cause, options, change] of [
    ["a damaged download", /checksum is wrong/, {}, damage],
    ["another image than the one listed", /not the image that this page lists/, {}, stale],
    ["a locked chip", /secure boot/, { flags: 1 }],
    ["a pulled cable", /connection was lost. It is safe to try again/, { isCutAt: ({ length }) => length > 60 }],
  ]) {
    test(`${what} is named, and changes nothing`, async (t) => {
      const { page, flash, untouched } = await installer(t, options, change);
      await page.click("#install");
      await showing(page, "#install-message", cause);
      assert.ok(flash.bytes.equals(untouched) && (await page.isEnabled("#install")));
    });
  }

  test("a browser without Web Serial is told which to use", async (t) => {
    const { page } = await openPage(t, await serveFolder(t, folder));
    await page.addInitScript("delete Navigator.prototype.serial");
    await page.reload();
    await showing(page, "#no-serial", "Chrome or Edge");
    await showing(page, "#downloads", "under wasm3");
    assert.ok(await page.isDisabled("#install"));
  });
});
