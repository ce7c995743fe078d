// Installing, and going back.
import { errorMessage } from "../../errors.js";
import { follow } from "../../flash/following.js";
import { type Plan, backupName, planGoingBack, planInstall, planRestoring } from "../../flash/plans.js";
import { byId, element } from "../../simulator/page/dom.js";
import type { ListedImage } from "../images.js";
import { downloadedBackup } from "./backup.js";
import { fetchImage, listImages } from "./built-images.js";
import { Panel } from "./panel.js";

const panel = new Panel("install");

function carryOut(makePlan: () => Promise<Plan>): Promise<void> {
  return panel.withCable(async (cable) => follow(await makePlan(), cable, panel));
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
  const showCaution = (): void => void (byId("caution").textContent = images[choice.selectedIndex]?.caution ?? "");
  (choice.onchange = showCaution)();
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
    else panel.complain("Choose the backup’s file first.");
  };
}

export async function wireInstaller(): Promise<void> {
  offerWaysBack();
  await listImages().then(offerImages, (error: unknown) => panel.complain(errorMessage(error)));
}
