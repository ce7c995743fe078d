// Books that are one document: FictionBook and HTML, and what they share with Markdown.
import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import iconv from "iconv-lite";
import { MemoryCard } from "../../host/card/memory-card.js";
import { openBook } from "../../host/entries/node.js";
import { folderWith, octavo } from "../support/cli.js";
import { displayOf } from "../support/display.js";
import { fromMenu, press, switchOn } from "../support/driving.js";
import { highlight, notesOf, openAt } from "../support/editions.js";
import { bookFiles, prose, xhtml, zip } from "../support/epub.js";
import { binary, fictionBook, section } from "../support/fictionbook.js";
import { scene } from "../support/images.js";
import { shown, squeezed } from "../support/reading.js";

const PNG = await scene(200, 100).png().toBuffer();
const cardOf = (files) =>
  Object.entries(files).reduce((card, [path, bytes]) => card.put(path, Buffer.from(bytes)), new MemoryCard());
const read = (files, options) => openAt(cardOf(files), Object.keys(files)[0], options);
const widthsIn = (reader) => displayOf(reader).pictures.map(({ widthPx }) => widthPx);
const labels = (toc) => toc.map(({ label, children }) => (children.length > 0 ? [label, labels(children)] : label));
const opened = (bytes, name) => openBook(Buffer.from(bytes), { name });

describe("FictionBook", () => {
  const info = `<genre>sea</genre><author><first-name>Анна</first-name><last-name>Ли</last-name><email>a@b.example</email></author>
    <book-title>Лампы</book-title><annotation><p>Раз.</p><p>Два.</p></annotation><coverpage><image l:href="#обложка.png"/></coverpage>
    <lang>ru</lang><sequence name="Море" number="2"/>`;
  const body = `<title><p>Лампы</p></title>${section("Часть 1</p><p>Вечер", section("Глава 1", '<p>Лодка<a l:href="#n1" type="note">1</a> <emphasis>пришла</emphasis>.</p><image l:href="#обложка.png"/>') + section("Глава 2", "<poem><title><p>Песня</p></title><stanza><v>Раз</v><v>Два</v></stanza></poem>"))}`;
  const after = `<body name="notes"><title><p>Примечания</p></title>${section("1", "<p>Рыбацкая.</p>", "n1")}${section("2", "<p>Другая.</p>", "n2")}</body>${binary("обложка.png", PNG)}`;
  const made = (encoding) => fictionBook(body, { info, after, encoding });
  const forms = {
    ...Object.fromEntries(["utf-8", "windows-1251", "koi8-r", "utf-16"].map((name) => [`${name}.fb2`, made(name)])),
    "a.fb2.zip": zip({ "a.fb2": made("windows-1251"), "readme.txt": "x" }),
    "wide.zip": zip({ "folder/a.FB2": made("utf-16") }),
    "no ending": made("utf-8"),
  };

  for (const [name, bytes] of Object.entries(forms)) {
    test(`${name}: its text, metadata, contents and cover`, async () => {
      const book = await opened(bytes, name);
      const { title, creators, language, description, collections } = book.metadata;
      assert.deepEqual(
        [book.format, title, creators.map(({ name }) => name), language, description, collections],
        ["fb2", "Лампы", ["Анна Ли"], "ru", "Раз. Два.", [{ name: "Море", type: "series", position: "2" }]],
      );
      assert.equal(
        squeezed(await book.text()),
        "ЛампыЧасть1ВечерГлава1Лодка1пришла.Глава2ПесняРазДваПримечания1Рыбацкая.2Другая.",
      );
      assert.deepEqual(labels(book.toc), [["Часть 1 Вечер", ["Глава 1", "Глава 2"]], "Примечания"]);
      assert.deepEqual(Buffer.from((await book.cover()).bytes), PNG);
    });

    test(`${name}: a picture and a note on the page`, () => {
      const reader = press(read({ [name]: bytes }, { drawsPixels: true }), "right right");
      assert.deepEqual(widthsIn(reader), [200]);
      const note = shown(press(fromMenu(reader, "Notes and links on this page"), "confirm"));
      assert.ok(note.includes("Рыбацкая") && !note.includes("Другая"), note);
    });
  }

  test("a chapter is a section with a title, or at most a little over 64 KiB of one", async () => {
    const scenes = section("", "<p>a</p>") + section("", "<p>b</p>");
    const book = await opened(fictionBook(section("One", scenes) + section("Two", prose(1200))), "a.fb2");
    const [first, second] = await Promise.all([0, 1].map((chapter) => book.text({ chapter })));
    assert.deepEqual(
      [squeezed(first), second.slice(0, 3), book.spine.length],
      ["Oneab", "Two", 1 + Math.ceil(prose(1200).length / 65_536)],
    );
    assert.equal(squeezed(await book.text()), squeezed(`OneabTwo${prose(1200).replace(/<.*?>/g, "")}`));
  });

  test("one that is cut short, or has a stray ampersand, gives what it has", async () => {
    const whole = fictionBook(section("A", "<p>Fish & chips < ever</p><p>The last words</p>"));
    const book = await opened(whole.subarray(0, whole.indexOf("words")), "a.fb2");
    assert.equal(squeezed(await book.text()), "AFish&chips<everThelast");
  });

  test("a damaged archive says so after its text", async () => {
    const archive = Buffer.from(zip({ "a.fb2": fictionBook(section("A", "<p>tide</p>")) }, 0));
    archive.write("T", archive.indexOf("tide"));
    assert.match(await (await opened(archive, "a.fb2.zip")).text(), /Tide\s+This chapter is damaged/);
  });

  test("an archive of several, and one with no body, are refused", async () => {
    await assert.rejects(opened(zip({ "a.fb2": made("utf-8"), "b.fb2": made("utf-8") }), "a.zip"), /several books/);
    await assert.rejects(opened("<FictionBook><description/></FictionBook>", "a.fb2"), /no chapters/);
  });
});

describe("HTML", () => {
  test("its head gives its metadata, and its label or its bytes its encoding", async () => {
    const words = "Лодка вернулась в гавань вечером, и рыбаки пошли домой. ".repeat(9);
    const page = (meta) =>
      `<!DOCTYPE html><html lang="ru"><head>${meta}<title> A  tale </title><meta name="author" content="Anon"></head><p>${words}`;
    for (const [meta, encoding] of [
      ['<meta charset="koi8-r">', "koi8-r"],
      ["", "windows-1251"],
      ["", "utf-8"],
      ['<meta charset="shift_jis">', "shift_jis"],
    ]) {
      const book = await opened(iconv.encode(page(meta), encoding), "page");
      const { title, creators, language } = book.metadata;
      assert.deepEqual(
        [book.format, title, creators[0].name, language, await book.text()],
        ["html", "A tale", "Anon", "ru", words.trim()],
      );
    }
  });

  test("a file called .txt stays plain text", async () =>
    assert.match(await (await opened("<html><b>a</b>", "a.txt")).text(), /<b>/));

  test("a later chapter has the styles, the elements and the numbers that it lies in", async () => {
    const items = Array.from({ length: 5000 }, (_, index) => `<li>item ${index + 1} of the long list`).join("\n\n");
    const page = `<style>.x .y { display: none }</style><script>"<p class=x>"</script><div class="x"><ol>${items}<b class="y">hidden</b></ol></div>`;
    const book = await opened(page, "a.html");
    const lines = (await book.text()).split(/\n+/);
    assert.ok(book.spine.length > 1);
    assert.deepEqual(
      lines.filter((line) => !/^(\d+)\.\sitem \1 of the long list$/.test(line)),
      [],
    );
  });

  test("a cut that falls in a comment, a script or a tag shows none of it", async () => {
    const filler = "junk junk junk\n\n".repeat(9000);
    for (const middle of [
      `<!-- > ${filler} -->`,
      `<script>a > b; ${filler}</script>`,
      `<span title="> ${filler}"></span>`,
    ])
      assert.equal(squeezed(await (await opened(`<p>one</p>${middle}<p>two</p>`, "a.html")).text()), "onetwo");
  });

  test("pictures and stylesheets beside it are used", () => {
    const files = {
      "in/a.html":
        '<link rel="stylesheet" href="a_files/s.css"><img src="a_files/b%20c.png?v=1"><img src="../d.png" class="half">',
    };
    const beside = {
      "in/a_files/s.css": '@import "t.css";',
      "in/a_files/t.css": ".half { width: 2em }",
      "in/a_files/b c.png": PNG,
      "d.png": PNG,
    };
    assert.deepEqual(widthsIn(read({ ...files, ...beside }, { drawsPixels: true })), [200, 48]);
  });

  test("on the desktop, nothing outside its own folder is read", async (t) => {
    const folder = folderWith(t, {
      "in/a.md": "![one](b.png) ![two](../c.png) ![three](link.png)",
      "in/b.png": PNG,
      "c.png": PNG,
    });
    symlinkSync(join(folder, "c.png"), join(folder, "in/link.png"));
    const book = await openBook(join(folder, "in/a.md"));
    assert.deepEqual(
      (await book.manifest()).map(({ href }) => href),
      ["0", "b.png"],
    );
    assert.equal(squeezed(octavo("text", join(folder, "in/a.md")).stdout), "twothree");
  });
});

describe("what was stored while a file was read as plain text", () => {
  const paragraphs = Array.from(
    { length: 4000 },
    (_, index) => `Pàragraph w${index}a w${index}b w${index}c w${index}d w${index}e ends here.`,
  );
  const tagged = paragraphs.map((words) => `<p>${words}</p>`).join("\n\n");
  for (const [name, bytes] of Object.entries({
    "a.md": paragraphs.map((words) => `> ${words.replace("ends", "**ends**")}`).join("\r\n\r\n"),
    "wrapped.md": paragraphs.join("\n"),
    "latin.md": iconv.encode(paragraphs.join("\n\n"), "latin1"),
    "wide.html": iconv.encode(`<html><body>${tagged}`, "utf-16"),
    "a.html": `\ufeff<html><body><div>${tagged}`,
    "a.fb2": fictionBook(section("A", tagged), { encoding: "windows-1252" }),
  })) {
    test(`${name} keeps its place and its highlight`, () => {
      const card = cardOf({ "old.txt": bytes });
      const before = highlight(press(openAt(card, "old.txt"), "hold-right hold-right right right"), 3);
      const [word] = /w\d+[a-e]/.exec(shown(before));
      const [[, highlighted]] = notesOf(card);
      assert.ok(before.place.chapter > 0);
      before.close();
      card.files.delete("old.txt");
      const after = openAt(card.put(name, Buffer.from(bytes)), name);
      assert.doesNotMatch(shown(after), /[<>*]/);
      assert.ok(
        shown(after).includes(word) || shown(press(after, "right")).split(/\s+/).slice(0, 3).includes(word),
        `${word} is not in ${shown(after)}`,
      );
      after.close();
      assert.deepEqual(notesOf(card), [[name, highlighted]]);
    });
  }
});

describe("an unpacked EPUB", () => {
  const files = bookFiles([xhtml('<p>First</p><img src="a.png"/>'), xhtml(prose(30))], {
    files: { "book/a.png": PNG },
  });
  const under = (folder) =>
    Object.fromEntries(Object.entries(files).map(([path, bytes]) => [`${folder}/${path}`, bytes]));

  test("is listed by its title, and read with its pictures", () => {
    const reader = switchOn(cardOf(under("Name.epub")), { drawsPixels: true });
    assert.match(shown(reader), /Tides/);
    assert.deepEqual([shown(press(reader, "confirm")).trim(), widthsIn(reader)], ["First", [200]]);
  });

  test("keeps its place when it is moved, and when a system leaves its own files in it", () => {
    const card = cardOf(under("Name.epub"));
    const reader = press(openAt(card, "Name.epub"), "right right");
    const page = shown(reader);
    reader.close();
    for (const path of Object.keys(under("Name.epub"))) card.files.delete(path);
    for (const [path, bytes] of Object.entries({ ...under("shelf/Other.epub"), "shelf/Other.epub/.DS_Store": "x" }))
      card.put(path, Buffer.from(bytes));
    assert.equal(shown(openAt(card, "shelf/Other.epub")), page);
  });

  test("is read by the commands", (t) =>
    assert.match(octavo("text", join(folderWith(t, under("a.epub")), "a.epub")).stdout, /^First/));
});
