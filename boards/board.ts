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

export interface Board {
  title: string;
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
    /** High while USB gives power. */
    usbPower?: number;
    /** Half the cell's voltage. */
    battery?: number;
  };
  buttons: Partial<Record<ButtonName, Button>>;
  /** Held together at start-up, these boot the other firmware. They cannot share a ladder. */
  escape: [ButtonName, ButtonName];
  /** The controllers that it may have. Any other is left alone. */
  controllers: { ssd1677?: true; uc8179?: Uc8179Glass };
}
