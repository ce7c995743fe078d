// Finds out which controller the panel has, before anything is sent that could harm another kind.
// A reply comes back on the line that data goes out on, so the pins are worked by hand.
import {
  CLOCK_PIN,
  DATA_OUT_PIN,
  MAY_HAVE_SSD1677,
  MAY_HAVE_UC8179,
  PANEL_BUSY_PIN,
  PANEL_COMMAND_PIN,
  PANEL_SELECT_PIN,
} from "../board";
import { PinMode, delayUs, pinMode, pinRead, pinWrite, spiStart } from "../chip";
import { resetController } from "./bus";

export const enum Controller {
  Unknown,
  Ssd1677,
  Uc8179,
}

// UltraChip's commands, which an SSD1677 ignores.
const READ_STATUS: i32 = 0x71;
const READ_REVISION: i32 = 0x70;
const UC8179_REVISION: u64 = 0x01;

function pulseClock(): void {
  delayUs(1);
  pinWrite(CLOCK_PIN, true);
  delayUs(1);
  pinWrite(CLOCK_PIN, false);
}

/** The reply's first byte is its highest. */
function ask(command: i32, replyBytes: i32): u64 {
  pinMode(DATA_OUT_PIN, PinMode.Output);
  pinWrite(PANEL_COMMAND_PIN, false);
  pinWrite(PANEL_SELECT_PIN, false);
  for (let bit = 7; bit >= 0; bit--, pulseClock()) pinWrite(DATA_OUT_PIN, ((command >> bit) & 1) != 0);
  pinMode(DATA_OUT_PIN, PinMode.PulledUp);
  pinWrite(PANEL_COMMAND_PIN, true);
  let reply: u64 = 0;
  for (let bits = replyBytes * 8; bits > 0; bits--, pulseClock()) {
    delayUs(1);
    reply = (reply << 1) | u64(pinRead(DATA_OUT_PIN));
  }
  pinWrite(PANEL_SELECT_PIN, true);
  return reply;
}

/** Silence alone could be no panel, or another kind. An SSD1677 at rest also holds its busy line low. */
function identify(resetMs: u32): Controller {
  resetController(resetMs);
  const status = ask(READ_STATUS, 1);
  const revision = ask(READ_REVISION, 5);
  const isUniform = revision == (revision & 0xff) * 0x0101010101;
  const hasStatus = status != 0 && status != 0xff;
  if (!hasStatus && isUniform)
    return MAY_HAVE_SSD1677 && !pinRead(PANEL_BUSY_PIN) ? Controller.Ssd1677 : Controller.Unknown;
  const isUc8179 = hasStatus && (status & 1) != 0 && !isUniform && ((revision >> 16) & 0xff) == UC8179_REVISION;
  return MAY_HAVE_UC8179 && isUc8179 ? Controller.Uc8179 : Controller.Unknown;
}

export function probeController(): Controller {
  pinWrite(CLOCK_PIN, false);
  pinMode(CLOCK_PIN, PinMode.Output);
  const first = identify(1);
  const second = identify(50);
  spiStart();
  return first == second ? first : Controller.Unknown;
}
