// The jobs that make a comic's page, a drawing, and a page of formulae.
import { zipSync } from "fflate";
import type { Sharp } from "sharp";
import { MemoryCard } from "../../host/card/memory-card.js";
import { makeBook, prose } from "../made-books.js";
import { BOOK, painting } from "./books.js";
import type { Figure, Job } from "./job.js";
import { type Setup, withRig } from "./rig.js";

/** Turns to it as soon as the first is shown, so nothing of it has been made ahead. */
function secondPage(label: string, book: Uint8Array, setup: Setup, name = BOOK): Figure {
  return withRig(new MemoryCard().put(name, book), setup, (rig) => {
    rig.untilFinished(() => rig.reader.open(name));
    const cost = rig.untilFinished(() => rig.reader.press("right"));
    if (rig.reader.frame().shades.filter(Boolean).length < 10_000) throw new Error(`Nothing was shown for: ${label}`);
    return { label, cost };
  });
}

async function comicOf(encode: (page: Sharp) => Sharp): Promise<Uint8Array> {
  const page = await encode(painting().resize(1200, 1800, { fit: "fill" })).toBuffer();
  return zipSync({ "1.png": await painting().resize(12, 18).png().toBuffer(), "2.jpg": page }, { level: 0 });
}

const withMargins = (page: Sharp): Sharp =>
  page.resize(1080, 1680, { fit: "fill" }).extend({ top: 60, left: 60, right: 60, bottom: 60, background: "white" });

const comic: Job = async (setup) => [
  secondPage(
    "A 1200x1800 comic page, not decoded ahead",
    await comicOf((page) => page.jpeg({ quality: 85 })),
    setup,
    "a.cbz",
  ),
  secondPage(
    "Such a comic page with margins to trim",
    await comicOf((page) => withMargins(page).jpeg({ quality: 85 })),
    setup,
    "a.cbz",
  ),
  secondPage("The first as a lossy WebP", await comicOf((page) => page.webp({ quality: 80 })), setup, "a.cbz"),
];

/** Like a map: a hundred regions, each with ten lines and ten curves. */
function regions(stroke: string): string {
  const pointAt = (region: number, step: number): string => {
    const [angle, reach] = [(step * Math.PI) / 20, 34 + 9 * Math.sin(step * step + region)];
    const [x, y] = [30 + (region % 10) * 60, 50 + Math.floor(region / 10) * 100];
    return `${(x + reach * Math.cos(angle)).toFixed(2)},${(y + 1.5 * reach * Math.sin(angle)).toFixed(2)}`;
  };
  const paths = Array.from({ length: 100 }, (_, region) => {
    const pairs = Array.from({ length: 10 }, (_, pair) => {
      const [line, ...curve] = [1, 2, 3, 4].map((step) => pointAt(region, pair * 4 + step));
      return `L${line}C${curve.join(" ")}`;
    });
    return `<path fill="#${"9bdf"[region % 4]?.repeat(3)}" stroke="${stroke}" d="M${pointAt(region, 0)}${pairs.join("")}z"/>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 600 1000">${paths.join("\n")}</svg>`;
}

const IMAGE = '<img src="picture.jpg"/>';
const QUADRATIC =
  "<math><mi>x</mi><mo>=</mo><mfrac><mrow><mo>-</mo><mi>b</mi><mo>±</mo><msqrt><msup><mi>b</mi><mn>2</mn></msup>" +
  "<mo>-</mo><mn>4</mn><mi>a</mi><mi>c</mi></msqrt></mrow><mrow><mn>2</mn><mi>a</mi></mrow></mfrac></math>";

const drawing: Job = (setup) => {
  const withSecond = (body: string, picture?: Buffer): Uint8Array => makeBook([prose(1), body], { picture });
  return [
    secondPage("A full-page drawing of 2,000 segments, filled", withSecond(IMAGE, Buffer.from(regions("none"))), setup),
    secondPage(
      "A full-page drawing of 2,000 segments, outlined too",
      withSecond(IMAGE, Buffer.from(regions("black"))),
      setup,
    ),
    secondPage(
      "Turn to a new chapter's page of ten formulae",
      withSecond(`<p>So ${QUADRATIC}, as was to be shown.</p>`.repeat(10)),
      setup,
    ),
  ];
};

export const PICTURE_JOBS = { comic, drawing };
