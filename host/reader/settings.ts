// The reading settings.
import { DEFAULT_SIZE_PX, Setting } from "#contract";
import { hashName } from "../core/names.js";

export const SETTING_CHOICES = {
  /** Pixels to the em. */
  size: [20, 22, 24, 26, 28, 32, 38],
  /** In the order of Pack. */
  face: ["serif", "sans", "mono"],
  ink: ["grey", "black"],
  align: ["justify", "left"],
  hyphenation: ["on", "off"],
  styles: ["publisher", "plain"],
} as const;

type Choice<Name extends keyof typeof SETTING_CHOICES> = (typeof SETTING_CHOICES)[Name][number];

export interface ReadingSettings {
  size: number;
  /** A built-in face, or the name of a pack on the card, without its ending. */
  face: string;
  ink: Choice<"ink">;
  align: Choice<"align">;
  hyphenation: Choice<"hyphenation">;
  styles: Choice<"styles">;
}

export const DEFAULT_SETTINGS: ReadingSettings = {
  size: DEFAULT_SIZE_PX,
  face: "serif",
  ink: "grey",
  align: "justify",
  hyphenation: "on",
  styles: "publisher",
};

/** As the core takes them. */
export function settingValues({ size, face, ink, align, hyphenation, styles }: ReadingSettings): [Setting, number][] {
  const builtIn = SETTING_CHOICES.face.findIndex((name) => name === face);
  return [
    [Setting.SizePx, size],
    [Setting.Face, builtIn < 0 ? hashName(face) | 0 : builtIn],
    [Setting.IsGrey, Number(ink === "grey")],
    [Setting.IsJustified, Number(align === "justify")],
    [Setting.Hyphenates, Number(hyphenation === "on")],
    [Setting.FollowsPublisher, Number(styles === "publisher")],
  ];
}
