// Installs the firmware file whose path is at BOOK_PATH. Until the last step, the running firmware is the one that starts.
import { copyText, copyWithNumbers } from "../../../assembly/base/messages";
import { Text } from "../../../assembly/base/texts";
import { OpenMode } from "../../../assembly/device";
import { doubtCensus } from "../../../assembly/library/census";
import { BOOK_PATH, MAILBOX } from "../../../assembly/memory";
import { ErrandStage, errand, isOnErrand, offerFirmware, showErrand } from "../../../assembly/reader/errands";
import { isViewSettled } from "../../../assembly/ui/view";
import { isCellCharged } from "../battery";
import { dropPresses } from "../buttons";
import { slotBytes, slotTry, slotWrite } from "../chip";
import { fileClose, fileMove, fileOpen, fileWrite } from "../files/files";
import { closeIncoming, openIncoming } from "../files/incoming";
import { sleepPanel } from "../panel/panel";
import { BUFFER, CHUNK_BYTES } from "./buffer";
import { OTHER_SLOT, SOUND, checkImage, image, imageKey, measureImage, readImage } from "./image";
import { noteProgress } from "./progress";

/** For when the library is out of reach. */
export function offerUpdateFile(): void {
  offerFirmware(copyText(Text.UpdateFile, BOOK_PATH) - BOOK_PATH);
}

/** The image that was checked last. Either end may be OTHER_SLOT. */
function copyImage(from: i32, into: i32, doing: Text): bool {
  for (let at: u32 = 0; at < image.bytes; at += CHUNK_BYTES) {
    const bytes = min(CHUNK_BYTES, image.bytes - at);
    noteProgress(doing, at, image.bytes);
    if (!readImage(from, at, bytes)) return false;
    if (into == OTHER_SLOT ? !slotWrite(at, BUFFER, bytes) : fileWrite(into, at, BUFFER, bytes) != bytes) return false;
  }
  return true;
}

function isCopyOf(source: i32, key: u64): bool {
  return checkImage(source) == SOUND && imageKey() == key;
}

/** Returns false if the slot holds a sound firmware, not Octavo, that is not on the card now. Its name comes from its hash. */
function saveOtherFirmware(): bool {
  let fault = measureImage(OTHER_SLOT);
  if (fault == SOUND && image.isOctavo) return true;
  if (fault == SOUND) fault = checkImage(OTHER_SLOT);
  if (fault != SOUND) return fault != Text.FirmwareUnread;
  const key = imageKey();
  const file = openIncoming();
  if (file < 0) return false;
  const isSaved =
    copyImage(OTHER_SLOT, file, Text.SavingFirmware) &&
    isCopyOf(file, key) &&
    fileMove(file, MAILBOX, copyWithNumbers(Text.SavedFirmwareFile, MAILBOX, key as u32) - MAILBOX) == 0;
  closeIncoming(file);
  doubtCensus();
  return isSaved;
}

function objectionTo(file: i32): Text {
  const fault = slotBytes() == 0 ? Text.NoSlot : file < 0 ? Text.FirmwareUnread : checkImage(file);
  if (fault != SOUND) return fault;
  return image.isForAnotherBoard ? Text.OtherBoard : isCellCharged() ? SOUND : Text.ChargeFirst;
}

function openChosen(): i32 {
  return fileOpen(BOOK_PATH, errand.pathBytes, OpenMode.Read);
}

function check(): void {
  const file = openChosen();
  const fault = objectionTo(file);
  fileClose(file);
  if (fault == SOUND) showErrand(ErrandStage.Asking, Text.AskInstall);
  else showErrand(ErrandStage.Told, fault);
}

/** Returns only if it has failed, with why. The slot has to come out as the very image that the person agreed to. */
function install(): Text {
  const key = imageKey();
  if (!isCellCharged()) return Text.ChargeFirst;
  if (!saveOtherFirmware()) return Text.FirmwareNotSaved;
  const file = openChosen();
  const isWritten = file >= 0 && measureImage(file) == SOUND && copyImage(file, OTHER_SLOT, Text.Installing);
  fileClose(file);
  if (!isWritten || !isCopyOf(OTHER_SLOT, key)) return Text.NotInstalled;
  sleepPanel();
  slotTry();
  return Text.NotInstalled;
}

/** Returns whether it did anything. A press from during the work is no answer to what follows it. */
export function stepUpdate(): bool {
  if (!isOnErrand(Text.Firmware) || !isViewSettled()) return false;
  if (errand.stage == ErrandStage.Working) check();
  else if (errand.stage == ErrandStage.Agreed) showErrand(ErrandStage.Told, install());
  else return false;
  dropPresses();
  return true;
}
