// Runs the firmware image on an emulated board. The host is a debugger on it, and a finger on its buttons.
import { Activity, KEY_HELD, Key, Screen, Status } from "#contract";
import { readRecord } from "../core/records.js";
import type { Hardware } from "../core/shim.js";
import { CardImage } from "../emulator/card-image.js";
import { Circuit } from "../emulator/circuit.js";
import type { FatNames } from "../emulator/fat-names.js";
import { Flash } from "../emulator/flash.js";
import { Machine } from "../emulator/machine.js";
import { type Disk, SECTOR_BYTES } from "../emulator/parts/disk.js";
import { WIRINGS } from "../emulator/wirings.js";
import { OctavoError } from "../errors.js";
import { buildFirmware } from "../firmware/build.js";
import type { Frame } from "../model.js";
import type { Answer, CoreFunction, Engine, Measures } from "./engine.js";

const FIRST_SLOT = 0x10000;
const PRESS_MS = 40;
/** A press counts as a hold once it has lasted the first, and the finger stays for the second. */
const [HOLD_COUNTS_MS, HOLD_MS] = [600, 700];
/** A reader that is off, but has power from USB, ignores a shorter press of Power. */
const WAKE_MS = 400;
/** Long enough for the firmware to have seen a release. */
const RELEASE_MS = 25;
const LONGEST_WAIT_MS = 60_000;

function counted(disk: Disk, { traffic }: Hardware): Disk {
  return {
    sectorCount: disk.sectorCount,
    read: (sector) => (traffic.reads++, (traffic.readBytes += SECTOR_BYTES), disk.read(sector)),
    write: (sector, bytes) => (traffic.writes++, (traffic.writtenBytes += SECTOR_BYTES), disk.write(sector, bytes)),
  };
}

export class BoardEngine implements Engine {
  readonly machine: Machine;
  readonly memory: Buffer;
  readonly ramBytes: number;
  /** Called at each refresh command, but for those of a progress screen. */
  onAnswer: () => void = () => {};
  readonly #image: CardImage;
  /** The host's settings, which a board that was switched off has forgotten. */
  readonly #settings = new Map<string, [CoreFunction, number[]]>();
  readonly #statusAddress: number;
  /** When the last press counted, and when the wait for a readable screen began. These differ only at power-on. */
  #asked = { instructions: 0, countedUs: 0, waitedUs: 0 };
  #answer?: Answer;
  #pathsBeforeDeleting?: string[];

  constructor(readonly hardware: Hardware) {
    const flash = new Flash();
    (hardware.image ?? buildFirmware(hardware.board)).copy(flash.bytes, FIRST_SLOT);
    const circuit = new Circuit(WIRINGS[hardware.board]);
    this.machine = new Machine(circuit, flash, { flashMegahertz: hardware.flashMegahertz });
    this.#image = new CardImage(hardware.card);
    circuit.insertCard(counted(this.#image.disk, hardware), { isWriteProtected: hardware.card.isWriteProtected });
    this.machine.switchOn();
    this.#asked.countedUs = this.machine.startedUs;
    this.machine.runTurn();
    this.memory = this.machine.coreMemory;
    this.ramBytes = this.machine.landmarks.ramBytes;
    this.#statusAddress = this.machine.call("statusRecord");
    circuit.panel.onRefresh = (endUs) => this.#noteRefresh(endUs);
  }

  call(name: CoreFunction, ...args: number[]): number {
    if (name === "step") return this.#step();
    // The firmware does that of itself.
    if (name === "resume") return 0;
    if (name === "start" || name === "applySetting") this.#settings.set(name + args[0], [name, args]);
    // The card keeps a setting that is saved.
    if (name === "applySetting" && args[2]) this.#settings.delete(name + args[0]);
    return this.#run(name, args);
  }

  frame(): Frame {
    return this.machine.circuit.panel.frame();
  }

  #nowMs(): number {
    return this.machine.circuit.clock.nowUs / 1000;
  }

  measures(): Measures {
    const { busBytes, meter } = this.machine.circuit;
    const answer = this.#answer ?? { instructions: null, ms: null, shownMs: null };
    return { answer, busBytes: { ...busBytes }, microampHours: meter.microampHours };
  }

  /** It may stop in the middle of a turn of the firmware's loop, as a finger does not wait for the end of one. */
  wait(milliseconds: number, onStep: () => void): void {
    const { machine } = this;
    const untilMs = this.#nowMs() + milliseconds;
    while (machine.isRunning && this.#nowMs() < untilMs) {
      const startCount = machine.starts.length;
      if (!machine.runTurn(Math.min(untilMs - this.#nowMs(), LONGEST_WAIT_MS))) continue;
      if (machine.starts.length !== startCount) this.#followRestart();
      onStep();
    }
    if (!machine.isRunning) onStep();
    machine.runFor(Math.max(0, untilMs - this.#nowMs()));
  }

  get names(): FatNames {
    return this.#image.names;
  }

  save(): void {
    this.#image.save();
  }

  close(): void {
    this.machine.cutPower();
    this.#image.close();
  }

  get #status(): Status {
    return readRecord(Status, this.memory, this.#statusAddress);
  }

  #noteRefresh(endUs: number): void {
    const { nowUs } = this.machine.circuit.clock;
    const { instructions, countedUs, waitedUs } = this.#asked;
    if (this.#status.showsProgress || nowUs < countedUs) return;
    this.#answer ??= {
      instructions: this.machine.instructions - instructions,
      ms: (nowUs - countedUs) / 1000,
      shownMs: (endUs - waitedUs) / 1000,
    };
    this.onAnswer();
  }

  #run(name: string, args: number[] = []): number {
    const { machine } = this;
    const startCount = machine.starts.length;
    const result = machine.call(name, args);
    return machine.starts.length === startCount ? result : this.#followRestart();
  }

  #followRestart(): Activity {
    const { machine } = this;
    const report = machine.ram.toString(
      "latin1",
      machine.landmarks.nativeStackBytes,
      machine.landmarks.nativeStackBytes + 80,
    );
    // The record of boards/esp32c3/crash.c follows the stack.
    if (report.startsWith("CRSH")) throw new Error(`The firmware crashed: ${report.slice(8).replace(/\0.*/s, "")}`);
    return this.#restoreSettings();
  }

  #restoreSettings(): Activity {
    for (const [name, args] of this.#settings.values()) this.#run(name, args);
    return Activity.Busy;
  }

  #press(code: number): void {
    const { machine } = this;
    const name = String(Key[code & ~KEY_HELD]).toLowerCase();
    if (!(name in machine.circuit.wiring.buttons)) throw new OctavoError(`This board has no ${name} button.`);
    const isHeld = (code & KEY_HELD) !== 0;
    const wakes = name === "power" && (!machine.isRunning || this.#status.screen === Screen.Asleep);
    const countedUs = (this.#nowMs() + (wakes ? 0 : isHeld ? HOLD_COUNTS_MS : PRESS_MS)) * 1000;
    this.#asked = { instructions: machine.instructions, countedUs, waitedUs: countedUs };
    this.#answer = undefined;
    if (machine.isRunning || !wakes)
      return machine.circuit.buttons.press(name, isHeld ? HOLD_MS : wakes ? WAKE_MS : PRESS_MS);
    machine.switchOn();
    machine.runTurn();
    this.#restoreSettings();
  }

  #isPressing(): boolean {
    return this.#nowMs() < this.machine.circuit.buttons.releasedUs / 1000 + RELEASE_MS;
  }

  /** A file leaves the person's own card only by the screen that asks them. */
  #followDeleting(): void {
    const isAsking = this.#status.screen === Screen.Deleting;
    if (!isAsking && this.#pathsBeforeDeleting) this.#image.takeBackDeletions(this.#pathsBeforeDeleting);
    this.#pathsBeforeDeleting = isAsking ? (this.#pathsBeforeDeleting ?? this.#image.listAll()) : undefined;
  }

  #step(): Activity {
    const { keys } = this.hardware;
    if (keys.length > 0 && !this.#isPressing()) this.#press(keys.shift() ?? Key.None);
    if (!this.machine.isRunning) this.machine.runFor(PRESS_MS);
    const activity = this.#run("");
    this.#followDeleting();
    return keys.length > 0 || this.#isPressing() ? Activity.Busy : activity;
  }
}
