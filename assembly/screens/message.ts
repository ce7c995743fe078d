// Says why something was not saved. `showMessage` opens it.
import { Text } from "../base/texts";
import { Key } from "../device";
import { setHints } from "../ui/buttons";
import { NOTICE_GAP_PX, beginNotice, currentMessage, endNotice } from "../ui/notice";
import { popToBottom } from "../ui/stack";


@unmanaged
export class MessageScreen {
  key(_key: Key, _isHeld: bool): void {
    popToBottom();
  }

  draw(): void {
    endNotice(currentMessage(), beginNotice(Text.NotSaved) + NOTICE_GAP_PX);
    setHints(Text.MessageHints);
  }
}
