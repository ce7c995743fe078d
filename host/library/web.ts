// What the library needs in a browser: the core and its assets, which lie beside its script, and books from URLs.
import { hostedEngine } from "../engines/hosted.js";
import { startV8 } from "../engines/v8.js";
import { BookError, errorMessage } from "../errors.js";
import type { StartEngine } from "../reader/device.js";
import type { BookSource, OpenOptions } from "./api.js";
import { givenSource } from "./given.js";
import { percentDecoded } from "./hrefs.js";
import type { Volume } from "./session.js";

let loading: Promise<StartEngine> | undefined;

export async function download(url: string | URL): Promise<Blob> {
  const fail = (error: unknown): never => {
    throw new BookError(String(url), `It cannot be fetched: ${errorMessage(error)}`, "unreadable");
  };
  const response = await fetch(url).catch(fail);
  if (response.status === 404) throw new BookError(String(url), "There is no such file.", "not-found");
  return response.ok ? response.blob().catch(fail) : fail(`the server answered ${response.status}.`);
}

async function fetchEngine(): Promise<StartEngine> {
  const [core, assets] = await Promise.all([
    download(new URL("core.wasm", import.meta.url)).then(async (blob) => WebAssembly.compile(await blob.arrayBuffer())),
    download(new URL("assets.bin", import.meta.url)).then(async (blob) => Buffer.from(await blob.arrayBuffer())),
  ]);
  return (hardware) => hostedEngine((shim) => startV8(core, shim), assets, hardware);
}

/** A failure is not kept, so the next book tries again. */
export function loadEngine(): Promise<StartEngine> {
  return (loading ??= fetchEngine().catch((error: unknown) => ((loading = undefined), Promise.reject(error))));
}

export async function webVolume(given: BookSource, { name, fontPacks }: OpenOptions): Promise<Volume> {
  const isUrl = typeof given === "string" || given instanceof URL;
  const [startEngine, book] = await Promise.all([loadEngine(), isUrl ? download(given) : given]);
  const urlName =
    isUrl && !/^(data|blob):/.test(String(given)) ? percentDecoded(String(given).replace(/[?#].*/s, "")) : undefined;
  return { source: givenSource(book, name ?? urlName), startEngine, fontPacks };
}
