// What each byte of a passage turns out to be.
import { PASSAGE, ROLES } from "./memory";

export const enum Role {
  Text,
  Hidden,
  Html,
  Break,
  // Each of these is followed by the one that closes it.
  Emphasis,
  Strong = Emphasis + 2,
  Deleted = Strong + 2,
  Code = Deleted + 2,
  Link = Code + 2,
  Picture = Link + 2,
  Footnote = Picture + 2,
  /** The first and the last byte of an address, which are text too. */
  Address = Footnote + 2,
}


@inline
export function roleAt(at: usize): Role {
  return load<u8>(at, ROLES - PASSAGE);
}

export function giveRole(at: usize, end: usize, role: Role): void {
  memory.fill(at + ROLES - PASSAGE, role as u8, end - at);
}

/** For a marker. Its first byte stands for all of it. */
export function giveMarker(at: usize, end: usize, role: Role): void {
  giveRole(at, end, Role.Hidden);
  giveRole(at, at + 1, role);
}
