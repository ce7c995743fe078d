// Whether a file can be installed on a board.
import type { BoardName } from "../../boards/index.js";
import { OctavoError } from "../errors.js";
import { boardOf, imageFault, isApp } from "../firmware/image.js";

function objection(image: Buffer, board: BoardName): string | undefined {
  const fault = imageFault(image);
  if (fault) return fault;
  if (!isApp(image)) return "It is a bootloader or a backup of a whole flash, not an app's image.";
  const built = boardOf(image);
  return built && built !== board ? `It is built for the board ${JSON.stringify(built)}, not "${board}".` : undefined;
}

export function checkImage(name: string, image: Buffer, board: BoardName): void {
  const cause = objection(image, board);
  if (cause) throw new OctavoError(`${name}: ${cause}`);
}
