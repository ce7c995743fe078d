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

function onKeyDown(link: Link, event: KeyboardEvent): void {
  const key = buttonOf(event);
  // Enter and the space bar belong to a control that was reached with Tab.
  const isForControl = (event.key === "Enter" || event.key === " ") && document.activeElement !== document.body;
  if (!key || isForControl) return;
  event.preventDefault();
  press(link, key, event.shiftKey);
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
  document.addEventListener("keydown", (event) => onKeyDown(link, event));
  // A control that was clicked does not keep the keyboard.
  document.addEventListener("click", (event) => {
    if (event.detail > 0 && document.activeElement instanceof HTMLElement) document.activeElement.blur();
  });
  onTouch(byId("screen"), (button) => press(link, button, false));
  wireBooks(link);
}
