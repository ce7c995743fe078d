// Finds the text files of an EPUB that are in neither of the encodings that it allows.
import { isUtf8 } from "node:buffer";
import type { EpubParts } from "../library/epub-parts.js";
import type { Findings } from "./findings.js";

export function checkEncodings(parts: EpubParts, findings: Findings): void {
  for (const part of new Set([parts.packageFile, ...parts.manifest()])) {
    const isText = part === parts.packageFile || /xml$|^text\/(css|html)/.test(part.mediaType);
    if (!isText || part.entry === undefined || parts.isTooLarge(part)) continue;
    const bytes = Buffer.from(parts.bytes(part).value);
    const isUtf16 = bytes.subarray(0, 4).includes(0) || /^(fffe|feff)/.test(bytes.toString("hex", 0, 2));
    if (isUtf16 || isUtf8(bytes)) continue;
    const line =
      bytes
        .toString("latin1")
        .split(/\r\n?|\n/)
        .findIndex((text) => !isUtf8(Buffer.from(text, "latin1"))) + 1;
    findings.error("encoding", "It is not in UTF-8 or UTF-16, so some characters may be misread.", part, line);
  }
}
