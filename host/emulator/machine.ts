// A whole board: the CPU running whatever the bootloader finds in flash, the chip's peripherals, and the circuit.
import { MEMORY_LIMIT_BYTES } from "#contract";
import { Cpu, Register } from "../cpu/cpu.js";
import { BoardFault, insist } from "../cpu/fault.js";
import { RAM_START } from "../firmware/budget.js";
import { DEBUG_PORT, type Landmarks, isOctavo, readLandmarks } from "../firmware/image.js";
import { RAM_NOISE, RAM_PAGES_BYTES, mapApp, stackMarks } from "./address-space.js";
import { type App, bootMicroseconds, chooseApp } from "./bootloader.js";
import { Chip, ResetCause } from "./chip/chip.js";
import { type Holds, holdsAtPowerOn } from "./chip/pads.js";
import { ROM, romOf } from "./chip/rom.js";
import type { Circuit } from "./circuit.js";
import type { Flash, FlashMegahertz } from "./flash.js";

export interface MachineOptions {
  /** An exception or an unfed watchdog then does what it would on a board, and does not end the run. */
  allowsCrashes?: boolean;
  rollsBack?: boolean;
  flashMegahertz?: FlashMegahertz;
}

interface Running {
  cpu: Cpu;
  chip: Chip;
  callRom: ReturnType<typeof romOf>;
  landmarks: Landmarks;
}

/** What the CPU has done since the machine was made. */
export interface Work {
  instructions: number;
  cycles: number;
  /** Of the flash cache. */
  misses: number;
}

/** As long as the manual asks for, which outlasts the bootloader with the slower flash. */
const SWITCH_ON_MS = 2000;
const SLICE_INSTRUCTIONS = 400_000;
const PERIPHERALS = { start: 0x60000000, bytes: 0x100000 };
const ACCESS_FAULT = 1;
/** A debugger gives up on a firmware that does not come round its loop in this long. */
const LONGEST_TURN_MS = 120_000;

export class Machine {
  readonly ram = Buffer.alloc(RAM_PAGES_BYTES, RAM_NOISE);
  /** Why each start happened. */
  readonly starts: ResetCause[] = [];
  /** All that a computer on its USB port has read. */
  console = "";
  /** What the bootloader last chose. Only Octavo is run. */
  app?: App;
  /** When the firmware's first instruction ran, at the last start. */
  startedUs = 0;
  #running?: Running;
  #holds = holdsAtPowerOn();
  #earlier: Work = { instructions: 0, cycles: 0, misses: 0 };
  #isAtDebugPoint = false;
  #wantsRestart = false;
  #isInDeepSleep = false;

  constructor(
    readonly circuit: Circuit,
    readonly flash: Flash,
    readonly options: MachineOptions = {},
  ) {
    circuit.clock.executedCycles = () => this.#earlier.cycles + (this.#running?.cpu.cycles ?? 0);
    circuit.usb.onPacket = (bytes) => (this.console += bytes.toString("latin1"));
  }

  get instructions(): number {
    return this.work.instructions;
  }

  get work(): Work {
    const { instructions = 0, cycles = 0, misses = { code: 0, data: 0 } } = this.#running?.cpu ?? {};
    return {
      instructions: this.#earlier.instructions + instructions,
      cycles: this.#earlier.cycles + cycles,
      misses: this.#earlier.misses + misses.code + misses.data,
    };
  }

  get chip(): Chip {
    return this.#now.chip;
  }

  get holds(): Holds {
    return this.#holds;
  }

  get isRunning(): boolean {
    return this.#running !== undefined;
  }

  get isInDeepSleep(): boolean {
    return this.#isInDeepSleep;
  }

  get cpu(): Cpu {
    return this.#now.cpu;
  }

  get landmarks(): Landmarks {
    return this.#now.landmarks;
  }

  get coreMemory(): Buffer {
    return this.ram.subarray(this.landmarks.linearMemory - RAM_START).subarray(0, MEMORY_LIMIT_BYTES);
  }

  get stackMarks(): ReturnType<typeof stackMarks> {
    return stackMarks(this.ram, this.landmarks);
  }

  /** As by a press of Power. */
  switchOn(heldMs = SWITCH_ON_MS): void {
    this.circuit.buttons.press("power", heldMs);
    this.circuit.powerUp();
    this.ram.fill(RAM_NOISE);
    if (!this.#isInDeepSleep) this.#holds = holdsAtPowerOn();
    this.#start(this.#isInDeepSleep ? ResetCause.DeepSleep : ResetCause.PowerOn);
  }

  cutPower(): void {
    this.#isInDeepSleep = false;
    this.#stopCpu();
    this.circuit.powerDown();
  }

  /** Runs to the firmware's next debug point and returns true; or until the time is up or the board is off. */
  runTurn(mostMs = Infinity): boolean {
    const { clock } = this.circuit;
    const untilUs = clock.nowUs + Math.min(mostMs, LONGEST_TURN_MS) * 1000;
    while (this.#running && clock.nowUs < untilUs) if (this.#runSlice(this.#running)) return true;
    insist(!this.#running || mostMs <= LONGEST_TURN_MS, "The firmware has stopped answering");
    return false;
  }

  runFor(milliseconds: number): void {
    const { clock } = this.circuit;
    const untilUs = clock.nowUs + milliseconds * 1000;
    while (this.#running && clock.nowUs < untilUs)
      this.runTurn(Math.min((untilUs - clock.nowUs) / 1000, LONGEST_TURN_MS));
    clock.pass(Math.max(0, untilUs - clock.nowUs));
  }

  /** At the next debug point, calls one of the module's exports; with no name, takes a turn of the loop. 0 if it is off. */
  call(name = "", args: number[] = []): number {
    if (name && !this.#isAtDebugPoint) this.runTurn();
    if (!this.#running) return 0;
    const port = this.ram.subarray(this.landmarks.debugPort - RAM_START);
    args.forEach((value, index) => port.writeInt32LE(value | 0, DEBUG_PORT.args + index * 4));
    port.write(`${name}\0`, DEBUG_PORT.name, DEBUG_PORT.bytes - DEBUG_PORT.name);
    return this.runTurn() ? port.readInt32LE(DEBUG_PORT.result) : 0;
  }

  get #now(): Running {
    if (!this.#running) throw new Error("The board is off");
    return this.#running;
  }

  #stopCpu(): void {
    this.#earlier = this.work;
    this.#running?.cpu.close();
    this.#running = undefined;
    this.#isAtDebugPoint = false;
  }

  #start(cause: ResetCause): void {
    const { circuit, flash, ram } = this;
    const { flashMegahertz = 80 } = this.options;
    this.#stopCpu();
    this.starts.push(cause);
    this.#wantsRestart = this.#isInDeepSleep = false;
    const app = (this.app = chooseApp(flash, this.options.rollsBack));
    insist(app, "The bootloader finds no sound image in either slot");
    if (!isOctavo(flash.bytes.subarray(app.offset))) return;

    const landmarks = readLandmarks(flash.bytes.subarray(app.offset));
    const cpu = new Cpu();
    const chip = new Chip(circuit, cpu, {
      cause,
      holds: this.#holds,
      flashPages: mapApp(cpu, flash, ram, app, landmarks),
      flashMegahertz,
      bootUs: bootMicroseconds(app, flashMegahertz),
      onDeepSleep: () => ((this.#isInDeepSleep = true), cpu.stopSoon()),
      onRestart: () => ((this.#wantsRestart = true), cpu.stopSoon()),
    });
    cpu.mapPeripherals(PERIPHERALS.start, PERIPHERALS.bytes, chip.registers);
    cpu.pc = app.entry;
    cpu.breakpoint = landmarks.debugPoint;
    ram.subarray(landmarks.valueStack - RAM_START).fill(RAM_NOISE, 0, landmarks.valueStackBytes);
    this.#running = { cpu, chip, landmarks, callRom: romOf(chip, flash, ram) };
    this.startedUs = circuit.clock.nowUs;
    if (!circuit.hasPower) this.cutPower();
  }

  #execute({ cpu, chip, callRom }: Running): void {
    try {
      if (cpu.pc >= ROM.start && cpu.pc < ROM.start + ROM.bytes) {
        const args = Array.from({ length: 6 }, (_, index) => cpu.get(Register.FirstArgument + index));
        const caller = cpu.get(Register.ReturnAddress);
        cpu.set(Register.FirstArgument, callRom(cpu.pc, args, caller));
        cpu.pc = caller;
      }
      const stop = cpu.run(SLICE_INSTRUCTIONS);
      if (stop === "wfi") chip.waitForInterrupt();
      if (stop === "unknown instruction") chip.counters.execute();
    } catch (error) {
      if (!(error instanceof BoardFault && error.isException && this.options.allowsCrashes)) throw error;
      cpu.set(Register.ExceptionCause, ACCESS_FAULT);
      cpu.set(Register.ExceptionAddress, cpu.pc);
      cpu.pc = cpu.get(Register.TrapVectors) & ~0xff;
    }
  }

  /** Returns whether it has come to a debug point. */
  #runSlice(running: Running): boolean {
    const { cpu, chip, landmarks } = running;
    this.#isAtDebugPoint = false;
    this.#execute(running);
    if (!this.circuit.hasPower) {
      this.cutPower();
    } else if (this.#isInDeepSleep) {
      this.#stopCpu();
      this.circuit.meter.switchOff();
    } else if (chip.watchdog.hasBitten) {
      insist(this.options.allowsCrashes, "The watchdog was not fed");
      if (chip.watchdog.resetsRtc) this.#holds = holdsAtPowerOn();
      this.#start(chip.watchdog.resetsRtc ? ResetCause.WatchdogWithRtc : ResetCause.Watchdog);
    } else if (this.#wantsRestart) {
      this.#start(ResetCause.Software);
    } else {
      this.#isAtDebugPoint = cpu.pc === landmarks.debugPoint;
    }
    return this.#isAtDebugPoint;
  }
}
