// What the library fetches in a browser: its own files, which lie beside its script, and books from URLs.
import { BookError, errorMessage } from "../errors.js";
import { percentDecoded } from "./hrefs.js";

export interface EngineFiles {
  core: WebAssembly.Module;
  assets: Blob;
}

interface DownloadOptions {
  name?: string;
  signal?: AbortSignal;
  cache?: RequestCache;
  /** Is told the share that has come, if the server has said how much will. */
  onProgress?: (share: number) => unknown;
}

/** A bundle that is no module has no address of its own but this, which is known only while it first runs. */
const SCRIPT_URL = (globalThis.document?.currentScript as HTMLScriptElement | null | undefined)?.src;
const WEB_PAGE = /\.x?html?$/i;

let loading: Promise<EngineFiles> | undefined;

/** The name of the file at a URL, if it has one. */
export function nameAt(url: string | URL): string | undefined {
  return /^(data|blob):/.test(String(url)) ? undefined : percentDecoded(String(url).replace(/[?#].*/s, ""));
}

/** Many servers answer every path that they lack with their first page. */
async function isFallbackPage(blob: Blob, name: string): Promise<boolean> {
  return blob.type.startsWith("text/html") && !WEB_PAGE.test(name) && /^\s*</.test(await blob.slice(0, 256).text());
}

/** The length that is given for a compressed answer is less than will come. */
function counted(response: Response, onProgress: DownloadOptions["onProgress"]): Response {
  const { body, headers } = response;
  const length = Number(headers.get("content-length"));
  if (!onProgress || !body || !length) return response;
  let bytes = 0;
  const transform = (piece: Uint8Array, output: TransformStreamDefaultController): void => {
    if ((bytes += piece.length) < length) onProgress(bytes / length);
    output.enqueue(piece);
  };
  return new Response(body.pipeThrough(new TransformStream({ transform })), { headers });
}

export async function download(url: string | URL, options: DownloadOptions = {}): Promise<Blob> {
  const { name, signal, cache, onProgress } = options;
  const fail = (error: unknown): never => {
    signal?.throwIfAborted();
    throw new BookError(String(url), `It cannot be fetched: ${errorMessage(error)}`, "unreadable");
  };
  const response = await fetch(url, { signal, cache }).catch(fail);
  if (response.status === 404) throw new BookError(String(url), "There is no such file.", "not-found");
  if (!response.ok) fail(`the server answered ${response.status}.`);
  const [blob, path] = [await counted(response, onProgress).blob().catch(fail), nameAt(url)];
  if (path !== undefined && (await isFallbackPage(blob, name ?? path)))
    throw new BookError(String(url), "There is no such file: the server answered with a web page.", "not-found");
  return blob;
}

/** Bundlers know the first form, and copy the files. */
export function ownUrls(): Record<"core" | "assets" | "worker", URL> {
  try {
    return {
      core: new URL("core.wasm", import.meta.url),
      assets: new URL("assets.bin", import.meta.url),
      worker: new URL("octavo-worker.js", import.meta.url),
    };
  } catch {
    const beside = (name: string): URL => new URL(name, SCRIPT_URL || location.href);
    return { core: beside("core.wasm"), assets: beside("assets.bin"), worker: beside("octavo-worker.js") };
  }
}

async function fetchEngineFiles(): Promise<EngineFiles> {
  const [core, assets] = await Promise.all([
    download(ownUrls().core).then(async (blob) => WebAssembly.compile(await blob.arrayBuffer())),
    download(ownUrls().assets),
  ]);
  return { core, assets };
}

/** A failure is not kept, so the next book tries again. */
export function loadEngineFiles(): Promise<EngineFiles> {
  return (loading ??= fetchEngineFiles().catch((error: unknown) => ((loading = undefined), Promise.reject(error))));
}
