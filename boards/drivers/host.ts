// The board as the core's host. The firmware's build puts this in the place of assembly/imports.ts.
export { batteryPercent } from "./battery";
export { nextKey, pollButtons as pollInput } from "./buttons";
export { assetRead, clockMs } from "./chip";
export { fileClose, fileList, fileOpen, fileRead, fileSize, fileSync, fileWrite } from "./files/files";
export { readGauge } from "./gauges";
export {
  askForFullRefresh,
  bandOrder,
  displayBand,
  displayBegin,
  displayRefresh,
  hasBand,
  isNextRefreshSlow,
  startRefresh,
} from "./panel/panel";

export const KEEPS_BANDS = true;
export const CAN_INSTALL = true;
export const HAS_VIEWPORT = false;

// Only the desktop's module traces, so this is never called.
export const CAN_TRACE = false;
export declare function trace(kind: i32, first: usize, second: usize, third: usize): void;
