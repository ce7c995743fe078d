// `octavo check`
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import sharp from "sharp";
import { folderWith, octavo } from "../support/cli.js";
import { converted, findingsOf } from "../support/converting.js";
import { bookFiles, locate, tocNav, xhtml, zip } from "../support/epub.js";
import { unzipped } from "../support/judges.js";
import { mobi } from "../support/mobi.js";

const SOUND = unzipped(
  await converted(
    zip(
      bookFiles([xhtml('\n<p id="top">One</p>\n<p>Two</p>')], {
        nav: tocNav([["c0.xhtml", "One"]]),
        metadata: "<dc:title>Tides</dc:title><dc:creator>Anonymous</dc:creator><dc:language>en</dc:language>",
      }),
    ),
  ),
);
const [OPF, PAGE] = ["book/content.opf", "book/c0.xhtml"];
const picture = sharp({ create: { width: 40, height: 40, channels: 3, background: "grey" } });

const edited = (name, old, text, files = SOUND) => ({ ...files, [name]: String(files[name]).replace(old, text) });
const without = (name) => Object.fromEntries(Object.entries(SOUND).filter(([other]) => other !== name));
const withPicture = (type, bytes) => ({
  ...edited(
    PAGE,
    "Two",
    `<img src="a.${type}" alt=""/>`,
    edited(OPF, "</manifest>", `<item id="a" href="a.${type}" media-type="image/${type}"/>$&`),
  ),
  [`book/a.${type}`]: bytes,
});

/** The faulty book, then what is found: its kind, its file, some text on its line, and its message. */
const CASES = {
  "no mimetype": [without("mimetype"), "error mimetype", "mimetype", "", /missing/],
  "a line end in the mimetype": [edited("mimetype", /$/, "\n"), "error mimetype", "mimetype", "", /exactly/],
  "no container": [without("META-INF/container.xml"), "error container", "META-INF/container.xml", "", /missing/],
  "a listed file that is not there": [
    edited(OPF, "</manifest>", '<item id="x" href="x.css" media-type="text/css"/>$&'),
    "error manifest",
    OPF,
    "x.css",
    /not in the book/,
  ],
  "an unlisted file": [{ ...SOUND, "book/x.css": "" }, "warning manifest", "book/x.css", "", /not in the manifest/],
  "a spine that names nothing": [
    edited(OPF, "</spine>", '<itemref idref="lost"/>$&'),
    "error spine",
    OPF,
    "lost",
    /“lost”/,
  ],
  "a link to no file": [
    edited(PAGE, "Two", '<a href="gone.xhtml">Two</a>'),
    "error dead-link",
    PAGE,
    "gone",
    /gone.xhtml/,
  ],
  "a link to no id": [edited(PAGE, "Two", '<a href="#end">Two</a>'), "error dead-link", PAGE, "#end", /an id/],
  "a link in the wrong case": [
    edited(PAGE, "Two", '<a href="C0.xhtml#top">Two</a>'),
    "error dead-link",
    PAGE,
    "C0",
    /spelt/,
  ],
  "no title": [edited(OPF, /<dc:title.*/, ""), "error metadata", OPF, "<metadata", /no title/],
  "a language by its name": [edited(OPF, ">en<", ">English<"), "error metadata", OPF, "English", /not a code/],
  "a character with no glyph": [edited(PAGE, "Two", "潮"), "warning missing-glyphs", PAGE, "潮", /U\+6F6E/],
  "a damaged picture": [
    withPicture("png", (await picture.clone().png().toBuffer()).fill(7, 62)),
    "error picture",
    PAGE,
    "<img",
    /damaged/,
  ],
};

test("a sound book has no findings", () => assert.deepEqual(findingsOf(zip(SOUND, 0)), []));

for (const [name, [files, kind, file, onLine, message]] of Object.entries(CASES)) {
  test(`${name} is found, with its place`, () => {
    const findings = findingsOf(zip(files, 0));
    const line = onLine
      ? String(files[file])
          .split("\n")
          .findIndex((text) => text.includes(onLine)) + 1
      : undefined;
    assert.deepEqual(
      findings.map((one) => [`${one.severity} ${one.code}`, one.file, one.line]),
      [[kind, file, line]],
    );
    assert.match(findings[0].message, message);
  });
}

test("a wrong checksum and a Kindle book's dead link are found", () => {
  const book = zip(SOUND, 0);
  book[locate(book, PAGE).data + String(SOUND[PAGE]).indexOf("One")] ^= 1;
  assert.deepEqual(
    findingsOf(book).map(({ code, file }) => [code, file]),
    [["damaged", PAGE]],
  );
  assert.ok(
    findingsOf(mobi('<p>A</p><a filepos="XXXX">B</a>')).some(
      ({ code, offset }) => code === "dead-link" && offset === 8,
    ),
  );
});

test("the command exits with 1 on errors alone, and a book's words cannot drive the terminal", (t) => {
  const locked =
    '<encryption><EncryptedData><EncryptionMethod Algorithm="aes"/><CipherReference URI="book/c0.xhtml"/></EncryptedData></encryption>';
  const folder = folderWith(t, {
    "warned.epub": zip(edited(PAGE, "Two", "潮"), 0),
    "faulty.epub": zip(edited(PAGE, "Two", '<a href="\x1b[2J\u009b.xhtml">Two</a>'), 0),
    "locked.epub": zip({ ...SOUND, "META-INF/encryption.xml": locked, [PAGE]: Buffer.alloc(200, 1) }, 0),
  });
  const run = (name, ...flags) => octavo("check", join(folder, name), ...flags);
  assert.match(run("warned.epub").stdout, /^book\/c0.xhtml:\d+: warning: .*\nThe book has no errors and 1 warning.\n$/);
  assert.deepEqual([run("warned.epub").status, octavo("check", folderWith(t, SOUND)).status], [0, 0]);
  for (const { status, stdout, stderr } of [run("faulty.epub"), run("faulty.epub", "--json")]) {
    assert.equal(status, 1);
    assert.match(stderr, /^octavo: .*faulty.epub: The book has 1 error and no warnings.\n$/);
    assert.doesNotMatch(stdout.replaceAll("\n", ""), /\p{Cc}/u);
  }
  assert.equal(JSON.parse(run("locked.epub", "--json").stdout)[0].code, "drm");
});
