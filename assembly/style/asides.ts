// What a book hides, which may be notes, to be shown only when a link asks for it. Their tokens are written behind an Op.Aside,
// which everything that reads the chapter passes over.
import { hashName } from "../base/hash";
import { NONE } from "../base/record";
import { Trait } from "../markup/elements";
import { current } from "../markup/events";
import { Namespace, attributeIn } from "../markup/namespaces";
import { attribute, tag } from "../markup/tag";
import { writeBytes } from "../store/blocks";
import { File } from "../store/card";
import { Flow, endRow, flow } from "./flow";
import { textState } from "./text";
import { ASIDE_TOKEN_BYTES, Op } from "./tokens";
import { WRITER_STATE, WRITER_STATE_BYTES, flushTokens, writeOp, writer } from "./writer";


@unmanaged
export class Aside {
  /** Where its token is, or NONE outside one. Nothing from here on may be read until it is closed. */
  start: u32;
  depth: u32;
  /** That of the block round it, which is waiting for its own first letter. */
  firstLetterStyle: u32;
}

export const aside = changetype<Aside>(memory.data(offsetof<Aside>()));
/** The flow and the writer as they were before it. */
const outside = memory.data(offsetof<Flow>() + WRITER_STATE_BYTES);

export function beginAsides(): void {
  aside.start = NONE;
  aside.depth = 0;
}

export function isNoteTag(): bool {
  const type = attributeIn(Namespace.Epub, nameOf("type"));
  if (type.hasWord(nameOf("footnote")) || type.hasWord(nameOf("endnote"))) return true;
  if (type.hasWord(nameOf("rearnote")) || type.hasWord(nameOf("note"))) return true;
  const role = attribute(nameOf("role"));
  return role.hasWord(nameOf("doc-footnote")) || role.hasWord(nameOf("doc-endnote"));
}

function holdsNotes(): bool {
  const type = attributeIn(Namespace.Epub, nameOf("type"));
  if (type.hasWord(nameOf("footnotes")) || type.hasWord(nameOf("endnotes")) || type.hasWord(nameOf("rearnotes")))
    return true;
  return isNoteTag() || attribute(nameOf("role")).hasWord(nameOf("doc-endnotes"));
}

/** An id that marks a print page, or one that Kobo gives to every sentence. It starts no note, and ends none. */
export function isMereMark(): bool {
  const id = attribute(attribute(nameOf("id")).isPresent ? nameOf("id") : nameOf("name"));
  const stem = hashName(id.at, min(id.at + 4, id.end));
  if (stem == nameOf("kobo") || stem == nameOf("page") || hashName(id.at, min(id.at + 2, id.end)) == nameOf("pg"))
    return true;
  if (attributeIn(Namespace.Epub, nameOf("type")).hasWord(nameOf("pagebreak"))) return true;
  return (
    attribute(nameOf("role")).hasWord(nameOf("doc-pagebreak")) || attribute(nameOf("class")).hasWord(nameOf("pagenum"))
  );
}

/** Any block might hold a note. Of the many inline elements that are hidden, only one with an id can be linked to. */
function mayHoldNotes(): bool {
  if (tag.name == nameOf("nav") || current().has(Trait.Heading | Trait.Void) || flow.isInRow != flow.isInCell)
    return false;
  return current().has(Trait.Block) || (attribute(nameOf("id")).isPresent && !isMereMark());
}

/** For the start tag of a hidden element. Returns whether it is to be styled after all. */
export function openAside(depth: u32): bool {
  if (aside.start != NONE) return holdsNotes() || (mayHoldNotes() && attribute(nameOf("id")).isPresent);
  if (!holdsNotes() && !mayHoldNotes()) return false;
  aside.firstLetterStyle = textState.firstLetterStyle;
  textState.firstLetterStyle = 0;
  aside.start = writer.tokenOffset;
  aside.depth = depth;
  memory.copy(outside, changetype<usize>(flow), offsetof<Flow>());
  memory.copy(outside + offsetof<Flow>(), WRITER_STATE, WRITER_STATE_BYTES);
  writeOp(Op.Aside, 0, 4);
  flow.isInRow = flow.isInCell = false;
  flow.section = NONE;
  flow.markerBytes = flow.heldBytes = flow.labelColumn = 0;
  return true;
}

export function closeAside(depth: u32): void {
  if (depth != aside.depth) return;
  endRow();
  writeOp(Op.End);
  textState.firstLetterStyle = aside.firstLetterStyle;
  memory.copy(changetype<usize>(flow), outside, offsetof<Flow>());
  memory.copy(WRITER_STATE, outside + offsetof<Flow>(), WRITER_STATE_BYTES);
  store<u32>(outside, flushTokens() - aside.start - ASIDE_TOKEN_BYTES);
  writeBytes(File.Tokens, aside.start + 1, outside, 4);
  beginAsides();
}
