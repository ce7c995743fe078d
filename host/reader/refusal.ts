// The core's faults, as errors.
import { Fault, Screen } from "#contract";
import { BookError, type ErrorCode } from "../errors.js";
import type { Device } from "./device.js";

const FAULTS: [ErrorCode, Fault[]][] = [
  ["not-found", [Fault.BookNotFound]],
  ["unreadable", [Fault.CardFailed]],
  ["not-a-book", [Fault.EmptyFile, Fault.NotABook, Fault.NoPackage, Fault.NoChapters]],
  [
    "unsupported",
    [
      Fault.PackingMethod,
      Fault.EntryMethod,
      Fault.Pdf,
      Fault.Utf32,
      Fault.Topaz,
      Fault.Kfx,
      Fault.SeveralBooks,
      Fault.Rar,
    ],
  ],
  ["drm", [Fault.Drm, Fault.LockedKfx]],
  ["password", [Fault.Password]],
  ["too-large", [Fault.PathTooLong, Fault.FileTooLarge, Fault.TooManyParts, Fault.UnpacksTooLarge]],
  ["not-in-book", [Fault.EntryMissing]],
  ["invalid-argument", [Fault.FontDamaged, Fault.FontTooNew, Fault.FontUnusable]],
];

export function codeOf(fault: Fault): ErrorCode {
  return FAULTS.find(([, faults]) => faults.includes(fault))?.[0] ?? "damaged";
}

export function throwIfRefused(reader: Device, file: string): void {
  const { screen, fault } = reader.status;
  if (screen === Screen.Refused) throw new BookError(file, reader.faultText(fault), codeOf(fault));
}
