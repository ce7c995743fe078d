// The visitor's books.
import { BOOK_ENDINGS, isHiddenName } from "../../card/endings.js";
import type { MemoryCard } from "../../card/memory-card.js";
import { type Shelf, firstName, inShelfOrder } from "../../simulator/shelf.js";

const isBook = (name: string): boolean =>
  !isHiddenName(name) && BOOK_ENDINGS.some((ending) => name.toLowerCase().endsWith(`.${ending}`));

export function shelfOn(card: MemoryCard, guest?: string): Shelf {
  return {
    card,
    guest,
    folder: "this browser’s own storage",
    books: () => inShelfOrder(card.list("").flatMap(({ name }) => (isBook(name) ? name : []))),
    add: (fileName, bytes) =>
      firstName(fileName, (path) => {
        if (!card.list("").some(({ name }) => name === path)) card.put(path, bytes);
        return card.files.get(path)?.bytes.equals(bytes) ?? false;
      }),
  };
}
