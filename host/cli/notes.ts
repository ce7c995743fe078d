// `octavo notes`
import { Command } from "commander";
import type { Card } from "../card/card.js";
import { openFolderCard } from "../card/folder-card.js";
import { startBuiltOnV8 } from "../engines/built.js";
import { notesAsMarkdown, notesOn } from "../reader/card-notes.js";
import { print, printJson, warn } from "./output.js";

export async function printNotes(name: string, card: Card, json?: boolean): Promise<void> {
  const books = notesOn(card, startBuiltOnV8);
  for (const { title } of books.filter(({ isTooNew }) => isTooNew))
    warn(`${title}: Notes from a later version of Octavo are left out.`);
  if (json) await printJson(books);
  else if (books.length === 0) warn(`${name}: There are no bookmarks or highlights.`);
  else await print(notesAsMarkdown(books));
}

export const notesCommand = new Command("notes")
  .description("print a card's bookmarks, highlights and notes, as Markdown")
  .argument("<folder>", "the card; nothing is written to it")
  .option("--json", "print them as JSON")
  .action((folder: string, { json }: { json?: boolean }) => printNotes(folder, openFolderCard(folder), json));
