// Links as a book writes them, and hrefs as the library gives them.

export const isExternal = (url: string): boolean => /^\s*([a-z][a-z\d+.-]*:|\/\/)/i.test(url);

export function splitFragment(href: string): [path: string, fragment: string] {
  const hash = href.indexOf("#");
  return hash < 0 ? [href, ""] : [href.slice(0, hash), href.slice(hash + 1)];
}

export const withFragment = (path: string, fragment?: string): string => (fragment ? `${path}#${fragment}` : path);

/** A stray percent sign stays as it is. */
export function percentDecoded(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
}

/** Encodes only what would be misread. */
export function asUrl(text: string): string {
  return text.replace(/[^\w!$&*+,./=@~\-\p{L}\p{M}\p{N}]/gu, (character) =>
    Buffer.from(character).toString("hex").toUpperCase().replace(/../g, "%$&"),
  );
}

/** Both paths are from the book's root. */
export function relativeUrl(from: string, to: string): string {
  const [folders, names] = [from.split("/").slice(0, -1), to.split("/")];
  let shared = 0;
  while (shared < folders.length && shared < names.length - 1 && folders[shared] === names[shared]) shared++;
  return asUrl("../".repeat(folders.length - shared) + names.slice(shared).join("/"));
}
