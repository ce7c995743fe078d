// The two ways in which an EPUB's fonts are obfuscated (OCF 3.2, 5). Doing either twice undoes it.
import { sha1 } from "@noble/hashes/legacy";

export const IDPF_ALGORITHM = "http://www.idpf.org/2008/embedding";
export const ADOBE_ALGORITHM = "http://ns.adobe.com/pdf/enc#RC";

export function masked(bytes: Uint8Array, key: Uint8Array, count = 1040): Buffer {
  const copy = Buffer.from(bytes);
  for (let at = 0; at < Math.min(count, copy.length); at++) copy[at] = (copy[at] ?? 0) ^ (key[at % key.length] ?? 0);
  return copy;
}

export function toggleIdpf(bytes: Uint8Array, identifier: string): Buffer {
  return masked(bytes, sha1(identifier.replace(/[ \t\r\n]/g, "")));
}

export function toggleAdobe(bytes: Uint8Array, identifier: string): Buffer {
  return masked(bytes, Buffer.from(identifier.replace(/^.*:|-/g, ""), "hex"), 1024);
}
