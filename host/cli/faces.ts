// The reader takes the serif in place of a face that it cannot find, so a command says when that happens.
import { OpenMode } from "#contract";
import { type Card, filesIn } from "../card/card.js";
import { PACK_ENDING } from "../card/endings.js";
import { choicesOf } from "../reader/settings.js";
import { warn } from "./output.js";

function fontFilesOn(card: Card): string[] {
  try {
    return [...filesIn(card, "fonts")].filter(
      (path) => /\.(ttf|otf|ttc|otc)$/i.test(path) || path.endsWith(PACK_ENDING),
    );
  } catch {
    return [];
  }
}

/** None for a pack, or for a font that cannot be read, which the reader reports. */
async function familiesIn(card: Card, path: string): Promise<string[]> {
  try {
    const file = card.open(path, OpenMode.Read);
    const bytes = Buffer.alloc(file.size());
    file.read(0, bytes);
    file.close();
    const read = (await import("fontkit")).create(bytes);
    return ("fonts" in read ? read.fonts : [read]).map(
      (font) => font.getName("preferredFamily", "en") ?? font.familyName,
    );
  } catch {
    return [];
  }
}

export async function warnOfUnknownFace(card: Card, face?: string | number): Promise<void> {
  const isAmong = (names: string[]): boolean => names.some((name) => name.toLowerCase() === String(face).toLowerCase());
  if (face === undefined || choicesOf("face").includes(String(face))) return;
  const files = fontFilesOn(card);
  const stems = files.map((path) => path.replace(/.*\/|\.\w+$/g, ""));
  if (isAmong(stems)) return;
  const families = (await Promise.all(files.map((path) => familiesIn(card, path)))).flat();
  if (isAmong(families)) return;
  const choices = new Set([...choicesOf("face"), ...families, ...stems]);
  warn(`There is no face “${face}”, so the serif is used. The choices are ${[...choices].join(", ")}.`);
}
