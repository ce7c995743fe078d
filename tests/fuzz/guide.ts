// Guides a target by coverage. A case that takes a branch for the first time, or a new number of times, is kept, and later
// cases are kept ones with one change more. A case's id makes it again: "17+2.90" is case 17, and change 90 at its site 2.
import { hashName } from "../../host/core/names.js";
import { coverage } from "./debug-build.js";
import { Dice } from "./mutations.js";

const MOST_FURTHER_CHANGES = 24;
/** A case that takes this many times the work of the first few to open is not kept, or its kin would soon take all the time. */
const MOST_WORK = 4;
const FIRST_FEW = 9;
/** A bit for each class of count: 1, 2 or 3, 4 to 7, and so on. */
const CLASSES = Uint8Array.from({ length: 256 }, (_, count) => count && 1 << (31 - Math.clz32(count)));

export function diceFor(name, id) {
  const [number, ...further] = id.split("+");
  const changes = further.map((change) => [parseInt(change), hashName(change)]);
  return new Dice(hashName(`${name} ${number}`), changes);
}

export class Guide {
  kept = [];
  #seen;
  #firstTurns = [];

  constructor(name, target) {
    Object.assign(this, { name, target });
  }

  get branchCount() {
    return this.#seen?.filter(Boolean).length ?? 0;
  }

  /** One case in four is a new one. The rest favour those that were kept last, which have been tried least. */
  idOf(number) {
    const [dice, { length }] = [new Dice(number), this.kept];
    if (length === 0 || dice.oneIn(4)) return String(number);
    const { id, siteCount } = this.kept[length - 1 - dice.below(1 + dice.below(length))];
    return `${id}+${dice.below(siteCount)}.${number}`;
  }

  /** Returns whether the case got past the first checks. */
  run(id) {
    const dice = diceFor(this.name, id);
    const isOpened = this.target(dice);
    if (isOpened && this.#firstTurns.length < FIRST_FEW)
      this.#firstTurns = [...this.#firstTurns, coverage.turns()].sort((a, b) => b - a);
    const usualTurns = this.#firstTurns[this.#firstTurns.length >> 2] ?? Infinity;
    const isQuick = coverage.turns() <= MOST_WORK * usualTurns;
    const canGrow = isQuick && dice.siteCount > 0 && dice.further.length < MOST_FURTHER_CHANGES;
    if (this.#takeCounts() && canGrow) this.kept.push({ id, siteCount: dice.siteCount });
    return isOpened;
  }

  /** Returns whether any is new. */
  #takeCounts() {
    const { counts } = coverage;
    const words = new Uint32Array(counts.buffer, counts.byteOffset, counts.length / 4);
    const seen = (this.#seen ??= new Uint8Array(counts.length));
    let news = 0;
    for (let word = 0; word < words.length; word++) {
      for (let at = word * 4; words[word] !== 0 && at < word * 4 + 4; at++) {
        news |= CLASSES[counts[at]] & ~seen[at];
        seen[at] |= CLASSES[counts[at]];
      }
    }
    return news !== 0;
  }
}
