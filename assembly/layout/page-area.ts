// The room that a page's lines are stacked in. Vertical text is laid out as horizontal text is, on a page that is turned a
// quarter anticlockwise: its x runs down the panel, and its y from right to left. The display list turns it back.
import { HAS_VIEWPORT } from "../imports";
import { MAX_VIEWPORT_WIDTH_PX } from "../limits";
import { STATUS_BAR_PX, area, settings } from "./settings";


@unmanaged
export class PageArea {
  leftPx: i32;
  topPx: i32;
  widthPx: i32;
  heightPx: i32;
  /** All of the panel but its status bar, for a picture that fills the page. */
  fullWidthPx: i32;
  fullHeightPx: i32;
  isVertical: bool;
}

export const pageArea = changetype<PageArea>(memory.data(offsetof<PageArea>()));

/** A note over the page is always horizontal. */
export function choosePageArea(wantsVertical: bool): void {
  const isVertical = (pageArea.isVertical = wantsVertical && area.isWholePage);
  const aboveBarPx = settings.heightPx - STATUS_BAR_PX;
  pageArea.leftPx = isVertical ? area.topPx : area.leftPx;
  pageArea.topPx = isVertical ? area.leftPx : area.topPx;
  pageArea.widthPx = isVertical ? area.heightPx : area.widthPx;
  pageArea.heightPx = isVertical ? area.widthPx : area.heightPx;
  pageArea.fullWidthPx = isVertical ? aboveBarPx : settings.widthPx;
  pageArea.fullHeightPx = isVertical ? settings.widthPx : aboveBarPx;
  if (!HAS_VIEWPORT || !isVertical) return;
  pageArea.widthPx = min(pageArea.widthPx, MAX_VIEWPORT_WIDTH_PX - pageArea.leftPx);
  pageArea.fullWidthPx = min(pageArea.fullWidthPx, MAX_VIEWPORT_WIDTH_PX);
}

export function pageBottomPx(): i32 {
  return pageArea.topPx + pageArea.heightPx;
}
