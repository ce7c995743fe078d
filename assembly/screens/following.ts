// Following links: Confirm marks one, the arrows move the mark, Confirm goes there, and Back returns.
import { findEntry, percentDecode, resolvePath } from "../archive/paths";
import { Char, byteAt, findByte, skipSpace, trimEnd } from "../base/ascii";
import { KEY_SEED, hashKey } from "../base/hash";
import { NONE, copy, elementAt } from "../base/record";
import { book } from "../book/cache";
import { loadChapter } from "../book/chapters";
import { Aim, aimAt } from "../book/navigator";
import { Key } from "../device";
import { chooseLink, links } from "../layout/links";
import { MAX_LINK_BYTES, MAX_RETURNS } from "../limits";
import { SCRATCH_SECTOR } from "../memory";
import { readBytes } from "../store/blocks";
import { File } from "../store/card";
import { findValue } from "../store/lookup";
import { Position } from "../store/saved";
import { beginWaiting, place, reader, redrawPage, seekPosition, shown } from "./reader";
import { status } from "./status";

/** The places that links were followed from, as a ring. */
const returns = memory.data(MAX_RETURNS * offsetof<Position>());

/** Returns false if the link leads outside the reading order. */
function aimAtLink(): bool {
  readBytes(File.Tokens, links.start + 1, SCRATCH_SECTOR, 1 + MAX_LINK_BYTES);
  const end = trimEnd(SCRATCH_SECTOR + 1, SCRATCH_SECTOR + 1 + byteAt(SCRATCH_SECTOR));
  const href = skipSpace(SCRATCH_SECTOR + 1, end);
  const hash = findByte(href, end, Char.Hash);
  const idEnd = percentDecode(min(hash + 1, end), end, end, end + MAX_LINK_BYTES);
  const id = hashKey(KEY_SEED, end, idEnd) as u32;
  const from = loadChapter(status.chapter).entry;
  const chapter =
    hash == href
      ? status.chapter
      : findValue(book.chapters, findEntry(book.names, resolvePath(from, book.rootBytes, href, hash)));
  if (chapter != NONE) aimAt(idEnd > end ? Aim.Anchor : Aim.Offset, chapter, idEnd > end ? id : 0);
  return chapter != NONE;
}

function follow(): void {
  const leadsSomewhere = aimAtLink();
  links.start = links.end = 0;
  if (!leadsSomewhere) return redrawPage();
  copy(elementAt<Position>(returns, reader.returnsEnd++ % MAX_RETURNS), place);
  reader.returnCount = min(reader.returnCount + 1, MAX_RETURNS);
  beginWaiting();
}

function goBack(): void {
  const from = elementAt<Position>(returns, --reader.returnsEnd % MAX_RETURNS);
  reader.returnCount--;
  seekPosition(from.chapter, from.offset);
}

function moveMark(to: u32): void {
  if (to == NONE) return;
  chooseLink(shown.start, to);
  redrawPage();
}

/** For a key on the reading screen. Returns false if it has nothing to do with links. */
export function actOnLinks(key: Key, isForward: bool): bool {
  if (links.end == 0) {
    if (key == Key.Confirm) moveMark(links.next);
    if (key != Key.Back || reader.returnCount == 0) return key == Key.Confirm;
    goBack();
  } else if (key == Key.Confirm) {
    follow();
  } else if (key == Key.Back) {
    links.start = links.end = 0;
    redrawPage();
  } else {
    moveMark(isForward ? links.next : links.previous);
  }
  return true;
}
