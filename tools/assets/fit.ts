// The core reads each record of the asset pack into a buffer of a fixed size, so the build holds the records to those sizes.

export function assertFits(what: string, size: number, most: number): void {
  if (size > most) throw new Error(`${what} takes ${size}, and the core has room for ${most}`);
}
