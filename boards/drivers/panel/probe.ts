// Finds out which controller the panel has, before anything is sent that could harm another kind.
// A reply comes back on the line that data goes out on, so the pins are worked by hand.
import { Controller } from "../../../assembly/device";
import {
  CLOCK_PIN,
  DATA_OUT_PIN,
  MAY_HAVE_SSD1677,
  MAY_HAVE_UC8179,
  MAY_HAVE_UC8253,
  PANEL_BUSY_PIN,
  PANEL_COMMAND_PIN,
  PANEL_SELECT_PIN,
} from "../board";
import { pauseMs } from "../buttons";
import { PinMode, delayUs, pinMode, pinRead, pinWrite, spiStart } from "../chip";
import { resetController } from "./bus";

export const enum Finding {
  /** Nothing answered, which is how an SSD1677 behaves. */
  Silence,
  /** The answers made no sense, or changed. */
  Noise,
  Uc8179,
  Uc8253,
  Uc8279,
  /** One of UltraChip's that does not say which. */
  UltraChip,
}

// UltraChip's commands, which an SSD1677 ignores.
const READ_STATUS: i32 = 0x71;
const READ_REVISION: i32 = 0x70;
const READ_MEMORY: i32 = 0xa2;
const MEMORY_CHECK: u64 = 0xa5;
const UC8279D: u64 = 0x66;
const READY_WITHIN_MS: u32 = 300;
const NO_REVISION: u64 = 0xffffffffff;
/** Until the weak pull-up has charged the line, it still shows the command's last bit. */
const TURN_ROUND_US: u32 = 20;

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
  delayUs(TURN_ROUND_US);
  let reply: u64 = 0;
  for (let bits = replyBytes * 8; bits > 0; bits--) {
    delayUs(1);
    // An X3's controller is read after the rising edge, and the others before it.
    if (MAY_HAVE_UC8253) pinWrite(CLOCK_PIN, true);
    delayUs(1);
    reply = (reply << 1) | u64(pinRead(DATA_OUT_PIN));
    pulseClock();
  }
  pinWrite(PANEL_SELECT_PIN, true);
  return reply;
}

function identifyUltraChip(): Finding {
  const revision = ask(READ_REVISION, 5);
  if (revision == NO_REVISION) return (ask(READ_MEMORY, 2) & 0xff) == MEMORY_CHECK ? Finding.UltraChip : Finding.Noise;
  resetController(50);
  if (revision == (revision & 0xff) * 0x0101010101 || ask(READ_REVISION, 5) != revision) return Finding.Noise;
  const kind = (revision >> 16) & 0xff;
  return kind == 0x01
    ? Finding.Uc8179
    : kind == 0x02 || kind == 0x68 || kind == 0x69
      ? Finding.Uc8279
      : Finding.UltraChip;
}

/** What a UC8253 answers is not known, so whatever is not a UC8279d is taken for one. */
function identifyOnX3(): Finding {
  resetController(50);
  pauseMs(20);
  for (let left = READY_WITHIN_MS; left > 0 && !pinRead(PANEL_BUSY_PIN); left--) pauseMs(1);
  return (ask(READ_REVISION, 3) & 0xff) == UC8279D ? Finding.Uc8279 : Finding.Uc8253;
}

function identifyOnX4(): Finding {
  resetController(10);
  const status = ask(READ_STATUS, 1);
  return status == 0 || status == 0xff ? Finding.Silence : status & 1 ? identifyUltraChip() : Finding.Noise;
}

/** It leaves the controller as a reset does. */
export function probePanel(): Finding {
  pinWrite(CLOCK_PIN, false);
  pinMode(CLOCK_PIN, PinMode.Output);
  const finding = MAY_HAVE_UC8253 ? identifyOnX3() : identifyOnX4();
  spiStart();
  return finding;
}

/** In doubt it is the board's usual one, since a panel that is left alone makes a blank device. */
export function controllerFor(finding: Finding): Controller {
  if (finding == Finding.Uc8279) return Controller.Unknown;
  if (finding == Finding.Uc8253) return Controller.Uc8253;
  if (finding <= Finding.Noise && MAY_HAVE_SSD1677) return Controller.Ssd1677;
  return MAY_HAVE_UC8179 ? Controller.Uc8179 : Controller.Unknown;
}

export function isDoubtful(finding: Finding): bool {
  return finding == Finding.Silence ? !MAY_HAVE_SSD1677 : finding == Finding.Noise || finding == Finding.UltraChip;
}
