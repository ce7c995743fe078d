// Sends files to where the reader looks for their kind. `octavo send` and the site both do it this way.
import { usualFolder } from "../card/endings.js";
import { OctavoError } from "../errors.js";
import type { Commentary } from "../flash/following.js";
import type { Visit } from "./visit.js";

export interface Parcel {
  /** On the card. */
  path: string;
  read(): Promise<Buffer> | Buffer;
}

/** Only what a card cannot hold in a name is changed. macOS gives accents apart from their letters, and they are joined. */
export function cardPathOf(name: string, folder = usualFolder(name)): string {
  const allowed = name.normalize("NFC").replace(/[\p{Cc}"*/:<>?\\|]|[. ]$/gu, "_");
  return [...folder.split("/").filter(Boolean), allowed].join("/");
}

export function checkDistinct(parcels: Parcel[]): void {
  const paths = parcels.map(({ path }) => path.toLowerCase());
  const twin = parcels.find(({ path }, index) => paths.indexOf(path.toLowerCase()) < index);
  if (twin) throw new OctavoError(`${twin.path}: Two of the files would have this name on the card.`);
}

export async function change(
  visit: Visit,
  parcels: Parcel[],
  removals: string[],
  commentary: Commentary,
): Promise<void> {
  await commentary.say("On the reader, press Confirm to allow this.");
  await visit.askLeave();
  for (const path of removals) {
    await visit.remove(path);
    await commentary.say(`Removed ${path}`);
  }
  for (const { path, read } of parcels) {
    await visit.put(path, await read(), (share) => commentary.show(`${path}: ${Math.floor(share * 100)}%`));
    await commentary.say(`Sent ${path}`);
  }
}
