// What a chapter's markup, styles and encoding come out as.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import iconv from "iconv-lite";
import { epub, oneChapter, xhtml } from "../support/epub.js";
import { open, shown, squeezed, textOf, walk } from "../support/reading.js";

describe("markup", () => {
  for (const [name, body, expected] of [
    ["white space collapses", "<p>\n a \t<b> b </b> c\n</p>", "a b c"],
    ["inline tags do not part a word", "<p>un<i>b</i><span>roken</span></p>", "unbroken"],
    ["text round a block is set apart", "<div>a<p>b</p>c</div>", "a\n\nb\n\nc"],
    ["a break starts a line", "<p>a<br/> b<br/></p><p>c</p>", "a\nb\n\nc"],
    ["preformatted text keeps its shape", "<pre>a  b\r\n  c\rd\ne</pre>", "a  b\n  c\nd\ne"],
    ["an unknown element shows its text", "<p><blink>a</blink> <o:p>b</o:p></p>", "a b"],
    [
      "lists are numbered",
      '<ol start="3"><li>a<ul><li>b</li></ul></li><li value="9">c</li></ol>',
      "3.\u00a0a\n\n◦\u00a0b\n\n9.\u00a0c",
    ],
    ["cells are set apart", "<table><tr><td>a</td> <td>b</td></tr><tr><td>c</td></tr></table>", "a\n\nb\n\nc"],
    ["a picture gives its description", '<p><img src="a.png" alt="A map"/></p>', "A map"],
    ["a drawing gives only its lettering", "<svg><title>no</title><desc>no</desc><g><text>a</text></g></svg>b", "a b"],
    [
      "a switch gives its default",
      "<epub:switch><epub:case>no</epub:case><epub:default>a</epub:default></epub:switch>",
      "a",
    ],
    ["scripts are not text", "<script>if (a<b) no()</script>a<script src='x'/>b", "ab"],
    ["text after the end is kept", "a</body></html>b", "a\n\nb"],
    ["any depth keeps its text", `${"<div><b>".repeat(400)}a${"</b></div>".repeat(400)}b`, "a\n\nb"],
    ["any number of attributes keeps the text", `<p ${"a='1' ".repeat(900)}>a</p>`, "a"],
  ]) {
    test(name, () => assert.equal(textOf(oneChapter(body)), expected));
  }

  test("a head that is never closed does not swallow the text", () => {
    assert.equal(
      textOf(epub(["<html><head><title>no</title><p>a", "<html><head><title>no<body>b", "plain"])),
      "a\n\nb\n\nplain",
    );
  });

  test("a word longer than a page is all there", () => {
    assert.equal(textOf(oneChapter(`<p>${"harbour".repeat(900)}</p>`)), "harbour".repeat(900));
  });

  test("a run of characters that take no room is all there", () => {
    const word = `q${"\u0301\u200d".repeat(4000)}b`;
    assert.equal(textOf(oneChapter(`<p>${word}</p>`)), word);
  });

  test("a heading is never the last thing on a page", () => {
    const body = Array.from({ length: 60 }, (_, n) => `<h3>Title</h3>${"<p>line</p>".repeat(1 + (n % 7))}`).join("");
    const pages = walk(open(oneChapter(body)));
    assert.ok(pages.length > 10);
    for (const page of pages) assert.match(page, /line$/);
  });

  test("a page break that the book asks for is made, and leaves no empty page", () => {
    const css = "<style>.new { page-break-before: always }</style>";
    const body = '<p class="new">a</p><p class="new">&nbsp;</p><hr class="new"/><p class="new">b</p>';
    assert.deepEqual(walk(open(oneChapter(body, css))), ["a", "b"]);
  });
});

describe("display: none", () => {
  const BODY = '<p>a</p><div class="x"><p style="display:block">no</p></div><p>b</p>';
  const HIDE = ".x { display: none }";
  const link = (href, more = "") => `<link rel="stylesheet" href="${href}" ${more}/>`;
  const filler = Array.from({ length: 20_000 }, (_, n) => `.f${n} p { display: none }`).join("\n");

  for (const [name, head, files] of [
    ["embedded", `<style>/*<![CDATA[*/ ${HIDE} /*]]>*/</style>`, {}],
    ["linked", link("css/a.css"), { "book/css/a.css": `\ufeff@charset "utf-8"; ${HIDE}` }],
    ["linked, in UTF-16", link("a.css"), { "book/a.css": Buffer.from(`\ufeff${HIDE}`, "utf16le") }],
    [
      "imported",
      "<style>@import 'css/a.css';</style>",
      { "book/css/a.css": "@import url(b.css);", "book/css/b.css": HIDE },
    ],
    [
      "imported in a circle",
      link("a.css"),
      { "book/a.css": "@import 'b.css';", "book/b.css": `@import 'a.css'; ${HIDE}` },
    ],
    ["among 40,000 other rules", link("a.css"), { "book/a.css": filler + HIDE + filler }],
    [
      "after a sheet that is missing or unclosed",
      link("no.css") + link("a.css") + link("b.css"),
      { "book/a.css": "p{ /*", "book/b.css": HIDE },
    ],
    ["in a very long selector list", `<style>${"h6.a, ".repeat(500)}${HIDE}</style>`, {}],
  ]) {
    test(name, () => assert.equal(textOf(epub([xhtml(BODY, head), xhtml(BODY, head)], { files })), "a\n\nb\n\na\n\nb"));
  }

  for (const [name, head] of [
    ["for print", link("a.css", 'media="print"')],
    ["in an alternate sheet", '<link rel="alternate stylesheet" href="a.css"/>'],
    ["that a later rule undoes", `${link("a.css")}<style>div.x { display: block }</style>`],
    ["for a pseudo-element", "<style>.x::after { display: none }</style>"],
  ]) {
    test(`is not obeyed ${name}`, () =>
      assert.match(textOf(oneChapter(BODY, head, { files: { "book/a.css": HIDE } })), /no/));
  }

  test("by attribute", () =>
    assert.equal(textOf(oneChapter('a<b hidden="">no</b><i style="DISPLAY : None">no</i>b')), "ab"));

  test("does not leak from one chapter to the next, however many sheets there are", () => {
    const numbers = Array.from({ length: 80 }, (_, n) => n % 40);
    const body = numbers.slice(0, 40).map((n) => `<span class="n${n}">${n} </span>`);
    const files = Object.fromEntries(
      numbers.map((n) => [`book/${n}.css`, `span { display: none } .n${n} { display: inline }`]),
    );
    const book = epub(
      numbers.map((n) => xhtml(body.join(""), link(`${n}.css`))),
      { files },
    );
    assert.deepEqual(walk(open(book)), numbers.map(String));
  });
});

describe("encodings", () => {
  const page = (text, start) => `${start}<html><body><p>${text}</p></body></html>`;
  const declared = (label) => `<?xml version="1.0" encoding="${label}"?>`;

  for (const [codec, text, start] of [
    ["utf-16le", "Café 😀", "\ufeff"],
    ["utf-16be", "Café 😀", "\ufeff"],
    ["utf-16be", "Café", declared("UTF-16")],
    ["utf-8", "Café", `\ufeff${declared("windows-1251")}`],
    ["utf-8", "Café", declared("UTF-16")],
    ["windows-1252", "“Café”", declared("ISO-8859-1")],
    ["windows-1252", "“Café”", declared("UTF-8")],
    ["windows-1251", "Шинель", '<meta http-equiv="Content-Type" content="text/html; charset=windows-1251">'],
    ["koi8-r", "Шинель", "<meta charset=KOI8-R>"],
    ["iso-8859-2", "Žluťoučký", declared("iso-8859-2")],
    ["iso-8859-7", "Οδύσσεια", declared("ISO-8859-7")],
  ]) {
    test(`${codec} that starts ${JSON.stringify(start)}`, () => {
      assert.equal(textOf(epub([iconv.encode(page(text, start), codec)])), text);
    });
  }

  test("a long chapter keeps characters that straddle its chunks", () => {
    const text = "é—😀 ".repeat(5000);
    for (const codec of ["utf-8", "utf-16le"]) {
      assert.equal(squeezed(textOf(epub([iconv.encode(page(text, "\ufeff"), codec)]))), squeezed(text));
    }
  });

  test("progress is the same whatever the encoding", () => {
    const halfway = (codec, start) => {
      const reader = open(
        epub([iconv.encode(page(`${"слово ".repeat(9000)}middle ${"слово ".repeat(9000)}`, start), codec)]),
      );
      while (!shown(reader).includes("middle")) reader.turn("right");
      return Math.round(reader.status.perMille / 50) * 5;
    };
    assert.deepEqual(
      [halfway("utf-8", ""), halfway("utf-16le", "\ufeff"), halfway("cp1251", declared("cp1251"))],
      [50, 50, 50],
    );
  });
});
