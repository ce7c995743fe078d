// A switched-on reader: the core on an engine, with a card, buttons and a panel.
import {
  Activity,
  BOOK_PATH,
  DisplayList,
  type Fault,
  GlyphCacheCounts,
  MAILBOX,
  MAILBOX_BYTES,
  Position,
  Screen,
  Status,
} from "#contract";
import { BOARDS, type BoardName } from "../../boards/index.js";
import type { Card } from "../card/card.js";
import { Panel } from "../core/panel.js";
import { type Layout, readRecord } from "../core/records.js";
import type { CardTraffic } from "../core/shim.js";
import type { CoreFunction, Engine } from "../engines/engine.js";
import { type EngineName, startEngine } from "../engines/index.js";
import { type KeyName, keyCode } from "./keys.js";
import { type ScreenText, readScreenText } from "./screen-text.js";
import { DEFAULT_SETTINGS, type ReadingSettings } from "./settings.js";

export interface ReaderOptions extends Partial<ReadingSettings> {
  engine?: EngineName;
  board?: BoardName;
  /** False saves time when only the text of each screen is wanted. */
  drawsPixels?: boolean;
  /** Without one, time stands still, and no progress screen is ever shown. */
  clockMs?: () => number;
}

export class Reader {
  readonly panel: Panel;
  readonly traffic: CardTraffic = { reads: 0, readBytes: 0, writes: 0, writtenBytes: 0 };
  /** What the panel shows. */
  text: ScreenText = { lines: [], statusBar: [] };
  readonly #keys: number[] = [];
  readonly #engine: Engine;
  readonly #displayListAt: number;

  constructor(card: Card, options: ReaderOptions = {}) {
    const { engine = "v8", board = "x4", drawsPixels = true, clockMs = () => 0 } = options;
    const { widthPx, heightPx } = BOARDS[board];
    const { traffic } = this;
    const panel = (this.panel = new Panel(widthPx, heightPx));
    this.#engine = startEngine(engine, {
      card,
      panel,
      traffic,
      clockMs,
      keys: this.#keys,
      onRefresh: () => this.#readText(),
    });
    this.#displayListAt = this.call("displayListRecord");
    this.call("start", widthPx, heightPx, Number(drawsPixels));
    this.applySettings({ ...DEFAULT_SETTINGS, ...options });
  }

  get status(): Status {
    return this.record(Status, "statusRecord");
  }

  get screen(): string {
    return String(Screen[this.status.screen]).toLowerCase();
  }

  /** The path of the book that is open, or was last asked for. */
  get bookPath(): string | undefined {
    return this.#engine.memory.toString("utf8", BOOK_PATH, BOOK_PATH + this.status.pathBytes) || undefined;
  }

  get place(): Position {
    return this.record(Position, "placeRecord");
  }

  get glyphCache(): GlyphCacheCounts {
    return this.record(GlyphCacheCounts, "glyphCacheRecord");
  }

  get memory(): Buffer {
    return this.#engine.memory;
  }

  call(name: CoreFunction, ...args: number[]): number {
    return this.#engine.call(name, ...args);
  }

  record<T>(layout: Layout<T>, name: CoreFunction, ...args: number[]): T {
    return readRecord(layout, this.memory, this.call(name, ...args));
  }

  /** One of the open book's strings. */
  string(reference: number): string {
    let bytes = Buffer.alloc(0);
    for (let count = MAILBOX_BYTES; count === MAILBOX_BYTES;) {
      count = this.call("readString", reference, bytes.length);
      bytes = Buffer.concat([bytes, this.memory.subarray(MAILBOX, MAILBOX + count)]);
    }
    return bytes.toString();
  }

  faultText(fault: Fault): string {
    return this.memory.toString("utf8", MAILBOX, MAILBOX + this.call("readFaultText", fault));
  }

  // Each of these only starts something. `step` or `settle` sees it through.

  applySettings({ size, ink, align }: ReadingSettings): void {
    this.call("applySettings", size, Number(ink === "grey"), Number(align === "justify"));
  }

  open(path: string): void {
    this.memory.write(path, MAILBOX, MAILBOX_BYTES);
    this.call("open", Buffer.byteLength(path));
  }

  resume(): void {
    this.call("resume");
  }

  press(key: KeyName): void {
    this.#keys.push(keyCode(key));
  }

  goTo({ chapter, offset }: Position): boolean {
    return this.call("goToPosition", chapter, offset) !== 0;
  }

  goToContentsEntry(fact: number): boolean {
    return this.call("goToContentsEntry", fact) !== 0;
  }

  step(): Activity {
    return this.call("step");
  }

  /** Works until the screen is the one asked for. */
  settle(onStep?: () => void): void {
    while (this.step() === Activity.Busy) onStep?.();
  }

  /** Presses a key and waits. Returns whether the screen was drawn again. */
  turn(key: KeyName, onStep?: () => void): boolean {
    const { refreshCount } = this.panel;
    this.press(key);
    this.settle(onStep);
    return this.panel.refreshCount !== refreshCount;
  }

  /** Lets it prepare pages until there are none left, or the time is up. */
  idle(mostMs = Infinity): void {
    const deadline = performance.now() + mostMs;
    while (performance.now() < deadline && this.step() !== Activity.Idle);
  }

  /** Cuts the power. */
  close(): void {
    this.#engine.close();
  }

  #readText(): void {
    this.text = readScreenText(this.memory, readRecord(DisplayList, this.memory, this.#displayListAt).end);
  }
}
