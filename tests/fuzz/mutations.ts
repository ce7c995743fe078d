// Seeded choices, and the changes that every format's mutations are made of.

export class Dice {
  /** How many times `repeat` has been called. */
  siteCount = 0;

  /** Each of `further` is one more change: the call of `repeat` that makes it, and its own seed. */
  constructor(seed, further = []) {
    this.state = seed;
    this.further = further;
  }

  /** A Weyl sequence through MurmurHash3's finisher, so that neighbouring seeds have nothing in common. */
  below(count) {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    for (const factor of [0x85ebca6b, 0xc2b2ae35]) bits = Math.imul(bits ^ (bits >>> 16), factor);
    return ((bits ^ (bits >>> 16)) >>> 0) % Math.max(count, 1);
  }

  oneIn(count) {
    return this.below(count) === 0;
  }

  pick(list) {
    return list[this.below(list.length)];
  }

  /** Headers come first, so the start is favoured. */
  early(count) {
    return this.below(Math.min(count, this.pick([16, 64, 320, count, count])));
  }

  /** Applies a change from one to `most` times, and then any further ones. Those leave all later choices as they were. */
  repeat(most, value, change) {
    const site = this.siteCount++;
    for (let left = this.below(most); left >= 0; left--) value = change(value);
    const { state, siteCount, further } = this;
    for (const [, seed] of further.filter(([at]) => at === site)) {
      Object.assign(this, { state: seed, further: [] });
      value = change(value);
    }
    Object.assign(this, { state, siteCount, further });
    return value;
  }
}

const EDGES = [
  0, 0, 1, 2, 3, 4, 7, 8, 15, 16, 17, 31, 32, 63, 64, 127, 128, 255, 256, 511, 512, 4096, 8192, 16384, 0x7fff, 0x8000,
  0xffff, 0x10000, 0x7fffffff, 0x80000000, -1, -2, -8,
];

/** Changes one number in place: to an edge case, to a neighbour, or by a bit. */
export function changeField(dice, bytes, at = dice.early(bytes.length), order = dice.pick(["LE", "BE"])) {
  const size = Math.min(dice.pick([1, 1, 2, 2, 4, 4]), bytes.length - at);
  if (size <= 0) return bytes;
  const start = dice.oneIn(2) ? at : at - (at % size);
  const old = bytes[`readUInt${order}`](start, size);
  const value = dice.pick([
    dice.pick(EDGES),
    dice.pick(EDGES),
    old + dice.below(9) - 4,
    old ^ (1 << dice.below(size * 8)),
    dice.below(2 ** 32),
    bytes.length,
  ]);
  bytes[`writeUInt${order}`]((value >>> 0) % 256 ** size, start, size);
  return bytes;
}

/** A copy, mostly of the same length. */
export function changeBytes(dice, bytes, order) {
  if (!dice.oneIn(5)) return dice.repeat(3, Buffer.from(bytes), (copy) => changeField(dice, copy, undefined, order));
  const [at, count] = [dice.below(bytes.length), 1 + dice.early(bytes.length)];
  const middle = dice.pick([
    Buffer.alloc(0),
    Buffer.alloc(count, dice.below(256)),
    bytes.subarray(dice.below(bytes.length)).subarray(0, count),
  ]);
  return Buffer.concat([bytes.subarray(0, at), middle, bytes.subarray(at + dice.pick([0, count, Infinity]))]);
}

/** Mostly changes one of the parts. Otherwise drops, repeats or moves one. */
export function changeParts(dice, parts, change) {
  const at = dice.below(parts.length);
  if (parts.length === 0) return parts;
  if (!dice.oneIn(4)) return parts.with(at, change(parts[at], at));
  if (dice.oneIn(3)) return parts.toSpliced(at, 1);
  const copies = Array(dice.pick([1, 1, 1, 2, 14, 70])).fill(parts[at]);
  return (dice.oneIn(2) ? parts : parts.toSpliced(at, 1)).toSpliced(dice.below(parts.length), 0, ...copies);
}

/** A vocabulary's words go between and in the place of the text's own tokens, which `pattern` finds. */
export function changeTokens(dice, text, pattern, vocabulary) {
  const stretched = (token) =>
    token.repeat(Math.min(dice.pick([2, 9, 33, 70, 200, 1300]), Math.ceil(5000 / (token.length + 1))));
  const change = (token) =>
    dice.pick([
      () => token + dice.pick(vocabulary),
      () => token + dice.pick(vocabulary) + dice.pick(vocabulary),
      () => dice.pick(vocabulary),
      () => token + stretched(dice.pick(vocabulary)),
      () => stretched(token),
      () => token.replace(/\d+/, dice.pick(EDGES)),
      () => token.slice(0, dice.below(token.length)),
    ])();
  return dice.repeat(8, text.match(pattern) ?? [], (tokens) => changeParts(dice, tokens, change)).join("");
}

/** Cuts bytes into parts, each as long as `lengthAt` says. */
export function split(bytes, lengthAt) {
  const parts = [];
  for (let at = 0; at < bytes.length; at += parts.at(-1).length) parts.push(bytes.subarray(at, at + lengthAt(at)));
  return parts;
}
