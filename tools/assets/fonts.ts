// The built-in fonts: a pack for each family, and the outlines of each of its faces.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { FACE_COUNT } from "#contract";
import { BUILT_IN } from "../../fonts/built-in.js";
import { list } from "../../host/core/binary.js";
import { type FacePlan, buildPack, drawingsOf } from "../../host/font/pack.js";
import { faceOutlines } from "./outlines.js";

export interface BuiltInFonts {
  packs: Buffer;
  outlines: Buffer;
}

const INPUTS = ["fonts/built-in.ts", "host/core/binary.ts", "assembly/font/format.ts", "tools/assets/outlines.ts"];

function build(): BuiltInFonts {
  const families = Object.values(BUILT_IN).map((plan) => plan());
  const outlinesOf = (faces: FacePlan[]): Buffer[] =>
    Array.from({ length: FACE_COUNT }, (_, index) => faceOutlines(faces[index] ? drawingsOf(faces[index]) : []));
  return { packs: list(families.map((faces) => buildPack(faces))), outlines: list(families.flatMap(outlinesOf)) };
}

/** Drawing the glyphs is much of a build, so they are kept until something that goes into them changes. */
export function builtInFonts(): BuiltInFonts {
  const hash = createHash("sha256");
  for (const file of [...readdirSync("host/font").map((name) => `host/font/${name}`), ...INPUTS])
    hash.update(readFileSync(file));
  hash.update(
    readFileSync("package.json", "utf8")
      .match(/.*(font|freetype).*/g)
      ?.join() ?? "",
  );
  const kept = `build/fonts-${hash.digest("hex").slice(0, 16)}`;
  if (!existsSync(`${kept}.outlines`)) {
    const { packs, outlines } = build();
    writeFileSync(`${kept}.packs`, packs);
    writeFileSync(`${kept}.outlines`, outlines);
  }
  return { packs: readFileSync(`${kept}.packs`), outlines: readFileSync(`${kept}.outlines`) };
}
