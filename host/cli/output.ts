// What the commands write besides their results: warnings, and progress on a terminal.
import { jsonText } from "../json.js";

const SHOW_AFTER_MS = 400;
const SHOW_EVERY_MS = 100;
const CLEAR_LINE = "\r\x1b[K";
const TERMINAL_CONTROLS = /[^\P{Cc}\t\n\f]/gu;

/** A file name or a book's title may hold anything, and must neither break the line nor drive the terminal. */
export function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, " ");
}

export function warn(message: string): void {
  process.stderr.write(`octavo: ${oneLine(message)}\n`);
}

/** Resolves once the text is taken, so that a slow or closed pipe holds the work back. */
export function print(text: string): Promise<void> {
  const safe = text.replace(TERMINAL_CONTROLS, "");
  return new Promise((resolve, reject) => process.stdout.write(safe, (error) => (error ? reject(error) : resolve())));
}

export function printJson(value: unknown): Promise<void> {
  return print(jsonText(value));
}

/** One line on standard error that is rewritten in place. It appears only on a terminal, and only for long work. */
export class Progress {
  #dueMs = performance.now() + SHOW_AFTER_MS;
  #isShown = false;

  update(describe: () => string): void {
    if (!process.stderr.isTTY || performance.now() < this.#dueMs) return;
    process.stderr.write(CLEAR_LINE + describe());
    this.#dueMs = performance.now() + SHOW_EVERY_MS;
    this.#isShown = true;
  }

  clear(): void {
    if (this.#isShown) process.stderr.write(CLEAR_LINE);
    this.#isShown = false;
  }
}
