// Says in the status bar which font a page lacks. Each notice is given once for a book, on the first page that calls for it.
import { hashName, hashStep } from "../base/hash";
import { copyText } from "../base/messages";
import { Text } from "../base/texts";
import { BookFace, loadBookFace } from "../cache/book-fonts";
import { book, commitHeader, noteNoticeTold } from "../cache/header";
import { copyStart } from "../cache/strings";
import { shortfalls } from "../layout/shortfalls";
import { copyScriptName } from "../shaping/scripts";
import { status } from "../ui/status";
import { shown } from "./reader";

const MOST_NAME_BYTES: u32 = 24;

/** The notice that the page last composed has, by its hash; or 0. */
let composedNotice: u32 = 0;

function bitOf(notice: u32): u64 {
  return (1 as u64) << (notice >> 26);
}

function onThisPage(notice: u32): u32 {
  return hashStep(hashStep(notice, status.chapter), shown.sourceStart);
}

function isDue(at: usize, end: usize): bool {
  const notice = hashName(at, end) | 1;
  if (book.toldNotices & bitOf(notice) && book.lastNotice != onThisPage(notice)) return false;
  composedNotice = notice;
  return true;
}

function copyScriptNotice(script: u32, into: usize): usize {
  return script == 0 ? copyText(Text.NeedsSignsFont, into) : copyText(Text.NeedsFont, copyScriptName(script, into));
}

function copyFaceNotice(face: u32, into: usize): usize {
  const record = loadBookFace(face, localRecord<BookFace>());
  return copyText(
    record.isWoff2 ? Text.BookFontIsWoff2 : Text.BookFontDamaged,
    copyStart(record.name, into, MOST_NAME_BYTES),
  );
}

/** For a page that has just been set. Returns `into` if it has no notice. */
export function copyFontNotice(into: usize): usize {
  composedNotice = 0;
  let end = shortfalls.face != 0 ? copyFaceNotice(shortfalls.face - 1, into) : into;
  if (end > into && isDue(into, end)) return end;
  for (let scripts = shortfalls.scripts; scripts != 0; scripts >>= 8)
    if (isDue(into, (end = copyScriptNotice((scripts & 0xff) - 1, into)))) return end;
  return into;
}

/** For a page that is composed to be shown, and not only to be sent ahead. */
export function noteFontNoticeShown(): void {
  if (composedNotice == 0 || book.toldNotices & bitOf(composedNotice)) return;
  noteNoticeTold(bitOf(composedNotice), onThisPage(composedNotice));
  commitHeader();
}
