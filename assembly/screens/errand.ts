// Shows how an errand stands, and takes the person's answer.
import { Text } from "../base/texts";
import { Key } from "../device";
import { ErrandStage, NO_PERCENT, agreeToErrand, errand } from "../reader/errands";
import { setHints } from "../ui/buttons";
import { NOTICE_GAP_PX, addProgressBar, beginNotice, endNotice, setFileName } from "../ui/notice";
import { ScreenTrait } from "../ui/stack";
import { reportPath } from "../ui/status";
import { goHome } from "./browsing";

/** To the library, at the file that it was about. */
export function leaveErrand(): void {
  reportPath(errand.pathBytes);
  goHome();
}

function hints(): Text {
  if (errand.stage == ErrandStage.Asking) return Text.QuestionHints;
  if (errand.stage == ErrandStage.Told) return Text.MessageHints;
  return errand.heading == Text.Computer ? Text.CancelHints : Text.NoHints;
}

export function drawErrand(): void {
  let baselinePx = beginNotice(errand.heading);
  baselinePx = errand.pathBytes > 0 ? setFileName(baselinePx, errand.pathBytes) : baselinePx + NOTICE_GAP_PX;
  baselinePx = endNotice(errand.text, baselinePx);
  if (errand.percent != NO_PERCENT) addProgressBar(errand.percent, baselinePx);
  setHints(hints());
}


@unmanaged
export class ErrandScreen {
  get traits(): ScreenTrait {
    return ScreenTrait.KeysNeedShowing | ScreenTrait.KeysAreFinal;
  }

  key(key: Key, _isHeld: bool): void {
    if (key == Key.Back || errand.stage == ErrandStage.Told) leaveErrand();
    else if (key == Key.Confirm && errand.stage == ErrandStage.Asking) agreeToErrand();
  }

  draw(): void {
    drawErrand();
  }
}
