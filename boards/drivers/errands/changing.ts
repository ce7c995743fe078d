// The requests that change the card.
import { Text } from "../../../assembly/base/texts";
import { CardError, OpenMode } from "../../../assembly/device";
import { doubtCensus } from "../../../assembly/library/census";
import { BOOK_PATH } from "../../../assembly/memory";
import { ErrandStage, errand, showErrand } from "../../../assembly/reader/errands";
import { shutIfLast } from "../../../assembly/store/recent";
import { clockMs } from "../chip";
import { fileClose, fileMove, fileOpen, fileSize, fileWrite } from "../files/files";
import { closeIncoming, openIncoming } from "../files/incoming";
import { PAYLOAD, head, reply, replyWith } from "./frames";
import { isOpenPath } from "./paths";
import { Reply } from "./protocol";

/** The file that is on its way. Its path is at BOOK_PATH. */
@unmanaged
class Arriving {
  /** 0 if there is none. */
  handle: i32;
  sizeBytes: u32;
  shownMs: u32;
}

/** The transfer stands still for each refresh. */
const PROGRESS_EVERY_MS: u32 = 5000;

const arriving = changetype<Arriving>(memory.data(offsetof<Arriving>()));

export function dropArriving(): void {
  if (arriving.handle > 0) closeIncoming(arriving.handle);
  arriving.handle = 0;
}

function showProgress(doneBytes: u32): void {
  if (errand.text == Text.Receiving && clockMs() - arriving.shownMs < PROGRESS_EVERY_MS) return;
  arriving.shownMs = clockMs();
  showErrand(ErrandStage.Working, Text.Receiving, doneBytes / (arriving.sizeBytes / 100 + 1));
}

export function begin(): void {
  dropArriving();
  if (!isOpenPath(PAYLOAD, PAYLOAD + head.payloadBytes)) return reply(Reply.BadPath);
  memory.copy(BOOK_PATH, PAYLOAD, (errand.pathBytes = head.payloadBytes));
  arriving.sizeBytes = head.value;
  replyWith((arriving.handle = openIncoming()));
  showProgress(0);
}

export function write(): void {
  const size = arriving.handle > 0 ? fileSize(arriving.handle) : 0;
  const end = head.value + head.payloadBytes;
  if (size < 0) return replyWith(size);
  if (arriving.handle <= 0 || head.value != (size as u32) || end > arriving.sizeBytes) return reply(Reply.BadRequest);
  const result = fileWrite(arriving.handle, size, PAYLOAD, head.payloadBytes);
  if (result < 0) dropArriving();
  replyWith(result);
  showProgress(end);
}

export function commit(): void {
  if (arriving.handle <= 0 || fileSize(arriving.handle) != arriving.sizeBytes) return reply(Reply.BadRequest);
  const result = fileMove(arriving.handle, BOOK_PATH, errand.pathBytes);
  dropArriving();
  doubtCensus();
  if (result == CardError.NotFound) reply(Reply.BadPath);
  else replyWith(result);
}

export function remove(): void {
  const pathBytes = head.payloadBytes;
  if (!isOpenPath(PAYLOAD, PAYLOAD + pathBytes)) return reply(Reply.BadPath);
  const handle = fileOpen(PAYLOAD, pathBytes, OpenMode.Read);
  if (handle < 0) return replyWith(handle);
  fileClose(handle);
  const result = fileOpen(PAYLOAD, pathBytes, OpenMode.Remove);
  if (result == CardError.NotFound) shutIfLast(PAYLOAD, pathBytes);
  doubtCensus();
  replyWith(result == CardError.NotFound ? 0 : result);
}
