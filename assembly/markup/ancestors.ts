// The elements that are open at a place that the scanner has reached, by HTML's rules. It uses the parser's own stack.
import { clear, elementAt } from "../base/record";
import { MAX_DEPTH } from "../limits";
import { ANCESTORS, ANCESTORS_BYTES } from "../memory";
import { Trait, closedByEndTag, closedByStartTag, findOpen, htmlTraits, openElement } from "./elements";
import { ScannedTag, TagKind } from "./scanner";


@unmanaged
export class Ancestor {
  /** Where its start tag is. */
  start: u32;
  end: u32;
  /** How many `li` it has had. */
  itemCount: u32;
}

if ((MAX_DEPTH + 1) * offsetof<Ancestor>() > ANCESTORS_BYTES) ERROR("The ancestors do not fit");

export function ancestorAt(depth: u32): Ancestor {
  return elementAt<Ancestor>(ANCESTORS, depth);
}

export function beginAncestors(): void {
  clear(openElement(0));
}

/** The depth that is left once a tag has closed all that it closes. */
export function closeAncestors(depth: u32, tag: ScannedTag, isXml: bool): u32 {
  const traits = isXml ? 0 : htmlTraits(tag.name);
  let closed: u32 = 0;
  if (tag.kind == TagKind.End)
    closed = isXml ? findOpen(depth, tag.name, 0, 0) : closedByEndTag(depth, tag.name, traits);
  else if (!isXml) closed = closedByStartTag(depth, tag.name, traits);
  return closed == 0 ? depth : closed - 1;
}

/** For a start tag, after `closeAncestors`. Returns the new depth. */
export function openAncestor(depth: u32, tag: ScannedTag, isXml: bool): u32 {
  const traits = isXml ? 0 : htmlTraits(tag.name);
  if (tag.name == nameOf("li")) ancestorAt(depth).itemCount++;
  if (tag.kind != TagKind.Start || (traits & Trait.Void) != 0 || depth == MAX_DEPTH) return depth;
  const element = openElement(++depth);
  const ancestor = ancestorAt(depth);
  clear(element);
  element.name = tag.name;
  element.traits = traits as u16;
  ancestor.start = tag.start;
  ancestor.end = tag.end;
  ancestor.itemCount = 0;
  return depth;
}
