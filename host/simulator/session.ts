// The simulated device. The core runs here, in Node, in slices short enough to keep the server answering.
import { EventEmitter } from "node:events";
import { Activity, GLYPH_SLOTS, Phase, Screen } from "#contract";
import { BOARDS, type BoardName } from "../../boards/index.js";
import { frameToPng } from "../core/panel.js";
import { ENGINE_NAMES, type EngineName } from "../engines/index.js";
import { OctavoError, errorMessage } from "../errors.js";
import { readContents, readMetadata } from "../reader/book-info.js";
import { isKeyName } from "../reader/keys.js";
import { Reader } from "../reader/reader.js";
import { asLines } from "../reader/screen-text.js";
import { type ReadingSettings, SETTING_CHOICES } from "../reader/settings.js";
import { MemoryView } from "./memory-view.js";
import type { Catalogue, Request, Snapshot } from "./protocol.js";
import type { Shelf } from "./shelf.js";

type Options = ReadingSettings & { engine: EngineName; board: BoardName };

const SLICE_MS = 20;
const CHOICES: Catalogue["choices"] = { engine: ENGINE_NAMES, ...SETTING_CHOICES };

export class Session extends EventEmitter<{ snapshot: [Snapshot]; catalogue: [Catalogue] }> {
  snapshot!: Snapshot;
  readonly #memoryView = new MemoryView();
  #options: Options;
  #reader: Reader;
  #timer?: NodeJS.Immediate;
  #failure = "";
  /** Refreshes before the present engine's, so that no two frames have one number. */
  #earlierFrames = Date.now();
  #cataloguedBook?: string;

  constructor(
    readonly shelf: Shelf,
    { engine, board, size, ink, align }: Options,
  ) {
    super();
    this.#options = { engine, board, size, ink, align };
    this.#reader = this.#startReader(this.#options);
    if (shelf.guest) this.#reader.open(shelf.guest);
    else this.#reader.resume();
    this.#work();
  }

  /** Throws an OctavoError for a request that makes no sense. */
  handle(request: Request): void {
    if (this.#failure) this.#restart(this.#options, false);
    if (request.action === "key" && isKeyName(request.key)) this.#reader.press(request.key);
    else if (request.action === "open" && typeof request.path === "string") this.#open(request.path);
    else if (request.action === "option") this.#setOption(request.name, request.value);
    else if (request.action !== "contents" || !this.#reader.goToContentsEntry(Number(request.fact))) {
      throw new OctavoError("The reader cannot do that.");
    }
    this.#work();
  }

  addBook(name: string, bytes: Buffer): void {
    const path = this.shelf.add(name, bytes);
    this.handle({ action: "open", path });
    this.emit("catalogue", this.catalogue());
  }

  screenshot(): Buffer {
    return frameToPng(this.#reader.panel.frame());
  }

  catalogue(): Catalogue {
    const metadata = this.#openBook() ? readMetadata(this.#reader) : undefined;
    return {
      board: BOARDS[this.#options.board],
      choices: CHOICES,
      folder: this.shelf.folder,
      books: this.shelf.books(),
      title: metadata?.title ?? "",
      creators: metadata?.creators.map(({ name }) => name).join(", ") ?? "",
      contents: metadata ? readContents(this.#reader) : [],
    };
  }

  close(): void {
    clearImmediate(this.#timer);
    this.#reader.close();
  }

  #startReader(options: Options): Reader {
    return new Reader(this.shelf.card, { ...options, clockMs: () => performance.now() });
  }

  #openBook(): string | undefined {
    return !this.#failure && this.#reader.status.screen === Screen.Reading ? this.#reader.bookPath : undefined;
  }

  #open(path: string): void {
    this.#cataloguedBook = "";
    this.#reader.open(path);
  }

  /** The new engine is started first, so that the old one carries on if it cannot be. */
  #restart(options: Options, reopens: boolean): void {
    const reader = this.#startReader(options);
    const path = this.#reader.bookPath;
    this.#earlierFrames += this.#reader.panel.refreshCount;
    this.#reader.close();
    this.#reader = reader;
    this.#failure = "";
    if (reopens && path) reader.open(path);
    else reader.resume();
  }

  #setOption(name: string, given: string): void {
    const value = Object.hasOwn(CHOICES, name) ? CHOICES[name]?.find((choice) => String(choice) === given) : undefined;
    if (value === undefined) throw new OctavoError("There is no such setting.");
    const options = { ...this.#options, [name]: value };
    if (name === "engine") this.#restart(options, true);
    else this.#reader.applySettings(options);
    this.#options = options;
  }

  /** A slice also ends once a new screen is settled, so that it is seen before any work ahead. */
  #runSlice(): Activity {
    const deadline = performance.now() + SLICE_MS;
    const { refreshCount } = this.#reader.panel;
    for (;;) {
      const activity = this.#reader.step();
      const isDrawn = activity !== Activity.Busy && this.#reader.panel.refreshCount !== refreshCount;
      if (activity === Activity.Idle || isDrawn || performance.now() > deadline) return activity;
    }
  }

  #work(): void {
    clearImmediate(this.#timer);
    let activity = Activity.Idle;
    try {
      activity = this.#runSlice();
    } catch (error) {
      this.#failure = errorMessage(error);
    }
    if (activity !== Activity.Idle) this.#timer = setImmediate(() => this.#work());
    if (this.#cataloguedBook !== this.#openBook()) this.emit("catalogue", this.catalogue());
    this.#cataloguedBook = this.#openBook();
    this.emit("snapshot", (this.snapshot = this.#describe(activity)));
  }

  #describe(activity: Activity): Snapshot {
    const reader = this.#reader;
    return {
      frame: this.#earlierFrames + reader.panel.refreshCount,
      screen: reader.screen,
      activity: String(Activity[activity]).toLowerCase(),
      book: reader.bookPath ?? "",
      section: reader.status.section,
      text: asLines(reader.text.lines),
      failure: this.#failure,
      options: { ...this.#options },
      traffic: { ...reader.traffic },
      glyphs: { ...reader.glyphCache, slots: GLYPH_SLOTS },
      memory: this.#memoryView.describe(reader.memory, reader.call("phase") === Phase.Draw),
    };
  }
}
