// Every target, by name. Each runs one case, and returns whether that got past the first checks.
import { DOCUMENT_CASES } from "./documents.js";
import { DRAWN_CASES } from "./drawings.js";
import { EPUB_CASES } from "./epubs.js";
import { ERRAND_TARGETS } from "./errands.js";
import { FONT_TARGETS } from "./fonts.js";
import { KINDLE_CASES } from "./kindle.js";
import { PICTURE_CASES } from "./pictures.js";
import { cardOf, exercise } from "./reader.js";
import { STORED_TARGETS } from "./stored.js";
import { VOLUME_TARGETS } from "./volumes.js";

const reading = (cases, options) =>
  Object.fromEntries(
    Object.entries(cases).map(([name, filesOf]) => [name, (dice) => exercise(dice, cardOf(filesOf(dice)), options)]),
  );

export const TARGETS = {
  ...reading({ ...EPUB_CASES, ...KINDLE_CASES, ...DOCUMENT_CASES }),
  ...reading({ ...PICTURE_CASES, ...DRAWN_CASES }, { drawsPixels: true, keyCount: 0 }),
  ...FONT_TARGETS,
  ...STORED_TARGETS,
  ...VOLUME_TARGETS,
  ...ERRAND_TARGETS,
};
