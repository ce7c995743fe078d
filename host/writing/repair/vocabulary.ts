// What HTML allows in an EPUB 3 document, and how its older forms looked.
import { wordSet } from "../../library/tree.js";

export const BLOCKS =
  wordSet(`address article aside blockquote details dialog div dl fieldset figure footer form h1 h2 h3 h4 h5
  h6 header hgroup hr main nav ol p pre section table ul`);

/** They may hold no block. */
export const HOLDS_ONLY_TEXT =
  wordSet(`abbr b bdi bdo button cite code data dfn em h1 h2 h3 h4 h5 h6 i kbd label mark p pre q s
  samp small span strong sub sup time u var`);

/** They may hold whatever their parent may. */
export const TRANSPARENT = wordSet("a audio canvas del ins map noscript object video");

/** Each needs one of these parents. */
export const PARENTS = new Map(
  Object.entries({
    area: "map",
    caption: "table",
    col: "colgroup table",
    colgroup: "table",
    dd: "dl div",
    dt: "dl div",
    figcaption: "figure",
    legend: "fieldset",
    li: "ol ul",
    meta: "head",
    optgroup: "select",
    option: "select optgroup datalist",
    param: "object",
    rb: "ruby",
    rp: "ruby rtc",
    rt: "ruby rtc",
    rtc: "ruby",
    source: "audio video picture",
    summary: "details",
    tbody: "table",
    td: "tr",
    tfoot: "table",
    th: "tr",
    thead: "table",
    title: "head",
    tr: "table tbody tfoot thead",
    track: "audio video",
  }).map(([name, parents]) => [name, wordSet(parents)]),
);

const OTHERS = wordSet(
  "br datalist embed iframe img input meter output picture progress ruby script select template textarea wbr",
);

export const isKnownElement = (name: string): boolean =>
  [BLOCKS, HOLDS_ONLY_TEXT, TRANSPARENT, PARENTS, OTHERS].some((names) => names.has(name));

/** Any other that is not known becomes a `span`. */
export const SUCCESSORS = new Map(
  Object.entries({
    acronym: "abbr",
    center: "div",
    dir: "ul",
    menu: "ul",
    strike: "s",
    xmp: "pre",
    "mbp-pagebreak": "div",
  }),
);

/** For an element that has had to take another name. */
export const LOOKS = new Map(
  Object.entries({
    "b strong th": "font-weight: bold",
    big: "font-size: larger",
    center: "text-align: center",
    "cite dfn em i var": "font-style: italic",
    "code kbd samp tt": "font-family: monospace",
    "h1 h2 h3 h4 h5 h6": "font-size: 1.2em; font-weight: bold; margin: 1em 0",
    "mbp-pagebreak": "page-break-after: always",
    nobr: "white-space: nowrap",
    p: "margin: 1em 0",
    pre: "font-family: monospace; white-space: pre-wrap",
    s: "text-decoration: line-through",
    small: "font-size: smaller",
    u: "text-decoration: underline",
  }).flatMap(([names, look]) => names.split(" ").map((name) => [name, look])),
);

const GLOBAL_ATTRIBUTES =
  wordSet(`about accesskey class contenteditable datatype dir draggable epub:prefix epub:type hidden id
  inlist itemid itemprop itemref itemscope itemtype lang prefix property resource role spellcheck ssml:alphabet ssml:ph style
  tabindex title translate typeof vocab xml:lang xml:space`);

const OWN_ATTRIBUTES = new Map(
  Object.entries({
    a: "download href hreflang rel target type",
    area: "alt coords href shape",
    "audio video": "autoplay controls crossorigin loop muted preload src",
    "blockquote del ins q": "cite",
    "button fieldset form input label meter optgroup option output progress select textarea": `action checked cols disabled
      for label max maxlength method min multiple name placeholder readonly required rows selected size step type value`,
    "canvas embed iframe img object video": "height width",
    "col colgroup": "span",
    "data li param": "value",
    "del ins time": "datetime",
    "details dialog": "open",
    "embed iframe img input script source track": "src",
    "embed link object script source style": "type",
    "iframe map meta object param": "name",
    "img input": "alt",
    "img object": "usemap",
    "img source": "sizes srcset",
    link: "href hreflang rel",
    "link source style": "media",
    meta: "content",
    object: "data",
    ol: "reversed start type",
    script: "async defer",
    table: "border",
    "td th": "colspan headers rowspan",
    th: "scope",
    track: "default kind label srclang",
    video: "poster",
  }).flatMap(([names, keys]) =>
    [...wordSet(names)].flatMap((name) => [...wordSet(keys)].map((key) => [`${name} ${key}`, true])),
  ),
);

export const ID_REFERENCES = wordSet(
  "aria-controls aria-describedby aria-flowto aria-labelledby aria-owns for headers",
);

const HANDLER =
  /^on(blur|change|(dbl)?click|ended|error|focus|input|key(down|press|up)|load|mouse(down|move|out|over|up)|pause|play|reset|scroll|select|submit)$/;

export function allowsAttribute(name: string, key: string): boolean {
  return (
    GLOBAL_ATTRIBUTES.has(key) ||
    OWN_ATTRIBUTES.has(`${name} ${key}`) ||
    /^(aria-|data-.)/.test(key) ||
    HANDLER.test(key)
  );
}
