// What the reader can say. The words are in the asset pack.
import { Section, readListItem } from "./assets";

export const enum Fault {
  None,

  // The book is refused.
  BookNotFound,
  PathTooLong,
  EmptyFile,
  NotABook,
  NoPackage,
  CutShort,
  DamagedArchive,
  DamagedPackage,
  NoChapters,
  Drm,
  Password,
  PackingMethod,
  FileTooLarge,
  TooManyParts,
  UnpacksTooLarge,
  FontDamaged,
  FontTooNew,
  Crashed,
  NoCard,
  CardFormat,
  CardFailed,
  CardFull,
  CardReadOnly,

  // One chapter suffers.
  EntryMissing,
  EntryDamaged,
  EntryChecksum,
  EntryMethod,
  EntryNotText,
  EntryPicture,
}

export const enum Text {
  ProductName,
  NoBook,
  HomeHint,
  Restarted,
  BatteryEmpty,
  BatteryLow,
  UnknownPanel,
  LogFile,
  Refused,
  CardTrouble,
  FontTrouble,
  NothingToRead,
  NoText,
  Opening,
  CancelHint,
  Asleep,
  WakeHint,
  CacheFolder,
  PlacesFolder,
  LastBookFile,
  FontsFolder,
  Picture,
}

/** Copies a text to `into` and returns where it ends. */
export function copyText(text: Text, into: usize): usize {
  return into + readListItem(Section.Texts, text, into);
}

export function copyFaultText(fault: Fault, into: usize): usize {
  return into + readListItem(Section.Faults, fault, into);
}
