// Runs the firmware image on an emulated board. The host is a debugger on it, and a finger on its buttons.
import { Activity, KEY_HELD, Key, Status } from "#contract";
import { readRecord } from "../core/records.js";
import type { Hardware } from "../core/shim.js";
import { CardImage } from "../emulator/card-image.js";
import { Circuit } from "../emulator/circuit.js";
import { Flash } from "../emulator/flash.js";
import { Machine } from "../emulator/machine.js";
import { type Disk, SECTOR_BYTES } from "../emulator/parts/disk.js";
import { WIRINGS } from "../emulator/wirings.js";
import { OctavoError } from "../errors.js";
import { buildFirmware } from "../firmware/build.js";
import type { Frame } from "../model.js";
import type { CoreFunction, Engine, Measures } from "./engine.js";

const FIRST_SLOT = 0x10000;
const PRESS_MS = 40;
const HOLD_MS = 700;
/** Long enough for the firmware to have seen a release. */
const RELEASE_MS = 25;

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
  #pressedAt = 0;
  #refreshedAt?: number;

  constructor(readonly hardware: Hardware) {
    const flash = new Flash();
    (hardware.image ?? buildFirmware(hardware.board)).copy(flash.bytes, FIRST_SLOT);
    const circuit = new Circuit(WIRINGS[hardware.board]);
    this.machine = new Machine(circuit, flash);
    this.#image = new CardImage(hardware.card);
    circuit.insertCard(counted(this.#image.disk, hardware));
    this.machine.switchOn();
    this.machine.runTurn();
    this.memory = this.machine.coreMemory;
    this.ramBytes = this.machine.landmarks.ramBytes;
    const status = this.machine.call("statusRecord");
    circuit.panel.onRefresh = () => {
      if (readRecord(Status, this.memory, status).showsProgress) return;
      this.#refreshedAt ??= this.machine.instructions;
      this.onAnswer();
    };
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
    const instructions = this.#refreshedAt === undefined ? null : this.#refreshedAt - this.#pressedAt;
    return { instructions, busBytes: { ...this.machine.circuit.busBytes } };
  }

  wait(milliseconds: number, onStep: () => void): void {
    if (!this.machine.isRunning) return this.machine.runFor(milliseconds);
    for (const untilMs = this.#nowMs() + milliseconds; this.machine.isRunning && this.#nowMs() < untilMs; onStep())
      this.#run("");
  }

  close(): void {
    this.machine.cutPower();
    this.#image.close();
  }

  #run(name: string, args: number[] = []): number {
    const { machine } = this;
    const startCount = machine.starts.length;
    const result = machine.call(name, args);
    if (machine.starts.length === startCount) return result;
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
    [this.#pressedAt, this.#refreshedAt] = [machine.instructions, undefined];
    if (machine.isRunning || name !== "power")
      return machine.circuit.buttons.press(name, code & KEY_HELD ? HOLD_MS : PRESS_MS);
    machine.switchOn();
    machine.runTurn();
    this.#restoreSettings();
  }

  #isPressing(): boolean {
    return this.#nowMs() < this.machine.circuit.buttons.releasedUs / 1000 + RELEASE_MS;
  }

  #step(): Activity {
    const { keys } = this.hardware;
    if (keys.length > 0 && !this.#isPressing()) this.#press(keys.shift() ?? Key.None);
    if (!this.machine.isRunning) this.machine.runFor(PRESS_MS);
    const activity = this.#run("");
    return keys.length > 0 || this.#isPressing() ? Activity.Busy : activity;
  }
}
