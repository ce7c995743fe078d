// A file that is to appear whole or not at all. It is written in the reader's own folder, and then moved to its name.
import { MOST_OWN_PATH_BYTES, copyText } from "../../../assembly/base/messages";
import { Text } from "../../../assembly/base/texts";
import { OpenMode } from "../../../assembly/device";
import { fileClose, fileOpen } from "./files";

function openAs(mode: OpenMode): i32 {
  const path = localBuffer(MOST_OWN_PATH_BYTES);
  return fileOpen(path, copyText(Text.IncomingFile, path) - path, mode);
}

/** Returns a handle or a CardError. What a power cut left there is dropped. */
export function openIncoming(): i32 {
  return openAs(OpenMode.Replace);
}

/** Drops whatever has not been moved. */
export function closeIncoming(handle: i32): void {
  fileClose(handle);
  openAs(OpenMode.Remove);
}
