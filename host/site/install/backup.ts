// Hands the visitor a backup. A page cannot tell whether a download was kept, so it waits to be told.
import { OctavoError } from "../../errors.js";
import type { Backup } from "../../flash/plans.js";
import { byId } from "../../simulator/page/dom.js";

async function offer(name: string, bytes: Buffer): Promise<void> {
  const link = byId<HTMLAnchorElement>("backup-file");
  URL.revokeObjectURL(link.href);
  Object.assign(link, { href: URL.createObjectURL(new Blob([new Uint8Array(bytes)])), download: name });
  link.click();
  byId("backup").hidden = false;
  byId("backup-kept").focus();
  const isKept = await new Promise<boolean>((resolve) => {
    byId("backup-kept").onclick = () => resolve(true);
    byId("backup-stop").onclick = () => resolve(false);
  });
  byId("backup").hidden = true;
  if (!isKept) throw new OctavoError("Stopped. Nothing was changed.");
}

export function downloadedBackup(name: string): Backup {
  return { name, save: (bytes) => offer(name, bytes) };
}
