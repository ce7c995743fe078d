// The site's installer.
import { OctavoError, errorMessage } from "../../errors.js";
import { type Commentary, follow } from "../../flash/following.js";
import { type Plan, backupName, planGoingBack, planInstall, planRestoring } from "../../flash/plans.js";
import { byId, element, showMessage } from "../../simulator/page/dom.js";
import type { ListedImage } from "../images.js";
import { downloadedBackup } from "./backup.js";
import { fetchImage, listImages } from "./built-images.js";
import { chooseCable } from "./web-cable.js";

const NO_PORT =
  "No port was chosen. If none was listed, switch the reader on and use a data cable. A USB-locked unit shows no port.";

const controls = byId<HTMLFieldSetElement>("controls");

const commentary: Commentary = {
  say(line) {
    byId("steps").append(element("li", {}, line));
    byId("progress").textContent = "";
  },
  show: (progress) => void (byId("progress").textContent = progress),
};

/** The port is asked for first, as a browser allows that only just after a click. It is opened once the plan has its file. */
async function carryOut(makePlan: () => Promise<Plan>): Promise<void> {
  showMessage("");
  byId("steps").replaceChildren();
  controls.disabled = true;
  try {
    const cable = await chooseCable();
    if (!cable) throw new OctavoError(NO_PORT);
    await follow(await makePlan(), cable, commentary);
  } catch (error) {
    showMessage(errorMessage(error));
  } finally {
    controls.disabled = false;
    commentary.show("");
  }
}

async function installing(listed: ListedImage): Promise<Plan> {
  const image = await fetchImage(listed);
  return (flash) => planInstall(flash, image, downloadedBackup(backupName(flash)));
}

async function restoring(file: File): Promise<Plan> {
  const backup = Buffer.from(await file.arrayBuffer());
  return (flash) => planRestoring(flash, backup);
}

const labelOf = ({ title, aot }: ListedImage): string => `${title}, ${aot ? "compiled ahead of time" : "under wasm3"}`;

function offerImages(images: ListedImage[]): void {
  const choice = byId<HTMLSelectElement>("image");
  choice.append(...images.map((image) => new Option(labelOf(image))));
  byId("install").onclick = () => {
    const listed = images[choice.selectedIndex];
    if (listed) void carryOut(() => installing(listed));
  };
  for (const image of images) {
    const link = Object.assign(element("a", {}, labelOf(image)), { href: `images/${image.file}`, download: "" });
    byId("downloads").append(element("li", {}, link));
  }
}

function offerWaysBack(): void {
  byId("go-back").onclick = () => void carryOut(async () => planGoingBack);
  byId("restore").onclick = () => {
    const file = byId<HTMLInputElement>("saved").files?.[0];
    if (file) void carryOut(() => restoring(file));
    else showMessage("Choose the backup’s file first.");
  };
}

const hasSerial = "serial" in navigator;
byId(window.isSecureContext ? "no-serial" : "not-secure").hidden = hasSerial;
window.onbeforeunload = (event) => (hasSerial && controls.disabled ? event.preventDefault() : undefined);
offerWaysBack();
listImages()
  .then(offerImages)
  .catch((error: unknown) => showMessage(errorMessage(error)))
  .finally(() => (controls.disabled = !hasSerial));
