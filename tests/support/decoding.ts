// The picture decoders and the scaler on their own, before dithering.
import assert from "node:assert/strict";
import { greyBySharp, psnr, resizedBySharp } from "./images.js";
import { startProbe } from "./probe.js";

export const { probe, memory, card, constant } = await startProbe();

export function decode(file, width, height) {
  card.put("p", Buffer.from(file));
  if (!probe.beginPicture(width, height)) return undefined;
  const rows = [];
  while (rows.length < height && probe.nextGreyRow())
    rows.push(Buffer.from(memory.subarray(constant("GREY_ROW")).subarray(0, width)));
  return rows.length === height ? Buffer.concat(rows) : undefined;
}

/** In decibels, fitted to the panel if it is larger. Infinity is an exact match. */
export async function likeness(file, mostWidth = 480, mostHeight = 800) {
  const grey = await greyBySharp(file);
  const scale = Math.min(1, mostWidth / grey.width, mostHeight / grey.height);
  const [width, height] = [grey.width, grey.height].map((length) => Math.max(1, Math.round(length * scale)));
  const ours = decode(file, width, height);
  assert.ok(ours, "it decodes");
  return psnr(ours, scale < 1 ? await resizedBySharp(grey, width, height) : grey.pixels);
}
