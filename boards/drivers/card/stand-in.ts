// Stands in for a write-protected card. The sectors that it refuses go to the chip's spare flash, and are read back
// from there, so the reader still has its caches. They are forgotten when the card is next mounted.
//
// The flash is a log. Each block starts with a sector that lists, after a mark, which of the card's sectors follow.
import { NONE, clear } from "../../../assembly/base/record";
import { SECTOR_BYTES } from "../../../assembly/memory";
import { pollButtons } from "../buttons";
import { feedWatchdog, spareClaim, spareRead, spareWrite } from "../chip";
import { SPARE_LIST } from "../memory";

const BLOCK_BYTES: u32 = 65_536;
const SLOTS_A_BLOCK: u32 = BLOCK_BYTES / SECTOR_BYTES;
const MOST_BLOCKS: u32 = 64;


@unmanaged
class Log {
  /** A bit for each block in use. They are taken in order. */
  blocks: u64;
  /** The first block that has not been tried. */
  nextBlock: u32;
  /** Where the next sector goes, counted in sectors. At the start of a block, a new one has to be claimed. */
  nextSlot: u32;
}

const log = changetype<Log>(memory.data(offsetof<Log>()));

export function forgetStandIn(): void {
  clear(log);
}

export function isStandingIn(): bool {
  return log.blocks != 0;
}

function claimBlock(): bool {
  while (log.nextBlock < MOST_BLOCKS) {
    const block = log.nextBlock++;
    pollButtons();
    feedWatchdog();
    if (!spareClaim(block)) continue;
    log.blocks |= (1 as u64) << block;
    log.nextSlot = block * SLOTS_A_BLOCK + 1;
    return true;
  }
  return false;
}

/** Returns false if there is no more room. */
export function writeStandIn(sector: u32, from: usize): bool {
  if (log.nextSlot % SLOTS_A_BLOCK == 0 && !claimBlock()) return false;
  const slot = log.nextSlot++;
  const listedAt = (slot / SLOTS_A_BLOCK) * BLOCK_BYTES + (slot % SLOTS_A_BLOCK) * 4;
  store<u32>(SPARE_LIST, sector);
  pollButtons();
  return spareWrite(slot * SECTOR_BYTES, from, SECTOR_BYTES) && spareWrite(listedAt, SPARE_LIST, 4);
}

/** The slot of a sector's latest copy, or NONE. */
function findSlot(sector: u32): u32 {
  for (let block = log.nextBlock; block-- > 0;) {
    if (((log.blocks >> block) & 1) == 0 || !spareRead(block * BLOCK_BYTES, SPARE_LIST, SECTOR_BYTES)) continue;
    for (let at = SPARE_LIST + SECTOR_BYTES - 4; at > SPARE_LIST; at -= 4) {
      if (load<u32>(at) == sector) return block * SLOTS_A_BLOCK + (at - SPARE_LIST) / 4;
    }
  }
  return NONE;
}

/** Leaves the bytes as they are if the card's own are the latest. Returns false if the flash failed. */
export function readStandIn(sector: u32, into: usize): bool {
  const slot = findSlot(sector);
  pollButtons();
  return slot == NONE || spareRead(slot * SECTOR_BYTES, into, SECTOR_BYTES);
}
