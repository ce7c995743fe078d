// Gives each file a path and an id that are its own, and that any system can take.
import { XHTML, endingOf, isPicture, typeOfName } from "../../library/media-types.js";
import { type Item, type Publication, isRemote } from "../publication.js";

const LONGEST_NAME = 80;

/** Hands out names, with a number added to any that is taken. Case does not tell two apart. */
export class Names {
  readonly #taken = new Set<string>();
  readonly #copies = new Map<string, number>();

  constructor(reserved: string[] = []) {
    for (const name of reserved) this.claim(name);
  }

  claim(wanted: string): string {
    for (let copy = this.#copies.get(wanted) ?? 1; ; copy++) {
      const name = copy === 1 ? wanted : wanted.replace(/(\.[^./]*)?$/, `-${copy}$1`);
      if (this.#taken.has(name.toLowerCase())) continue;
      this.#taken.add(name.toLowerCase());
      this.#copies.set(wanted, copy);
      return name;
    }
  }
}

/** Nothing in it can climb out of a folder that it is unpacked in, or name a drive. */
function safePath(path: string): string {
  const names = path
    .normalize("NFC")
    .split(/[/\\]/)
    .filter((name) => /[^.\s]/.test(name));
  const safe = names.map((name) =>
    [...name.replace(/[^\p{L}\p{M}\p{N}@_.,=+()!~-]|\.$/gu, "_")].slice(-LONGEST_NAME).join(""),
  );
  return safe.join("/").replace(/^META-INF\//i, "") || "file";
}

function withRightEnding({ path, mediaType }: Item): string {
  const isWrong =
    (mediaType === XHTML || isPicture(mediaType)) && typeOfName(path) !== mediaType && endingOf(mediaType) !== "bin";
  return isWrong ? path.replace(/(\.[^./]*)?$/, `.${endingOf(mediaType)}`) : path;
}

export function repairNames(publication: Publication): void {
  publication.packagePath = safePath(publication.packagePath).replace(/(\.opf)?$/i, ".opf");
  const paths = new Names(["mimetype", "openbook.json", publication.packagePath]);
  const ids = new Names();
  for (const item of publication.items) {
    if (!isRemote(item)) item.path = paths.claim(safePath(withRightEnding(item)));
    const id = (item.id || item.path.replace(/.*\//, "")).replace(/[^\w.-]/g, "_");
    item.id = ids.claim(/^[a-z_]/i.test(id) ? id : `_${id}`);
  }
}
