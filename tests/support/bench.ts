// Runs a board's Wasm under V8, wired straight to the models of the card and the panel. It is far quicker than
// emulating the CPU, so the drivers' long tests use it.
import { readFileSync } from "node:fs";
import { Circuit } from "../../host/emulator/circuit.js";
import { WIRINGS } from "../../host/emulator/wirings.js";

const assets = readFileSync("dist/assets.bin");
const OUTPUT = 3;
const PULLED_UP = 2;

export function onBench(module, disk, cardOptions) {
  const circuit = new Circuit(WIRINGS.x4);
  const { cardCs, panelCs, sclk, mosi } = circuit.wiring;
  const [levels, modes] = [
    { [cardCs]: true, [panelCs]: true },
    { [cardCs]: OUTPUT, [panelCs]: OUTPUT },
  ];
  const update = (pin) => circuit.drive(pin, modes[pin] === OUTPUT ? Boolean(levels[pin]) : undefined);
  const transfer = (bytes) => (circuit.transfer(bytes, kilohertz), bytes);
  let kilohertz = 0;
  const chip = {
    pinMode: (pin, mode) => ((modes[pin] = mode), update(pin)),
    pinWrite: (pin, level) => ((levels[pin] = level), update(pin)),
    pinRead: (pin) => circuit.levelAt(pin, modes[pin] === PULLED_UP),
    spiStart: () => [sclk, mosi].forEach((pin) => chip.pinMode(pin, 0)),
    spiSetRate: (rate) => (kilohertz = rate),
    spiByte: (byte) => transfer(Buffer.of(byte))[0],
    spiWrite: (at, bytes) => bytes && transfer(Buffer.from(memory.subarray(at, at + bytes))),
    spiRead: (at, bytes) => transfer(memory.subarray(at, at + bytes).fill(0xff)),
    adcRead: (pin) => circuit.countAt(pin, 2000),
    adcMillivolts: () => circuit.cellMillivolts / 2,
    clockMs: () => (circuit.clock.skip(20), circuit.clock.nowUs / 1000),
    delayUs: (microseconds) => circuit.clock.skip(microseconds),
    dozeMs: (milliseconds) => circuit.clock.skip(milliseconds * 1000),
    sleepMs: (milliseconds) => circuit.clock.skip(milliseconds * 1000),
    hasUsbPower: () => circuit.hasUsb,
    assetRead: (offset, at, bytes) => assets.copy(memory, at, offset, offset + bytes),
    crashReport: () => 0,
  };
  circuit.insertCard(disk, cardOptions);
  circuit.powerUp();
  [cardCs, panelCs].forEach(update);
  // The other primitives do nothing here.
  for (const { name } of WebAssembly.Module.imports(module)) chip[name] ??= () => 0;
  const { exports } = new WebAssembly.Instance(module, { chip });
  const memory = Buffer.from(exports.memory.buffer);
  return { exports, memory, circuit };
}
