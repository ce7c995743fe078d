// The simulator's page. It only shows what the server's reader does, and passes on what the person does.
import { ScreenView } from "../../view/screen-view.js";
import type { Catalogue, Snapshot } from "../protocol.js";
import { markChoices, showCatalogue } from "./catalogue.js";
import { byId, showMessage } from "./dom.js";
import { wireInput } from "./input.js";
import { showInstruments } from "./instruments.js";

const view = new ScreenView(byId("screen"));
let latest: Snapshot | undefined;

async function showScreen({ frame, text }: Snapshot): Promise<void> {
  const picture = await createImageBitmap(await (await fetch(`screen.png?frame=${frame}`)).blob());
  if (frame !== latest?.frame) return;
  view.draw(picture);
  view.setText([text]);
}

function showSnapshot(snapshot: Snapshot): void {
  if (snapshot.frame !== latest?.frame) showScreen(snapshot).catch(() => showMessage("The simulator has stopped."));
  Object.assign(document.body.dataset, {
    screen: snapshot.screen,
    activity: snapshot.activity,
    turn: snapshot.options.turn,
  });
  if (snapshot.failure) showMessage(`The reader has crashed (${snapshot.failure}). Any button starts it again.`);
  markChoices(snapshot);
  showInstruments(snapshot);
  latest = snapshot;
}

const events = new EventSource("events");
events.addEventListener("snapshot", ({ data }: MessageEvent<string>) => showSnapshot(JSON.parse(data) as Snapshot));
events.addEventListener("catalogue", ({ data }: MessageEvent<string>) => {
  showCatalogue(JSON.parse(data) as Catalogue);
  if (latest) markChoices(latest);
});
events.onopen = () => showMessage("");
events.onerror = () => showMessage("The simulator has stopped.");
wireInput();
