// Requests to a reader on a serial port, each answered before the next is sent.
import { PROTOCOL_VERSION, Reply, Request } from "#contract";
import { OctavoError } from "../errors.js";
import { withDeadline } from "../flash/deadline.js";
import { type Frame, ReplyFinder, frameBytes } from "./frames.js";

export interface Port {
  write(bytes: Uint8Array): Promise<void>;
  /** Waits for some bytes. */
  read(): Promise<Uint8Array>;
}

/** A reader that is starting, or drawing, answers late. Freeing a large file's space takes longest. */
const [GREETING_MS, GREETING_TRIES, REPLY_MS] = [3000, 4, 60_000];
const MOST_SENDS = 4;
const NOTHING = Buffer.alloc(0);

export class Line {
  readonly #finder = new ReplyFinder();
  #reading?: Promise<void>;
  #sequence = 0;
  /** Stands for this visit. It is never 0. */
  readonly #token = ((crypto.getRandomValues(new Uint32Array(1))[0] ?? 0) | 1) >>> 0;

  constructor(readonly port: Port) {}

  async greet(): Promise<void> {
    const { payload } = await this.#greeting(GREETING_TRIES);
    if (payload[0] !== PROTOCOL_VERSION) throw new OctavoError("The reader’s Octavo is newer than this one.");
  }

  /** A request that came damaged was not carried out, so it is sent again. */
  async request(kind: Request, value = 0, payload: Buffer = NOTHING): Promise<Frame> {
    for (let sends = 0; sends < MOST_SENDS; sends++) {
      const reply = await withDeadline("waiting for the reader", REPLY_MS, () => this.#exchange(kind, value, payload));
      if (reply?.kind === Reply.Ended) throw new OctavoError("It was refused or stopped on the reader.");
      if (reply && reply.kind !== Reply.Damaged) return reply;
    }
    throw new OctavoError("What is sent keeps arriving damaged. Try another cable.");
  }

  async #greeting(tries: number): Promise<Frame> {
    const exchange = this.#exchange(Request.Hello, this.#token, NOTHING);
    // Silence is worth another try, but a port that has failed is not.
    const reply = await Promise.race([exchange, withDeadline("greeting", GREETING_MS, () => exchange).catch(() => {})]);
    if (reply?.kind === Reply.Done && reply.value === this.#token) return reply;
    if (tries > 1) return this.#greeting(tries - 1);
    throw new OctavoError("The reader does not answer. Switch it on, and see that it is running Octavo.");
  }

  /** One that has been given up ends without taking a later one's reply. */
  async #exchange(kind: Request, value: number, payload: Buffer): Promise<Frame | undefined> {
    const sequence = (this.#sequence = (this.#sequence + 1) % 256);
    await this.port.write(frameBytes({ kind, sequence, value, payload }, kind === Request.Hello ? 0 : this.#token));
    while (sequence === this.#sequence) {
      const reply = this.#finder.next();
      if (!reply) await (this.#reading ??= this.#readMore());
      else if (reply.sequence === sequence || (kind !== Request.Hello && reply.kind === Reply.Ended)) return reply;
    }
    return undefined;
  }

  async #readMore(): Promise<void> {
    this.#finder.add(await this.port.read());
    this.#reading = undefined;
  }
}
