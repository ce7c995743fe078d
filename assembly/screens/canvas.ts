// Starts a screen, and puts it on the panel.
import { clearGlyphCache } from "../font/glyph-cache";
import { packs } from "../font/packs";
import { displayBegin, displayRefresh } from "../imports";
import { beginDisplayList } from "../layout/display-list";
import { settings } from "../layout/settings";
import { drawDisplayList } from "../raster/bands";
import { claimForDrawing } from "../store/arena";
import { status } from "./status";


@unmanaged
class Canvas {
  /** Stands for the fonts and the number of planes of the tiles in the glyph cache. */
  cachedKey: u32;
  /** For a host that wants only the text of each screen. */
  skipsPixels: bool;
}

export const canvas = changetype<Canvas>(memory.data(offsetof<Canvas>()));

export function beginScreen(): void {
  if (!claimForDrawing() || canvas.cachedKey != packs.key + settings.planes) clearGlyphCache();
  canvas.cachedKey = packs.key + settings.planes;
  beginDisplayList();
}

export function showScreen(): void {
  status.screenCount++;
  if (canvas.skipsPixels) return;
  displayBegin(settings.pictureTurns, settings.clearEvery);
  do drawDisplayList(settings.planes);
  while (displayRefresh());
}
