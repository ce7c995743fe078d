// wasm3's comparisons, by their names, which start with a type.

const OPPOSITES = [
  ["Equal", "NotEqual"],
  ["LessThan", "GreaterThanOrEqual"],
  ["GreaterThan", "LessThanOrEqual"],
];
const MIRRORS = [
  ["LessThan", "GreaterThan"],
  ["LessThanOrEqual", "GreaterThanOrEqual"],
];

function partnerOf(name: string, pairs: string[][]): string | undefined {
  const [type, test = ""] = name.split("_");
  const partner = pairs.find((pair) => pair.includes(test))?.find((other) => other !== test);
  return partner && `${type}_${partner}`;
}

export const isComparison = (name: string): boolean => partnerOf(name, OPPOSITES) !== undefined;

export const oppositeOf = (name: string): string => partnerOf(name, OPPOSITES) ?? name;

/** The operation that gives the same with its operands the other way round, if there is one. */
export function mirrorOf(name: string): string | undefined {
  return /_(Add|Multiply|And|Or|Xor|Equal|NotEqual)$/.test(name) ? name : partnerOf(name, MIRRORS);
}
