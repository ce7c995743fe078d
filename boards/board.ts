// What a board's description holds. tools/board-source.ts turns one into constants for the drivers and for C.

export type ButtonName = "back" | "confirm" | "left" | "right" | "up" | "down" | "power";

export interface Button {
  pin: number;
  /** On a resistor ladder, the ADC counts that mean it. Otherwise it pulls its pin low. */
  counts?: [least: number, most: number];
}

/** Commands for a panel's controller, each with its data. */
export type Script = [command: number, ...data: number[]][];

/** What a UC8179 must be told about the glass behind it. These are the maker's figures: never guess them. */
export interface Uc8179Glass {
  setUp: Script;
  /** Each selects a waveform from the glass's own memory. Only `grey` may be empty. */
  full: Script;
  fast: Script;
  grey: Script;
  /** Follows each refresh. */
  afterwards: Script;
  /** False if no published driver writes its planes through windows. They are then sent whole, and it has no grey. */
  takesWindows: boolean;
  /** The rows that the controller addresses, which may be more than there are if it takes no windows. */
  gates: number;
  isUpsideDown: boolean;
}

/** A UC8253 has no waveforms of its own that are known to work. Each set is five tables, without their trailing zeros. */
export interface Uc8253Glass {
  setUp: Script;
  fast: Script;
  grey: Script;
}

export interface Board {
  title: string;
  /** What an installer says before it starts. */
  caution?: string;
  /** The panel, held upright. The controller sees it on its side. */
  widthPx: number;
  heightPx: number;
  pins: {
    clock: number;
    dataOut: number;
    dataIn: number;
    cardSelect: number;
    panelSelect: number;
    panelCommand: number;
    panelReset: number;
    panelBusy: number;
    /** High keeps the battery connected. */
    latch?: number;
    /** On a board with no latch, high gives the card power. Such a board is off in deep sleep. */
    cardSupply?: number;
    /** High while USB gives power. */
    usbPower?: number;
    /** Half the cell's voltage. */
    battery?: number;
    /** Where the X3 has its I2C bus. A board that could be mistaken for one looks there too. */
    i2cClock?: number;
    i2cData?: number;
  };
  /** A BQ27220 gauge, a DS3231 clock and a QMI8658 motion sensor. */
  hasI2cDevices?: boolean;
  buttons: Partial<Record<ButtonName, Button>>;
  /** Held together at start-up, these boot the other firmware. They cannot share a ladder. */
  escape: [ButtonName, ButtonName];
  /** The controllers that it may have. Any other is left alone. */
  controllers: { ssd1677?: true; uc8179?: Uc8179Glass; uc8253?: Uc8253Glass };
}
