// What a FictionBook says of itself in its `description`, and a web page in its `head`.
import { Char, afterLast } from "../../base/ascii";
import { KEY_SEED, hashKey } from "../../base/hash";
import { Table, tableValue } from "../../base/tables";
import { isDraftEmpty } from "../../cache/strings";
import { Convention } from "../../markup/conventions";
import { follows } from "../../markup/document";
import { Trait, openElement } from "../../markup/elements";
import { Event, current, depth } from "../../markup/events";
import { attribute, attributeAt, tag } from "../../markup/tag";
import { addAttributeField, gatherField, isGatheringField, takeFieldEvent } from "../fields";
import { WholeText } from "./whole-text";

/** A person's other details are no part of the name. */
function isNamePart(): bool {
  const name = current().name;
  if (name == nameOf("nickname")) return isDraftEmpty();
  return name != nameOf("email") && name != nameOf("home-page") && (name != nameOf("id") || depth() <= 4);
}

/** The key of the id that the `image` in hand points at. */
function imageKey(): u64 {
  for (let index: u32 = 0; index < tag.attributeCount; index++) {
    const given = attributeAt(index);
    if (given.name == nameOf("href")) return hashKey(KEY_SEED, afterLast(given.at, given.end, Char.Hash), given.end);
  }
  return 0;
}

function readFictionBookTag(whole: WholeText): void {
  const group = openElement(3).name;
  const isOwn = depth() >= 4 && group == nameOf("title-info");
  if (isOwn && tag.name == nameOf("image") && whole.coverKey == 0) whole.coverKey = imageKey();
  if (depth() != 4) return;
  if (isOwn && tag.name == nameOf("sequence")) {
    addAttributeField(nameOf("calibre:series"), attribute(nameOf("name")));
    addAttributeField(nameOf("calibre:series_index"), attribute(nameOf("number")));
  }
  gatherField(tableValue(Table.FictionBookFields, group ^ tag.name, 0));
}

function readHeadTag(): void {
  const name = attribute(nameOf("name")).keyword;
  if (tag.name == nameOf("html")) addAttributeField(nameOf("language"), attribute(nameOf("lang")));
  if (tag.name == nameOf("title")) gatherField(nameOf("title"));
  if (tag.name == nameOf("meta") && (name == nameOf("author") || name == nameOf("description")))
    addAttributeField(name == nameOf("author") ? nameOf("creator") : name, attribute(nameOf("content")));
}

/** Returns whether the description is over. */
export function readDescriptionEvent(whole: WholeText, event: Event): bool {
  const isHtml = !follows(Convention.Xml);
  if (isGatheringField()) {
    if (event != Event.Text || isNamePart()) takeFieldEvent(event);
    return false;
  }
  if (event != Event.Open) return event == Event.End;
  if (isHtml) readHeadTag();
  else readFictionBookTag(whole);
  const isInHead = current().has(Trait.Metadata) || tag.name == nameOf("html") || tag.name == nameOf("head");
  return isHtml ? !isInHead : tag.name == nameOf("body");
}
