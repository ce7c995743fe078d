// The entities that a document declares in its DTD. They are text: any tags in them are dropped.
import { Char, byteAt, findByte } from "../base/ascii";
import { NAME_SEED, hashExact } from "../base/hash";
import { MAX_NAME_BYTES, MAX_OWN_ENTITIES_BYTES } from "../limits";
import { OWN_ENTITIES } from "../memory";
import { Reference, isHtmlEntity } from "./entities";

/** Followed by its text. */
@unmanaged
class OwnEntity {
  name: u32;
  bytes: u16;

  get text(): usize {
    return changetype<usize>(this) + offsetof<OwnEntity>();
  }
}


@unmanaged
class Pool {
  /** Where the finished entities end. The one being declared is there. */
  end: usize;
  isDeclaring: bool;
  isInTag: bool;
}

const LIMIT: usize = OWN_ENTITIES + MAX_OWN_ENTITIES_BYTES;

const pool = changetype<Pool>(memory.data(offsetof<Pool>()));

export function forgetOwnEntities(): void {
  pool.end = OWN_ENTITIES;
}

/** Many DTDs declare HTML's own entities again, and those need no room. */
export function beginOwnEntity(name: usize, nameEnd: usize): void {
  const entity = changetype<OwnEntity>(pool.end);
  entity.name = hashExact(NAME_SEED, name, nameEnd);
  entity.bytes = 0;
  pool.isDeclaring = entity.text <= LIMIT && !isHtmlEntity(entity.name);
  pool.isInTag = false;
}

/** One that does not fit is given up, so its references stay in the text as they are written. */
export function addToOwnEntity(at: usize, end: usize, mayBeTag: bool): void {
  const entity = changetype<OwnEntity>(pool.end);
  const wasInTag = pool.isInTag || (mayBeTag && byteAt(at) == Char.Less);
  pool.isInTag = wasInTag && byteAt(at) != Char.Greater;
  pool.isDeclaring = pool.isDeclaring && entity.text + entity.bytes + end - at <= LIMIT;
  if (wasInTag || !pool.isDeclaring) return;
  memory.copy(entity.text + entity.bytes, at, end - at);
  entity.bytes += (end - at) as u16;
}

export function endOwnEntity(): void {
  const entity = changetype<OwnEntity>(pool.end);
  if (pool.isDeclaring) pool.end = entity.text + entity.bytes;
}

/** For what follows an ampersand. Fills `found` and returns where the reference ends, or returns 0. */
export function readOwnEntity(name: usize, found: Reference): usize {
  if (pool.end == OWN_ENTITIES) return 0;
  const end = findByte(name, name + MAX_NAME_BYTES, Char.Semicolon);
  for (let at = OWN_ENTITIES; at < pool.end; at = found.end) {
    const entity = changetype<OwnEntity>(at);
    found.at = entity.text;
    found.end = entity.text + entity.bytes;
    if (entity.name == hashExact(NAME_SEED, name, end)) return end + 1;
  }
  return 0;
}
