// The visitor's books.
import { BOOK_ENDINGS, isHiddenName } from "../../card/endings.js";
import type { MemoryCard } from "../../card/memory-card.js";
import { type Shelf, inShelfOrder, placeFor } from "../../simulator/shelf.js";

const isBook = (name: string): boolean =>
  !isHiddenName(name) && BOOK_ENDINGS.some((ending) => name.toLowerCase().endsWith(`.${ending}`));

export function shelfOn(card: MemoryCard, guest?: string): Shelf {
  return {
    card,
    guest,
    folder: "this browser’s own storage",
    books: () => inShelfOrder(card.list("").flatMap(({ name }) => (isBook(name) ? name : []))),
    add(fileName, bytes) {
      const added = placeFor(fileName, (path) => {
        const held = card.files.get(path)?.bytes;
        return !held ? "nothing" : held.equals(bytes) ? "the same" : "another";
      });
      if (added.isNew) card.put(added.path, bytes);
      return added;
    },
    remove: (path) => card.remove(path),
  };
}
