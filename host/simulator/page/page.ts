// The simulator's page. It only shows what the session's reader does, and passes on what the person does.
import { ScreenView } from "../../view/screen-view.js";
import type { Snapshot } from "../protocol.js";
import { markChoices, showCatalogue } from "./catalogue.js";
import { byId, showMessage } from "./dom.js";
import { wireInput } from "./input.js";
import { showInstruments } from "./instruments.js";
import type { Link } from "./link.js";

export const STOPPED = "The simulator has stopped.";

function showState(snapshot: Snapshot): void {
  Object.assign(document.body.dataset, {
    screen: snapshot.screen,
    activity: snapshot.activity,
    turn: snapshot.options.turn,
  });
  if (snapshot.failure) showMessage(`The reader has crashed (${snapshot.failure}). Any button starts it again.`);
  markChoices(snapshot);
  showInstruments(snapshot);
}

export function startPage(link: Link): void {
  const view = new ScreenView(byId("screen"));
  let latest: Snapshot | undefined;

  async function showScreen({ frame, text }: Snapshot): Promise<void> {
    const picture = await link.picture(frame);
    if (frame !== latest?.frame) return;
    view.draw(picture);
    view.setText([text]);
  }

  link.watch({
    onSnapshot(snapshot) {
      if (snapshot.frame !== latest?.frame) showScreen(snapshot).catch(() => showMessage(STOPPED));
      showState((latest = snapshot));
    },
    onCatalogue(catalogue) {
      showCatalogue(catalogue, link);
      if (latest) markChoices(latest);
    },
  });
  wireInput(link);
}
