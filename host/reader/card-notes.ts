// All of a card's notes, and how they are written as Markdown.
import { OpenMode } from "#contract";
import { type Card, OWN_FOLDER } from "../card/card.js";
import { MemoryCard } from "../card/memory-card.js";
import { type BookNotes, type Note, readNotes } from "./annotations.js";
import { Device, type StartEngine } from "./device.js";

/** Only books and notes are read from the card. All else that the reader keeps stays in memory. */
function readOnly(card: Card): Card {
  const own = new MemoryCard();
  const isOwn = (path: string): boolean =>
    path.startsWith(`${OWN_FOLDER}/`) && !path.startsWith(`${OWN_FOLDER}/notes/`);
  return {
    open: (path, mode) => (isOwn(path) || mode !== OpenMode.Read ? own : card).open(path, mode),
    list: () => [],
  };
}

export function notesOn(card: Card, startEngine: StartEngine): BookNotes[] {
  const reader = new Device(startEngine, readOnly(card), { drawsPixels: false });
  try {
    return readNotes(reader, card);
  } finally {
    reader.close();
  }
}

function escaped(text: string): string {
  return text
    .replace(/^[ \t]+/gm, "")
    .replace(/[\\`*_[\]<>&~#]|^[+=-]/gm, "\\$&")
    .replace(/^(\d+)([.)])/gm, "$1\\$2");
}

function noteAsMarkdown({ kind, chapter, text, note, isAdrift }: Note, index: number, all: Note[]): string[] {
  const quote = escaped(text).replaceAll("\n", "\n>\n> ");
  return [
    chapter !== all[index - 1]?.chapter && chapter ? `## ${escaped(chapter)}` : "",
    kind === "bookmark" ? `Bookmark: ${quote}` : `> ${quote}`,
    isAdrift ? "These words are not in the book’s present edition." : "",
    note ? `Note: ${escaped(note)}` : "",
  ];
}

function bookAsMarkdown({ title, author, notes }: BookNotes): string[] {
  return [`# ${escaped(title)}`, escaped(author), ...notes.flatMap(noteAsMarkdown)].filter(Boolean);
}

export function notesAsMarkdown(books: BookNotes[]): string {
  return `${books.flatMap(bookAsMarkdown).join("\n\n")}\n`;
}
