// Chooses the feature under which the rule being compiled is indexed: the one that fewest elements are likely to have.
import { clear } from "../base/record";
import { ANY_ELEMENT, Context, contextFeature, pairFeature } from "./features";
import { rule } from "./rule";
import { askFor, askForKind, isAskedFor } from "./rule-index";

/** How few elements a feature is likely to pick out. */
export const enum Rarity {
  Any,
  Place,
  Parent,
  Name,
  Attribute,
}


@unmanaged
class KeyChoice {
  rarity: Rarity;
  /** The most telling class, id or attribute that the rule asks of an ancestor, or 0. */
  ancestorKey: u32;
  /** No earlier rule has asked for the key, or for the ancestor's. */
  isKeyNew: bool;
  isAncestorKeyNew: bool;
}

const choice = changetype<KeyChoice>(memory.data(offsetof<KeyChoice>()));

export function beginKey(): void {
  clear(choice);
}

export function offerKey(feature: u32, rarity: Rarity): void {
  if (rarity < choice.rarity) return;
  rule.key = feature;
  choice.rarity = rarity;
  choice.isKeyNew = !isAskedFor(feature);
  askFor(feature);
}

/** The compound before becomes an ancestor. `parentName` is its element's name if it is the parent, or else 0. */
export function startCompoundKey(parentName: u32): void {
  if (choice.rarity == Rarity.Attribute && !choice.isAncestorKeyNew) {
    choice.ancestorKey = rule.key;
    choice.isAncestorKeyNew = choice.isKeyNew;
  }
  choice.rarity = Rarity.Any;
  rule.key = ANY_ELEMENT;
  if (parentName == 0) return;
  askForKind(contextFeature(Context.ParentName, parentName));
  offerKey(contextFeature(Context.ParentName, parentName), Rarity.Parent);
}

/** Pairs the key with the ancestor's, unless it is a class or an id that no other rule has. */
export function finishKey(): void {
  if (choice.ancestorKey == 0 || (choice.isKeyNew && choice.rarity == Rarity.Attribute)) return;
  askForKind(pairFeature(0, rule.key));
  rule.key = pairFeature(choice.ancestorKey, rule.key);
}
