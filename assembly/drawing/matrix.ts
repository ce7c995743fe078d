// Affine transforms of a drawing's own coordinates, which may be of any size.
import { Real, cosine, hypot, over, sine, times } from "../base/real";
import { clear } from "../base/record";

/** As SVG's `matrix(a b c d e f)`: x becomes ax + cy + e, and y becomes bx + dy + f. */
@unmanaged
export class Matrix {
  a: Real;
  b: Real;
  c: Real;
  d: Real;
  e: Real;
  f: Real;

  /** The most that it lengthens a step along either axis. */
  get scale(): Real {
    return max(hypot(this.a, this.b), hypot(this.c, this.d));
  }

  xOf(x: Real, y: Real): Real {
    return times(this.a, x) + times(this.c, y) + this.e;
  }

  yOf(x: Real, y: Real): Real {
    return times(this.b, x) + times(this.d, y) + this.f;
  }
}

export function setScaling(matrix: Matrix, scale: Real): void {
  clear(matrix);
  matrix.a = matrix.d = scale;
}

// Each of the following makes the matrix do something new first, and then what it did.

export function translate(matrix: Matrix, x: Real, y: Real): void {
  const e = matrix.xOf(x, y);
  matrix.f = matrix.yOf(x, y);
  matrix.e = e;
}

export function deform(matrix: Matrix, a: Real, b: Real, c: Real, d: Real): void {
  const oldA = matrix.a;
  const oldB = matrix.b;
  matrix.a = times(oldA, a) + times(matrix.c, b);
  matrix.b = times(oldB, a) + times(matrix.d, b);
  matrix.c = times(oldA, c) + times(matrix.c, d);
  matrix.d = times(oldB, c) + times(matrix.d, d);
}

export function rescale(matrix: Matrix, across: Real, down: Real): void {
  deform(matrix, across, 0, 0, down);
}

/** Takes a step along x to the vector given, and keeps right angles. */
export function pointAlong(matrix: Matrix, x: Real, y: Real): void {
  deform(matrix, x, y, -y, x);
}

export function rotate(matrix: Matrix, degrees: Real): void {
  pointAlong(matrix, cosine(degrees), sine(degrees));
}

/** One that flattens the plane becomes all zeros. */
export function invert(into: Matrix, matrix: Matrix): void {
  const determinant = times(matrix.a, matrix.d) - times(matrix.b, matrix.c);
  clear(into);
  into.a = over(matrix.d, determinant);
  into.b = over(-matrix.b, determinant);
  into.c = over(-matrix.c, determinant);
  into.d = over(matrix.a, determinant);
  translate(into, -matrix.e, -matrix.f);
}
