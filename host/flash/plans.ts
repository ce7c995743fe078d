// The steps that install Octavo or go back. Wherever they are cut off, the board has a firmware that starts.
import { OctavoError } from "../errors.js";
import type { BoardFlash, OnProgress } from "./loader.js";
import { type Layout, type Slot, otherSlot, readLayout, selectedSlot, selecting } from "./slots.js";

export interface Step {
  says: string;
  run(onProgress?: OnProgress): Promise<void>;
}

export type Plan = (flash: BoardFlash) => Promise<Step[]>;

export interface Backup {
  name: string;
  /** Nothing is written to the board until this has finished. */
  save(bytes: Buffer): Promise<void> | void;
}

export function backupName({ mac }: BoardFlash): string {
  return `${mac.replaceAll(":", "")}-${new Date().toISOString().replace(/[-:]/g, "")}.bin`;
}

const nameOf = ({ index, offset }: Slot): string => `slot ${index} (0x${offset.toString(16)})`;

function backUp(flash: BoardFlash, backup: Backup): Step {
  return {
    says: `Save all of the flash as ${backup.name}`,
    run: async (onProgress) => backup.save(await flash.read(0, flash.sizeBytes, onProgress)),
  };
}

function select(flash: BoardFlash, layout: Layout, slot: Slot, isOnTrial = false): Step {
  return {
    says: `Make ${nameOf(slot)} the one that starts`,
    run: async () => flash.write(...(await selecting(flash.read, layout, slot, isOnTrial))),
  };
}

/** A slot is never written while it is the one that starts. */
function replace(flash: BoardFlash, layout: Layout, slot: Slot, image: Buffer, selected: Slot): Step[] {
  const write: Step = {
    says: `Write ${image.length} bytes to ${nameOf(slot)}, which holds ${slot.holds}, and verify them`,
    run: (onProgress) => flash.write(slot.offset, image, onProgress),
  };
  const spare = otherSlot(layout, slot);
  return selected === slot && spare.holds !== "nothing" ? [select(flash, layout, spare), write] : [write];
}

/** The owner's firmware, or failing that a working Octavo. Between equals, it is the one in use. */
function slotToKeep(layout: Layout, selected: Slot): Slot {
  const worth = ({ holds }: Slot): number => ["nothing", "Octavo", "other firmware"].indexOf(holds);
  const spare = otherSlot(layout, selected);
  return worth(spare) > worth(selected) ? spare : selected;
}

export async function planInstall(flash: BoardFlash, image: Buffer, backup: Backup): Promise<Step[]> {
  const layout = await readLayout(flash.read);
  const selected = await selectedSlot(flash.read, layout);
  const target = otherSlot(layout, slotToKeep(layout, selected));
  const roomBytes = Math.min(target.sizeBytes, flash.sizeBytes - target.offset);
  if (image.length > roomBytes) {
    throw new OctavoError(`The image has ${image.length} bytes, and ${nameOf(target)} holds only ${roomBytes}.`);
  }
  return [
    backUp(flash, backup),
    ...replace(flash, layout, target, image, selected),
    select(flash, layout, target, true),
  ];
}

export async function planGoingBack(flash: BoardFlash): Promise<Step[]> {
  const layout = await readLayout(flash.read);
  const original = slotToKeep(layout, await selectedSlot(flash.read, layout));
  if (original.holds === "other firmware") return [select(flash, layout, original)];
  throw new OctavoError("Neither slot holds other firmware. Restore a backup instead.");
}

/** Only the slots are put back. The bootloader, the partition table and the maker's data are never written. */
export async function planRestoring(flash: BoardFlash, backup: Buffer): Promise<Step[]> {
  if (backup.length !== flash.sizeBytes) throw new OctavoError("The backup is not the size of this board's flash.");
  const readBackup = async (offset: number, bytes: number): Promise<Buffer> => backup.subarray(offset, offset + bytes);
  const [layout, saved] = [await readLayout(flash.read), await readLayout(readBackup)];
  if (!saved.table.equals(layout.table)) throw new OctavoError("The backup's partition table is not this board's.");
  const wanted = slotToKeep(saved, await selectedSlot(readBackup, saved));
  if (wanted.holds === "nothing") throw new OctavoError("The backup holds no sound firmware.");

  const steps: Step[] = [];
  let selected = await selectedSlot(flash.read, layout);
  // The slot that will start comes first, so that it is sound before the other is touched.
  for (const { index, offset, sizeBytes, holds } of [wanted, otherSlot(saved, wanted)]) {
    const slot = layout.slots[index === 0 ? 0 : 1];
    const bytes = await readBackup(offset, sizeBytes);
    const differs = holds !== "nothing" && !bytes.equals(await flash.read(offset, sizeBytes));
    if (differs) steps.push(...replace(flash, layout, slot, bytes, selected));
    if (index === wanted.index) steps.push(select(flash, layout, (selected = slot)));
  }
  return steps;
}
