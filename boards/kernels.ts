// The few functions of the core and the drivers that are compiled ahead of time even under wasm3, with what they call. They
// come from the same Wasm and keep their bounds checks. Together they must stay under a tenth of the module's code.

/** By their files and names. */
export const KERNELS: string[] = [
"assembly/layout/plain-text/takePlainText",
"assembly/layout/patterns/findHyphens",
"assembly/store/blocks/checksumOf",
"assembly/archive/inflate/decodeSymbols",
"assembly/book/skimming/skim",

"assembly/raster/bands/drawTile",
"boards/drivers/panel/strips/turnStrip",
"boards/drivers/card/sd/crc16",
"assembly/base/crc32/crc32",
];

/** A board's module exports each under this prefix and its name. That keeps the optimizer from merging it into its callers. */
export const KERNEL_PREFIX = "kernel:";

export function isKernel(exportName: string): boolean {
  return exportName.startsWith(KERNEL_PREFIX);
}
