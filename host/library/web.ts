// What the library needs in a browser: the core and its assets, which lie beside its script, and books from URLs.
import { hostedEngine } from "../engines/hosted.js";
import { startV8 } from "../engines/v8.js";
import { BookError, errorMessage } from "../errors.js";
import type { StartEngine } from "../reader/device.js";
import type { BookSource, OpenOptions } from "./api.js";
import { givenSource } from "./given.js";
import { percentDecoded } from "./hrefs.js";
import type { Volume } from "./session.js";

/** A bundle that is no module has no address of its own but this, which is known only while it first runs. */
const SCRIPT_URL = (globalThis.document?.currentScript as HTMLScriptElement | null | undefined)?.src;
const WEB_PAGE = /\.x?html?$/i;

let loading: Promise<StartEngine> | undefined;

const pathOf = (url: string | URL): string => percentDecoded(String(url).replace(/[?#].*/s, ""));
const hasPath = (url: string | URL): boolean => !/^(data|blob):/.test(String(url));

/** Many servers answer every path that they lack with their first page. */
async function isFallbackPage(blob: Blob, name: string): Promise<boolean> {
  return blob.type.startsWith("text/html") && !WEB_PAGE.test(name) && /^\s*</.test(await blob.slice(0, 256).text());
}

export async function download(url: string | URL, { name, signal }: OpenOptions = {}): Promise<Blob> {
  const fail = (error: unknown): never => {
    signal?.throwIfAborted();
    throw new BookError(String(url), `It cannot be fetched: ${errorMessage(error)}`, "unreadable");
  };
  const response = await fetch(url, { signal }).catch(fail);
  if (response.status === 404) throw new BookError(String(url), "There is no such file.", "not-found");
  const blob = await (response.ok ? response.blob().catch(fail) : fail(`the server answered ${response.status}.`));
  if (hasPath(url) && (await isFallbackPage(blob, name ?? pathOf(url))))
    throw new BookError(String(url), "There is no such file: the server answered with a web page.", "not-found");
  return blob;
}

/** Bundlers know the first form, and copy the files. */
function engineUrls(): [core: URL, assets: URL] {
  try {
    return [new URL("core.wasm", import.meta.url), new URL("assets.bin", import.meta.url)];
  } catch {
    const base = SCRIPT_URL || location.href;
    return [new URL("core.wasm", base), new URL("assets.bin", base)];
  }
}

async function fetchEngine(): Promise<StartEngine> {
  const [coreUrl, assetsUrl] = engineUrls();
  const [core, assets] = await Promise.all([
    download(coreUrl).then(async (blob) => WebAssembly.compile(await blob.arrayBuffer())),
    download(assetsUrl).then(async (blob) => Buffer.from(await blob.arrayBuffer())),
  ]);
  return (hardware) => hostedEngine((shim) => startV8(core, shim), assets, hardware);
}

/** A failure is not kept, so the next book tries again. */
export function loadEngine(): Promise<StartEngine> {
  return (loading ??= fetchEngine().catch((error: unknown) => ((loading = undefined), Promise.reject(error))));
}

export async function webVolume(given: BookSource, options: OpenOptions): Promise<Volume> {
  const isUrl = typeof given === "string" || given instanceof URL;
  const [startEngine, book] = await Promise.all([loadEngine(), isUrl ? download(given, options) : given]);
  const name = options.name ?? (isUrl && hasPath(given) ? pathOf(given) : undefined);
  return { source: givenSource(book, name), startEngine, fontPacks: options.fontPacks };
}
