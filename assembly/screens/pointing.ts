// Points at a word of the page, or of a dictionary's entry, by quarters. Five presses reach any of a thousand.
import { clear } from "../base/record";
import { Text } from "../base/texts";
import { seekNotePage, setNote } from "../book/note";
import { findSentence } from "../book/sentences";
import { Passage, nextWord } from "../book/text";
import { Key } from "../device";
import { settings } from "../layout/settings";
import { Patch, Stretch, addRange, addShading, findPatch, forgetRanges, shading } from "../layout/shading";
import { beginPageScreen, endPageScreen, preparePictures, seekPageStart, setShownPage } from "../reader/page";
import { beginPopUp } from "../reader/pop-up";
import { shown } from "../reader/reader";
import { nextOnPage } from "../reader/selection";
import { isArrow, setHints } from "../ui/buttons";
import { BADGE_PX, Candidates, QUARTERS, quarterOf, setBadge } from "../ui/quarters";
import { Arrival, ScreenTrait, popScreen, screenBelow } from "../ui/stack";
import { Screen } from "../ui/status";
import { redraw } from "../ui/view";
import { defineFromEntry, defineSelection } from "./definition";
import { beginSelecting } from "./selecting";


@unmanaged
class Pointer {
  wordCount: u32;
  /** The quarters that have been chosen, the first in the lowest two bits. */
  choices: u32;
  depth: u32;
  /** Where the entry's tokens end. */
  limit: u32;
}

const MOST_SENTENCE_BYTES: u32 = 4096;

const pointer = changetype<Pointer>(memory.data(offsetof<Pointer>()));

function isInEntry(): bool {
  return screenBelow() == Screen.Definition;
}

function seekWords(): void {
  if (isInEntry()) pointer.limit = seekNotePage();
  else seekPageStart();
}

function takeWord(word: Passage): bool {
  return isInEntry() ? nextWord(word) && word.tokenStart < pointer.limit : nextOnPage(shown, word);
}

function findCandidates(words: Candidates): Candidates {
  words.first = 0;
  words.count = pointer.wordCount;
  for (let level: u32 = 0; level < pointer.depth; level++) words.narrow((pointer.choices >> (2 * level)) & 3);
  return words;
}

/** Fills `word` with the first of those that are left. */
function findPointedWord(word: Passage): Passage {
  seekWords();
  for (let left = findCandidates(localRecord<Candidates>()).first + 1; left > 0; left--) takeWord(word);
  return word;
}

function narrow(quarter: u32): void {
  const words = findCandidates(localRecord<Candidates>());
  if (words.count < 2 || !words.narrow(quarter)) return;
  pointer.choices = (pointer.choices & ((1 << (2 * pointer.depth)) - 1)) | (quarter << (2 * pointer.depth++));
  redraw();
}

function choose(isHeld: bool): void {
  const word = findPointedWord(localRecord<Passage>());
  if (isInEntry()) return defineFromEntry(word);
  if (!isHeld) {
    beginSelecting(word.tokenStart, word.tokenStart, false);
    return defineSelection();
  }
  const sentence = localRecord<Passage>();
  seekPageStart();
  findSentence(sentence, word.tokenStart, word.tokenStart + MOST_SENTENCE_BYTES);
  beginSelecting(sentence.tokenStart, sentence.tokenEnd - 1, true);
}

function addParts(): void {
  const words = findCandidates(localRecord<Candidates>());
  const word = localRecord<Passage>();
  seekWords();
  for (
    let index: u32 = 0, quarter: u32 = 0, start: u32 = 0;
    index < words.first + words.count && takeWord(word);
    index++
  ) {
    while (index >= words.start(quarter + 1)) quarter++;
    if (index == words.start(quarter)) start = word.tokenStart;
    if (index + 1 == words.start(quarter + 1) && index >= words.first)
      addRange(start, word.tokenEnd, words.count == 1 ? Stretch.Cursor : Stretch.FirstPart + quarter);
  }
}

/** Each stands over the start of its part, in the space between the lines as far as it can. */
function setBadges(): void {
  for (let quarter: u32 = 0; quarter < QUARTERS; quarter++) {
    const patch = changetype<Patch>(findPatch(Stretch.FirstPart + quarter));
    if (changetype<usize>(patch) == 0) continue;
    const abovePx = (patch.baselinePx as i32) - ((patch.sizePx as i32) * 5) / 8 - BADGE_PX;
    if (shading.isTurned) setBadge(quarter, min(settings.widthPx - abovePx, settings.widthPx) - BADGE_PX, patch.leftPx);
    else setBadge(quarter, patch.leftPx, max(abovePx, 0));
  }
}


@unmanaged
export class PointingScreen {
  get traits(): ScreenTrait {
    return ScreenTrait.KeysNeedLayout;
  }

  enter(_arrival: Arrival): void {
    clear(pointer);
    for (seekWords(); takeWord(localRecord<Passage>());) pointer.wordCount++;
  }

  key(key: Key, isHeld: bool): void {
    if (isArrow(key)) return narrow(quarterOf(key, isHeld));
    if (key == Key.Confirm && pointer.wordCount > 0) return choose(isHeld);
    if (pointer.depth == 0 || isHeld) return popScreen();
    pointer.depth--;
    redraw();
  }

  prepare(): bool {
    return preparePictures();
  }

  draw(): void {
    if (isInEntry()) beginPopUp(false);
    else beginPageScreen();
    addParts();
    if (isInEntry()) setNote();
    else setShownPage();
    forgetRanges();
    setBadges();
    setHints(isInEntry() ? Text.EntryPointingHints : Text.PointingHints);
    if (isInEntry()) addShading();
    else endPageScreen();
  }
}
