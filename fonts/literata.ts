// The built-in face. All of its characters are built: Latin, Greek (also polytonic) and Cyrillic.
import { createRequire } from "node:module";
import { SETTING_CHOICES } from "../host/reader/settings.js";

export interface FontDescription {
  /** In the core's order: regular, italic, bold, bold italic. */
  files: string[];
  /** Pixels to the em, ascending. */
  sizesPx: number[];
}

const { resolve } = createRequire(import.meta.url);

export const literata: FontDescription = {
  files: ["400Regular", "400Regular_Italic", "700Bold", "700Bold_Italic"].map((face) =>
    resolve(`@expo-google-fonts/literata/${face}/Literata_${face}.ttf`),
  ),
  // The smallest is for the status bar and superscripts.
  sizesPx: [16, ...SETTING_CHOICES.size],
};
