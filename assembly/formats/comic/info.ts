// ComicInfo.xml, in which ComicRack and the tools that follow it describe a comic.
import { Table, tableValue } from "../../base/tables";
import { book } from "../../cache/header";
import { addPackageField, addTitle, chooseProgression } from "../../cache/metadata";
import { findField } from "../../cache/package-records";
import { addString, appendSpace, appendWords, beginString, copyStart, endString, keywordOf } from "../../cache/strings";
import { Event, depth } from "../../markup/events";
import { tag } from "../../markup/tag";
import { SECTOR_BYTES } from "../../memory";
import { gatherField, isGatheringField, takeFieldEvent } from "../fields";

export function readComicInfoEvent(event: Event): void {
  if (isGatheringField()) takeFieldEvent(event);
  else if (event == Event.Open && depth() == 2) gatherField(tableValue(Table.ComicFields, tag.name, 0));
}

function appendField(name: u32): void {
  const words = localBuffer(SECTOR_BYTES);
  appendWords(words, copyStart(findField(name), words, SECTOR_BYTES));
  appendSpace();
}

/** Most issues of a series have no title of their own. */
export function endComicInfo(): void {
  const direction = localBuffer(4);
  if (book.title == 0 && findField(nameOf("calibre:series")) != 0) {
    beginString();
    appendField(nameOf("calibre:series"));
    appendField(nameOf("calibre:series_index"));
    addTitle(endString());
  }
  const isFromRight = keywordOf(findField(nameOf("manga"))) == nameOf("YesAndRightToLeft");
  book.progression = isFromRight ? nameOf("rtl") : 0;
  store<u32>(direction, bswap(tagOf("rtl ")));
  if (isFromRight) addPackageField(nameOf("direction"), addString(direction, direction + 3));
  chooseProgression();
}
