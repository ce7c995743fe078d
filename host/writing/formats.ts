// The formats that a book can be written in, by the endings that choose them.

/** The longer of two that overlap comes first. */
export const OUTPUT_FORMATS = [".kepub.epub", ".epub", ".azw3", ".openbook", ".json"] as const;

export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export function formatOf(file: string): OutputFormat | undefined {
  return OUTPUT_FORMATS.find((ending) => file.toLowerCase().endsWith(ending));
}
