// The log on the card, for trouble that no screen can be trusted to show.
import { Char, putByte } from "../../assembly/base/ascii";
import { copyText } from "../../assembly/base/messages";
import { Text } from "../../assembly/base/texts";
import { OpenMode } from "../../assembly/device";
import { fileClose, fileOpen, fileSize, fileWrite } from "./files/files";

const MOST_LOG_BYTES: i32 = 16_384;

function openLog(mode: OpenMode): i32 {
  const path = localBuffer(32);
  return fileOpen(path, copyText(Text.LogFile, path) - path, mode);
}

/** Adds a line, which must have room for one more byte. A log that has grown long starts again. */
export function logToCard(at: usize, end: usize): void {
  let handle = openLog(OpenMode.Update);
  if (handle >= 0 && fileSize(handle) > MOST_LOG_BYTES) {
    fileClose(handle);
    handle = openLog(OpenMode.Replace);
  }
  if (handle < 0) return;
  fileWrite(handle, fileSize(handle), at, putByte(end, Char.LineFeed) - at);
  fileClose(handle);
}
