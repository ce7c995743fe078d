// What the stages of indexing an EPUB tell each other.
import { Lookup } from "../../store/lookup";


@unmanaged
export class Plan {
  /** Manifest items by id. */
  items: Lookup;
  /** Ids that the package names before they can be looked up; 0 for none. */
  ncxId: u64;
  coverId: u64;
  firstId: u64;
  /** Archive entries, or NONE. */
  container: u32;
  encryption: u32;
  package: u32;
  nav: u32;
  ncx: u32;
  coverPage: u32;
  /** The string that is the cover's path. */
  coverPath: u32;
  namePageTries: u32;
  /** Those of the last chapter. */
  lastEntry: u32;
  lastItem: u32;
  /** The book carries the papers of a DRM scheme. Only its chapters can tell whether they are locked. */
  mayBeLocked: bool;
  coverClue: u8;
  hasSecondPage: bool;
  hasKfx: bool;
  /** Some chapter is set aside, or is a repeat, so the reading order is not just that of the spine. */
  skipsChapters: bool;
}

export const plan = changetype<Plan>(memory.data(offsetof<Plan>()));
