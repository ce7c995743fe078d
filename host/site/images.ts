// The list of the site's built images, which is `images/index.json`.
import type { BoardName } from "../../boards/index.js";

export interface ListedImage {
  board: BoardName;
  title: string;
  caution?: string;
  aot: boolean;
  /** Its name in `images/`. */
  file: string;
  sha256: string;
}
