// Hands the visitor a backup. A page cannot tell whether a download was kept, so it waits to be told.
import { OctavoError } from "../../errors.js";
import type { Backup } from "../../flash/plans.js";
import { byId } from "../../simulator/page/dom.js";
import { download } from "./panel.js";

async function offer(name: string, bytes: Buffer): Promise<void> {
  download(byId("backup-file"), name, new Uint8Array(bytes));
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
