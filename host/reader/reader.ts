// A device in Node, on any of the engines.
import type { Card } from "../card/card.js";
import { ENGINES, type EngineName } from "../engines/index.js";
import { Device, type DeviceOptions } from "./device.js";

export interface ReaderOptions extends DeviceOptions {
  engine?: EngineName;
}

export class Reader extends Device {
  constructor(card: Card, options: ReaderOptions = {}) {
    super(ENGINES[options.engine ?? "v8"], card, options);
  }
}
