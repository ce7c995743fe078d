// The words that the reader shows, and the names of its files. A fault's text is one sentence, which
// also serves as the command line's error.
import { Fault, File, MAILBOX_BYTES, Text } from "#contract";
import { list } from "../../host/core/binary.js";

const TEXTS: Record<Text, string> = {
  [Text.ProductName]: "Octavo",
  [Text.NoBook]: "There is no EPUB book here.",
  [Text.HomeHint]: "Left and Right choose. Confirm opens.",
  [Text.Restarted]: "The reader restarted",
  [Text.BatteryEmpty]: "The battery is empty",
  [Text.BatteryLow]: "Battery low",
  [Text.UnknownPanel]: "the panel's controller is not one that this firmware knows, so it is left alone",
  [Text.LogFile]: ".octavo/log.txt",
  [Text.Refused]: "Cannot open this book",
  [Text.CardTrouble]: "Trouble with the card",
  [Text.FontTrouble]: "A font cannot be used",
  [Text.NothingToRead]: "Nothing to read",
  [Text.NoText]: "The book has no text, and no picture that can be shown.",
  [Text.Opening]: "Preparing the book",
  [Text.CancelHint]: "Press Back to cancel.",
  [Text.Asleep]: "Asleep",
  [Text.WakeHint]: "Press Power to read on.",
  [Text.CacheFolder]: ".octavo/cache/",
  [Text.PlacesFolder]: ".octavo/places/",
  [Text.LastBookFile]: ".octavo/last-book",
  [Text.FontsFolder]: "fonts",
  [Text.Picture]: "Picture",
};

const FAULTS: Record<Fault, string> = {
  [Fault.None]: "",
  [Fault.BookNotFound]: "There is no such file.",
  [Fault.PathTooLong]: "The file’s path is too long.",
  [Fault.EmptyFile]: "The file is empty.",
  [Fault.NotABook]: "The file is not an EPUB book.",
  [Fault.NoPackage]: "The file is a ZIP archive with no EPUB book in it.",
  [Fault.CutShort]: "The file is cut short, as an incomplete download would be.",
  [Fault.DamagedArchive]: "The file is damaged: its ZIP directory cannot be read.",
  [Fault.DamagedPackage]: "The file is damaged: its list of chapters cannot be read.",
  [Fault.NoChapters]: "The book lists no chapters.",
  [Fault.Drm]: "The book is locked by DRM.",
  [Fault.Password]: "The file is locked with a ZIP password.",
  [Fault.PackingMethod]: "The file uses a kind of ZIP compression that EPUB does not allow.",
  [Fault.FileTooLarge]: "The file is over the limit of 2 GiB.",
  [Fault.TooManyParts]: "The book is over the limit on files, chapters or contents entries.",
  [Fault.UnpacksTooLarge]: "The book’s text would unpack to a size over the limit.",
  [Fault.FontDamaged]: "The font pack is damaged. Press Confirm to read on without it.",
  [Fault.FontTooNew]: "The font pack is for a later version of Octavo. Press Confirm to read on without it.",
  [Fault.Crashed]:
    "Something went wrong, so the last book was not opened again. Its place is kept. Press Back to go on.",
  [Fault.NoCard]: "There is no card, or it does not answer.",
  [Fault.CardFormat]: "The card’s file system is unknown. It must be FAT16, FAT32 or exFAT, and not under GPT.",
  [Fault.CardFailed]: "The card could not be read or written.",
  [Fault.CardFull]: "The card is full.",
  [Fault.CardReadOnly]: "The card is write-protected.",
  [Fault.EntryMissing]: "This chapter is missing from the book’s file.",
  [Fault.EntryDamaged]: "This chapter is damaged, and the rest of it cannot be read.",
  [Fault.EntryChecksum]: "This chapter is damaged, and some of its text may be wrong.",
  [Fault.EntryMethod]: "This chapter uses a kind of ZIP compression that EPUB does not allow.",
  [Fault.EntryNotText]: "This chapter is damaged, or is not text.",
  [Fault.EntryPicture]: "This page is a picture that is damaged, or is not a JPEG, PNG or GIF.",
};

function textList(texts: string[]): Buffer {
  const items = texts.map((text) => Buffer.from(text));
  if (items.some((item) => item.length > MAILBOX_BYTES)) throw new Error("A text is too long for the core's buffers");
  return list(items);
}

export const screenTexts = (): Buffer => textList(Object.values(TEXTS));
export const faultTexts = (): Buffer => textList(Object.values(FAULTS));

export function cacheFileNames(): Buffer {
  return textList(Array.from({ length: File.Book }, (_, file) => String(File[file]).toLowerCase()));
}
