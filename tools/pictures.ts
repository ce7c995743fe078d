// `npm run pictures` makes the README's two pictures from the sample books. It needs Chromium.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { chromium } from "playwright-core";
import sharp from "sharp";
import { MemoryCard } from "../host/card/memory-card.js";
import { frameToPng } from "../host/core/png.js";
import { readContents } from "../host/reader/book-info.js";
import type { KeyName } from "../host/reader/keys.js";
import { Reader } from "../host/reader/reader.js";
import { MOBY_DICK, NOVEL, sample } from "./bench/books.js";

const EPICTETUS = "epub/se-epictetus.epub";
const BOOKS = [
  MOBY_DICK,
  NOVEL,
  EPICTETUS,
  "epub/pg-alice.epub",
  "epub/pg-peter-rabbit.epub",
  "epub/pg-sherlock-holmes.epub",
  "epub/se-war-and-peace.epub",
];
const [WIDTH_PX, HEIGHT_PX, GAP_PX] = [480, 800, 8];

/** The library, a note, a highlight, a search and the settings. */
function screens(): Buffer[] {
  const reader = new Reader(BOOKS.reduce((card, name) => card.put(basename(name), sample(name)), new MemoryCard()));
  const after = (keys = ""): Buffer => {
    for (const key of keys.split(" ").filter(Boolean)) reader.turn(key as KeyName);
    reader.idle();
    return frameToPng(reader.frame());
  };
  reader.resume();
  const library = after();
  reader.open(basename(EPICTETUS));
  reader.idle();
  reader.goToContentsEntry(readContents(reader).find(({ label }) => label.includes("Enchiridion"))?.fact ?? 0);
  after();
  const note = after("hold-confirm confirm");
  const highlight = after("back hold-confirm hold-back left right hold-confirm confirm confirm");
  reader.search("power");
  const search = after();
  after("back confirm");
  const labels = reader.text.lines.map(({ text }) => text);
  return [
    library,
    note,
    highlight,
    search,
    after(`${"right ".repeat(labels.indexOf("Settings") - labels.indexOf("Contents"))}confirm`),
  ];
}

async function saveScreens(path: string): Promise<void> {
  const tiles = screens().map((input, index) => ({
    input,
    left: GAP_PX + index * (WIDTH_PX + 2 * GAP_PX),
    top: GAP_PX,
  }));
  const size = { width: tiles.length * (WIDTH_PX + 2 * GAP_PX), height: HEIGHT_PX + 2 * GAP_PX };
  await sharp({ create: { ...size, channels: 3, background: "#888" } })
    .composite(tiles)
    .png({ palette: true })
    .toFile(path);
}

async function saveSimulator(path: string, card: string): Promise<void> {
  for (const name of BOOKS.slice(0, 4)) writeFileSync(join(card, basename(name)), sample(name));
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
  const server = spawn(process.execPath, ["dist/cli.js", "simulate", card, "--no-open", "--port", "0"]);
  try {
    const page = await browser.newPage({ viewport: { width: 1340, height: 932 } });
    await page.goto(/http\S+/.exec(String(await once(server.stdout, "data")))?.[0] ?? "");
    await page.locator("#books").getByText("moby-dick").click();
    await page.locator("#contents").getByText("Loomings").click();
    await page.locator("#screen").getByText("Call me Ishmael").waitFor({ state: "attached" });
    await page.waitForSelector("body[data-activity=idle]");
    await sharp(await page.screenshot())
      .png({ palette: true })
      .toFile(path);
  } finally {
    server.kill();
    await Promise.all([browser.close(), once(server, "exit")]);
  }
}

const card = mkdtempSync(join(tmpdir(), "octavo-"));
await saveScreens("docs/screens.png");
await saveSimulator("docs/simulator.png", card).finally(() => rmSync(card, { recursive: true }));
