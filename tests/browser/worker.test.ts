/* global window */
// The library's worker: how it is started, what crosses to it, and that the page stays alive meanwhile.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { buildSync } from "esbuild";
import { epub, oneChapter, prose, xhtml } from "../support/epub.js";
import { needs } from "../support/needs.js";
import { openPage } from "../support/simulator.js";
import { STRICT_POLICY, serveSite, webBuild } from "../support/web-site.js";

const LONG = epub(Array.from({ length: 60 }, (_, index) => xhtml(`${prose(150)}<p>needle ${index}</p>`)));
const BUILD = webBuild();
const APP = buildSync({
  stdin: { contents: 'import * as octavo from "./dist/web/octavo.js"; window.octavo = octavo', resolveDir: "." },
  bundle: true,
  format: "esm",
  write: false,
}).outputFiles[0].text;
const SITE = {
  "/index.html": '<!doctype html><link rel="icon" href="data:,"><script type="module" src="app.js"></script>',
  "/long.epub": LONG,
  "/short.epub": oneChapter("Low water"),
};
const SHIPPED = {
  ...SITE,
  ...BUILD,
  "/app.js": 'import * as octavo from "./octavo/octavo.js"; window.octavo = octavo',
};
const BUNDLED = {
  ...SITE,
  "/app.js": APP,
  "/core.wasm": BUILD["/octavo/core.wasm"],
  "/assets.bin": BUILD["/octavo/assets.bin"],
};

async function openSite(t, files = SHIPPED, policy = STRICT_POLICY) {
  const opened = await openPage(t, `${await serveSite(t, files, policy)}/index.html`);
  // Whatever runs the core has to make an instance of it.
  await opened.page.evaluate(() => {
    window.instances = 0;
    WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
      construct(Class, args) {
        window.instances++;
        return new Class(...args);
      },
    });
  });
  return opened;
}

describe("in Chromium", needs({ chromium: "chromium" }), () => {
  for (const [name, files, policy, scheme] of [
    ["as it is shipped", SHIPPED, STRICT_POLICY, "http"],
    ["bundled", BUNDLED, "", "blob"],
    [
      "bundled, under a strict policy",
      { ...BUNDLED, "/octavo-worker.js": BUILD["/octavo/octavo-worker.js"] },
      STRICT_POLICY,
      "http",
    ],
    ["where no worker can start", BUNDLED, STRICT_POLICY, undefined],
  ]) {
    test(`${name}, it reads and builds books ${scheme ? "off" : "on"} the page's thread`, async (t) => {
      const { page, errors } = await openSite(t, files, policy);
      const warnings = [];
      page.on("console", (message) => message.type() === "warning" && warnings.push(message.text()));
      const [text, built, instances] = await page.evaluate(async () => {
        const { openBook, buildBook } = window.octavo;
        const bytes = await buildBook({ metadata: { title: "Made" }, sections: [{ title: "Flood" }] });
        return [await (await openBook("short.epub")).text(), await (await openBook(bytes)).text(), window.instances];
      });
      assert.deepEqual([text, built, instances > 0], ["Low water", "Flood", !scheme]);
      assert.equal(page.workers().at(-1)?.url().slice(0, 4), scheme);
      assert.equal(/octavo-worker.js cannot be started/.test(warnings.join()), !scheme);
      if (files === SHIPPED || !policy) assert.deepEqual(errors, []);
    });
  }

  test("a search reports its progress, can be given up, and does not hold up another book", async (t) => {
    const { page } = await openSite(t);
    const seen = await page.evaluate(async () => {
      const [shares, order, stopper] = [[], [], new AbortController()];
      const [long, short] = await Promise.all(["long.epub", "short.epub"].map((url) => window.octavo.openBook(url)));
      const givenUp = await long
        .search("needle", { signal: stopper.signal, onProgress: stopper.abort.bind(stopper, "enough") })
        .catch(String);
      const searching = long.search("needle", { onProgress: shares.push.bind(shares) });
      await Promise.all([searching.then(() => order.push("long")), short.cover().then(() => order.push("short"))]);
      return { givenUp, shares, order, hits: (await searching).length };
    });
    assert.deepEqual([seen.givenUp, seen.hits, seen.order], ["enough", 60, ["short", "long"]]);
    assert.deepEqual(
      [seen.shares[0] < 0.1, seen.shares.at(-1), seen.shares],
      [true, 1, [...new Set(seen.shares)].sort()],
    );
  });

  test("errors keep their class and code, and a framework's proxies can be passed", async (t) => {
    const { page } = await openSite(t);
    const seen = await page.evaluate(async () => {
      const { openBook, OctavoError } = window.octavo;
      const book = await openBook("short.epub");
      const missing = await book.resource("none").catch((error) => [error instanceof OctavoError, error.code]);
      const { value } = await book.pages({ from: new Proxy({ chapter: 0, offset: 0, save() {} }, {}) }).next();
      const large = await openBook(new TextEncoder().encode("Mud and more mud.\n\n".repeat(300_000)), {
        name: "a.txt",
      });
      await book.close();
      return [missing, value.text, await book.text().catch(({ code }) => code), (await large.text()).length];
    });
    assert.deepEqual(seen, [[true, "not-in-book"], "Low water", "closed", 300_000 * 19 - 2]);
  });
});
