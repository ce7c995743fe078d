// The limits that docs/pictures.md states for drawings.
import { describe } from "node:test";
import * as limits from "#contract";
import { decode } from "../support/decoding.js";
import { svg } from "../support/drawings.js";
import { scene } from "../support/images.js";
import { testLimits } from "../support/limits.js";

const SIDE = 200;
const WHOLE = '<rect width="200" height="200"/>';
const DOT = `data:image/png;base64,${(await scene(1, 1).png().toBuffer()).toString("base64")}`;

const many = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join("");
/** Nothing if the drawing is refused. */
const greyAt = (content, x = 100) => decode(svg(content), SIDE, SIDE)?.[100 * SIDE + x];
const isDrawn = (content) => greyAt(content + WHOLE) === 0;

describe("a drawing is refused beyond", () =>
  testLimits({
    "its size": [limits.MAX_DRAWING_BYTES, (bytes) => isDrawn(" ".repeat(bytes - svg(WHOLE).length)), true, false],
    "its pictures": [
      limits.MAX_DRAWING_PICTURES,
      (count) => isDrawn(`<image width="9" height="9" href="${DOT}"/>`.repeat(count)),
      true,
      false,
    ],
    // Reading them counts a little too. A level line has no edge.
    "its segments, in ten thousands": [
      limits.MAX_DRAWING_WORK / 10_000 - 1,
      (size) => isDrawn(`<path d="M0 0${"h1h-1".repeat(size * 5000)}"/>`),
      true,
      false,
    ],
    "its edges, in sectors of 64": [
      limits.MAX_DRAWING_SECTORS - 2,
      (size) => isDrawn(`<path d="M0 0${"v1v-1".repeat(size * 32)}"/>`),
      true,
      false,
    ],
  }));

describe("a drawing goes without what is beyond", () =>
  testLimits({
    "its style rules": [
      limits.MAX_DRAWING_RULES,
      (count) => greyAt(`<style>${many(count - 1, (n) => `.c${n}{fill:red}`)}rect{fill:white}</style>${WHOLE}`),
      255,
      0,
    ],
    // The last stop takes the place of the one before it, so that the gradient still ends as it should.
    "a gradient's stops": [
      limits.MAX_GRADIENT_STOPS,
      (count) => {
        const stops = `${'<stop offset="0"/>'.repeat(count - 2)}<stop offset=".5" stop-color="white"/><stop offset="1"/>`;
        return greyAt(`<linearGradient id="g">${stops}</linearGradient><g fill="url(#g)">${WHOLE}</g>`) > 240;
      },
      true,
      false,
    ],
    "a line's pairs of dash and gap": [
      limits.MAX_DASHES / 2,
      (count) =>
        greyAt(
          `<path d="M0 100h200" stroke="black" stroke-width="9" stroke-dasharray="${"4 0 ".repeat(count - 1)}4 999"/>`,
        ),
      255,
      0,
    ],
    "nested opacities": [
      limits.MAX_DRAWING_LAYERS,
      (count) =>
        greyAt(`${'<g opacity=".99">'.repeat(count - 1)}<g opacity=".01">${WHOLE}${"</g>".repeat(count)}`) > 240,
      true,
      false,
    ],
  }));
