// Remembers that the reader fell asleep showing a page, so that the next start can draw that again and need not clear the panel.
// It is a file in the cache with the screen's key, which is emptied as soon as the panel shows anything else.
import { MOST_OWN_PATH_BYTES, Text, copyText } from "../base/messages";
import { OpenMode } from "../device";
import { SleepScreen, settings } from "../layout/settings";
import { File, closeFile, isCardProtected, openFile, readDirect, writeDirect } from "../store/card";

const key = memory.data(4);
let isForgotten = false;

function openGlass(mode: OpenMode): void {
  const path = localBuffer(MOST_OWN_PATH_BYTES);
  openFile(File.Saved, path, copyText(Text.GlassFile, path), mode);
}

/** 0 if there is none. */
export function glassKey(): u32 {
  if (isForgotten || settings.sleepScreen != SleepScreen.Page) return 0;
  openGlass(OpenMode.Read);
  readDirect(File.Saved, 0, key, 4);
  closeFile(File.Saved);
  return load<u32>(key);
}

/** For a screen that has just been shown. A key of 0 is any but the sleeping page. */
export function noteGlass(shownKey: u32): void {
  if ((shownKey != 0 || glassKey() != 0) && !isCardProtected()) {
    store<u32>(key, shownKey);
    openGlass(OpenMode.Update);
    writeDirect(File.Saved, 0, key, 4);
    closeFile(File.Saved);
  }
  isForgotten = shownKey == 0;
}
