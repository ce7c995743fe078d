// The buttons, by the names that the command line and the simulator use.
import { KEY_HELD, Key } from "#contract";

const BUTTONS = {
  back: Key.Back,
  confirm: Key.Confirm,
  left: Key.Left,
  right: Key.Right,
  up: Key.Up,
  down: Key.Down,
  power: Key.Power,
};

type Button = keyof typeof BUTTONS;

export type KeyName = Button | `hold-${Button}`;

export const BUTTON_NAMES = Object.keys(BUTTONS);

export function isKeyName(name: unknown): name is KeyName {
  return typeof name === "string" && BUTTON_NAMES.includes(name.replace(/^hold-/, ""));
}

export function keyCode(name: KeyName): number {
  return BUTTONS[name.replace(/^hold-/, "") as Button] + (name.startsWith("hold-") ? KEY_HELD : 0);
}
