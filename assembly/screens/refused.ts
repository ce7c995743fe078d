// Says why a book, a font or the card cannot be used.
import { Char, putByte } from "../base/ascii";
import { Fault } from "../base/faults";
import { MESSAGE_BYTES, copyFaultText } from "../base/messages";
import { Text } from "../base/texts";
import { Key } from "../device";
import { copyRefusedName } from "../font/folder";
import { setCentred } from "../layout/label";
import { usePen } from "../layout/pen";
import { FONT_NAME_BYTES } from "../memory";
import { openPath } from "../reader/opening";
import { setHints } from "../ui/buttons";
import { NOTICE_SIZE_PX, beginNotice, setFileName } from "../ui/notice";
import { ScreenTrait } from "../ui/stack";
import { status } from "../ui/status";
import { goHome, resume } from "./browsing";

/** Room for the name of a font, a colon and a space, and a fault's text. */
const REFUSAL_BYTES: u32 = FONT_NAME_BYTES + 2 + MESSAGE_BYTES;

function isOfFont(fault: Fault): bool {
  return fault == Fault.FontDamaged || fault == Fault.FontTooNew || fault == Fault.FontUnusable;
}

/** What is wrong, after the name of the font if it is one that is. */
export function copyRefusal(fault: Fault, into: usize): usize {
  return copyFaultText(fault, isOfFont(fault) ? putByte(putByte(copyRefusedName(into), Char.Colon), Char.Space) : into);
}

export function retryOrGoHome(key: Key): void {
  if (key == Key.Back) goHome();
  else if (key == Key.Confirm && status.pathBytes > 0) openPath(status.pathBytes);
  else if (key == Key.Confirm) resume();
}


@unmanaged
export class RefusedScreen {
  get traits(): ScreenTrait {
    return ScreenTrait.KeysNeedLayout;
  }

  key(key: Key, _isHeld: bool): void {
    retryOrGoHome(key);
  }

  draw(): void {
    const refusal = localBuffer(REFUSAL_BYTES);
    const fault = status.fault;
    const heading = fault == Fault.Crashed ? Text.Restarted : fault >= Fault.NoCard ? Text.CardTrouble : Text.Refused;
    const baselinePx = isOfFont(fault) ? beginNotice(Text.FontTrouble) : setFileName(beginNotice(heading));
    usePen(0, NOTICE_SIZE_PX);
    setCentred(refusal, copyRefusal(fault, refusal), baselinePx);
    setHints(Text.RefusalHints);
  }
}
