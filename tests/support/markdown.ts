// Sets Octavo's reading of Markdown beside that of `marked`.
import { marked } from "marked";
import { parse, parseFragment } from "parse5";
import { openBook } from "../../host/entries/node.js";

const BLOCKS = /^(blockquote|div|h\d|hr|li|ol|p|pre|table|td|th|tr|ul|br)$/;
/** They change nothing on a page. */
const UNSEEN = /^(tbody|thead|input)$/;

function attributesOf({ tagName, attrs }) {
  const valueOf = (name) => attrs.find((one) => one.name === name)?.value;
  const url = (name) =>
    decodeURI(encodeURI(valueOf(name) ?? "").replace(/%25(?=[\dA-F]{2})/g, "%")).replace(/^(\d+#\d+)?$/, "");
  if (tagName === "ol") return valueOf("start") ?? "1";
  if (tagName === "img") return `${url("src")} ${valueOf("alt")?.replace(/\s+/g, " ")}`;
  return tagName === "a" ? url("href").replace(/^#.*/, "") : (valueOf("align") ?? "");
}

function outline(node, isCode) {
  if (node.nodeName === "#text") return isCode ? node.value.replaceAll(" ", "·").replace(/\r\n?|\n/g, "↵") : node.value;
  const { tagName, parentNode, childNodes = [] } = node;
  const inside = childNodes.map((child) => outline(child, isCode || tagName === "pre")).join("");
  if (!tagName || UNSEEN.test(tagName)) return inside;
  // A list looks the same whether its items hold paragraphs or not.
  if (tagName === "p" && parentNode.tagName === "li") return ` ${inside} `;
  const gap = BLOCKS.test(tagName) ? "\0" : "";
  return `${gap}<${tagName}|${attributesOf(node)}>${gap}${inside}${gap}</${tagName}>${gap}`;
}

const tidy = (text) =>
  text
    .replace(/[ \t\r\n]+/g, " ")
    .replace(/ ?\0[\0 ]*/g, "")
    .replace(/↵+<\/code>/g, "</code>")
    .trim();

export const byMarked = (source) => tidy(outline(parseFragment(marked.parse(source))));

export async function byOctavo(source) {
  const book = await openBook(Buffer.from(source), { name: "book.md" });
  const { html } = await book.chapter(0);
  const closed = html.replace(/<(?!br|hr|img)(\w+)([^<>]*?) ?\/>/g, "<$1$2></$1>");
  const body = parse(closed).childNodes.at(-1).childNodes.at(-1);
  return tidy(outline({ childNodes: body.childNodes }));
}
