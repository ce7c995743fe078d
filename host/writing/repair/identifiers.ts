// EPUB 2 gives an identifier's kind beside it. In EPUB 3, programs look for it at the start of the identifier itself.
import { type Field, field, valueOf } from "../publication.js";

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const ISBN = /^(urn:)?(isbn:? ?)?((?:97[89][- ]?)?(?:\d[- ]?){9}[\dx])$/i;

function schemeOf({ refinements }: Field): string {
  return (valueOf(refinements, "scheme") ?? valueOf(refinements, "identifier-type") ?? "").toLowerCase();
}

function hasCheckDigit(number: string): boolean {
  const digits = Array.from(number.replace(/[- ]/g, ""), (digit) => (/x/i.test(digit) ? 10 : Number(digit)));
  const weightAt = (at: number): number => (digits.length === 10 ? 10 - at : 1 + 2 * (at % 2));
  return digits.reduce((sum, digit, at) => sum + digit * weightAt(at), 0) % (digits.length === 10 ? 11 : 10) === 0;
}

/** A number that does not say what it is, as a Kindle book's does not, has to add up as an ISBN does. */
export function isbnOf(identifier: Field): string | undefined {
  const [, , prefix, number = ""] = ISBN.exec(identifier.value) ?? [];
  // The two numbers are ONIX's codes.
  const isNamed = prefix !== undefined || /^(e?isbn.*|02|15)$/.test(schemeOf(identifier));
  return number && (isNamed || (!schemeOf(identifier) && hasCheckDigit(number)))
    ? number.replaceAll(" ", "")
    : undefined;
}

function prefixed(identifier: Field): string {
  const [{ value }, scheme, isbn] = [identifier, schemeOf(identifier), isbnOf(identifier)];
  if (isbn) return /^urn:/i.test(value) ? value : `urn:isbn:${isbn}`;
  if (/^[a-z][\w+.-]*:/i.test(value)) return value;
  if (scheme === "uuid") return UUID.test(value) ? `urn:uuid:${value}` : value;
  return /^(?!ur[iln]$|e?isbn)[a-z][\w-]*$/.test(scheme) ? `${scheme}:${value}` : value;
}

/** The first is the book's own, which keys its fonts and its notes. It is kept as it is, and its prefixed form is added. */
export function withPrefixedIdentifiers(fields: Field[]): Field[] {
  const identifiers = fields.filter(({ name }) => name === "dc:identifier");
  return fields.flatMap((one) => {
    const value = identifiers.includes(one) ? prefixed(one) : one.value;
    if (value === one.value) return one;
    const twin = identifiers.some((other) => other.value === value) ? [] : [field(one.name, value)];
    return one === identifiers[0] ? [one, ...twin] : twin.map(() => ({ ...one, value }));
  });
}
