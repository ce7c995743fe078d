// Cases for comics, and for the books that are one document.
import { prose, zip } from "../support/epub.js";
import { binary, fictionBook, section } from "../support/fictionbook.js";
import { scene } from "../support/images.js";
import { changeBytes, changeTokens } from "./mutations.js";
import { changeMarkup } from "./texts.js";

const PNG = await scene(30, 20).png().toBuffer();
const STRIP = await scene(20, 1100).png().toBuffer();

const FICTIONBOOK = String(
  fictionBook(
    section(
      "One",
      `<p>A<a l:href="#n" type="note">1</a></p><image l:href="#p"/>${section("Two", "<poem><stanza><v>b</v></stanza></poem>")}`,
    ),
    {
      info: '<author><first-name>A</first-name></author><book-title>T</book-title><coverpage><image l:href="#p"/></coverpage><sequence name="s"/>',
      after: `<body name="notes">${section("1", "<p>c</p>", "n")}</body>${binary("p", PNG)}`,
    },
  ),
);

const PAGE = `<!DOCTYPE html><html lang="en"><head><title>T</title><link rel="stylesheet" href="a.css"><style>p { margin: 1em }</style></head>
<body><h1 id="a">One</h1><!-- b --><ol><li><a href="#a">c</a><li><img src="a.png"></ol><script>"<p>"</script><h2>Two</h2>${prose(1)}`;

const MARKDOWN = `---\ntitle: T\n---\n# One\n\n*a* **b** \`c\` [d](#one) ![e](a.png) [f][g] h[^i] <b>j</b> &amp; http://k.example  \nl\n===\n
> - [ ] m\n>   1. n\n\n\`\`\`\no\n\`\`\`\n\n    p\n\n| q | r |\n|:-|-:|\n| s | t |\n\n<div>\nu\n</div>\n\n[g]: <a.png> "v"\n[^i]: w\n`;
const MARKDOWN_SIGNS = [
  ..."* ** _ ~~ ` ``` [ ] ]( ) ![ [^ ]: < > <!-- --> <?@9> <pre> & ; \\ | # - 1. : é 潮 www. data:image/png;base64,".split(
    " ",
  ),
  ...["\n", "\r", "\n\n", "\t", "    ", "\0", "> ".repeat(30), "*a ".repeat(600), "x".repeat(9000), "a\n".repeat(400)],
];

/** Now and then it is long enough to be cut into chapters. */
const lengthened = (dice, bytes) =>
  dice.oneIn(40)
    ? Buffer.concat(Array(Math.ceil(110_000 / (bytes.length + 200))).fill(Buffer.from(bytes)))
    : Buffer.from(bytes);

const withSideFiles = (name, bytes) => ({ [name]: bytes, "a.png": PNG, "a.css": Buffer.from("h1 { font-size: 2em }") });

function fictionBookCase(dice) {
  const bytes = lengthened(dice, changeMarkup(dice, FICTIONBOOK));
  return dice.oneIn(4) ? { "book.zip": Buffer.from(zip({ "a.fb2": bytes })) } : { "book.fb2": bytes };
}

function comicCase(dice) {
  const name = () => changeTokens(dice, "v1/c02/p 10", /\w+|./g, ["/", "..", "0".repeat(300), "é", "9"]).slice(0, 700);
  const info = changeMarkup(
    dice,
    "<ComicInfo><Series>S</Series><Number>1</Number><Manga>YesAndRightToLeft</Manga></ComicInfo>",
  );
  const archive = Buffer.from(
    zip({ [`${name()}.png`]: PNG, [`${name()}.jpg`]: STRIP, "a.gif": changeBytes(dice, PNG), "ComicInfo.xml": info }),
  );
  return { "book.cbz": dice.oneIn(3) ? changeBytes(dice, archive, "LE") : archive };
}

export const DOCUMENT_CASES = {
  fictionbook: fictionBookCase,
  "web page": (dice) => withSideFiles("book.html", lengthened(dice, changeMarkup(dice, PAGE))),
  markdown: (dice) =>
    withSideFiles("book.md", lengthened(dice, changeTokens(dice, MARKDOWN, /\w+|[^]/g, MARKDOWN_SIGNS))),
  comic: comicCase,
};
