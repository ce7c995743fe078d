// What a computer can do with a reader's card over the cable.
import { Listed, MOST_PAYLOAD_BYTES, Reply, Request } from "#contract";
import { OWN_FOLDER } from "../card/card.js";
import { isHiddenName } from "../card/endings.js";
import { MemoryCard } from "../card/memory-card.js";
import { readRecord } from "../core/records.js";
import { OctavoError } from "../errors.js";
import type { Frame } from "./frames.js";
import type { Line } from "./line.js";

export interface CardFileListing {
  path: string;
  sizeBytes: number;
}

const CAUSES: Partial<Record<Reply, string>> = {
  [Reply.BadPath]: "A file on the card cannot have that name.",
  [Reply.NotFound]: "There is no such file on the card.",
  [Reply.CardFailed]: "The card has failed.",
  [Reply.CardFull]: "The card is full.",
  [Reply.CardProtected]: "The card is write-protected.",
  [Reply.NoCard]: "The reader has no card.",
  [Reply.CardFormat]: "The card is not FAT or exFAT.",
};

const ASK_EVERY_MS = 200;
const DEEPEST_FOLDER = 16;

function fatTime(time: Date): number {
  const date = ((time.getFullYear() - 1980) << 9) | ((time.getMonth() + 1) << 5) | time.getDate();
  return ((date << 16) | (time.getHours() << 11) | (time.getMinutes() << 5) | (time.getSeconds() >> 1)) >>> 0;
}

function checked(reply: Frame, path: string): Frame {
  if (reply.kind === Reply.Done) return reply;
  const cause = CAUSES[reply.kind as Reply] ?? `The reader answered ${Reply[reply.kind] ?? reply.kind}.`;
  throw new OctavoError(path ? `${path}: ${cause}` : cause);
}

export class Visit {
  constructor(readonly line: Line) {}

  /** Waits until the person has agreed on the reader. */
  async askLeave(): Promise<void> {
    while ((await this.line.request(Request.Ask, fatTime(new Date()))).kind === Reply.Waiting)
      await new Promise((resolve) => setTimeout(resolve, ASK_EVERY_MS));
  }

  /** It takes the place of any file of that name. */
  async put(path: string, bytes: Buffer, onProgress: (share: number) => void = () => {}): Promise<void> {
    await this.#about(path, Request.Begin, bytes.length);
    for (let at = 0; at < bytes.length; at += MOST_PAYLOAD_BYTES) {
      onProgress(at / bytes.length);
      checked(await this.line.request(Request.Write, at, bytes.subarray(at, at + MOST_PAYLOAD_BYTES)), path);
    }
    checked(await this.line.request(Request.Commit), path);
  }

  async remove(path: string): Promise<void> {
    await this.#about(path, Request.Remove);
  }

  /** All but the hidden ones. */
  async files(folder = "", depth = 0): Promise<CardFileListing[]> {
    const found: CardFileListing[] = [];
    for (const { name, sizeBytes, isFolder } of await this.#list(Request.List, folder)) {
      const path = folder ? `${folder}/${name}` : name;
      if (isHiddenName(name)) continue;
      if (!isFolder) found.push({ path, sizeBytes });
      else if (depth < DEEPEST_FOLDER) found.push(...(await this.files(path, depth + 1)));
    }
    return found;
  }

  /** A card with nothing on it but the notes. */
  async notes(): Promise<MemoryCard> {
    const card = new MemoryCard();
    for (const { name, sizeBytes, isFolder } of await this.#list(Request.ListNotes, "")) {
      const parts: Buffer[] = [];
      if (isFolder) continue;
      for (let at = 0; at < sizeBytes; at += MOST_PAYLOAD_BYTES)
        parts.push((await this.#about(name, Request.ReadNotes, at)).payload);
      card.put(`${OWN_FOLDER}/notes/${name}`, Buffer.concat(parts));
    }
    return card;
  }

  async #about(path: string, request: Request, value = 0): Promise<Frame> {
    return checked(await this.line.request(request, value, Buffer.from(path).subarray(0, MOST_PAYLOAD_BYTES)), path);
  }

  /** A folder that is not there, or that may not be named, is empty. */
  async #list(request: Request, folder: string): Promise<(Listed & { name: string })[]> {
    const entries = [];
    for (let cursor = 0; ;) {
      const reply = await this.line.request(request, cursor, Buffer.from(folder));
      if (reply.kind === Reply.NotFound || reply.kind === Reply.BadPath) return entries;
      const { value, payload } = checked(reply, folder);
      if (value <= cursor) return entries;
      entries.push({ ...readRecord(Listed, payload, 0), name: payload.toString("utf8", Listed.bytes) });
      cursor = value;
    }
  }
}
