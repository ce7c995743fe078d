// Lays open two stages of the core, for property tests that feed them from Node.
import { addInput, beginInflate, inflate, inflater, makeInputRoom } from "../../assembly/archive/inflate";
import { Dialect, beginEvents, current, nextEvent } from "../../assembly/markup/events";
import { addSource, beginSource, setEncoding } from "../../assembly/markup/source";
import { attributeAt, tag } from "../../assembly/markup/tag";
import { text } from "../../assembly/markup/tokenizer";

export { addInput, addSource, beginInflate, inflate, makeInputRoom, nextEvent };
export { InflateStatus } from "../../assembly/archive/inflate";
export { Event } from "../../assembly/markup/events";

export function inputEnd(): usize {
  return inflater.inputEnd;
}

export function outputAt(): usize {
  return inflater.outputAt;
}

export function outputEnd(): usize {
  return inflater.outputEnd;
}

export function beginHtml(encoding: i32): void {
  beginSource();
  setEncoding(encoding);
  beginEvents(Dialect.Html);
}

export function elementName(): u32 {
  return current().name;
}

export function attributeCount(): u32 {
  return tag.attributeCount;
}

export function valueAt(index: u32): usize {
  return attributeAt(index).at;
}

export function valueEnd(index: u32): usize {
  return attributeAt(index).end;
}

export function textAt(): usize {
  return text.at;
}

export function textEnd(): usize {
  return text.end;
}
