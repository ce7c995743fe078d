// The site's simulator, whose session is in a worker.
import { byId, showMessage } from "../../simulator/page/dom.js";
import { STOPPED, startPage } from "../../simulator/page/page.js";
import { imageOf } from "../../view/screen-view.js";
import type { ToPage, ToWorker } from "./messages.js";

const worker = new Worker(new URL("../worker.js", import.meta.url), { type: "module" });
const post = (message: ToWorker): void => worker.postMessage(message);
let picture = new ImageData(1, 1);

worker.onerror = () => showMessage(STOPPED);

startPage({
  watch({ onCatalogue, onSnapshot }) {
    worker.onmessage = ({ data: { catalogue, snapshot, frame, message } }: MessageEvent<ToPage>) => {
      if (frame) picture = imageOf(frame);
      if (catalogue) onCatalogue(catalogue);
      if (snapshot) onSnapshot(snapshot);
      if (message !== undefined) showMessage(message);
    };
  },
  send: post,
  sendBook: post,
  picture: async () => picture,
});

// Only the board engine models time, and it needs a desktop.
byId("untimed").closest("section")?.setAttribute("hidden", "");

const screenshot = byId<HTMLAnchorElement>("screenshot");
screenshot.onclick = () => void (screenshot.href = byId("screen").querySelector("canvas")?.toDataURL() ?? "");
