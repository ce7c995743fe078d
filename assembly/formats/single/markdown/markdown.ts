// Translates Markdown to HTML in the cache, a line at a time. A link may be defined after it is used, so there are two passes.
import { nextCachedAddress } from "../../../archive/spans";
import { Char, byteAt, findByte, isLetter, isQuote, isSpace, skipSpace, skipWord, trimEnd } from "../../../base/ascii";
import { hashName } from "../../../base/hash";
import { NONE } from "../../../base/record";
import { Snippet } from "../../../base/snippets";
import { Table, tableValue } from "../../../base/tables";
import { isUtf8, wholeCharactersEnd } from "../../../base/utf8";
import { pollInput } from "../../../imports";
import { Trait, htmlTraits } from "../../../markup/elements";
import { Phase, beginPhase, endPhase, resumePhase } from "../../../store/arena";
import { beginLookup } from "../../../store/lookup";
import { addWordsField } from "../../fields";
import { WholeText, openTextWindow } from "../whole-text";
import { findHtmlEnd, startsComment, tagNameEnd } from "./angles";
import { closeContainers, matchContainers, openContainerBlock } from "./containers";
import {
  Leaf,
  addCodeLine,
  addFencedLine,
  addHeadingLine,
  addHtmlLine,
  addParagraphLine,
  addRowLine,
  beginCode,
  beginFence,
  beginHtmlBlock,
  beginTable,
  blocks,
  underline,
} from "./leaves";
import { TAB_COLUMNS, line, readLine, runEnd } from "./line";
import { LINE, RECORDS, RECORD_BYTES, SOURCE, SOURCE_BYTES, Slot } from "./memory";
import { beginOutput, flushOutput, window, writeMark, writeStartTag } from "./output";
import { emptyPassage } from "./passage";

const BYTES_PER_STEP: u32 = 2048;
const MOST_FRONT_MATTER_BYTES: u32 = 16_384;
const DEEPEST_HEADING: u32 = 6;
const SHORTEST_FENCE: u32 = 3;
const BACKTICK: i32 = 0x60;

function isRule(): bool {
  const sign = byteAt(line.first);
  let count = 0;
  let at = line.first;
  if (sign != Char.Star && sign != Char.Minus && sign != Char.Underscore) return false;
  for (; byteAt(at) == sign; at = skipSpace(at + 1, line.end)) count++;
  return count >= 3 && line.endsAt(at);
}

function startsFence(): bool {
  const sign = byteAt(line.first);
  const stop = runEnd(line.first, line.end);
  const mayBe = sign == Char.Tilde || (sign == BACKTICK && findByte(stop, line.end, BACKTICK) == line.end);
  return mayBe && stop - line.first >= SHORTEST_FENCE;
}

/** Returns what `blocks.awaited` is to be, or NONE if the line starts no block of HTML. */
function htmlBlockEnding(): u32 {
  const at = line.first;
  if (byteAt(at) != Char.Less) return NONE;
  if (startsComment(at)) return nameOf("!--");
  const start = at + 1 + usize(byteAt(at + 1) == Char.Slash);
  const stop = tagNameEnd(start, line.end);
  const name = hashName(start, stop);
  const traits =
    isSpace(byteAt(stop)) || byteAt(stop) == Char.Greater || byteAt(stop) == Char.Slash ? htmlTraits(name) : 0;
  if (traits != 0 && start == at + 1 && ((traits & Trait.Raw) != 0 || name == nameOf("pre"))) return name;
  if (traits & (Trait.Block | Trait.TablePart) || (byteAt(at + 1) == Char.Bang && isLetter(byteAt(at + 2)))) return 0;
  const end = blocks.leaf == Leaf.Paragraph ? 0 : findHtmlEnd(at, line.end);
  return end != 0 && line.endsAt(end) ? 0 : NONE;
}

/** Takes the line if it turns the paragraph above it into something else. */
function changesParagraph(): bool {
  const sign = byteAt(line.first);
  const isUnderline = (sign == Char.Equals || sign == Char.Minus) && line.endsAt(runEnd(line.first, line.end));
  return isUnderline ? underline(sign == Char.Equals ? 1 : 2) : beginTable();
}

/** Takes the line if it starts a heading, a rule, fenced code or HTML, inside the first `depth` containers. */
function startsLeaf(depth: u32): bool {
  const level: u32 = byteAt(line.first) == Char.Hash ? runEnd(line.first, line.end) - line.first : 0;
  const isHeading = level - 1 < DEEPEST_HEADING && isSpace(byteAt(line.first + level));
  const awaited = htmlBlockEnding();
  if (!isHeading && !startsFence() && !isRule() && awaited == NONE) return false;
  closeContainers(depth);
  if (isHeading) addHeadingLine(level);
  else if (startsFence()) beginFence();
  else if (isRule()) writeStartTag(Snippet.Rule, line.offset);
  else beginHtmlBlock(awaited);
  return true;
}

/** For what is left of a line that starts nothing else. */
function takeText(depth: u32): void {
  const isInside = depth == blocks.depth;
  const isCode = line.indent >= TAB_COLUMNS || line.isBlank;
  if (blocks.leaf == Leaf.Paragraph && !line.isBlank) return addParagraphLine();
  if (blocks.leaf == Leaf.IndentedCode && isInside && isCode) return addCodeLine(TAB_COLUMNS);
  if (blocks.leaf == Leaf.Table && isInside && !isCode) return addRowLine();
  closeContainers(depth);
  if (line.isBlank) return;
  if (!isCode) return addParagraphLine();
  beginCode(Leaf.IndentedCode);
  addCodeLine(TAB_COLUMNS);
}

function takeLine(): void {
  let depth = matchContainers();
  if (blocks.leaf == Leaf.FencedCode && depth == blocks.depth) return addFencedLine();
  if (blocks.leaf == Leaf.Html && depth == blocks.depth) return addHtmlLine();
  while (line.indent < TAB_COLUMNS && !line.isBlank && !isLetter(byteAt(line.first))) {
    if (blocks.leaf == Leaf.Paragraph && depth == blocks.depth && changesParagraph()) return;
    if (startsLeaf(depth)) return;
    if (!openContainerBlock(depth)) break;
    depth = blocks.depth;
    if (blocks.isBegun && !line.isBlank) break;
    if (blocks.isBegun) return;
  }
  takeText(depth);
}

function addFrontMatterField(): void {
  const colon = findByte(LINE, line.end, Char.Colon);
  const name = tableValue(Table.FrontMatterFields, hashName(LINE, colon), 0);
  const at = skipSpace(min(colon + 1, line.end), line.end);
  const end = wholeCharactersEnd(at, trimEnd(at, line.end));
  const quotes = usize(end > at + 1 && isQuote(byteAt(at)) && byteAt(end - 1) == byteAt(at));
  if (name != 0 && isUtf8(at, end) && end > at + 1) addWordsField(name, at + quotes, end - quotes);
}

function isFrontMatterFence(): bool {
  const sign = hashName(LINE, trimEnd(LINE, line.end));
  return sign == nameOf("---") || sign == nameOf("...");
}

/** Where the YAML at the start of the text ends, or 0 if there is none. */
function findFrontMatterEnd(): u32 {
  if (!readLine(0) || !isFrontMatterFence() || !readLine(line.next)) return 0;
  if (byteAt(skipWord(LINE, line.end) - 1) != Char.Colon || line.isBlank) return 0;
  while (readLine(line.next) && line.start < MOST_FRONT_MATTER_BYTES) if (isFrontMatterFence()) return line.next;
  return 0;
}

function beginReading(whole: WholeText): void {
  beginPhase(Phase.Index);
  memory.fill(RECORDS, 0, Slot.Count * RECORD_BYTES);
  openTextWindow(window, whole, SOURCE, SOURCE_BYTES);
}

/** Takes the book's metadata from its front matter. Returns true, as it takes only one step. */
export function describeMarkdown(whole: WholeText): bool {
  beginReading(whole);
  const end = findFrontMatterEnd();
  for (let offset: u32 = 0; offset < end && readLine(offset); offset = line.next) addFrontMatterField();
  endPhase(Phase.Index);
  return true;
}

function beginPass(whole: WholeText, isGathering: bool): void {
  beginReading(whole);
  if (isGathering) beginLookup();
  else whole.end = nextCachedAddress();
  beginOutput(whole.start, isGathering);
  emptyPassage();
  line.next = findFrontMatterEnd();
}

/** Does one step of gathering definitions, or of translating. Returns whether the pass is over. */
export function stepMarkdown(whole: WholeText, isFirstStep: bool, isGathering: bool): bool {
  if (isFirstStep) beginPass(whole, isGathering);
  else resumePhase(Phase.Index);
  for (const stop = line.next + BYTES_PER_STEP; line.next < stop && readLine(line.next); pollInput()) takeLine();
  if (line.next < window.bytes) return false;
  closeContainers(0);
  writeMark(window.bytes);
  flushOutput();
  if (!isGathering) {
    whole.start = whole.end;
    whole.end = nextCachedAddress();
  }
  endPhase(Phase.Index);
  return true;
}
