// Changes that a person asks for: to the metadata, the cover, the styles and the text.
import { OctavoError } from "../errors.js";
import { x } from "../library/element.js";
import { CSS, SVG, XHTML, endingOf, isPicture, typeOfBytes } from "../library/media-types.js";
import { makePage } from "../library/page-tree.js";
import { languageTag } from "../library/spellings.js";
import { type Element, isElement, wordSet } from "../library/tree.js";
import { personField } from "./importing/fields.js";
import { markOf, withoutMarks } from "./marks.js";
import { type Field, type Publication, addItem, field } from "./publication.js";
import { BLOCKS } from "./repair/vocabulary.js";

const VERBATIM = wordSet("code kbd math pre samp script style svg tt");
const COVER_STYLE = "body { margin: 0; text-align: center } img { max-width: 100%; max-height: 100vh }";

const besidePackage = ({ packagePath }: Publication, name: string): string => packagePath.replace(/[^/]*$/, name);

function replaceFields(publication: Publication, names: string[], fields: Field[]): void {
  publication.fields = [...publication.fields.filter(({ name }) => !names.includes(name)), ...fields];
}

export function setTitle(publication: Publication, title: string): void {
  replaceFields(publication, ["dc:title", "calibre:title_sort"], [field("dc:title", withoutMarks(title))]);
}

export function setAuthors(publication: Publication, names: string[]): void {
  replaceFields(
    publication,
    ["dc:creator"],
    names.map((name) => personField("dc:creator", withoutMarks(name))),
  );
}

export function setLanguage(publication: Publication, language: string): void {
  const tag = languageTag(language);
  if (!tag)
    throw new OctavoError(`“${language}” is not a language. Give a code such as en or pt-BR.`, "invalid-argument");
  replaceFields(publication, ["dc:language"], [field("dc:language", tag)]);
}

/** It takes the old cover's place wherever that is shown. A book that had none gets a page for it. */
export function setCover(publication: Publication, bytes: Uint8Array, name = "The cover"): void {
  const mediaType = typeOfBytes(bytes) ?? "";
  if (!/^image\/(jpeg|png|gif)$/.test(mediaType))
    throw new OctavoError(`${name}: A cover must be a JPEG, PNG or GIF.`, "invalid-argument");
  const old = publication.cover;
  if (old && isPicture(old.mediaType) && old.mediaType !== SVG) return void Object.assign(old, { bytes, mediaType });
  const cover = addItem(publication, {
    path: besidePackage(publication, `cover.${endingOf(mediaType)}`),
    mediaType,
    bytes,
  });
  const page = makePage([x("div", x("img", { src: markOf(cover), alt: "" }))], [x("style", COVER_STYLE)]);
  const item = addItem(publication, { path: besidePackage(publication, "cover.xhtml"), mediaType: XHTML, page });
  publication.cover = cover;
  publication.spine.unshift({ item, isLinear: true, properties: [] });
  publication.landmarks.unshift({ type: "cover", label: "Cover", place: { item, fragment: "" }, children: [] });
}

/** It comes after each page's own styles. */
export function addStyles(publication: Publication, css: string): void {
  const sheet = addItem(publication, {
    path: besidePackage(publication, "extra.css"),
    mediaType: CSS,
    text: withoutMarks(css),
  });
  for (const { page } of publication.items)
    page?.head.children.push(x("link", { rel: "stylesheet", href: markOf(sheet) }));
}

/** `edit` is also given the character before the text in its paragraph, or a space. */
function editText(
  parent: Element,
  edit: (text: string, before: string) => string,
  skipped: Set<string>,
  before = " ",
): string {
  for (const child of parent.children) {
    if (child.type === "text") before = (child.value = edit(child.value, before)).at(-1) ?? before;
    if (!isElement(child)) continue;
    const breaks = BLOCKS.has(child.name) || /^(br|li|d[dt]|t[dh])$/.test(child.name);
    before = skipped.has(child.name) ? "x" : editText(child, edit, skipped, breaks ? " " : before);
    if (breaks) before = " ";
  }
  return before;
}

function smarten(text: string, before: string): string {
  return (before + text.replace(/---?/g, "—").replace(/\.\.\./g, "…"))
    .replace(/(?<=[\s([{—–]['‘]?)"(?!\s)/g, "“")
    .replace(/(?<=[\s([{—–“])'(?!\s|\d\ds|(?:tis|twas|em|n)\b)/gi, "‘")
    .slice(1)
    .replaceAll('"', "”")
    .replaceAll("'", "’");
}

export function smartenPunctuation({ items }: Publication): void {
  for (const { page } of items) if (page) editText(page.body, smarten, VERBATIM);
}

/** Only text is changed, never markup, so a match cannot run across a tag. */
export function replaceText({ items, warnings }: Publication, wanted: string, replacement: string): void {
  let isFound = false;
  const edit = (text: string): string => text.replaceAll(wanted, () => ((isFound = true), withoutMarks(replacement)));
  for (const { page } of items) if (page) editText(page.body, edit, wordSet("script style"));
  if (!isFound) warnings.push(`“${wanted}” is not in the text, so nothing was replaced.`);
}
