// What kind of book is being read.

export const enum Format {
  Epub,
  /** MOBI 6 and PalmDOC. */
  Mobi,
  Kf8,
  Text,
  /** Not a book, but an entry of a dictionary. Its pictures and links lead nowhere. */
  Definition,
}


@unmanaged
export class Container {
  format: Format;
}

export const container = changetype<Container>(memory.data(offsetof<Container>()));

/** Its links and its contents point at offsets in its text, and not at ids. */
export function isKindle(): bool {
  return container.format == Format.Mobi || container.format == Format.Kf8;
}
