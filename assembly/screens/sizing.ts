// The page, while the arrows make its text smaller or larger. A press goes by the standard sizes, and a hold by one pixel.
import { findChoice } from "../base/choices";
import { NONE } from "../base/record";
import { Text } from "../base/texts";
import { Key } from "../device";
import { nearestSizePx } from "../font/sizes";
import { Setting, settings } from "../layout/settings";
import { beginPageScreen, endPageScreen, preparePictures, setShownPage } from "../reader/page";
import { chooseSetting } from "../reader/preferences";
import { findPlaceAgain } from "../reader/reader";
import { isArrow, isOnward, setHints } from "../ui/buttons";
import { Arrival, ScreenTrait, popScreen } from "../ui/stack";

/** It stays as it is at either end. */
function nextSizePx(step: i32, isExact: bool): i32 {
  for (let sizePx = settings.sizePx + step; findChoice(Setting.SizePx, sizePx) != NONE; sizePx += step)
    if (isExact || nearestSizePx(sizePx) == sizePx) return sizePx;
  return settings.sizePx;
}


@unmanaged
export class SizingScreen {
  get traits(): ScreenTrait {
    return ScreenTrait.KeysNeedLayout | ScreenTrait.KeysAreFinal;
  }

  enter(_arrival: Arrival): void {
    findPlaceAgain();
  }

  key(key: Key, isHeld: bool): void {
    if (!isArrow(key)) return popScreen();
    chooseSetting(Setting.SizePx, nextSizePx(isOnward(key) ? 1 : -1, isHeld));
    findPlaceAgain();
  }

  prepare(): bool {
    return preparePictures();
  }

  draw(): void {
    beginPageScreen();
    setShownPage();
    setHints(Text.SizeHints, false, settings.sizePx);
    endPageScreen();
  }
}
