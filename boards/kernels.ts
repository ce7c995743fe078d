// The few functions of the core and the drivers that are compiled ahead of time even under wasm3, with what they call. They
// come from the same Wasm and keep their bounds checks. Together they must stay under a tenth of the module's code.

/** By their files and names. */
export const KERNELS = [
  // Drawing
  "assembly/raster/glyphs/drawCachedGlyphs",
  "assembly/raster/boxes/drawBox",
  "assembly/raster/bands/mergeRow",
  "assembly/raster/bands/nextInBand",
  "assembly/base/hash/hashWords",
  "assembly/font/strikes/expandRows",
  // Outlines
  "assembly/outline/coverage/flattenCurve",
  "assembly/outline/coverage/lineTo",
  "assembly/outline/coverage/resolveCoverage",
  "assembly/font/rasterizer/fillTile",
  "assembly/store/spare-sectors/findSpareSector",
  "assembly/store/spare-sectors/takeSpareSector",
  "assembly/opentype/glyf/addPoint",
  "boards/drivers/panel/strips/turnStrip",
  "boards/drivers/panel/bus/sendCommand",
  // Text
  "assembly/layout/plain-text/takePlainText",
  "assembly/layout/patterns/findHyphens",
  "assembly/layout/justification/justify",
  "assembly/layout/justification/countSpaces",
  "assembly/layout/line/moveGlyphs",
  "assembly/layout/page-box/measureText",
  "assembly/layout/runs/addLevelGlyphs",
  "assembly/book/skimming/skimWindow",
  // The card, and checksums
  "boards/drivers/card/sd/transferSectors",
  "boards/drivers/card/sectors/isBlank",
  "assembly/base/crc32/crc32",
  "assembly/store/blocks/checksumOf",
  "assembly/store/parking/checksumOf",
  "assembly/archive/staging/foldBytes",
  // Opening a book
  "assembly/archive/inflate/decodeSymbols",
  "assembly/archive/palm/lz77/expandLz77",
  "assembly/archive/paths/pathKey",
  "assembly/archive/paths/normalizePath",
  "assembly/base/ascii/findEither",
  "assembly/base/hash/hashName",
  "assembly/base/hash/hashKey",
  "assembly/base/ascii/afterLast",
  "assembly/markup/tag/Attribute#get:hasCapital",
  "assembly/markup/tokenizer/readName",
  "assembly/markup/tokenizer/findValueStop",
  "assembly/markup/document/findHighByte",
  "assembly/archive/huffman/buildTable",
  "assembly/store/blocks/findBlock",
  "assembly/store/blocks/oldestBlock",
  // Pictures
  "assembly/image/across/addPixels",
  "assembly/image/dither/ditherRow",
  "assembly/image/down/addToGreyRow",
  "assembly/scaling/tones/stretchRow",
  "assembly/scaling/turning/scatterBits",
  "assembly/image/jpeg/decode/readMcu",
  "assembly/image/jpeg/coefficients/readBlock",
  "assembly/image/jpeg/idct/drawBlock",
  "assembly/image/webp/lossy/decodeMacroblock",
  "assembly/image/webp/lossy/widenLuma",
  "assembly/image/webp/pixels/takePixels",
  "assembly/image/webp/pixels/copyPixels",
  "assembly/image/webp/transforms/undoPrediction",
  "assembly/image/webp/transforms/undoCrossColor",
  "assembly/image/webp/transforms/undoPalette",
  "assembly/image/webp/webp/takeGreys",
  "assembly/base/base64/decodeBase64",
  // Drawings
  "assembly/base/numerals/readNumeral",
  "assembly/base/numerals/nextInList",
  "assembly/base/real/wholeRoot",
  "assembly/drawing/pen/toPoints",
  "assembly/drawing/pen/followCurve",
  "assembly/drawing/stroker/strokeTo",
  "assembly/drawing/stroker/strokeTowards",
  "assembly/drawing/edges/addPenEdge",
  "assembly/drawing/paint/band/addRecordedEdges",
  "assembly/drawing/paint/painter/paintRows",
  "assembly/drawing/paint/painter/findSector",
];

/** A board's module exports each under this prefix and its name. That keeps the optimizer from merging it into its callers. */
export const KERNEL_PREFIX = "kernel:";

export function isKernel(exportName: string): boolean {
  return exportName.startsWith(KERNEL_PREFIX);
}
