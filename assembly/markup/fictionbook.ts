// Reads FictionBook's tags as HTML's. Each keeps its own name as its class, for its stylesheet.
import { Table, tableValue } from "../base/tables";
import { addAttribute, addToValue, tag } from "./tag";

/** For a tag whose name has just been read. The span is that of a start tag's name. */
export function renameFictionBookTag(name: usize, nameEnd: usize): void {
  const renamed = tableValue(Table.FictionBookElements, tag.name, 0);
  if (renamed == 0) return;
  tag.name = renamed;
  tag.prefix = 0;
  if (tag.isEnd) return;
  addAttribute(0, nameOf("class"));
  addToValue(name, nameEnd);
}

/** XLink's prefix is anything that the author liked, so it is not looked at. */
export function fictionBookAttribute(name: u32): u32 {
  if (name == nameOf("xmlns")) return nameOf("data-xmlns");
  return name == nameOf("href") && tag.name == nameOf("img") ? nameOf("src") : name;
}
