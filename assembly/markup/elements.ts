// The stack of open elements, and HTML's rules for which of them a tag closes.
import { Section, findAsset } from "../base/assets";
import { elementAt } from "../base/record";
import { ELEMENT_STACK } from "../memory";

export const enum Trait {
  /** Never has content. */
  Void = 1,
  /** Its content is not markup. */
  Raw = 2,
  /** Ends an open paragraph, and is not ended by an inline element's end tag. */
  Block = 4,
  /** Carries on after an end tag that cuts through it. */
  Formatting = 8,
  /** May stand in `head`. */
  Metadata = 16,
  /** Tags inside it close nothing outside it. */
  Boundary = 32,
  Heading = 64,
  TablePart = 128,
}


@unmanaged
export class ElementTraits {
  name: u32;
  traits: u32;
}


@unmanaged
export class Element {
  name: u32;
  traits: u16;
  namespace: u8;
  /** Closes as soon as nothing is open inside it. */
  isEnded: bool;

  has(traits: Trait): bool {
    return (this.traits & traits) != 0;
  }
}

const found = changetype<ElementTraits>(memory.data(offsetof<ElementTraits>()));

/** Depth 0 is the document itself. */
@inline
export function openElement(depth: u32): Element {
  return elementAt<Element>(ELEMENT_STACK, depth);
}

export function htmlTraits(name: u32): u32 {
  findAsset(Section.Elements, name, found);
  return found.traits;
}

/** The depth of the innermost element with one of two names, looking no further than a `stopAt` element; or 0. */
export function findOpen(depth: u32, name: u32, otherName: u32, stopAt: Trait): u32 {
  for (; depth > 0; depth--) {
    const element = openElement(depth);
    if (!element.isEnded && (element.name == name || element.name == otherName)) break;
    if (element.has(stopAt)) return 0;
  }
  return depth;
}

/** As `findOpen`, but only within the innermost element called `container` or `otherContainer`. */
function findSibling(depth: u32, name: u32, otherName: u32, container: u32, otherContainer: u32): u32 {
  const sibling = findOpen(depth, name, otherName, 0);
  return sibling > findOpen(depth, container, otherContainer, 0) ? sibling : 0;
}

function findClosedSibling(depth: u32, name: u32): u32 {
  switch (name) {
    case nameOf("li"):
      return findSibling(depth, name, 0, nameOf("ul"), nameOf("ol"));
    case nameOf("dt"):
    case nameOf("dd"):
      return findSibling(depth, nameOf("dt"), nameOf("dd"), nameOf("dl"), 0);
    case nameOf("td"):
    case nameOf("th"):
      return findSibling(depth, nameOf("td"), nameOf("th"), nameOf("table"), 0);
    case nameOf("tr"):
      return findSibling(depth, name, 0, nameOf("table"), 0);
    case nameOf("tbody"):
    case nameOf("tfoot"):
      return findSibling(depth, nameOf("thead"), nameOf("tbody"), nameOf("table"), 0);
    case nameOf("rt"):
    case nameOf("rp"):
      return findSibling(depth, nameOf("rt"), nameOf("rp"), nameOf("ruby"), 0);
    case nameOf("a"):
    case nameOf("option"):
      return findOpen(depth, name, 0, Trait.Block | Trait.Boundary);
    default:
      return 0;
  }
}

/** The depth of the outermost element that an HTML start tag closes, or 0. */
export function closedByStartTag(depth: u32, name: u32, traits: u32): u32 {
  const current = openElement(depth);
  const isInHead = current.name == nameOf("head") || current.has(Trait.Metadata);
  if (isInHead && (traits & (Trait.Block | Trait.Formatting)) != 0) {
    // Prose has begun, though the head or its title was never closed.
    const head = findOpen(depth, nameOf("head"), 0, 0);
    return head != 0 ? head : depth;
  }
  if (name == nameOf("body")) return findOpen(depth, nameOf("head"), 0, 0);
  if ((traits & Trait.Heading) != 0 && current.has(Trait.Heading)) return depth;
  const sibling = findClosedSibling(depth, name);
  if (sibling != 0 || (traits & Trait.Block) == 0) return sibling;
  return findOpen(depth, nameOf("p"), 0, Trait.Boundary);
}

/** The depth of the element that an HTML end tag closes, or 0 if it is a stray. */
export function closedByEndTag(depth: u32, name: u32, traits: u32): u32 {
  if ((traits & Trait.TablePart) != 0) {
    const part = findOpen(depth, name, 0, 0);
    return part >= findOpen(depth, nameOf("table"), 0, 0) ? part : 0;
  }
  if ((traits & Trait.Heading) == 0) return findOpen(depth, name, 0, Trait.Boundary);
  // Any heading's end tag closes any heading.
  while (depth > 0 && !openElement(depth).has(Trait.Heading | Trait.Boundary)) depth--;
  return openElement(depth).has(Trait.Heading) ? depth : 0;
}

export function isBlockOpenInside(outer: u32, depth: u32): bool {
  while (depth > outer) if (openElement(depth--).has(Trait.Block)) return true;
  return false;
}
