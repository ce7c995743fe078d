// The board being built for. The build puts constants of these names here, made from the board's description.

/** A pin that the board lacks is -1. */
export declare const CLOCK_PIN: i32;
export declare const DATA_OUT_PIN: i32;
export declare const CARD_SELECT_PIN: i32;
export declare const PANEL_SELECT_PIN: i32;
export declare const PANEL_COMMAND_PIN: i32;
export declare const PANEL_RESET_PIN: i32;
export declare const PANEL_BUSY_PIN: i32;
export declare const BATTERY_PIN: i32;

/** The hash of its name, as `--board` takes it. */
export declare const BOARD_NAME: u32;
export declare const HAS_I2C_DEVICES: bool;

export declare const WIDTH_PX: i32;
export declare const HEIGHT_PX: i32;

/** A table of Button records (buttons.ts), with those of a ladder side by side. */
export declare const BUTTONS: usize;
export declare const BUTTON_COUNT: u32;

export declare const MAY_HAVE_SSD1677: bool;
export declare const MAY_HAVE_UC8179: bool;
export declare const MAY_HAVE_UC8253: bool;

/** Scripts, as panel/bus.ts runs them. */
export declare const UC8253_SET_UP: usize;
export declare const UC8253_FAST: usize;
export declare const UC8253_GREY: usize;
export declare const UC8179_SET_UP: usize;
export declare const UC8179_FULL: usize;
export declare const UC8179_FAST: usize;
export declare const UC8179_GREY: usize;
export declare const UC8179_AFTERWARDS: usize;
export declare const UC8179_TAKES_WINDOWS: bool;
export declare const UC8179_GATES: i32;
export declare const UC8179_IS_UPSIDE_DOWN: bool;
