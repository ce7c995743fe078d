// Runs the simulator's session away from the page, so that a long job never freezes it.
import { errorMessage } from "../../errors.js";
import { engineOf } from "../../library/web-engine.js";
import { download, loadEngineFiles } from "../../library/web.js";
import type { Snapshot } from "../../simulator/protocol.js";
import { Session } from "../../simulator/session.js";
import { KeptCard } from "./kept-card.js";
import { shelfOn } from "./kept-shelf.js";
import type { ToPage, ToWorker } from "./messages.js";

const GUIDE = "Octavo guide.epub";

const post = (message: ToPage): void => self.postMessage(message);
const complain = (error: unknown): void => post({ message: errorMessage(error) });
const cannotKeep = (error: unknown): void =>
  post({ message: `This browser cannot keep your books and places: ${errorMessage(error)}` });

/** Two tabs would write over each other's places, so a second waits for the first to close. Plain HTTP has no locks. */
async function takeCard(): Promise<void> {
  if (!("locks" in navigator)) return;
  const waiting = setTimeout(() => post({ message: "The simulator is open in another tab. Close that one." }), 1000);
  await new Promise((resolve) => void navigator.locks.request("octavo", () => new Promise(() => resolve(undefined))));
  clearTimeout(waiting);
  post({ message: "" });
}

function report(session: Session, card: KeptCard): void {
  let postedFrame = 0;
  const onSnapshot = (snapshot: Snapshot): void => {
    const isNew = snapshot.frame !== postedFrame;
    const frame = isNew ? session.frame() : undefined;
    postedFrame = snapshot.frame;
    if (isNew || snapshot.activity === "idle") card.save().catch(cannotKeep);
    post({ snapshot, frame });
  };
  session.watch({ onSnapshot, onCatalogue: (catalogue) => post({ catalogue }) });
}

async function start(): Promise<Session> {
  const card = new KeptCard();
  const [v8] = await Promise.all([
    loadEngineFiles().then(engineOf),
    takeCard().then(() => card.load().catch(cannotKeep)),
  ]);
  const isFirstVisit = card.files.size === 0;
  if (isFirstVisit) card.put(GUIDE, new Uint8Array(await (await download("guide.epub")).arrayBuffer()));
  const session = new Session(shelfOn(card, isFirstVisit ? GUIDE : undefined), { v8 }, { engine: "v8", board: "x4" });
  report(session, card);
  return session;
}

async function obey(session: Session, wish: ToWorker): Promise<void> {
  let message = "";
  if (wish instanceof File) message = session.addFile(wish.name, Buffer.from(await wish.arrayBuffer()));
  else session.handle(wish);
  if (!session.snapshot.failure) post({ message });
}

const starting = start();
let queue: Promise<unknown> = starting.catch(complain);
self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  queue = queue.then(async () => obey(await starting, data)).catch(complain);
};
