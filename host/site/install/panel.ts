// A part of the page that works through the cable: its controls, what it says, and what goes wrong.
import { OctavoError, errorMessage } from "../../errors.js";
import type { Cable } from "../../flash/cable.js";
import type { Commentary } from "../../flash/following.js";
import { byId, element } from "../../simulator/page/dom.js";
import { chooseCable } from "./web-cable.js";

const NO_PORT =
  "No port was chosen. If none was listed, switch the reader on and use a data cable. A USB-locked unit shows no port.";

/** There is one cable, so every part waits while one has it. */
export function enableControls(areEnabled: boolean): void {
  for (const controls of document.querySelectorAll("fieldset")) controls.disabled = !areEnabled;
}

export class Panel implements Commentary {
  /** Its elements' ids start with this. */
  constructor(readonly name: string) {}

  say(line: string): void {
    byId(`${this.name}-steps`).append(element("li", {}, line));
    this.show("");
  }

  show(progress: string): void {
    byId(`${this.name}-progress`).textContent = progress;
  }

  complain(message: string): void {
    byId(`${this.name}-message`).textContent = message;
  }

  /** The port is asked for first, as a browser allows that only just after a click. It is for the work to open. */
  async withCable(work: (cable: Cable) => Promise<void>): Promise<void> {
    this.complain("");
    byId(`${this.name}-steps`).replaceChildren();
    enableControls(false);
    window.onbeforeunload = (event) => event.preventDefault();
    try {
      const cable = await chooseCable();
      if (!cable) throw new OctavoError(NO_PORT);
      await work(cable);
    } catch (error) {
      this.complain(errorMessage(error));
    } finally {
      window.onbeforeunload = null;
      enableControls(true);
      this.show("");
    }
  }
}

export function download(link: HTMLAnchorElement, name: string, contents: BlobPart): void {
  URL.revokeObjectURL(link.href);
  Object.assign(link, { href: URL.createObjectURL(new Blob([contents])), download: name });
  link.click();
}
