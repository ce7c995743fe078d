// The device's buttons, the keyboard, and books that are dropped or chosen.
import { buttonOf, onTouch } from "../../view/gestures.js";
import { byId } from "./dom.js";
import type { Link } from "./link.js";

const HOLD_MS = 600;

function press(link: Link, key: string, isHeld: boolean): void {
  link.send({ action: "key", key: isHeld ? `hold-${key}` : key });
}

function wireButton(link: Link, button: HTMLElement): void {
  const key = button.dataset.key ?? "";
  let timer: number | undefined;
  let wasHeld = false;
  button.onpointerdown = () => {
    wasHeld = false;
    timer = window.setTimeout(() => press(link, key, (wasHeld = true)), HOLD_MS);
  };
  button.onpointerup = button.onpointerleave = button.onpointercancel = () => clearTimeout(timer);
  button.onclick = (event) => {
    if (!wasHeld) press(link, key, event.shiftKey);
    wasHeld = false;
  };
}

function buttonFor(event: KeyboardEvent): string | undefined {
  // Enter and the space bar belong to a control that was reached with Tab.
  const isForControl = (event.key === "Enter" || event.key === " ") && document.activeElement !== document.body;
  return isForControl ? undefined : buttonOf(event);
}

/** While words are being entered, letters are typed and are no buttons. Enter straight after one finishes the words. */
function wireTyping(link: Link): void {
  let hasTyped = false;
  document.addEventListener("keydown", (event) => {
    const isShortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
    const isEntering = document.body.dataset.screen === "keyboard" && !isShortcut;
    const isCharacter = [...event.key].length === 1;
    const isTaken = isEntering && (isCharacter || (hasTyped && event.key === "Enter"));
    hasTyped = isEntering && (isCharacter || (hasTyped && /^(Shift|Backspace)$/.test(event.key)));
    if (!isTaken) return;
    event.preventDefault();
    if (isCharacter) link.send({ action: "type", text: event.key });
    else press(link, "confirm", true);
  });
}

/** The arrows and Backspace repeat. Any other key counts once: as it is let go, or when it has been held. */
function wireKeyboard(link: Link): void {
  const undecided = new Map<string, { timer: number; pressNow(): void }>();
  document.addEventListener("keydown", (event) => {
    const key = buttonFor(event);
    if (!key || event.defaultPrevented) return;
    event.preventDefault();
    if (/^(left|right|up|down)$/.test(key) || event.key === "Backspace") return press(link, key, event.shiftKey);
    if (event.repeat) return;
    const timer = window.setTimeout(() => undecided.delete(event.code) && press(link, key, true), HOLD_MS);
    undecided.set(event.code, { timer, pressNow: () => press(link, key, event.shiftKey) });
  });
  document.addEventListener("keyup", ({ code }) => {
    clearTimeout(undecided.get(code)?.timer);
    undecided.get(code)?.pressNow();
    undecided.delete(code);
  });
}

function wireBooks({ sendBook }: Link): void {
  const chooser = byId<HTMLInputElement>("file");
  byId("add").onclick = () => chooser.click();
  chooser.onchange = () => {
    Array.from(chooser.files ?? [], sendBook);
    chooser.value = "";
  };
  document.ondragover = (event) => {
    event.preventDefault();
    document.body.classList.add("dropping");
  };
  document.ondragleave = () => document.body.classList.remove("dropping");
  document.ondrop = (event) => {
    event.preventDefault();
    document.body.classList.remove("dropping");
    Array.from(event.dataTransfer?.files ?? [], sendBook);
  };
}

export function wireInput(link: Link): void {
  document.querySelectorAll<HTMLElement>("[data-key]").forEach((button) => wireButton(link, button));
  wireTyping(link);
  wireKeyboard(link);
  // A control that was clicked does not keep the keyboard.
  document.addEventListener("click", (event) => {
    if (event.detail > 0 && document.activeElement instanceof HTMLElement) document.activeElement.blur();
  });
  onTouch(byId("screen"), (button) => press(link, button, false));
  wireBooks(link);
}
