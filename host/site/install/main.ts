// The site's first page, which works on a reader through Web Serial.
import { byId } from "../../simulator/page/dom.js";
import { wireCard } from "./card.js";
import { wireInstaller } from "./installer.js";
import { enableControls } from "./panel.js";

const hasSerial = "serial" in navigator;
byId(window.isSecureContext ? "no-serial" : "not-secure").hidden = hasSerial;
wireCard();
await wireInstaller();
enableControls(hasSerial);
