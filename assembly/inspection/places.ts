// Finds where a link leads without going there, and goes to a page by its number.
import { NONE } from "../base/record";
import { anchor, findAnchor, findAnchorAt } from "../book/anchors";
import { Aim } from "../book/navigator";
import { resolveLink } from "../formats/links";
import { MAX_LINK_BYTES } from "../limits";
import { MAILBOX } from "../memory";
import { isKindle } from "../parts/format";
import { jump } from "../screens/jumps";
import { unpackWhole } from "./documents";

/** For the href in the mailbox. */
export function targetRecord(from: u32, bytes: u32): usize {
  return changetype<usize>(resolveLink(from, MAILBOX, MAILBOX + min(bytes, MAX_LINK_BYTES)));
}

/** Where a Target's id stands, or NONE. */
export function anchorOffset(index: u32, id: u32): u32 {
  const chapter = unpackWhole(index);
  const found = isKindle()
    ? findAnchorAt(id, chapter.anchorsStart, chapter.anchorsEnd)
    : findAnchor(id, chapter.anchorsStart, chapter.anchorsEnd);
  return found == NONE ? NONE : anchor.offset;
}

export function goToPage(chapter: u32, page: u32): bool {
  return jump(Aim.Forward, chapter, page);
}
