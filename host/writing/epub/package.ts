// The package document of EPUB 3, with the parts of EPUB 2's that older readers look for.
import { Namespace } from "#contract";
import { x } from "../../library/element.js";
import { NCX, SMIL } from "../../library/media-types.js";
import { type Element, NAMESPACES, elementsIn, namespaceOf, textOf } from "../../library/tree.js";
import { markOf, placesIn } from "../marks.js";
import { type Field, type Item, type Publication, isRemote } from "../publication.js";
import { Names } from "../repair/names.js";
import { GUIDE_TYPES } from "../repair/navigation.js";
import { inLines } from "./lines.js";

function isScripted({ name, attributes }: Element): boolean {
  if (name === "script") return /^$|script|^module$/.test(attributes.type ?? "");
  return name === "form" || Object.keys(attributes).some((key) => key.startsWith("on"));
}

function propertiesOf(item: Item, { items, cover }: Publication): string[] {
  const elements = item.page ? elementsIn(item.page.html) : [];
  const references =
    elements.map((one) => `${one.attributes.src} ${one.name === "style" ? textOf(one) : ""}`).join() + item.text;
  const found = {
    "cover-image": item === cover,
    mathml: elements.some((one) => namespaceOf(one) === Namespace.MathMl),
    svg: elements.some((one) => namespaceOf(one) === Namespace.Svg),
    scripted: elements.some(isScripted),
    "remote-resources": placesIn(items, references).some((place) => isRemote(place.item)),
  };
  const kept = item.properties.filter(
    (name) => !item.page || name === "nav" || (name === "remote-resources" && found.scripted),
  );
  return [...new Set([...kept, ...Object.entries(found).flatMap(([name, isFound]) => (isFound ? name : []))])];
}

/** A field's refinements follow it. */
function fieldElements(
  { name, value, attributes, refinements, isLegacy }: Field,
  ids: Names,
  refines?: string,
  id?: string,
): Element[] {
  if (isLegacy) return [x("meta", { name, content: value })];
  id ??= refinements.length > 0 ? ids.claim(name.replace(/.*:|\W/g, "")) : undefined;
  const own =
    name.startsWith("dc:") && !refines
      ? x(name, { id, ...attributes }, value)
      : x("meta", { id, refines, property: name, ...attributes }, value);
  return [own, ...refinements.flatMap((inner) => fieldElements(inner, ids, `#${id}`))];
}

export function packageDocument(publication: Publication, items: Item[]): Element {
  const { fields, spine, landmarks, cover, direction, prefixes } = publication;
  const ids = new Names(items.map(({ id }) => id));
  const [identifier, uniqueId] = [fields.find(({ name }) => name === "dc:identifier"), ids.claim("uid")];
  const metadata = [
    ...fields.flatMap((one) => fieldElements(one, ids, undefined, one === identifier ? uniqueId : undefined)),
    ...items.flatMap(({ id, refinements }) => refinements.flatMap((one) => fieldElements(one, ids, `#${id}`))),
    ...(cover ? [x("meta", { name: "cover", content: cover.id })] : []),
  ];
  const manifest = items.map((item) =>
    x("item", {
      id: item.id,
      href: markOf(item),
      "media-type": item.mediaType,
      properties: propertiesOf(item, publication).join(" ") || undefined,
      fallback: item.fallback?.id,
      "media-overlay": item.overlay?.mediaType === SMIL ? item.overlay.id : undefined,
    }),
  );
  const references = spine.map(({ item, isLinear, properties }) =>
    x("itemref", {
      idref: item.id,
      linear: isLinear ? undefined : "no",
      properties: properties.join(" ") || undefined,
    }),
  );
  const guide = landmarks.flatMap(({ type = "", label, place }) =>
    place
      ? x("reference", { type: GUIDE_TYPES.get(type) ?? type, title: label, href: markOf(place.item, place.fragment) })
      : [],
  );
  const progression = /^(ltr|rtl)$/.exec(direction ?? "")?.[0];
  const parts = [
    x("metadata", { "xmlns:dc": "http://purl.org/dc/elements/1.1/" }, inLines(metadata)),
    x("manifest", inLines(manifest)),
    x(
      "spine",
      { toc: items.find(({ mediaType }) => mediaType === NCX)?.id, "page-progression-direction": progression },
      inLines(references),
    ),
    ...(guide.length > 0 ? [x("guide", inLines(guide))] : []),
  ];
  const prefix = prefixes.replace(/,\s/g, " ").trim() || undefined;
  return x("package", { xmlns: NAMESPACES.opf, version: "3.0", "unique-identifier": uniqueId, prefix }, inLines(parts));
}
