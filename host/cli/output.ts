// What the commands write besides their results: warnings, and progress on a terminal.

const SHOW_AFTER_MS = 400;
const SHOW_EVERY_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** A file name or a book's title may hold anything, and must neither break the line nor drive the terminal. */
export function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, " ");
}

export function warn(message: string): void {
  process.stderr.write(`octavo: ${oneLine(message)}\n`);
}

/** Resolves once the text is taken, so that a slow or closed pipe holds the work back. */
export function print(text: string): Promise<void> {
  return new Promise((resolve, reject) => process.stdout.write(text, (error) => (error ? reject(error) : resolve())));
}

/** JSON leaves the upper controls as they are, and some terminals obey them. */
export function printJson(value: unknown): Promise<void> {
  const escaped = (control: string): string => `\\u00${control.charCodeAt(0).toString(16)}`;
  return print(`${JSON.stringify(value, null, 2).replace(/[\x7f-\x9f]/g, escaped)}\n`);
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
