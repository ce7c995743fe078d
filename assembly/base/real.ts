// Fractions in fixed point, since the chip has no floating point. Overflow gives a wrong number, and never a trap.

/** It has REAL_BITS after the point. */
export type Real = i64;
export const REAL_BITS: i32 = 24;
export const ONE: Real = 1 << REAL_BITS;
const FRACTION: Real = ONE - 1;
const RADIANS_PER_DEGREE: Real = 292_818;

export function realOf(whole: i32): Real {
  return (whole as Real) << REAL_BITS;
}

export function times(a: Real, b: Real): Real {
  const part = a & FRACTION;
  return (a >> REAL_BITS) * b + part * (b >> REAL_BITS) + ((part * (b & FRACTION)) >> REAL_BITS);
}

/** 0 if `b` is. */
export function over(a: Real, b: Real): Real {
  const shift = min<i64>(clz(abs(a)), REAL_BITS);
  const divisor = (abs(b) as u64) >> (REAL_BITS - shift);
  const quotient = divisor == 0 ? 0 : ((((abs(a) as u64) << shift) / divisor) as i64);
  return (a ^ b) < 0 ? -quotient : quotient;
}

/** With `bits` after the point, and within `most` of 0. */
export function narrowed(value: Real, bits: i32, most: i32): i32 {
  return max<i64>(-most, min<i64>(most, ((value >> (REAL_BITS - bits - 1)) + 1) >> 1)) as i32;
}

export function wholeRoot(value: u32): u32 {
  let root: u32 = 0;
  for (let bit: u32 = 1 << 30; bit != 0; bit >>= 2) {
    const trial = root + bit;
    root >>= 1;
    if (value < trial) continue;
    value -= trial;
    root += bit;
  }
  return root;
}

/** To 16 significant bits; 0 for a negative number. */
export function rootOf(value: Real): Real {
  if (value <= 0) return 0;
  const shift = clz(value) & ~1;
  return ((wholeRoot(((value << shift) >>> 32) as u32) as i64) << (16 + REAL_BITS / 2)) >> (shift / 2);
}

/** The length of a vector, in whatever unit it is given in, to 15 significant bits. */
export function hypot(x: i64, y: i64): i64 {
  const shift = max<i64>(49 - clz(abs(x) | abs(y)), 0);
  const across = (x >> shift) as i32;
  const down = (y >> shift) as i32;
  return (wholeRoot(across * across + down * down) as i64) << shift;
}

/** By Taylor's series, from the inside out. */
export function sine(degrees: Real): Real {
  const turn = realOf(360);
  degrees = (((degrees % turn) + turn + turn / 4) % turn) - turn / 4;
  const angle = times(degrees > turn / 4 ? turn / 2 - degrees : degrees, RADIANS_PER_DEGREE);
  let sum = ONE;
  for (let power = 13; power > 1; power -= 2) sum = ONE - times(times(angle, angle), sum) / (power * (power - 1));
  return times(angle, sum);
}

export function cosine(degrees: Real): Real {
  return sine(degrees + realOf(90));
}
