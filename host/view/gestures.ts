// The keys and touches that stand for the reader's buttons.

const BUTTONS = new Map([
  ["ArrowLeft", "left"],
  ["ArrowRight", "right"],
  ["ArrowUp", "up"],
  ["ArrowDown", "down"],
  ["PageUp", "up"],
  ["PageDown", "down"],
  [" ", "down"],
  ["Enter", "confirm"],
  ["Escape", "back"],
  ["Backspace", "back"],
  ["p", "power"],
  ["P", "power"],
]);

const SWIPE_PX = 40;
const TAP_PX = 10;

/** The browser's own shortcuts stand for none. */
export function buttonOf(event: KeyboardEvent): string | undefined {
  return event.ctrlKey || event.metaKey || event.altKey ? undefined : BUTTONS.get(event.key);
}

/**
 * A tap presses the button on its side, and a swipe pulls in the page from the side where it starts. Neither does if text is
 * selected at its start or its end, nor does a tap on a link.
 */
export function onTouch(
  screen: HTMLElement,
  press: (button: "left" | "right") => void,
  hasSelection = (): boolean => false,
): void {
  let start: PointerEvent | undefined;
  screen.style.touchAction = "pan-y pinch-zoom";
  screen.addEventListener(
    "pointerdown",
    (event) => (start = event.isPrimary && event.button === 0 && !hasSelection() ? event : undefined),
  );
  screen.addEventListener("pointerup", ({ clientX, clientY, target }) => {
    if (!start || hasSelection()) return;
    const [across, down] = [clientX - start.clientX, clientY - start.clientY];
    const { left, width } = screen.getBoundingClientRect();
    const isTap = Math.hypot(across, down) <= TAP_PX && !(target instanceof HTMLAnchorElement);
    start = undefined;
    if (Math.abs(across) >= Math.max(SWIPE_PX, Math.abs(down))) press(across < 0 ? "right" : "left");
    else if (isTap) press(clientX < left + width / 2 ? "left" : "right");
  });
}
