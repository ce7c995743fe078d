// exFAT's table of capitals, which each volume carries. A name's hash has to be made with that volume's own.
import { SECTOR_BYTES } from "../../../assembly/memory";
import { dataBuffer, fetch } from "../card/sectors";
import { Node, sectorAt } from "./chain";
import { names, setFoundUnit, stayAwake, wantedUnit } from "./entries";

/** The next item says how many characters are their own capitals. */
const RUN: u32 = 0xffff;
const CHARACTER_COUNT: u32 = 0x10000;

function replace(character: u32, capital: u32): void {
  for (let index: u32 = 0; index < names.wantedUnits; index++) {
    if (wantedUnit(index) == character) setFoundUnit(index, capital);
  }
}

/** Gives the found name the capital of each of the wanted name's small letters. */
export function putInCapitals(table: Node): void {
  let sector: usize = 0;
  let isRun = false;
  for (let at: u32 = 0, character: u32 = 0; at < min(table.sizeBytes, CHARACTER_COUNT * 2); at += 2) {
    if (at % SECTOR_BYTES == 0) {
      sector = fetch(dataBuffer, sectorAt(table, at / SECTOR_BYTES));
      stayAwake();
    }
    const item: u32 = load<u16>(sector + (at % SECTOR_BYTES));
    if (!isRun && item != RUN && item != character) replace(character, item);
    character += isRun ? item : u32(item != RUN);
    isRun = !isRun && item == RUN;
  }
}
