// The images that come with the site.
import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import { OctavoError } from "../../errors.js";
import { checkImage } from "../../flash/suitable.js";
import { download } from "../../library/web.js";
import type { ListedImage } from "../images.js";

async function fetchFile(name: string): Promise<Buffer> {
  return Buffer.from(await (await download(`images/${name}`, { cache: "no-cache" })).arrayBuffer());
}

export async function listImages(): Promise<ListedImage[]> {
  return JSON.parse(String(await fetchFile("index.json"))) as ListedImage[];
}

export async function fetchImage(listed: ListedImage): Promise<Buffer> {
  const image = await fetchFile(listed.file);
  checkImage(listed.file, image, listed.board);
  if (bytesToHex(sha256(image)) === listed.sha256) return image;
  throw new OctavoError(`${listed.file}: It is not the image that this page lists. Load the page again.`);
}
