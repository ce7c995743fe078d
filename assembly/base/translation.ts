// The language that the reader's own screens are in.
import { assetRead } from "../imports";
import { Section, assetByte, listItemStart } from "./assets";

/** In the asset pack, it is followed by its plural rule. */
@unmanaged
export class Translation {
  name: u32;
  /** Where its items start in the sections that have every language's. */
  firstText: u16;
  firstFault: u16;
  firstSetting: u16;
  isRightToLeft: u16;
}

/** The number of the plural form for each count up to this. Higher counts go as those from 100 do. */
export const PLURAL_RULE_BYTES: u32 = 200;

export const translation = changetype<Translation>(memory.data(offsetof<Translation>()));
let pluralRule: u32 = 0;

export function useTranslation(index: u32): void {
  const start = listItemStart(Section.Translations, index);
  assetRead(start, changetype<usize>(translation), offsetof<Translation>());
  pluralRule = start + offsetof<Translation>();
}

export function pluralFormOf(count: u32): u32 {
  return assetByte(pluralRule + (count < 100 ? count : 100 + (count % 100)));
}
