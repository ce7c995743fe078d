// The reading settings.
import { DEFAULT_SIZE_PX } from "#contract";

export const SETTING_CHOICES = {
  /** Pixels to the em. The built-in font is built in each. */
  size: [20, 22, 24, 26, 28, 32, 38],
  ink: ["grey", "black"],
  align: ["justify", "left"],
} as const;

export interface ReadingSettings {
  size: number;
  ink: (typeof SETTING_CHOICES.ink)[number];
  align: (typeof SETTING_CHOICES.align)[number];
}

export const DEFAULT_SETTINGS: ReadingSettings = { size: DEFAULT_SIZE_PX, ink: "grey", align: "justify" };
