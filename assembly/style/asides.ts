// Notes that a book hides, to be shown only when they are asked for. Their tokens are written behind an Op.Aside,
// which everything that reads the chapter passes over.
import { NONE } from "../base/record";
import { Namespace, attributeIn } from "../markup/namespaces";
import { attribute } from "../markup/tag";
import { writeBytes } from "../store/blocks";
import { File } from "../store/card";
import { Flow, endRow, flow } from "./flow";
import { ASIDE_TOKEN_BYTES, Op } from "./tokens";
import { WRITER_STATE, WRITER_STATE_BYTES, flushTokens, writeOp, writer } from "./writer";


@unmanaged
export class Aside {
  /** Where its token is, or NONE outside one. Nothing from here on may be read until it is closed. */
  start: u32;
  depth: u32;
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

/** For the start tag of a hidden element. Returns whether it is to be styled after all. */
export function openAside(depth: u32): bool {
  if (!holdsNotes()) return false;
  if (aside.start != NONE) return true;
  aside.start = writer.tokenOffset;
  aside.depth = depth;
  memory.copy(outside, changetype<usize>(flow), offsetof<Flow>());
  memory.copy(outside + offsetof<Flow>(), WRITER_STATE, WRITER_STATE_BYTES);
  writeOp(Op.Aside, 0, 4);
  flow.isInRow = flow.isInCell = false;
  flow.section = NONE;
  flow.markerBytes = 0;
  return true;
}

export function closeAside(depth: u32): void {
  if (depth != aside.depth) return;
  endRow();
  writeOp(Op.End);
  memory.copy(changetype<usize>(flow), outside, offsetof<Flow>());
  memory.copy(WRITER_STATE, outside + offsetof<Flow>(), WRITER_STATE_BYTES);
  store<u32>(outside, flushTokens() - aside.start - ASIDE_TOKEN_BYTES);
  writeBytes(File.Tokens, aside.start + 1, outside, 4);
  beginAsides();
}
