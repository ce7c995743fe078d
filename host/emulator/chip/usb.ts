// The sending half of the USB serial port. With no cable, nothing ever empties its packet.
import { insist } from "../../cpu/fault.js";
import type { Circuit } from "../circuit.js";
import type { Registers } from "./registers.js";

const PACKET_BYTES = 64;

export function defineUsb(registers: Registers, circuit: Circuit, onConsole: (text: string) => void): void {
  let packet = "";
  const send = (): void => {
    if (!circuit.hasUsb) return;
    onConsole(packet);
    packet = "";
  };
  registers.define(0x60043000, {
    write(byte) {
      insist(packet.length < PACKET_BYTES, "The console was written to when it had no room");
      packet += String.fromCharCode(byte & 0xff);
      if (packet.length === PACKET_BYTES) send();
    },
  });
  registers.define(0x60043004, { read: () => (packet.length < PACKET_BYTES ? 2 : 0), write: send });
}
