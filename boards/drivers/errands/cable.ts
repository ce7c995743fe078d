// Serves a computer on the USB port, from its greeting until it leaves, falls silent, or is sent away.
import { Text } from "../../../assembly/base/texts";
import { openBook } from "../../../assembly/book/open";
import { ErrandStage, beginErrand, errand, isOnErrand, showErrand } from "../../../assembly/reader/errands";
import { resume } from "../../../assembly/screens/browsing";
import { leaveErrand } from "../../../assembly/screens/errand";
import { Screen, status } from "../../../assembly/ui/status";
import { isViewSettled } from "../../../assembly/ui/view";
import { dropPresses } from "../buttons";
import { clockMs } from "../chip";
import { setClock } from "../clock";
import { takeBuffer } from "./buffer";
import { begin, commit, dropArriving, remove, write } from "./changing";
import { PAYLOAD, findHead, head, isSound, receive, reply } from "./frames";
import { MOST_PAYLOAD_BYTES, PROTOCOL_VERSION, Reply, Request } from "./protocol";
import { list, listNotes, readNotes } from "./showing";


@unmanaged
class Visit {
  /** Seeds each request's CRC, so that neither an old frame nor one inside a file is ever obeyed. 0 between visits. */
  token: u32;
  heardMs: u32;
  mayChange: bool;
  wasReading: bool;
}

const SILENCE_MS: u32 = 10_000;
/** The next request usually follows at once, so the chip does not doze for this long. */
const ALERT_MS: u32 = 50;

const visit = changetype<Visit>(memory.data(offsetof<Visit>()));

function greet(): void {
  dropArriving();
  if (!isOnErrand(Text.Computer)) visit.wasReading = openBook.isReady;
  visit.mayChange = false;
  visit.token = head.value;
  beginErrand(Text.Computer);
  showErrand(ErrandStage.Working, Text.Connected);
  takeBuffer();
  store<u8>(PAYLOAD, PROTOCOL_VERSION);
  reply(Reply.Done, visit.token, 1);
}

function endVisit(): void {
  dropArriving();
  visit.token = 0;
  if (!isOnErrand(Text.Computer)) return;
  if (visit.wasReading && !visit.mayChange) resume();
  else leaveErrand();
}

/** A press from before the question is no answer to it. */
function ask(): void {
  if (errand.stage == ErrandStage.Agreed) {
    visit.mayChange = true;
    setClock(head.value);
    showErrand(ErrandStage.Working, Text.Connected);
  } else if (!visit.mayChange && errand.stage != ErrandStage.Asking) {
    dropPresses();
    showErrand(ErrandStage.Asking, Text.MayChange);
  }
  reply(visit.mayChange ? Reply.Done : Reply.Waiting);
}

// prettier-ignore
function obey(request: Request): void {
  if (request > Request.Ask && !visit.mayChange) return reply(Reply.NotAllowed);
  switch (request) {
    case Request.Goodbye: reply(Reply.Done); return endVisit();
    case Request.List: return list();
    case Request.ListNotes: return listNotes();
    case Request.ReadNotes: return readNotes();
    case Request.Ask: return ask();
    case Request.Begin: return begin();
    case Request.Write: return write();
    case Request.Commit: return commit();
    case Request.Remove: return remove();
    default: return reply(Reply.BadRequest);
  }
}

/** Between visits only a greeting counts, which needs no buffer. So a terminal's stray bytes do not close the book. */
function takeFrame(): void {
  if (head.kind == Request.Hello && head.payloadBytes == 0 && head.value != 0 && isSound(0)) {
    greet();
  } else if (visit.token != 0) {
    takeBuffer();
    const isWhole = head.payloadBytes <= MOST_PAYLOAD_BYTES && receive(PAYLOAD, head.payloadBytes);
    if (isWhole && isSound(visit.token)) obey(head.kind);
    else reply(Reply.Damaged);
  }
  visit.heardMs = clockMs();
}

/** Returns whether more is about to follow. */
export function serveCable(): bool {
  if (visit.token != 0 && (!isOnErrand(Text.Computer) || clockMs() - visit.heardMs > SILENCE_MS)) {
    reply(Reply.Ended);
    endVisit();
    return true;
  }
  if (status.screen == Screen.Asleep || (visit.token != 0 && !isViewSettled())) return false;
  if (!findHead()) return visit.token != 0 && clockMs() - visit.heardMs < ALERT_MS;
  takeFrame();
  return true;
}
