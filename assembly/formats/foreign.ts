// Knows the kinds of file that cannot be read, so that a refusal can name the cause.
import { isPalmBook } from "../archive/palm/database";
import { Fault } from "../base/faults";
import { File } from "../store/card";
import { readNumber } from "../store/numbers";

/** How files start. */
const enum Start {
  Pdf = 0x25504446,
  Topaz = 0x54505a,
  Kfx = 0x434f4e54,
  LockedKfx = 0xea44524d,
  Rar = 0x52617221,
  SevenZip = 0x377abcaf,
  Utf32Little = 0xfffe0000,
  Utf32Big = 0x0000feff,
}

/** For File.Book. A Palm database starts with its title, which may be anything. */
export function foreignFault(): Fault {
  if (isPalmBook(File.Book)) return Fault.None;
  const start = readNumber(File.Book, 0, 4) as i32;
  if (start == Start.Pdf) return Fault.Pdf;
  if (start == Start.SevenZip || (start == Start.Rar && readNumber(File.Book, 4, 1) == 0x1a)) return Fault.Rar;
  if (start == Start.Utf32Little || start == Start.Utf32Big) return Fault.Utf32;
  if (start >> 8 == Start.Topaz && (start & 0xfc) == 0x30) return Fault.Topaz;
  // A text may start with "CONTENTS", but not with a version number after "CONT".
  if (start == Start.Kfx && readNumber(File.Book, 5, 1) == 0) return Fault.Kfx;
  return start == Start.LockedKfx ? Fault.LockedKfx : Fault.None;
}
