// The Xteink X3: the X4's chip and buttons, with a 3.68-inch panel, a battery gauge and a clock.
import type { Board } from "../board.js";
import { BUS_PINS, x4 } from "../x4/description.js";

/** Each byte of levels has four lengths in frames and a count of repeats after it. */
const fastTable = (first: number, second: number): number[] => [first, 4, 2, 4, 4, 1, second, 4, 1, 0, 0, 1];
const greyTable = (levels: number): number[] => [levels, 3, 2, 1, 1, 1];

export const x3: Board = {
  title: "Xteink X3",
  caution:
    "X3s made since mid-2026 have a UC8279d panel, which Octavo cannot drive. It leaves such a panel alone, and starts the other firmware again.",
  widthPx: 528,
  heightPx: 792,
  pins: {
    ...BUS_PINS,
    cardSupply: 13,
    i2cClock: 0,
    i2cData: 20,
  },
  hasI2cDevices: true,
  buttons: x4.buttons,
  escape: x4.escape,
  controllers: {
    // NOTICES.md has the origin of both sets of tables. The maker's own sets have no known licence, and are not here.
    uc8253: {
      setUp: [
        [0x00, 0x3f, 0x0a],
        [0x61, 0x03, 0x18, 0x02, 0x58],
        [0x65, 0, 0, 0, 0],
        [0x03, 0x20],
        [0x01, 0x07, 0x17, 0x3f, 0x3f, 0x17],
        [0x82, 0x24],
        [0x06, 0x25, 0x25, 0x3c, 0x37],
        [0x30, 0x09],
        [0xe1, 0x02],
      ],
      fast: [
        [0x20, ...fastTable(0x00, 0x00)],
        [0x21, ...fastTable(0x20, 0x00)],
        [0x22, ...fastTable(0xaa, 0x80)],
        [0x23, ...fastTable(0x55, 0x40)],
        [0x24, ...fastTable(0x10, 0x00)],
      ],
      grey: [
        [0x20, ...greyTable(0x00)],
        [0x21, ...greyTable(0x20)],
        [0x22, ...greyTable(0x80)],
        [0x23, ...greyTable(0x00)],
        [0x24, ...greyTable(0x00)],
      ],
    },
  },
};
