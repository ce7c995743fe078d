// An ESP32-C3 development board with native USB, wired to a 7.5-inch GDEY075T7 panel, a card and five buttons.
// The chip has pins for no more. Its boot straps (2, 8 and 9) go to lines that rest high.
import type { Board, Script } from "../board.js";

// The figures are those of the GxEPD2 library for black and white, and of Waveshare's driver for grey.
const BLACK_AND_WHITE: Script = [
  [0x06, 0x17, 0x17, 0x28, 0x17],
  [0x50, 0x29, 0x07],
];

export const devkit: Board = {
  title: "ESP32-C3 development board",
  widthPx: 480,
  heightPx: 800,
  pins: {
    clock: 4,
    dataOut: 6,
    dataIn: 5,
    cardSelect: 8,
    panelSelect: 2,
    panelCommand: 21,
    panelReset: 10,
    panelBusy: 7,
  },
  buttons: { back: { pin: 0 }, confirm: { pin: 9 }, left: { pin: 1 }, right: { pin: 20 }, power: { pin: 3 } },
  escape: ["back", "left"],
  controllers: {
    uc8179: {
      setUp: [
        [0x01, 0x07, 0x07, 0x3f, 0x3f],
        [0x00, 0x1f],
        [0x61, 0x03, 0x20, 0x01, 0xe0],
        [0x15, 0x00],
        [0x60, 0x22],
        [0xe0, 0x02],
      ],
      full: [...BLACK_AND_WHITE, [0xe5, 0x5a]],
      fast: [...BLACK_AND_WHITE, [0xe5, 0x6e]],
      grey: [
        [0x06, 0x27, 0x27, 0x18, 0x17],
        [0x50, 0x10, 0x07],
        [0xe5, 0x5f],
      ],
      afterwards: [],
      takesWindows: true,
      gates: 480,
      isUpsideDown: false,
    },
  },
};
