// A switched-on device: the core on an engine, with a card, buttons and a panel. It runs in a browser too.
import {
  Activity,
  Arena,
  BOOK_PATH,
  DISPLAY_LIST,
  DisplayList,
  type Fault,
  GlyphCacheCounts,
  MAILBOX,
  MAILBOX_BYTES,
  type Phase,
  Position,
  Screen,
  Status,
} from "#contract";
import { BOARDS, type BoardName } from "../../boards/index.js";
import type { Card } from "../card/card.js";
import { type Layout, readRecord } from "../core/records.js";
import type { CardTraffic, Hardware, Tracer } from "../core/shim.js";
import type { CoreFunction, Engine } from "../engines/engine.js";
import type { Frame } from "../model.js";
import { type KeyName, keyCode } from "./keys.js";
import { type ScreenText, readScreenText } from "./screen-text.js";
import { type ReadingSettings, describeSettings, settingValues } from "./settings.js";

export type StartEngine = (hardware: Hardware) => Engine;

/** A page that is no panel's. Its lengths are in the screen's pixels. */
export interface Viewport {
  widthPx: number;
  heightPx: number;
  sizePx: number;
  marginPx: number;
  densityPercent: number;
}

export interface DeviceOptions extends ReadingSettings {
  viewport?: Viewport;
  board?: BoardName;
  /** For the board engine, in place of the usual firmware. */
  image?: Buffer;
  flashMegahertz?: Hardware["flashMegahertz"];
  /** False saves time when only the text of each screen is wanted. */
  drawsPixels?: boolean;
  /** Without one, time stands still, and no progress screen is ever shown. A board has its own. */
  clockMs?: () => number;
}

export class Device {
  readonly engine: Engine;
  readonly traffic: CardTraffic = { reads: 0, readBytes: 0, writes: 0, writtenBytes: 0 };
  /** A copy, since the core soon uses that memory for other work. */
  displayList = Buffer.alloc(0);
  /** How many times that has changed. */
  screenCount = 0;
  readonly #keys: number[] = [];
  readonly #hardware: Hardware;
  /** The records that never move. They can be read even from a board that has switched itself off. */
  readonly #addresses: Record<"status" | "place" | "settings" | "displayList" | "glyphCache" | "arena", number>;
  #coreScreenCount = 0;
  #text?: ScreenText;

  constructor(startEngine: StartEngine, card: Card, options: DeviceOptions = {}) {
    const { board = "x4", image, flashMegahertz, drawsPixels = true, clockMs = () => 0, viewport } = options;
    const { widthPx, heightPx, controllers } = BOARDS[board];
    const { traffic } = this;
    this.#hardware = { card, board, panel: viewport, image, flashMegahertz, clockMs, traffic, keys: this.#keys };
    this.engine = startEngine(this.#hardware);
    this.#addresses = {
      status: this.engine.call("statusRecord"),
      place: this.engine.call("placeRecord"),
      settings: this.engine.call("settingsRecord"),
      displayList: this.engine.call("displayListRecord"),
      glyphCache: this.engine.call("glyphCacheRecord"),
      arena: this.engine.call("arenaRecord"),
    };
    this.call("start", widthPx, heightPx, Number(drawsPixels), Number("ssd1677" in controllers));
    this.applySettings(options);
    if (viewport) this.#useViewport(viewport);
  }

  #useViewport({ widthPx, heightPx, sizePx, marginPx, densityPercent }: Viewport): void {
    this.call("useViewport", widthPx, heightPx, sizePx, marginPx, densityPercent);
  }

  /** What the panel shows. */
  get text(): ScreenText {
    return (this.#text ??= readScreenText(this.displayList));
  }

  get status(): Status {
    return readRecord(Status, this.memory, this.#addresses.status);
  }

  /** The front button that turns to the next page. */
  get forwardKey(): KeyName {
    return this.status.isRightToLeft ? "left" : "right";
  }

  get phase(): Phase {
    return readRecord(Arena, this.memory, this.#addresses.arena).phase;
  }

  get screen(): string {
    return String(Screen[this.status.screen]).toLowerCase();
  }

  /** The path of the book that is open, or was last asked for. */
  get bookPath(): string | undefined {
    const path = this.engine.memory.toString("utf8", BOOK_PATH, BOOK_PATH + this.status.pathBytes);
    return (this.engine.names?.onCard(path) ?? path) || undefined;
  }

  get place(): Position {
    return readRecord(Position, this.memory, this.#addresses.place);
  }

  get settings(): ReadingSettings {
    return describeSettings((setting) => this.memory.readUInt32LE(this.#addresses.settings + setting * 4));
  }

  /** That of the open book, as the card's files are named. */
  get fingerprint(): string {
    return this.memory.readBigUInt64LE(this.call("bookRecord")).toString(16).padStart(16, "0");
  }

  get glyphCache(): GlyphCacheCounts {
    return readRecord(GlyphCacheCounts, this.memory, this.#addresses.glyphCache);
  }

  get memory(): Buffer {
    return this.engine.memory;
  }

  call(name: CoreFunction, ...args: number[]): number {
    const result = this.engine.call(name, ...args);
    this.#noticeScreen();
    return result;
  }

  /** For a call of the desktop's module that reports what it reads. */
  trace(tracer: Tracer, name: CoreFunction, ...args: number[]): number {
    this.#hardware.onTrace = tracer;
    return this.call(name, ...args);
  }

  /** Puts text in the mailbox, and returns how many bytes fitted. */
  post(text: string): number {
    return this.memory.write(text, MAILBOX, MAILBOX_BYTES);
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

  /** Unless they are saved, they last only while the reader is on. */
  applySettings(settings: ReadingSettings, areSaved = false): void {
    for (const [setting, value] of settingValues(settings)) this.call("applySetting", setting, value, Number(areSaved));
  }

  /** Returns false if there are no words, or too many. */
  search(words: string): boolean {
    return this.call("search", this.post(words)) !== 0;
  }

  define(word: string): boolean {
    return this.call("define", this.post(word)) !== 0;
  }

  open(path: string): void {
    const known = this.engine.names?.onImage(path) ?? path;
    this.post(known);
    this.call("open", Buffer.byteLength(known));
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
    const { screenCount } = this;
    this.press(key);
    this.settle(onStep);
    return this.screenCount !== screenCount;
  }

  /** Lets it prepare pages until there are none left. */
  idle(): void {
    while (this.step() !== Activity.Idle);
  }

  /** Leaves it to itself for a while. */
  wait(milliseconds: number): void {
    this.engine.wait(milliseconds, () => this.#noticeScreen());
  }

  frame(): Frame {
    return this.engine.frame();
  }

  /** Cuts the power. */
  close(): void {
    this.engine.close();
  }

  #noticeScreen(): void {
    const count = this.memory.readUInt32LE(this.#addresses.status + Status.fields.screenCount[0]);
    // A board that has restarted counts from 0 again.
    if (count > this.#coreScreenCount) {
      const { end } = readRecord(DisplayList, this.memory, this.#addresses.displayList);
      this.displayList = Buffer.from(this.memory.subarray(DISPLAY_LIST, end));
      this.#text = undefined;
      this.screenCount++;
    }
    this.#coreScreenCount = count;
  }
}
