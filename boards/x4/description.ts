// The Xteink X4: an ESP32-C3, a 4.26-inch panel and seven buttons.
import type { Board, Script } from "../board.js";

/** The UC8179 is told all of this before every refresh: the border, a forced temperature, and the built-in tables. */
const waveformAt = (temperature: number): Script => [
  [0x50, 0x29, 0x07],
  [0xe0, 0x02],
  [0xe5, temperature],
  [0x00, 0x1f, 0x0a],
];

/** The card and the panel are on the same pins on an X3. */
export const BUS_PINS = {
  clock: 8,
  dataOut: 10,
  dataIn: 7,
  cardSelect: 12,
  panelSelect: 21,
  panelCommand: 4,
  panelReset: 5,
  panelBusy: 6,
};

export const x4: Board = {
  title: "Xteink X4",
  widthPx: 480,
  heightPx: 800,
  pins: {
    ...BUS_PINS,
    latch: 13,
    usbPower: 20,
    battery: 0,
    i2cClock: 0,
    i2cData: 20,
  },
  buttons: {
    back: { pin: 1, counts: [3101, 3900] },
    confirm: { pin: 1, counts: [2091, 3100] },
    left: { pin: 1, counts: [751, 2090] },
    right: { pin: 1, counts: [0, 750] },
    // A ladder at rest sinks to 2,800 only on a cell too flat to run the chip.
    up: { pin: 2, counts: [1121, 2800] },
    down: { pin: 2, counts: [0, 1120] },
    power: { pin: 3 },
  },
  escape: ["back", "up"],
  controllers: {
    ssd1677: true,
    // The settings of later batches, as the FreeInk SDK records them. No grey waveform for this glass has a licence.
    uc8179: {
      setUp: [
        [0x00, 0x3f, 0x0a],
        [0x61, 0x03, 0x20, 0x02, 0x58],
        [0x65, 0, 0, 0, 0],
        [0x03, 0x20],
        [0x06, 0x25, 0x25, 0x3c, 0x25],
        [0xe1, 0x02],
        [0xe3, 0x22],
      ],
      full: waveformAt(0x1e),
      fast: [...waveformAt(0x5a), [0x03, 0x20], [0xe1, 0x02]],
      grey: [],
      afterwards: [[0x50, 0xa9, 0x07]],
      takesWindows: false,
      gates: 600,
      isUpsideDown: true,
    },
  },
};
