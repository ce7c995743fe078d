// XML namespaces: which vocabulary a prefix stands for at the current depth.
import { elementAt } from "../base/record";
import { MAX_NAMESPACES } from "../limits";
import { NAMESPACES } from "../memory";
import { ABSENT, Attribute, attributeAt, tag } from "./tag";

export const enum Namespace {
  /** Also what no namespace at all is taken for. */
  Html,
  Svg,
  MathMl,
  Epub,
  Package,
  DublinCore,
  Other,
}


@unmanaged
class Binding {
  prefix: u32;
  namespace: u16;
  depth: u16;
}

let bindingCount: u32 = 0;

function fromUri(uri: u32): Namespace {
  switch (uri) {
    case nameOf(""):
    case nameOf("http://www.w3.org/1999/xhtml"):
      return Namespace.Html;
    case nameOf("http://www.w3.org/2000/svg"):
      return Namespace.Svg;
    case nameOf("http://www.w3.org/1998/Math/MathML"):
      return Namespace.MathMl;
    case nameOf("http://www.idpf.org/2007/ops"):
      return Namespace.Epub;
    case nameOf("http://www.idpf.org/2007/opf"):
      return Namespace.Package;
    case nameOf("http://purl.org/dc/elements/1.1/"):
    case nameOf("http://purl.org/dc/elements/1.0/"):
      return Namespace.DublinCore;
    default:
      return Namespace.Other;
  }
}

/** What a prefix means by custom, for the many books that never declare it or mistype its URI. */
function fromCustom(prefix: u32): Namespace {
  switch (prefix) {
    case 0:
      return Namespace.Html;
    case nameOf("svg"):
      return Namespace.Svg;
    case nameOf("epub"):
      return Namespace.Epub;
    case nameOf("opf"):
      return Namespace.Package;
    case nameOf("dc"):
      return Namespace.DublinCore;
    default:
      return Namespace.Other;
  }
}

/** Forgets what was declared at `depth` or deeper. */
export function leaveScope(depth: u32): void {
  while (bindingCount > 0 && (elementAt<Binding>(NAMESPACES, bindingCount - 1).depth as u32) >= depth) bindingCount--;
}

/** Takes in the declarations of the current tag. */
export function enterScope(depth: u32): void {
  for (let index: u32 = 0; index < tag.attributeCount && bindingCount < MAX_NAMESPACES; index++) {
    const declared = attributeAt(index);
    const isDefault = declared.prefix == 0 && declared.name == nameOf("xmlns");
    if (!isDefault && declared.prefix != nameOf("xmlns")) continue;
    const binding = elementAt<Binding>(NAMESPACES, bindingCount++);
    binding.prefix = isDefault ? 0 : declared.name;
    binding.namespace = fromUri(declared.keyword) as u16;
    binding.depth = depth as u16;
  }
}

export function namespaceOf(prefix: u32): Namespace {
  for (let index = bindingCount; index-- > 0;) {
    const binding = elementAt<Binding>(NAMESPACES, index);
    if (binding.prefix == prefix) return binding.namespace != Namespace.Other ? binding.namespace : fromCustom(prefix);
  }
  return fromCustom(prefix);
}

/** The current tag's attribute of that name and namespace, whatever its prefix, or ABSENT. */
export function attributeIn(namespace: Namespace, name: u32): Attribute {
  for (let index: u32 = 0; index < tag.attributeCount; index++) {
    const found = attributeAt(index);
    if (found.name == name && found.prefix != 0 && namespaceOf(found.prefix) == namespace) return found;
  }
  return ABSENT;
}
