// Starts the one worker that all the books of a page share.
import { wrap } from "comlink";
import { ownUrls } from "../library/web.js";
import type { Service } from "./service.js";
import { postable, useWire } from "./wire.js";

/** The start of the names of the shipped scripts' shared parts. A bundler gives this code another. */
const CHUNK_NAME = /\/octavo-chunk-\w+\.js/;

let starting: Promise<Service> | undefined;

const ownFile = async (): Promise<URL> => ownUrls().worker;

async function carriedCopy(): Promise<string> {
  const { default: text } = await import("#worker-script");
  return URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
}

function startWorker(url: string | URL): Promise<Worker> {
  return new Promise((resolve, reject) => {
    const worker = new Worker(url);
    worker.addEventListener("message", () => resolve(worker), { once: true });
    worker.addEventListener("error", reject, { once: true });
  });
}

/** A bundle may lack the file, or be on another origin. A content security policy may refuse the copy. */
async function start(): Promise<Service> {
  const [first, second] = CHUNK_NAME.test(import.meta.url) ? [ownFile, carriedCopy] : [carriedCopy, ownFile];
  try {
    const worker = await first()
      .then(startWorker)
      .catch(() => second().then(startWorker));
    useWire(
      (value) => typeof value === "function",
      (value) => [postable(value), []],
    );
    return wrap(worker) as unknown as Service;
  } catch {
    if (globalThis.Worker)
      console.warn(`octavo: ${ownUrls().worker} cannot be started, so books are read in the page.`);
    return new (await import("./service.js")).Service();
  }
}

export function startService(): Promise<Service> {
  return (starting ??= start().catch((error: unknown) => ((starting = undefined), Promise.reject(error))));
}
