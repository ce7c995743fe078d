// Affine transforms, in 16.16 fixed point.
import { MOST_POINT } from "./coverage";

export const UNIT_SCALE: i32 = 0x10000;


@unmanaged
export class Transform {
  /** What x adds to x, and to y. */
  xx: i32;
  xy: i32;
  yx: i32;
  yy: i32;
  dx: i32;
  dy: i32;
}

/** The sum of two products, each of a factor and a length. */
export function mix(factor: i32, length: i32, otherFactor: i32, otherLength: i32): i32 {
  return (((factor as i64) * length + (otherFactor as i64) * otherLength + UNIT_SCALE / 2) >> 16) as i32;
}

export function transformedX(transform: Transform, x: i32, y: i32): i32 {
  return max(-MOST_POINT, min(MOST_POINT, mix(transform.xx, x, transform.yx, y) + transform.dx));
}

export function transformedY(transform: Transform, x: i32, y: i32): i32 {
  return max(-MOST_POINT, min(MOST_POINT, mix(transform.xy, x, transform.yy, y) + transform.dy));
}

/** Makes `inner` do what it did, and then what `outer` does. */
export function composeTransforms(inner: Transform, outer: Transform): void {
  const xx = inner.xx;
  const yx = inner.yx;
  const dx = inner.dx;
  inner.xx = mix(outer.xx, xx, outer.yx, inner.xy);
  inner.xy = mix(outer.xy, xx, outer.yy, inner.xy);
  inner.yx = mix(outer.xx, yx, outer.yx, inner.yy);
  inner.yy = mix(outer.xy, yx, outer.yy, inner.yy);
  inner.dx = transformedX(outer, dx, inner.dy);
  inner.dy = transformedY(outer, dx, inner.dy);
}
