// Finds where a link leads without going there, and goes to a page by its number.
import { NONE } from "../base/record";
import { anchor, findAnchor, findAnchorAt, loadAnchor } from "../book/anchors";
import { Aim } from "../book/navigator";
import { book } from "../cache/header";
import { Target } from "../formats/format";
import { resolveLink } from "../formats/formats";
import { MAX_LINK_BYTES } from "../limits";
import { Convention } from "../markup/conventions";
import { MAILBOX } from "../memory";
import { jump } from "../reader/jumps";
import { unpackWhole } from "./documents";

const target = changetype<Target>(memory.data(offsetof<Target>()));

/** For the href in the mailbox. */
export function targetRecord(from: u32, bytes: u32): usize {
  resolveLink(target, from, MAILBOX, MAILBOX + min(bytes, MAX_LINK_BYTES));
  return changetype<usize>(target);
}

/** Where a Target's id stands, or NONE. */
export function anchorOffset(index: u32, id: u32): u32 {
  if (book.conventions & Convention.PlainText) return id;
  const chapter = unpackWhole(index);
  const found =
    book.conventions & Convention.OffsetTargets
      ? findAnchorAt(id, chapter.anchorsStart, chapter.anchorsEnd)
      : findAnchor(id, chapter.anchorsStart, chapter.anchorsEnd);
  return found == NONE ? NONE : anchor.offset;
}

export function goToPage(chapter: u32, page: u32): bool {
  return jump(Aim.Forward, chapter, page);
}

/** A chapter's anchors in turn, and 0 after the last. Good until the next call. */
export function anchorRecord(index: u32, number: u32): usize {
  const chapter = unpackWhole(index);
  return chapter.anchorsStart + number < chapter.anchorsEnd
    ? changetype<usize>(loadAnchor(chapter.anchorsStart + number))
    : 0;
}
