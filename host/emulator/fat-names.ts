// A desktop's names that FAT cannot hold, and the names that stand for them on an image.

const FORBIDDEN = /[\p{Cc}"*:<>?\\|]|[. ]$/gu;
/** DOS keeps these for its devices. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i;

export class FatNames {
  readonly #onImage = new Map<string, string>([["", ""]]);
  /** By their paths on the image in lower case, since FAT ignores case. */
  readonly #onCard = new Map<string, string>();

  /** Gives a path and its folders their names on the image, and returns it. */
  add(path: string): string {
    const known = this.#onImage.get(path);
    if (known !== undefined) return known;
    const slash = path.lastIndexOf("/");
    const folder = slash < 0 ? "" : `${this.add(path.slice(0, slash))}/`;
    const name = path
      .slice(slash + 1)
      .replace(FORBIDDEN, "_")
      .replace(DEVICE, "$&_");
    let onImage = folder + name;
    for (let copy = 2; this.#onCard.has(onImage.toLowerCase()); copy++)
      onImage = folder + name.replace(/(\.[^.]*)?$/, ` (${copy})$1`);
    this.#onImage.set(path, onImage);
    this.#onCard.set(onImage.toLowerCase(), path);
    return onImage;
  }

  onImage(path: string): string {
    return this.#onImage.get(path) ?? path;
  }

  onCard(path: string): string {
    return this.#onCard.get(path.toLowerCase()) ?? path;
  }
}
