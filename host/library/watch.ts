// Lets a long call be followed and given up, whether it runs here or in a worker.
import type { CallOptions } from "./api.js";

/** Takes the share of the work that is done, and gives whether to go on. */
export type Watch = (share: number) => Promise<boolean>;

/** How long work goes on before other tasks get a turn. */
const SLICE_MS = 15;

/** A timer would do, but a hidden tab gets only one of those a second. */
export function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}

/** For the caller's side. It rejects as soon as the signal says so, and a result that still comes goes to `discard`. */
export async function watched<Result>(
  { signal, onProgress }: CallOptions,
  job: (watch: Watch) => Promise<Result>,
  discard?: (result: Result) => unknown,
): Promise<Result> {
  signal?.throwIfAborted();
  let reported = -1;
  const report = (share: number): void => {
    if (share > reported && !signal?.aborted) onProgress?.((reported = share));
  };
  const work = job(async (share) => (report(share), await nextTask(), !signal?.aborted));
  const result = await new Promise<Result>((resolve, reject) => {
    const giveUp = (): void => (reject(signal?.reason), void work.then(discard, () => {}));
    if (signal?.aborted) return giveUp();
    signal?.addEventListener("abort", giveUp);
    work.finally(() => signal?.removeEventListener("abort", giveUp)).then(resolve, reject);
  });
  report(1);
  return result;
}

/** For the side that does the work. */
export class Pacer {
  #dueMs = 0;

  constructor(readonly watch: Watch) {}

  get isDue(): boolean {
    return performance.now() >= this.#dueMs;
  }

  async rest(share: number): Promise<void> {
    if (!(await this.watch(share))) throw new DOMException("The call was given up.", "AbortError");
    this.#dueMs = performance.now() + SLICE_MS;
  }
}
