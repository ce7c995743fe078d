// Chooses the page for an element that fills its box.
import {
  MAX_VIEWPORT_HEIGHT_PX,
  MAX_VIEWPORT_TEXT_PX,
  MAX_VIEWPORT_WIDTH_PX,
  MIN_PANEL_PX,
  STATUS_BAR_PX,
} from "#contract";
import type { PageSettings } from "../library/api.js";
import type { Viewport } from "../reader/device.js";

export interface Box {
  width: number;
  height: number;
}

// These three, the box and the settings are in CSS pixels.
const USUAL_SIZE = 18;
const USUAL_MARGIN = 22;
/** About 75 letters. In a wider box, the page stands in the middle. */
const LONGEST_LINE_EMS = 34;

/** The density is the screen's own, unless the core could then not draw the page. */
export function viewportFor(box: Box, screenDensity: number, settings: PageSettings): Viewport {
  const [size, margin] = [Number(settings.size ?? USUAL_SIZE), Number(settings.margins ?? USUAL_MARGIN)];
  const [width, height] = [Math.min(box.width, size * LONGEST_LINE_EMS + 2 * margin), box.height];
  const wanted = Math.max(screenDensity, MIN_PANEL_PX / width, MIN_PANEL_PX / height);
  const density = Math.min(
    wanted,
    MAX_VIEWPORT_WIDTH_PX / width,
    (MAX_VIEWPORT_HEIGHT_PX - STATUS_BAR_PX) / height,
    MAX_VIEWPORT_TEXT_PX / size,
  );
  return {
    widthPx: Math.max(Math.floor(width * density), MIN_PANEL_PX),
    heightPx: Math.max(Math.floor(height * density), MIN_PANEL_PX),
    sizePx: Math.round(size * density),
    marginPx: Math.round(Math.min(margin, width / 8, height / 8) * density),
    densityPercent: density * 100,
  };
}
