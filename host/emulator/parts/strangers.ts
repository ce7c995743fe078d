// What may be in the panel's socket besides a controller that Octavo drives.
import { type CommandSizes, Controller } from "./controller.js";

/** It answers a probe. Any other command is a fault. */
export class Uc8279 extends Controller {
  readonly busyLevel: boolean = false;
  protected readonly sizes: CommandSizes = {};

  replyTo(command: number): number[] {
    return command === 0x71 ? [0x13] : [0x00, 0x00, 0x68, 0xff, 0xff];
  }

  protected perform(): void {}

  protected writePixels(): void {}
}

/** Nothing answers, nothing is harmed, and the busy line stays low. */
export class EmptySocket extends Uc8279 {
  override readonly busyLevel = true;

  override replyTo(): number[] {
    return [];
  }

  override receive(): void {}
}

/** The one in later X3s. */
export class Uc8279d extends Uc8279 {
  override replyTo(command: number): number[] {
    return command === 0x71 ? [0x13] : [0x00, 0x00, 0x66];
  }
}
