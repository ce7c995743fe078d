// What a board does with no book open: serving a computer, and installing firmware. The firmware does the work, and says here
// what the screen is to show. An errand is over once another screen has taken its place.
import { clear } from "../base/record";
import { Text } from "../base/texts";
import { CAN_INSTALL } from "../imports";
import { Screen, status } from "../ui/status";
import { redraw } from "../ui/view";
import { leaveBook } from "./leaving";

export const enum ErrandStage {
  Working,
  Asking,
  Agreed,
  /** There is only something left to read. */
  Told,
}

export const NO_PERCENT: u32 = 0xff;


@unmanaged
export class Errand {
  /** Text.Computer or Text.Firmware, which also says which errand it is. */
  heading: u16;
  text: u16;
  /** The length of the path at BOOK_PATH that it is about, or 0. */
  pathBytes: u16;
  stage: u8;
  percent: u8;
}

export const errand = changetype<Errand>(memory.data(offsetof<Errand>()));

export function showErrand(stage: ErrandStage, text: Text, percent: u32 = NO_PERCENT): void {
  errand.stage = stage as u8;
  errand.text = text as u16;
  errand.percent = percent as u8;
  redraw();
}

export function beginErrand(heading: Text): void {
  leaveBook(Screen.Errand);
  clear(errand);
  errand.heading = heading as u16;
}

export function agreeToErrand(): void {
  errand.stage = ErrandStage.Agreed as u8;
}

export function isOnErrand(heading: Text): bool {
  return status.screen == Screen.Errand && errand.heading == heading;
}

/** For the file whose path is at BOOK_PATH. */
export function offerFirmware(pathBytes: u32): void {
  beginErrand(Text.Firmware);
  errand.pathBytes = pathBytes as u16;
  if (CAN_INSTALL) showErrand(ErrandStage.Working, Text.Checking, 0);
  else showErrand(ErrandStage.Told, Text.NoSlot);
}
