// One of the page's pictures, alone on the panel. It can be turned, enlarged, and moved about.
import { clear } from "../base/record";
import { Text } from "../base/texts";
import { Key } from "../device";
import { addBox, mirrorScreen } from "../layout/display-list";
import { choosePicture, links } from "../layout/links";
import { readPictureToken } from "../layout/pictures";
import { STATUS_BAR_PX, settings } from "../layout/settings";
import { PictureOrder, beginOrder, forgetWanted, setOrder } from "../layout/wanted";
import { preparePictures, setEmptyFrames, setShownPage } from "../reader/page";
import { Turn, placeWindow, resize, turnedOnSide, uprightTurn, viewFitted } from "../scaling/view";
import { PICTURE_TOKEN_BYTES, PictureToken } from "../style/tokens";
import { isArrow, isOnward, setHints } from "../ui/buttons";
import { beginScreen } from "../ui/canvas";
import { Arrival, ScreenTrait, popScreen } from "../ui/stack";
import { redraw } from "../ui/view";


@unmanaged
class Closer {
  /** The middle of what is shown, in 256ths of the picture's width and height. */
  acrossShare: u16;
  downShare: u16;
  /** It is shown at 2 to this power times the size that fits. */
  zoom: u8;
  /** It lies the other way from the one that fits best. */
  isTurned: bool;
  padding: u16;
}

const WHOLE: i32 = 256;
const MOST_ZOOM: u8 = 3;

const closer = changetype<Closer>(memory.data(offsetof<Closer>()));

function roomHeightPx(): i32 {
  return settings.heightPx - STATUS_BAR_PX;
}

function showPicture(index: u32): void {
  clear(closer);
  closer.acrossShare = closer.downShare = (WHOLE / 2) as u16;
  choosePicture(index);
  redraw();
}

/** A step is three quarters of a window. `drawWindow` keeps the middle within the picture. */
function moved(share: u16, isOnward: bool): u16 {
  const step = (WHOLE * 3) >> (2 + (closer.zoom as i32));
  return max(0, min(WHOLE, (share as i32) + (isOnward ? step : -step))) as u16;
}

function move(key: Key, isHeld: bool): void {
  const count: u32 = links.pictureCount;
  if (closer.zoom == 0)
    return showPicture(((links.chosenPicture as u32) + (isOnward(key) ? 1 : count - 1)) % max<u32>(count, 1));
  if (key >= Key.Up || isHeld) closer.downShare = moved(closer.downShare, isOnward(key));
  else closer.acrossShare = moved(closer.acrossShare, isOnward(key));
}

/** On its side, if that makes it a quarter larger. */
function chooseTurn(order: PictureOrder): Turn {
  const upright = uprightTurn(order.picture);
  viewFitted(order.view, order.scaled, order.picture, upright, settings.widthPx, roomHeightPx());
  const uprightPx: u32 = order.scaled.widthPx;
  viewFitted(order.view, order.scaled, order.picture, turnedOnSide(upright), settings.widthPx, roomHeightPx());
  return (order.scaled.heightPx as u32) * 4 > uprightPx * 5 != closer.isTurned ? turnedOnSide(upright) : upright;
}

function windowStart(share: i32, wholePx: i32, windowPx: i32): i32 {
  return max(0, min(wholePx - windowPx, (share * wholePx) / WHOLE - windowPx / 2));
}

function drawWindow(token: PictureToken): void {
  const order = beginOrder(token.picture);
  viewFitted(order.view, order.scaled, order.picture, chooseTurn(order), settings.widthPx, roomHeightPx());
  const wholeWidthPx = (order.scaled.widthPx as i32) << closer.zoom;
  const wholeHeightPx = (order.scaled.heightPx as i32) << closer.zoom;
  const widthPx = min(wholeWidthPx, settings.widthPx);
  const heightPx = min(wholeHeightPx, roomHeightPx());
  const leftPx = windowStart(closer.acrossShare, wholeWidthPx, widthPx);
  const topPx = windowStart(closer.downShare, wholeHeightPx, heightPx);
  if (leftPx == 0 || leftPx + widthPx == wholeWidthPx) closer.acrossShare = edgeShare(leftPx, wholeWidthPx, widthPx);
  if (topPx == 0 || topPx + heightPx == wholeHeightPx) closer.downShare = edgeShare(topPx, wholeHeightPx, heightPx);
  resize(order.scaled, widthPx, heightPx);
  placeWindow(order.view, wholeWidthPx, wholeHeightPx, leftPx, topPx);
  setOrder(order, (settings.widthPx - widthPx) / 2, (roomHeightPx() - heightPx) / 2, token.description);
  // These two bars say which part of it is in view.
  if (widthPx < wholeWidthPx)
    addBox((leftPx * widthPx) / wholeWidthPx, roomHeightPx(), (widthPx * widthPx) / wholeWidthPx, 4);
  if (heightPx < wholeHeightPx)
    addBox(settings.widthPx - 4, (topPx * heightPx) / wholeHeightPx, 4, (heightPx * heightPx) / wholeHeightPx);
}

/** For a window at an edge. It is rounded outwards, so that the window stays there. */
function edgeShare(startPx: i32, wholePx: i32, windowPx: i32): u16 {
  return (((startPx + windowPx / 2) * WHOLE + (startPx == 0 ? 0 : wholePx - 1)) / wholePx) as u16;
}


@unmanaged
export class CloserScreen {
  get traits(): ScreenTrait {
    return ScreenTrait.KeysNeedLayout;
  }

  enter(arrival: Arrival): void {
    if (arrival == Arrival.Pushed) showPicture(0);
  }

  key(key: Key, isHeld: bool): void {
    if (key == Key.Back) popScreen();
    else if (isArrow(key)) move(key, isHeld);
    else if (isHeld) closer.isTurned = !closer.isTurned;
    else closer.zoom = closer.zoom == MOST_ZOOM ? 0 : closer.zoom + 1;
    redraw();
  }

  prepare(): bool {
    return preparePictures();
  }

  /** The page is set only to find the picture. */
  draw(): void {
    const token = changetype<PictureToken>(localBuffer(PICTURE_TOKEN_BYTES));
    beginScreen();
    mirrorScreen(false);
    setShownPage();
    forgetWanted();
    beginScreen();
    mirrorScreen(false);
    if (links.pictureEnd != 0) drawWindow(readPictureToken(links.pictureEnd, token));
    setEmptyFrames();
    setHints(closer.zoom > 0 ? Text.PanningHints : links.pictureCount > 1 ? Text.PicturesHints : Text.PictureHints);
  }
}
