// The QMI8658 motion sensor. Octavo has no use for it, but another firmware may have left it drawing current.
import { HAS_I2C_DEVICES } from "./board";
import { i2cWrite } from "./chip";

const ADDRESS: u32 = 0x6b;
const OTHER_ADDRESS: u32 = 0x6a;
const SENSORS: u32 = 0x08;
const CONTROL: u32 = 0x02;
const OSCILLATOR_OFF: u32 = 0x41;

function setRegister(address: u32, register: u32, value: u32): bool {
  const byte = localBuffer(4);
  store<u8>(byte, value);
  return i2cWrite((address << 8) | register, byte, 1);
}

function stopAt(address: u32): bool {
  return setRegister(address, SENSORS, 0) && setRegister(address, CONTROL, OSCILLATOR_OFF);
}

export function stopMotionSensor(): void {
  if (HAS_I2C_DEVICES && !stopAt(ADDRESS)) stopAt(OTHER_ADDRESS);
}
