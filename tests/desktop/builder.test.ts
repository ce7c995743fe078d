// `buildBook`
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { buildBook, openBook } from "octavo";
import { scene } from "../support/images.js";
import { assertValid, flatContents } from "../support/judges.js";
import { needsEpubcheck } from "../support/needs.js";

const FONT = createRequire(import.meta.url).resolve("@expo-google-fonts/literata/400Regular/Literata_400Regular.ttf");
const PICTURE = await scene(30, 40).png().toBuffer();

const PLAN = {
  metadata: {
    title: "Salt & <Sand>",
    creators: ["Jane Austen", { name: "Homer", roles: ["trl"] }],
    language: "en",
    date: "1813",
    modified: "2020-01-01T00:00:00Z",
    subjects: ["Sea"],
  },
  css: '@font-face { font-family: L; src: url("fonts/l.ttf") } p { font-family: L }',
  cover: PICTURE,
  files: { "fonts/l.ttf": FONT, "a b.png": PICTURE, "gulls.mp3": Buffer.from("ID3"), "waves.mp4": Buffer.from("film") },
  sections: [
    {
      title: "Part <One>",
      sections: [
        { title: "Low", html: '<p>Mud<p><img src="a b.png" alt="Flats"><a href="text/high.xhtml#top">Later</a>' },
        {
          title: "High",
          href: "text/high.xhtml",
          html: '<p id=top>Water</p><audio src="../gulls.mp3" controls></audio><video src="../waves.mp4"></video>',
        },
      ],
    },
  ],
};

test("a built book and the user guide are valid", needsEpubcheck(), async (t) => {
  const least = await buildBook({ metadata: { title: "T" }, sections: [{ title: "S" }] });
  assertValid(t, {
    "full.epub": await buildBook(PLAN),
    "least.epub": least,
    "guide.epub": readFileSync("dist/Octavo guide.epub"),
  });
});

test("it has all that was planned, and the same bytes each time", async () => {
  const bytes = await buildBook(PLAN);
  const book = await openBook(bytes);
  assert.deepEqual(flatContents(book.toc), [
    ["Part <One>", 0],
    ["Low", 1],
    ["High", 1],
  ]);
  assert.deepEqual(
    [book.metadata.title, book.metadata.creators.map(({ roles }) => roles)],
    ["Salt & <Sand>", [["aut"], ["trl"]]],
  );
  assert.match(await book.text(), /Part <One>\s+Mud\s+Later\s+Water/);
  assert.ok(PICTURE.equals((await book.cover()).bytes));
  assert.ok(readFileSync(FONT).equals((await book.resource("EPUB/fonts/l.ttf")).bytes));
  const types = (await book.manifest()).map(({ mediaType }) => mediaType);
  for (const type of ["audio/mpeg", "video/mp4", "font/ttf", "text/css"]) assert.ok(types.includes(type), type);
  assert.deepEqual(await buildBook(PLAN), bytes);
});

test("a wrong plan is refused with its cause", async () => {
  for (const [change, message] of [
    [{ metadata: {} }, /needs a title/],
    [{ sections: [] }, /needs sections/],
    [{ sections: [{ title: "A", html: '<img src="gone.png">' }] }, /gone.png is not in the book/],
    [{ sections: [{ title: "A", html: '<a href="gone.xhtml">B</a>' }] }, /gone.xhtml is not in the book/],
    [{ files: {}, sections: [{ title: "A" }] }, /l.ttf is not in the book/],
    [{ files: { "../up.png": PICTURE } }, /must lead down/],
    [{ files: { "a.png": "nowhere.png" } }, /nowhere.png: There is no such file/],
    [{ cover: Buffer.from("text") }, /must be a JPEG/],
  ])
    await assert.rejects(buildBook({ ...PLAN, ...change }), message);
});
