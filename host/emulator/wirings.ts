// How each board is wired. This is kept apart from the descriptions that the firmware is built from,
// so that a mistake in one of those fails in the emulator.
import type { BoardName } from "../../boards/index.js";

/** A shy one gives its status, but not its revision. */
export type ControllerName = "ssd1677" | "uc8179" | "shy uc8179" | "uc8279" | "uc8253" | "uc8279d" | "none";

export interface Wiring {
  sclk: number;
  mosi: number;
  miso: number;
  cardCs: number;
  panelCs: number;
  dc: number;
  reset: number;
  busy: number;
  latch?: number;
  /** Most X4s do, as long as nothing drives the latch low. The others need it driven high. */
  staysOnUnaided?: boolean;
  cardSupply?: number;
  usbSense?: number;
  batterySense?: number;
  /** Half a cell's voltage is between the levels that a pin is sure of, so a unit may read it as either. */
  readsBatteryAsHigh?: boolean;
  i2c?: { scl: number; sda: number };
  /** A button grounds its pin, or pulls a ladder to this ADC count. */
  buttons: Record<string, { pin: number; count?: number }>;
  controller: ControllerName;
  /** A level shifter in the data line keeps the controller's replies from the chip. */
  hasOneWayData?: boolean;
  /** The glass that a UC8179 would have on this board. */
  glass: "x4" | "gdey075t7";
}

const LADDERS: Wiring["buttons"] = {
  back: { pin: 1, count: 3512 },
  confirm: { pin: 1, count: 2694 },
  left: { pin: 1, count: 1493 },
  right: { pin: 1, count: 5 },
  up: { pin: 2, count: 2242 },
  down: { pin: 2, count: 5 },
  power: { pin: 3 },
};

export const WIRINGS: Record<BoardName, Wiring> = {
  x4: {
    ...{ sclk: 8, mosi: 10, miso: 7, cardCs: 12, panelCs: 21, dc: 4, reset: 5, busy: 6 },
    ...{ latch: 13, usbSense: 20, batterySense: 0 },
    buttons: LADDERS,
    controller: "ssd1677",
    glass: "x4",
  },
  x3: {
    ...{ sclk: 8, mosi: 10, miso: 7, cardCs: 12, panelCs: 21, dc: 4, reset: 5, busy: 6 },
    ...{ cardSupply: 13, i2c: { scl: 0, sda: 20 } },
    buttons: LADDERS,
    controller: "uc8253",
    glass: "x4",
  },
  devkit: {
    ...{ sclk: 4, mosi: 6, miso: 5, cardCs: 8, panelCs: 2, dc: 21, reset: 10, busy: 7 },
    buttons: { back: { pin: 0 }, confirm: { pin: 9 }, left: { pin: 1 }, right: { pin: 20 }, power: { pin: 3 } },
    controller: "uc8179",
    glass: "gdey075t7",
  },
};
