// Makes an element. Unlike xastscript's own function, it does not take a first child for attributes.
import type { Element } from "xast";
import { type Attributes, type Child, x as make } from "xastscript";

function isAttributes(given: Attributes | Child): given is Attributes {
  if (typeof given !== "object" || given === null || Array.isArray(given)) return false;
  return !("children" in given) && !(given.type === "text" && "value" in given);
}

export function x(name: string, first?: Attributes | Child, ...children: Child[]): Element {
  return isAttributes(first) ? make(name, first, ...children) : make(name, {}, first, ...children);
}
