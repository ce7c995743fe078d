// Lets a write-protected card be read, by keeping in memory the caches that it refuses. A board uses spare flash.
import { OpenMode } from "#contract";
import { errorCode } from "../errors.js";
import { CACHE_FOLDER, type Card, type CardFile } from "./card.js";
import { MemoryCard } from "./memory-card.js";

export function isWriteRefusal(error: unknown): boolean {
  return ["EROFS", "EACCES", "EPERM"].includes(errorCode(error) ?? "");
}

export function withSpareCaches(card: Card): Card {
  const spare = new MemoryCard();
  function open(path: string, mode: OpenMode): CardFile {
    try {
      return (spare.files.has(path) ? spare : card).open(path, mode);
    } catch (error) {
      if (mode === OpenMode.Read || !path.startsWith(CACHE_FOLDER) || !isWriteRefusal(error)) throw error;
      return spare.open(path, mode);
    }
  }
  return { open, list: (folder) => card.list(folder), remove: card.remove?.bind(card) };
}
