// Which paths a computer may name.
import { Char, findByte } from "../../../assembly/base/ascii";
import { hashName } from "../../../assembly/base/hash";
import { MAX_CARD_PATH_BYTES } from "../../../assembly/limits";
import { names, wantName } from "../files/entries";

/** Every name in it has to be one that could be created, which rules out "." and "..", and an empty one. */
export function isOpenPath(at: usize, end: usize): bool {
  if (end - at > MAX_CARD_PATH_BYTES || hashName(at, findByte(at, end, Char.Slash)) == nameOf(".octavo")) return false;
  do {
    wantName(at, (at = findByte(at, end, Char.Slash)));
    if (!names.isCreatable) return false;
  } while (at++ < end);
  return true;
}
