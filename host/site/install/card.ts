// Sending books, and seeing what is on the card.
import { type Parcel, cardPathOf, change, checkDistinct } from "../../cable/sending.js";
import type { CardFileListing, Visit } from "../../cable/visit.js";
import { visiting } from "../../cable/visiting.js";
import { engineOf } from "../../library/web-engine.js";
import { loadEngineFiles } from "../../library/web.js";
import { notesAsMarkdown, notesOn } from "../../reader/card-notes.js";
import { byId, element } from "../../simulator/page/dom.js";
import { Panel, download } from "./panel.js";

const panel = new Panel("card");

const withVisit = (work: (visit: Visit) => Promise<void>): void =>
  void panel.withCable((cable) => visiting(cable, work));

function fileItem({ path, sizeBytes }: CardFileListing): HTMLElement {
  const remove = Object.assign(element("button", {}, "Remove"), { className: "plain", ariaLabel: `Remove ${path}` });
  const item = element(
    "li",
    {},
    element("span", {}, path),
    `${Math.ceil(sizeBytes / 1000).toLocaleString("en")} kB`,
    remove,
  );
  remove.onclick = () => withVisit((visit) => change(visit, [], [path], panel).then(() => item.remove()));
  return item;
}

async function showFiles(visit: Visit): Promise<void> {
  const files = await visit.files();
  byId("files").replaceChildren(...files.map(fileItem));
  panel.say(files.length === 1 ? "The card has 1 file." : `The card has ${files.length} files.`);
}

async function fetchNotes(visit: Visit): Promise<void> {
  const books = notesOn(await visit.notes(), await engineOf(await loadEngineFiles()));
  if (books.length > 0) download(element("a"), "Notes.md", notesAsMarkdown(books));
  panel.say(books.length > 0 ? "The notes are among your downloads." : "There are no bookmarks or highlights.");
}

function sendChosen(): void {
  const parcels = Array.from(byId<HTMLInputElement>("parcels").files ?? [], (file): Parcel => ({
    path: cardPathOf(file.name),
    read: async () => Buffer.from(await file.arrayBuffer()),
  }));
  if (parcels.length === 0) return panel.complain("Choose the files first.");
  withVisit((visit) => (checkDistinct(parcels), change(visit, parcels, [], panel)));
}

export function wireCard(): void {
  byId("send").onclick = sendChosen;
  byId("list").onclick = () => withVisit(showFiles);
  byId("notes").onclick = () => withVisit(fetchNotes);
}
