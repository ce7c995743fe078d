// Writes the bookmarks and highlights to a file, and says where that is.
import { Text } from "../base/texts";
import { Key } from "../device";
import { setCentred } from "../layout/label";
import { usePen } from "../layout/pen";
import { settings } from "../layout/settings";
import { EXPORT_PATH_BYTES, beginExporting, putExportPath, stepExporting } from "../reader/exporting";
import { File, closeFile, isOpen } from "../store/card";
import { TextStyle } from "../style/tokens";
import { setHints } from "../ui/buttons";
import { beginTitledScreen } from "../ui/heading";
import { NOTICE_GAP_PX, NOTICE_SIZE_PX } from "../ui/notice";
import { Arrival, popScreen } from "../ui/stack";
import { setTextCentred } from "../ui/texts";
import { noteNews } from "../ui/view";


@unmanaged
export class ExportingScreen {
  enter(_arrival: Arrival): void {
    beginExporting();
  }

  /** Only Back gives up a file that is not finished. */
  key(key: Key, _isHeld: bool): void {
    if (key == Key.Back || !isOpen(File.Export)) popScreen();
  }

  prepare(): bool {
    if (!isOpen(File.Export)) return false;
    noteNews(!stepExporting());
    return true;
  }

  draw(): void {
    const path = localBuffer(EXPORT_PATH_BYTES);
    const isWriting = isOpen(File.Export);
    beginTitledScreen(Text.Marks);
    usePen(0, NOTICE_SIZE_PX);
    const baselinePx = setTextCentred(isWriting ? Text.Exporting : Text.Exported, settings.heightPx / 3);
    usePen(TextStyle.Italic, NOTICE_SIZE_PX);
    setCentred(path, putExportPath(path), baselinePx + NOTICE_GAP_PX);
    setHints(isWriting ? Text.CancelHints : Text.MessageHints);
  }

  leave(): void {
    closeFile(File.Export);
  }
}
