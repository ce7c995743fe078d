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

/** A letter is no button while words are being entered: P would switch off, and lose them. */
function buttonFor(event: KeyboardEvent): string | undefined {
  // Enter and the space bar belong to a control that was reached with Tab.
  const isForControl = (event.key === "Enter" || event.key === " ") && document.activeElement !== document.body;
  const isTyping = document.body.dataset.screen === "keyboard" && event.key.length === 1;
  return isForControl || isTyping ? undefined : buttonOf(event);
}

/** The arrows repeat. Any other key counts once: as it is let go, or when it has been held. */
function wireKeyboard(link: Link): void {
  const undecided = new Map<string, { timer: number; pressNow(): void }>();
  document.addEventListener("keydown", (event) => {
    const key = buttonFor(event);
    if (!key) return;
    event.preventDefault();
    if (/^(left|right|up|down)$/.test(key)) return press(link, key, event.shiftKey);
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
  wireKeyboard(link);
  // A control that was clicked does not keep the keyboard.
  document.addEventListener("click", (event) => {
    if (event.detail > 0 && document.activeElement instanceof HTMLElement) document.activeElement.blur();
  });
  onTouch(byId("screen"), (button) => press(link, button, false));
  wireBooks(link);
}
