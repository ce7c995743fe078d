// For a book that is open, but has no page to show.
import { Text } from "../base/texts";
import { Key } from "../device";
import { setHints } from "../ui/buttons";
import { beginNotice, endNotice, setFileName } from "../ui/notice";
import { ScreenTrait } from "../ui/stack";
import { retryOrGoHome } from "./refused";


@unmanaged
export class BlankScreen {
  get traits(): ScreenTrait {
    return ScreenTrait.KeysNeedLayout;
  }

  key(key: Key, _isHeld: bool): void {
    retryOrGoHome(key);
  }

  draw(): void {
    endNotice(Text.NoText, setFileName(beginNotice(Text.NothingToRead)));
    setHints(Text.RefusalHints);
  }
}
