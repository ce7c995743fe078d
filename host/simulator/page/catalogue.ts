// The lists of books, contents and settings, and which item of each is the current one.
import type { Catalogue, Request, Snapshot } from "../protocol.js";
import { byId, element, showMessage } from "./dom.js";
import type { Link } from "./link.js";

const DEEPEST_INDENT = 6;

function button(link: Link, label: string, value: string | number, request: Request): HTMLButtonElement {
  const made = element("button", { value }, label);
  made.title = label;
  made.onclick = () => link.send(request);
  return made;
}

function contentsItem(link: Link, { fact, label, depth, isReachable }: Catalogue["contents"][number]): HTMLElement {
  const made = button(link, label || "Untitled", fact, { action: "contents", fact });
  made.style.setProperty("--depth", String(Math.min(depth, DEEPEST_INDENT)));
  made.disabled = !isReachable;
  return element("li", {}, made);
}

function bookItem(link: Link, path: string, mayBeRemoved: boolean): HTMLElement {
  const remove = Object.assign(element("button", {}, "×"), {
    className: "remove",
    title: "Remove",
    ariaLabel: "Remove",
  });
  remove.onclick = () => confirm(`Delete ${path}? Its notes are kept.`) && link.send({ action: "remove", path });
  return element("li", {}, button(link, path, path, { action: "open", path }), ...(mayBeRemoved ? [remove] : []));
}

/** Nothing else can be heard from the session while it compiles. */
function engineButton(link: Link, value: string): HTMLButtonElement {
  const made = button(link, value, value, { action: "option", name: "engine", value });
  made.addEventListener("click", () => showMessage(`Starting ${value}. The first time, it has to be compiled…`));
  return made;
}

function optionRow(link: Link, [name, values]: [string, readonly (string | number)[]]): HTMLElement[] {
  const buttons = values
    .map(String)
    .map((value) =>
      name === "engine" && value !== "v8"
        ? engineButton(link, value)
        : button(link, value, value, { action: "option", name, value }),
    );
  const group = Object.assign(element("div", { name }, ...buttons), {
    className: "choices",
    role: "group",
    ariaLabel: name,
  });
  return [element("span", {}, name), group];
}

function fill(id: string, items: HTMLElement[]): void {
  byId(id).replaceChildren();
  for (const item of items) byId(id).append(item);
}

export function showCatalogue(catalogue: Catalogue, link: Link): void {
  const { board, choices, folder, books, guest, title, creators, contents } = catalogue;
  document.title = title ? `${title} – Octavo` : "Octavo";
  byId("board").textContent = `${board.title} simulator, ${board.widthPx} × ${board.heightPx}`;
  byId("screen").style.setProperty("--panel-height", `${board.heightPx}px`);
  byId("screen").style.setProperty("--panel-shape", `${board.widthPx} / ${board.heightPx}`);
  byId("add").title = `Books are copied to ${folder}`;
  byId("title").textContent = title;
  byId("creators").textContent = title && contents.length === 0 ? `${creators} (no table of contents)` : creators;
  fill(
    "books",
    books.map((path) => bookItem(link, path, path !== guest)),
  );
  fill(
    "contents",
    contents.map((entry) => contentsItem(link, entry)),
  );
  fill(
    "options",
    Object.entries(choices).flatMap((option) => optionRow(link, option)),
  );
}

function markCurrent(list: HTMLElement, value: string | number): void {
  const before = list.querySelector("[aria-current]");
  const now = list.querySelector(`[data-value="${CSS.escape(String(value))}"]`);
  if (before === now) return;
  before?.removeAttribute("aria-current");
  now?.setAttribute("aria-current", "true");
  if (!now) return;
  // Only the list may move, so `scrollIntoView` will not do.
  const [item, view] = [now.getBoundingClientRect(), list.getBoundingClientRect()];
  if (item.top < view.top || item.bottom > view.bottom) list.scrollTop += item.top - view.top - view.height / 2;
}

export function markChoices({ book, section, options }: Snapshot): void {
  markCurrent(byId("books"), book);
  markCurrent(byId("contents"), section);
  for (const choice of document.querySelectorAll<HTMLElement>(".choices button")) {
    choice.ariaPressed = String(String(options[choice.parentElement?.dataset.name ?? ""]) === choice.dataset.value);
  }
}
