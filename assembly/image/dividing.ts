// Divides many sums by one number. The chip takes 35 cycles over a division, and about a quarter of that over this.

/** It is exact while the sum times the divisor is below two to this power. A sum is at most 256 times the divisor. */
const SHIFT: u64 = 52;

export function reciprocalOf(divisor: u32): u64 {
  return ((1 as u64) << SHIFT) / max<u32>(divisor, 1) + 1;
}


@inline
export function divided(sum: u32, reciprocal: u64): u32 {
  return ((reciprocal * sum) >> SHIFT) as u32;
}
