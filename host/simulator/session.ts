// The simulated device, in Node or in a browser's worker. The core runs in slices short enough to keep answering.
import { Activity, GLYPH_SLOTS, Screen } from "#contract";
import { BOARDS, type BoardName } from "../../boards/index.js";
import type { EngineName } from "../engines/index.js";
import { OctavoError, errorMessage } from "../errors.js";
import type { Frame } from "../model.js";
import { readContents, readMetadata } from "../reader/book-info.js";
import { Device, type StartEngine } from "../reader/device.js";
import { type KeyName, isKeyName } from "../reader/keys.js";
import { asLines } from "../reader/screen-text.js";
import { type ReadingSettings, SETTING_NAMES, choicesOf } from "../reader/settings.js";
import { MemoryView } from "./memory-view.js";
import type { Catalogue, Request, Snapshot, Watcher } from "./protocol.js";
import type { Shelf } from "./shelf.js";

type Options = ReadingSettings & { engine: EngineName; board: BoardName };

const BOOKLESS_SCREENS = [Screen.Opening, Screen.Refused, Screen.Asleep, Screen.SelfTest, Screen.Errand];
const SLICE_MS = 20;
/** How often an idle reader is given the chance to fall asleep, and the card is looked at. */
const TICK_MS = 5000;

export class Session {
  snapshot!: Snapshot;
  readonly #watchers = new Set<Watcher>();
  readonly #choices: Catalogue["choices"];
  readonly #memoryView = new MemoryView();
  #options: Options;
  #reader: Device;
  #timer?: ReturnType<typeof setTimeout>;
  readonly #ticker: ReturnType<typeof setInterval>;
  #failure = "";
  /** Refreshes before the present engine's, so that no two frames have one number. */
  #earlierFrames = Date.now();
  #cataloguedBook?: string;
  #savedFrame = 0;
  #books: string[] = [];
  /** A file that has just been copied to the card. It does not stay if the reader refuses it. */
  #newcomer?: string;

  constructor(
    readonly shelf: Shelf,
    readonly engines: Partial<Record<EngineName, StartEngine>>,
    options: Options,
    /** Whether the guest is opened only if there is no book to go back to. */
    prefersLastBook = false,
  ) {
    const settings = Object.fromEntries(SETTING_NAMES.map((name) => [name, choicesOf(name)]));
    this.#choices = { engine: Object.keys(engines), ...settings };
    this.#options = options;
    this.#reader = this.#startReader(this.#options);
    if (!shelf.guest) this.#reader.resume();
    else if (!prefersLastBook || !this.#resumesBook()) this.#reader.open(shelf.guest);
    this.#work();
    this.#ticker = setInterval(() => this.#tick(), TICK_MS);
  }

  /** Tells it how things stand, and of every change until the function that is returned is called. */
  watch(watcher: Watcher): () => void {
    watcher.onCatalogue(this.#catalogue());
    watcher.onSnapshot(this.snapshot);
    this.#watchers.add(watcher);
    return () => void this.#watchers.delete(watcher);
  }

  /** Throws an OctavoError for a request that makes no sense. */
  handle(request: Request): void {
    try {
      if (this.#failure) this.#restart(this.#options);
      this.#obey(request);
    } finally {
      this.#work();
    }
  }

  /** A book is opened. For any other file, returns what to tell the person. */
  addFile(name: string, bytes: Buffer): string {
    const { path, isNew } = this.shelf.add(name, bytes);
    const isBook = !path.includes("/");
    this.#newcomer = isNew ? path : undefined;
    this.#cataloguedBook = "";
    if (isBook) this.handle({ action: "open", path });
    else this.#startAfresh();
    return isBook ? "" : `Copied to ${path}`;
  }

  frame(): Frame {
    return this.#reader.frame();
  }

  #tellCatalogue(): void {
    const catalogue = this.#catalogue();
    for (const watcher of this.#watchers) watcher.onCatalogue(catalogue);
  }

  #catalogue(): Catalogue {
    const metadata = this.#openBook() ? readMetadata(this.#reader) : undefined;
    return {
      board: BOARDS[this.#options.board],
      choices: this.#choices,
      folder: this.shelf.folder,
      books: (this.#books = this.shelf.books()),
      guest: this.shelf.guest,
      title: metadata?.title ?? "",
      creators: metadata?.creators.map(({ name }) => name).join(", ") ?? "",
      contents: metadata ? readContents(this.#reader) : [],
    };
  }

  close(): void {
    clearTimeout(this.#timer);
    clearInterval(this.#ticker);
    this.#reader.close();
  }

  #obey(request: Request): void {
    if (request.action === "key" && isKeyName(request.key)) return this.#press(request.key);
    if (request.action === "option") return this.#setOption(request.name, request.value);
    if (request.action === "type") return this.#type(String(request.text));
    if (request.action === "remove") return this.#remove(request.path);
    if (request.action === "contents" && this.#reader.goToContentsEntry(Number(request.fact))) return;
    if (request.action !== "open" || typeof request.path !== "string")
      throw new OctavoError("The reader cannot do that.");
    // A board may be off, or have a copy of the card from before the book was put on it.
    if (this.#options.engine === "board") this.#restart(this.#options, request.path);
    else this.#open(request.path);
  }

  /** Earlier presses are taken first. */
  #type(text: string): void {
    this.#reader.settle();
    for (const character of text) this.#reader.call("enterCharacter", character.codePointAt(0) ?? 0);
  }

  #resumesBook(): boolean {
    this.#reader.resume();
    this.#reader.settle();
    return this.#reader.status.screen === Screen.Reading;
  }

  /** So that the reader sees the card as it is now. */
  #startAfresh(): void {
    this.#restart(this.#options);
    this.#work();
  }

  #remove(path: string): void {
    if (path === this.shelf.guest || !this.shelf.books().includes(path))
      throw new OctavoError("There is no such book.");
    const wasOpen = path === this.#reader.bookPath;
    this.shelf.remove(path);
    this.#cataloguedBook = "";
    this.#restart(this.#options);
    // That leads from the refusal to the library.
    if (wasOpen && !this.#resumesBook() && this.#reader.status.screen === Screen.Refused) this.#reader.press("back");
  }

  #judgeNewcomer(path: string): void {
    this.#newcomer = undefined;
    if (this.#reader.status.screen !== Screen.Refused) return;
    this.shelf.remove(path);
    this.#cataloguedBook = "";
  }

  /** The reader itself, or another program, may have changed the card. */
  #tick(): void {
    if (this.#watchers.size > 0 && this.shelf.books().join("\0") !== this.#books.join("\0")) this.#cataloguedBook = "";
    this.#work();
  }

  /** On a board with no side buttons, their keys stand for the front ones. */
  #press(key: KeyName): void {
    const hasSideButtons = "up" in BOARDS[this.#options.board].buttons;
    this.#reader.press(hasSideButtons ? key : (key.replace("up", "left").replace("down", "right") as KeyName));
  }

  #startReader(options: Options): Device {
    const startEngine = this.engines[options.engine];
    if (!startEngine) throw new OctavoError("There is no such engine.");
    return new Device(startEngine, this.shelf.card, { ...options, clockMs: () => performance.now() });
  }

  #openBook(): string | undefined {
    const isOpen = !this.#failure && !BOOKLESS_SCREENS.includes(this.#reader.status.screen);
    return isOpen ? this.#reader.bookPath : undefined;
  }

  #open(path: string): void {
    this.#cataloguedBook = "";
    this.#reader.open(path);
  }

  /** A board's card is a copy, which goes back when it stops, so the old engine stops before the new one starts. */
  #restart(options: Options, path?: string): void {
    this.#earlierFrames += this.#reader.screenCount;
    this.#reader.close();
    this.#failure = "";
    try {
      this.#reader = this.#startReader(options);
    } catch (error) {
      this.#reader = this.#startReader(this.#options);
      throw error;
    } finally {
      if (path) this.#open(path);
      else this.#reader.resume();
    }
  }

  #setOption(name: string, given: string): void {
    const choices = Object.hasOwn(this.#choices, name) ? this.#choices[name] : undefined;
    const value = choices?.find((choice) => String(choice) === given);
    if (value === undefined) throw new OctavoError("There is no such setting.");
    // A setting that is chosen here is saved on the card, and takes over from its flag.
    const options = { ...this.#options, [name]: name === "engine" ? value : undefined };
    if (name === "engine") this.#restart(options, this.#reader.bookPath);
    else this.#reader.applySettings({ [name]: value }, true);
    this.#options = options;
  }

  /** A slice also ends once a new screen is settled, so that it is seen before any work ahead. */
  #runSlice(): Activity {
    const deadline = performance.now() + SLICE_MS;
    const { screenCount } = this.#reader;
    for (;;) {
      const activity = this.#reader.step();
      const isDrawn = activity !== Activity.Busy && this.#reader.screenCount !== screenCount;
      if (activity === Activity.Idle || isDrawn || performance.now() > deadline) return activity;
    }
  }

  /** All that the reader saves goes with a new screen. */
  #saveIfShown(): void {
    const frame = this.#earlierFrames + this.#reader.screenCount;
    if (frame !== this.#savedFrame) this.#reader.engine.save?.();
    this.#savedFrame = frame;
  }

  #work(): void {
    clearTimeout(this.#timer);
    let activity = Activity.Idle;
    try {
      if (!this.#failure) activity = this.#runSlice();
      if (!this.#failure && activity !== Activity.Busy) this.#saveIfShown();
      if (this.#newcomer && activity !== Activity.Busy) this.#judgeNewcomer(this.#newcomer);
    } catch (error) {
      this.#failure = errorMessage(error);
    }
    if (activity !== Activity.Idle) this.#timer = setTimeout(() => this.#work());
    const book = `${this.#openBook()} ${this.#reader.status.awaitsContents}`;
    if (this.#cataloguedBook !== book) this.#tellCatalogue();
    this.#cataloguedBook = book;
    this.snapshot = this.#describe(activity);
    for (const watcher of this.#watchers) watcher.onSnapshot(this.snapshot);
  }

  #describe(activity: Activity): Snapshot {
    const reader = this.#reader;
    return {
      frame: this.#earlierFrames + reader.screenCount,
      screen: reader.screen,
      activity: String(Activity[activity]).toLowerCase(),
      book: reader.bookPath ?? "",
      section: reader.status.section,
      text: asLines(reader.text.lines),
      failure: this.#failure,
      options: { ...reader.settings, engine: this.#options.engine },
      lastPress: reader.engine.measures().answer,
      traffic: { ...reader.traffic },
      glyphs: { ...reader.glyphCache, slots: GLYPH_SLOTS },
      memory: this.#memoryView.describe(reader.memory, reader.phase),
    };
  }
}
