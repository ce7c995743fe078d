// The requests that only read the card.
import { Char, findByte } from "../../../assembly/base/ascii";
import { copyText } from "../../../assembly/base/messages";
import { Text } from "../../../assembly/base/texts";
import { Listed, OpenMode } from "../../../assembly/device";
import { fileClose, fileList, fileOpen, fileRead } from "../files/files";
import { CHUNK_BYTES } from "./buffer";
import { PAYLOAD, head, reply, replyWith } from "./frames";
import { isOpenPath } from "./paths";
import { MOST_PAYLOAD_BYTES, Reply } from "./protocol";

/** Out of the way of the reply. */
const PATH = PAYLOAD + CHUNK_BYTES;

function listAt(pathBytes: u32): void {
  const next = fileList(PATH, pathBytes, head.value, PAYLOAD);
  replyWith(next, next, next > 0 ? changetype<Listed>(PAYLOAD).nameEnd - PAYLOAD : 0);
}

export function list(): void {
  if (head.payloadBytes > 0 && !isOpenPath(PAYLOAD, PAYLOAD + head.payloadBytes)) return reply(Reply.BadPath);
  memory.copy(PATH, PAYLOAD, head.payloadBytes);
  listAt(head.payloadBytes);
}

export function listNotes(): void {
  listAt(copyText(Text.NotesFolder, PATH) - 1 - PATH);
}

export function readNotes(): void {
  const end = PAYLOAD + head.payloadBytes;
  if (!isOpenPath(PAYLOAD, end) || findByte(PAYLOAD, end, Char.Slash) < end) return reply(Reply.BadPath);
  const name = copyText(Text.NotesFolder, PATH);
  memory.copy(name, PAYLOAD, head.payloadBytes);
  const handle = fileOpen(PATH, name + head.payloadBytes - PATH, OpenMode.Read);
  const bytes = handle < 0 ? handle : fileRead(handle, head.value, PAYLOAD, MOST_PAYLOAD_BYTES);
  if (handle >= 0) fileClose(handle);
  replyWith(bytes, 0, bytes);
}
