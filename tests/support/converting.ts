// Converts and checks books in the test's own process.
import { check } from "../../host/checking/check.js";
import { startBuiltOnV8 } from "../../host/engines/built.js";
import { openBook } from "../../host/entries/node.js";
import { OpenBook } from "../../host/library/open-book.js";
import { openDevice } from "../../host/library/session.js";
import { bytesSource } from "../../host/library/source.js";
import { convert } from "../../host/writing/convert.js";
import { squeezed } from "./reading.js";

const opened = (bytes, name = "book.epub") =>
  new OpenBook(openDevice({ source: bytesSource(name, bytes), startEngine: startBuiltOnV8 }), name);

export const converted = async (bytes, format = ".epub", changes = {}, name = undefined) =>
  Buffer.from((await convert(opened(bytes, name), format, changes)).bytes);

export const findingsOf = (bytes) => check(opened(bytes));

/** What the reader would show, without its white space. */
export const shownText = async (bytes, name = undefined) => squeezed(await (await openBook(bytes, { name })).text());
