// Which picture is a book's cover or its page, and how it is put upright and toned.
import assert from "node:assert/strict";
import { test } from "node:test";
import sharp from "sharp";
import { openBook } from "../../host/entries/node.js";
import { displayOf, picturesOf } from "../support/display.js";
import { svg } from "../support/drawings.js";
import { epub, inBook, item, oneChapter, xhtml } from "../support/epub.js";
import { open, shown, walk } from "../support/reading.js";

const drawn = (content, width = 400, height = 600) =>
  sharp(Buffer.from(svg(content, `width="${width}" height="${height}"`))).flatten({ background: "white" });
const BLACK = await drawn('<rect width="400" height="600"/>').png().toBuffer();
const picture = (id, href, more = "") => item(id, href, `media-type="image/png" ${more}`);
const read = (book) => open(book, { drawsPixels: true });
const PROSE = xhtml("<p>Words.</p>");

const NAMINGS = {
  "a path in the meta": { metadata: '<meta name="cover" content="art/a.png"/>' },
  "a file's name in the meta": { metadata: '<meta name="cover" content="a.png"/>' },
  "a page in the meta": { metadata: '<meta name="cover" content="page"/>' },
  "the guide's picture": { after: '<guide><reference type="cover" href="art/a.png"/></guide>' },
  "the guide's page": { after: '<guide><reference type="cover" href="art/page.xhtml#top"/></guide>' },
  "its id": { items: picture("back-cover", "art/b.png") + picture("Cover_1", "art/a.png") },
  "the first page": { spine: '<itemref idref="page"/><itemref idref="c0"/>' },
  "a property, before all else": {
    metadata: '<meta name="cover" content="b"/>',
    items: picture("b", "art/b.png") + picture("a", "art/a.png", 'properties="cover-image"'),
  },
};

async function coverOf(page, naming) {
  const items = picture("discover", "art/b.png") + picture("a", "art/a.png") + item("page", "art/page.xhtml");
  const files = inBook({ "art/a.png": BLACK, "art/b.png": BLACK, "art/page.xhtml": xhtml(page) });
  return (await openBook(epub([PROSE], { items, files, ...naming }))).metadata.cover;
}

test("the cover is found however it is named", async () => {
  for (const [name, naming] of Object.entries(NAMINGS))
    for (const page of ['<img src="a.png"/>', svg('<image xlink:href="a.png"/>')])
      assert.equal(await coverOf(page, naming), "book/art/a.png", name);
});

test("a picture that is merely early is no cover", async () => {
  assert.equal(await coverOf('<h1>Title</h1><img src="a.png"/>', NAMINGS["the first page"]), undefined);
  assert.equal(await coverOf("", {}), undefined);
});

test("a picture in the spine is preferred to its fallback, if it is of a kind that is shown", () => {
  const pagesWith = (type) => {
    const items = item("p", "p.png", `media-type="${type}" fallback="c0"`);
    const book = epub([PROSE], { items, spine: '<itemref idref="p"/>', files: inBook({ "p.png": BLACK }) });
    return walk(read(book), (reader) => [shown(reader), picturesOf(reader)]);
  };
  assert.deepEqual(pagesWith("image/png"), [["", [[480, 720, 100]]]]);
  assert.deepEqual(pagesWith("image/vnd.adobe.photoshop"), [["Words.", []]]);
});

test("a background is shown where it is the content, and not behind prose", () => {
  const css = 'div, .page { background: #fff url("../p.png") no-repeat } div { height: 600px }';
  const files = inBook({ "p.png": BLACK, "css/a.css": css });
  const pagesOf = (body, metadata) =>
    walk(read(oneChapter(body, '<link rel="stylesheet" href="css/a.css"/>', { files, metadata })), (reader) => [
      shown(reader),
      picturesOf(reader).length,
    ]);
  const fixed = '<meta property="rendition:layout">pre-paginated</meta>';
  assert.deepEqual(pagesOf("<div> </div>"), [["", 1]]);
  assert.deepEqual(pagesOf("<div>Words.</div>"), [["Words.", 0]]);
  assert.deepEqual(pagesOf('<p>Words.</p><p class="page"/>'), [["Words.", 0]]);
  assert.deepEqual(pagesOf("<div>Words.</div>", fixed), [
    ["", 1],
    ["Words.", 0],
  ]);
});

test("each of Exif's orientations comes out as sharp turns it", async () => {
  for (let orientation = 1; orientation <= 8; orientation++) {
    const file = await drawn('<rect width="120" height="40"/>', 240, 160)
      .withMetadata({ orientation })
      .jpeg({ quality: 95 })
      .toBuffer();
    const [ours, theirs] = [file, await sharp(file).rotate().png().toBuffer()].map(
      (bytes) => read(oneChapter('<img src="p" alt=""/>', "", { files: inBook({ p: bytes }) })).frame().shades,
    );
    assert.ok(ours.filter((shade, at) => shade !== theirs[at]).length < 20, `orientation ${orientation}`);
    assert.ok(ours.filter((shade) => shade === 3).length > 4500);
  }
});

test("a dark cover's tones are stretched, and another picture's are not", async () => {
  const dark = await drawn('<rect width="400" height="600" fill="#222"/><rect width="400" height="300" fill="#666"/>')
    .png()
    .toBuffer();
  const contrast = (properties) => {
    const options = { items: picture("a", "a.png", properties), files: inBook({ "a.png": dark }) };
    const reader = read(oneChapter('<p>Words.</p><img src="a.png" alt=""/>', "", options));
    const { shades, widthPx } = reader.frame();
    const [{ topPx, heightPx }] = displayOf(reader).pictures;
    const inkAt = (y) =>
      shades.subarray((topPx + y) * widthPx, (topPx + y + 20) * widthPx).reduce((sum, shade) => sum + shade, 0);
    return inkAt(heightPx - 40) - inkAt(20);
  };
  assert.ok(contrast("") > 0 && contrast('properties="cover-image"') > 2.5 * contrast(""));
});
