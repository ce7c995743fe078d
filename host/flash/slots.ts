// What a flash holds: its two app slots, and the otadata records that choose between them.
import crc32 from "crc-32";
import { OctavoError } from "../errors.js";
import { IMAGE_HEAD_BYTES, imageFault, isOctavo } from "../firmware/image.js";

export type Read = (offset: number, bytes: number) => Promise<Buffer>;

export interface Slot {
  index: number;
  offset: number;
  sizeBytes: number;
  holds: "nothing" | "Octavo" | "other firmware";
}

export interface Layout {
  table: Buffer;
  otadata: number;
  slots: [Slot, Slot];
}

const TABLE = { offset: 0x8000, bytes: 0xc00, rowBytes: 32, magic: 0x50aa };
const SECTOR_BYTES = 0x1000;
const RECORD = { bytes: 32, state: 24, crc: 28 };

enum State {
  /** On trial: a bootloader that rolls back wants the app to mark itself as valid. */
  New = 0,
  Valid = 2,
  Invalid = 3,
  Aborted = 4,
}

function partitions(table: Buffer): { type: number; subtype: number; offset: number; sizeBytes: number }[] {
  const rows = [];
  for (let at = 0; at < table.length && table.readUInt16LE(at) === TABLE.magic; at += TABLE.rowBytes) {
    const [type, subtype] = [table.readUInt8(at + 2), table.readUInt8(at + 3)];
    rows.push({ type, subtype, offset: table.readUInt32LE(at + 4), sizeBytes: table.readUInt32LE(at + 8) });
  }
  return rows;
}

async function contentsOf(read: Read, offset: number, sizeBytes: number): Promise<Slot["holds"]> {
  if (isOctavo(await read(offset, IMAGE_HEAD_BYTES))) return "Octavo";
  return imageFault(await read(offset, sizeBytes)) ? "nothing" : "other firmware";
}

export async function readLayout(read: Read): Promise<Layout> {
  const table = await read(TABLE.offset, TABLE.bytes);
  const rows = partitions(table);
  const apps = rows.filter(({ type }) => type === 0);
  const otadata = rows.find(({ type, subtype }) => type === 1 && subtype === 0)?.offset;
  const slotAt = async (index: number): Promise<Slot> => {
    const row = apps.find(({ subtype }) => subtype === 0x10 + index);
    if (!row || apps.length !== 2 || otadata === undefined) {
      throw new OctavoError(
        "The partition table does not have just two app slots and otadata, so there would be no way back.",
      );
    }
    return {
      index,
      offset: row.offset,
      sizeBytes: row.sizeBytes,
      holds: await contentsOf(read, row.offset, row.sizeBytes),
    };
  };
  return { table, otadata: otadata ?? 0, slots: [await slotAt(0), await slotAt(1)] };
}

const recordCrc = (record: Buffer): number => crc32.buf(record.subarray(0, 4), -1) >>> 0;

/** The sequence number of each record, or 0 if the bootloader ignores it. */
async function sequences(read: Read, { otadata }: Layout): Promise<[number, number]> {
  const sequenceAt = async (offset: number): Promise<number> => {
    const record = await read(offset, RECORD.bytes);
    const isSound = record.readInt32LE() !== -1 && record.readUInt32LE(RECORD.crc) === recordCrc(record);
    const isRejected = [State.Invalid, State.Aborted].includes(record.readUInt32LE(RECORD.state));
    return isSound && !isRejected ? record.readUInt32LE() : 0;
  };
  return [await sequenceAt(otadata), await sequenceAt(otadata + SECTOR_BYTES)];
}

export async function selectedSlot(read: Read, layout: Layout): Promise<Slot> {
  const sequence = Math.max(...(await sequences(read, layout)), 1);
  return layout.slots[sequence % 2 === 1 ? 0 : 1];
}

export function otherSlot({ slots }: Layout, slot: Slot): Slot {
  return slots[slot.index === 0 ? 1 : 0];
}

/** The write that selects a slot. It leaves the winning record alone, so a cut changes nothing. */
export async function selecting(read: Read, layout: Layout, slot: Slot, isOnTrial: boolean): Promise<[number, Buffer]> {
  const [first, second] = await sequences(read, layout);
  const highest = Math.max(first, second);
  const record = Buffer.alloc(RECORD.bytes, 0xff);
  record.writeUInt32LE(highest + (highest % 2 === slot.index ? 1 : 2));
  record.writeUInt32LE(isOnTrial ? State.New : State.Valid, RECORD.state);
  record.writeUInt32LE(recordCrc(record), RECORD.crc);
  return [layout.otadata + (first > 0 && first >= second ? SECTOR_BYTES : 0), record];
}
