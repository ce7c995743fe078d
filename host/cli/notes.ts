// `octavo notes`
import { Command } from "commander";
import { OpenMode } from "#contract";
import { type Card, OWN_FOLDER } from "../card/card.js";
import { openFolderCard } from "../card/folder-card.js";
import { MemoryCard } from "../card/memory-card.js";
import { type BookNotes, type Note, readNotes } from "../reader/annotations.js";
import { Reader } from "../reader/reader.js";
import { print, printJson, warn } from "./output.js";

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

function escaped(text: string): string {
  return text.replace(/[\\`*_[\]<>&~]|^[#+=-]/gm, "\\$&").replace(/^(\d+)([.)])/gm, "$1\\$2");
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

async function printNotes(folder: string, { json }: { json?: boolean }): Promise<void> {
  const card = openFolderCard(folder);
  const reader = new Reader(readOnly(card), { drawsPixels: false });
  try {
    const books = readNotes(reader, card);
    for (const { title } of books.filter(({ isTooNew }) => isTooNew))
      warn(`${title}: Notes from a later version of Octavo are left out.`);
    if (json) await printJson(books);
    else if (books.length === 0) warn(`${folder}: There are no bookmarks or highlights.`);
    else await print(`${books.flatMap(bookAsMarkdown).join("\n\n")}\n`);
  } finally {
    reader.close();
  }
}

export const notesCommand = new Command("notes")
  .description("print a card's bookmarks, highlights and notes, as Markdown")
  .argument("<folder>", "the card; nothing is written to it")
  .option("--json", "print them as JSON")
  .action(printNotes);
