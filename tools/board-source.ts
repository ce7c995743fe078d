// Turns a board's description into source: constants for the drivers, and a header for C.
import type { Board, Button, ButtonName, Script } from "../boards/board.js";
import { hashName } from "../host/core/names.js";
import { keyCode } from "../host/reader/keys.js";

function pinConstants({ pins }: Board): [string, number][] {
  const all = { latch: -1, cardSupply: -1, usbPower: -1, battery: -1, i2cClock: -1, i2cData: -1, ...pins };
  return Object.entries(all).map(([name, pin]) => [`${name.replace(/[A-Z]/g, "_$&").toUpperCase()}_PIN`, pin]);
}

function buttonFields(button: Button | undefined): number[] {
  if (!button) throw new Error("The board lacks a button that it needs");
  return [button.pin, ...(button.counts ?? [0, 0])];
}

function scriptData(script: Script = []): string {
  return `memory.data<u8>([${[...script.flatMap((command) => [command.length, ...command]), 0].join(", ")}])`;
}

/** What boards/drivers/board.ts declares. */
export function driverConstants(board: Board, name: string): string {
  const buttons = Object.entries(board.buttons).sort(([, a], [, b]) => a.pin - b.pin);
  // Each is a Button of boards/drivers/buttons.ts.
  const records = buttons.flatMap(([name, button]) => [keyCode(name as ButtonName), ...buttonFields(button), 0, 0]);
  const { ssd1677 = false, uc8179, uc8253 } = board.controllers;
  const constants: [string, string, unknown][] = [
    ...pinConstants(board).map(([name, pin]): [string, string, number] => [name, "i32", pin]),
    ["BOARD_NAME", "u32", hashName(name)],
    ["HAS_I2C_DEVICES", "bool", board.hasI2cDevices ?? false],
    ["WIDTH_PX", "i32", board.widthPx],
    ["HEIGHT_PX", "i32", board.heightPx],
    ["BUTTONS", "usize", `memory.data<u16>([${records.join(", ")}])`],
    ["BUTTON_COUNT", "u32", buttons.length],
    ["MAY_HAVE_SSD1677", "bool", ssd1677],
    ["MAY_HAVE_UC8179", "bool", uc8179 !== undefined],
    ["MAY_HAVE_UC8253", "bool", uc8253 !== undefined],
    ["UC8253_SET_UP", "usize", scriptData(uc8253?.setUp)],
    ["UC8253_FAST", "usize", scriptData(uc8253?.fast)],
    ["UC8253_GREY", "usize", scriptData(uc8253?.grey)],
    ["UC8179_SET_UP", "usize", scriptData(uc8179?.setUp)],
    ["UC8179_FULL", "usize", scriptData(uc8179?.full)],
    ["UC8179_FAST", "usize", scriptData(uc8179?.fast)],
    ["UC8179_GREY", "usize", scriptData(uc8179?.grey)],
    ["UC8179_AFTERWARDS", "usize", scriptData(uc8179?.afterwards)],
    ["UC8179_TAKES_WINDOWS", "bool", uc8179?.takesWindows ?? true],
    ["UC8179_GATES", "i32", uc8179?.gates ?? 0],
    ["UC8179_IS_UPSIDE_DOWN", "bool", uc8179?.isUpsideDown ?? false],
  ];
  return constants.map(([name, type, value]) => `export const ${name}: ${type} = ${String(value)};\n`).join("");
}

export function boardHeader(board: Board): string {
  const initializer = (name: ButtonName): string => `{${buttonFields(board.buttons[name]).join(", ")}}`;
  const defines: [string, unknown][] = [
    ...pinConstants(board),
    ["HAS_I2C_DEVICES", Number(board.hasI2cDevices ?? false)],
    ["POWER_PIN", buttonFields(board.buttons.power)[0]],
    ["POWER_BUTTON", initializer("power")],
    ["ESCAPE_BUTTONS", `{${board.escape.map(initializer).join(", ")}}`],
  ];
  return defines.map(([name, value]) => `#define ${name} ${String(value)}\n`).join("");
}
