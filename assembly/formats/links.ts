// Where a link in a book of any format leads.
import { percentDecode } from "../archive/paths";
import { Char, findByte } from "../base/ascii";
import { KEY_SEED, hashKey } from "../base/hash";
import { NONE } from "../base/record";
import { chapter, findChapterAt, loadChapter } from "../cache/chapters";
import { book } from "../cache/header";
import { MAX_LINK_BYTES } from "../limits";
import { isKindle } from "../parts/format";
import { textOffsetOf } from "../parts/kindle";
import { findResource } from "../parts/resources";
import { findValue } from "../store/lookup";


@unmanaged
export class Target {
  /** NONE if it leads outside the reading order. */
  chapter: u32;
  /** That of an anchor. */
  id: u32;
  hasId: bool;
}

const target = changetype<Target>(memory.data(offsetof<Target>()));

/** There must be room after the href for a copy of it. */
export function resolveLink(from: u32, href: usize, end: usize): Target {
  if (isKindle()) {
    const offset = textOffsetOf(href, end);
    target.chapter = findChapterAt(offset);
    target.id = offset - chapter.startBytes;
    target.hasId = true;
    return target;
  }
  const hash = findByte(href, end, Char.Hash);
  const idEnd = percentDecode(min(hash + 1, end), end, end, end + MAX_LINK_BYTES);
  target.id = hashKey(KEY_SEED, end, idEnd) as u32;
  target.hasId = idEnd > end;
  const entry = hash == href ? NONE : findResource(loadChapter(from).entry, href, hash);
  target.chapter = hash == href ? from : entry == NONE ? NONE : findValue(book.chapters, entry);
  return target;
}
