// Old archivers write names in the computer's own code page, and do not say which. The manifest has the same names in
// Unicode, so the page is the one that turns a name into a file that the manifest lists.
import { entryAfter, firstEntry, isEntry, readEntryName, useNamePage } from "../../archive/directory";
import { isUtf8Path, pathKey, readEntryPath } from "../../archive/paths";
import { byteAt } from "../../base/ascii";
import { NONE } from "../../base/record";
import { CODE_PAGE_COUNT, CodePage } from "../../base/unicode";
import { book } from "../../cache/header";
import { pollInput } from "../../imports";
import { ARCHIVE_PATH } from "../../memory";
import { plan } from "./plan";

const MOST_TRIES: u32 = 4;
const MOST_NAMES_TRIED: u32 = 256;

function findPageOf(entry: u32, key: u64): u32 {
  for (let page: u32 = 0; page < CODE_PAGE_COUNT; page++) {
    useNamePage(page);
    if (pathKey(readEntryPath(entry)) == key) return page;
  }
  return NONE;
}

/** For the path in ARCHIVE_PATH, which no entry has. If a page gives it one, the book is to be indexed again. */
export function seekNamePage(pathEnd: usize): void {
  let at = ARCHIVE_PATH;
  while (at < pathEnd && byteAt(at) < 0x80) at++;
  if (at == pathEnd || book.namePage != CodePage.Ibm437 || plan.namePageTries++ >= MOST_TRIES) return;
  const key = pathKey(pathEnd);
  let page = NONE;
  for (
    let entry = firstEntry(), left = MOST_NAMES_TRIED;
    isEntry(entry) && left > 0 && page == NONE;
    entry = entryAfter(entry)
  ) {
    pollInput();
    if (isUtf8Path(readEntryName(entry))) continue;
    page = findPageOf(entry, key);
    left--;
  }
  useNamePage(page == NONE ? book.namePage : page);
}
