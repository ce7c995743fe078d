// Stacks broken lines in the column. A page is measured and set by the same steps, so the two cannot disagree.
import { NONE } from "../base/record";
import { TRAIT_BLANK, TRAIT_COMBINING, TRAIT_IGNORABLE } from "../base/unicode";
import { SUBPIXEL_BITS, toPx } from "../font/metrics";
import { DISPLAY_LIST_BYTES } from "../memory";
import { Float } from "../style/properties";
import { RuleStyle, TextStyle, riseOfText, sizeOfText } from "../style/tokens";
import { arrangeLine } from "./arrange";
import { column } from "./column";
import { cursor } from "./cursor";
import { Box, PictureItem, Run } from "./display-list";
import { drawRule, thicknessPx } from "./frames";
import { GlyphFlag, glyphAfter, glyphAt, indexOfGlyph, line } from "./line";
import { pageArea } from "./page-area";
import { usualLinePx } from "./pen";
import { heightOfPicture } from "./pictures";
import { ACCENT_BYTES, addRuns, runBytes, startsRun } from "./runs";
import { initialDropPx, lineHeightPx, paragraphSizePx } from "./spans";
import { addRunOverSign } from "./verse";


@unmanaged
export class PageBox {
  bottomPx: i32;
  /** How much of the display list the lines so far take. */
  itemBytes: u32;
  /** The first contents entry that starts among them, or NONE. */
  section: u32;
  hasInk: bool;
  isSetting: bool;
}

/** The line just broken. */
@unmanaged
class Extent {
  baselinePx: i32;
  bottomPx: i32;
  /** Where the page must reach to, which a float may put below the line. */
  reachPx: i32;
  itemBytes: u32;
  hasInk: bool;
}

const PICTURE_GAP_PX: i32 = 4;

export const pageBox = changetype<PageBox>(memory.data(offsetof<PageBox>()));
const extent = changetype<Extent>(memory.data(offsetof<Extent>()));

function measureRule(): void {
  extent.bottomPx =
    line.topPx + (line.ruleStyle & RuleStyle.IsBlankLine ? lineHeightPx() / 2 : thicknessPx(line.ruleStyle));
  extent.itemBytes = 2 * offsetof<Box>();
}

/** The next glyph that can change the line's extent. */
function skipAlike(index: u32): u32 {
  let glyph = glyphAt(index);
  const textStyle = glyph.textStyle;
  if (!extent.hasInk || line.isReordered || glyph.flags & GlyphFlag.IsPicture) return index + 1;
  const last = glyphAt(line.glyphCount);
  do glyph = glyphAfter(glyph);
  while (
    glyph != last &&
    ((glyph.textStyle ^ textStyle) | (glyph.flags & (TRAIT_COMBINING | GlyphFlag.IsPicture))) == 0
  );
  return indexOfGlyph(glyph);
}

/** Text that is larger than its paragraph's, or raised, makes room for itself only if it must. */
function measureText(): void {
  const sizePx = paragraphSizePx();
  let ascentPx = sizePx + (lineHeightPx() - usualLinePx(sizePx)) / 2;
  // A vertical line leaves its white on the side that ruby is on, so that all its lines stay evenly apart.
  if (line.isVertical) ascentPx = max(lineHeightPx() - sizePx / 4, ascentPx);
  let descentPx = lineHeightPx() - ascentPx;
  extent.itemBytes = line.glyphCount * 4 + line.extraItemBytes + (line.isVerse ? offsetof<Run>() + 4 : 0);
  if (line.hasEmphasis) ascentPx = max(ascentPx, (sizePx * 21) / 16);
  for (let index: u32 = 0; index < line.glyphCount; index = skipAlike(index)) {
    const glyph = glyphAt(index);
    if (!(glyph.flags & (TRAIT_BLANK | TRAIT_IGNORABLE))) extent.hasInk = true;
    if (glyph.flags & TRAIT_COMBINING && !(glyph.flags & GlyphFlag.IsShaped)) extent.itemBytes += ACCENT_BYTES;
    if (glyph.flags & GlyphFlag.IsPicture) {
      const isAlone = line.glyphCount == 1 && heightOfPicture(glyph) > sizePx && !(glyph.flags & GlyphFlag.IsFormula);
      ascentPx = max(ascentPx, heightOfPicture(glyph) - glyph.descentPx);
      descentPx = max<i32>(isAlone ? PICTURE_GAP_PX : descentPx, glyph.descentPx);
      extent.itemBytes += offsetof<PictureItem>() + runBytes(glyph.textStyle & TextStyle.Link);
      continue;
    }
    if (index > 0 && !startsRun(glyph, glyphAt(index - 1))) continue;
    extent.itemBytes += runBytes(glyph.textStyle);
    if (glyph.textStyle & TextStyle.Initial) continue;
    ascentPx = max(ascentPx, riseOfText(glyph.textStyle) + (sizeOfText(glyph.textStyle) * 7) / 8);
    descentPx = max(descentPx, sizeOfText(glyph.textStyle) / 4 - riseOfText(glyph.textStyle));
  }
  extent.baselinePx = line.topPx + ascentPx;
  extent.bottomPx = extent.baselinePx + descentPx;
}

/** A float takes no height from the lines, which go on beside it. A page's picture is centred on the whole panel. */
function measureLonePicture(): void {
  const heightPx = heightOfPicture(glyphAt(0));
  extent.baselinePx = line.fillsPage ? (pageArea.fullHeightPx + heightPx) / 2 : line.topPx + PICTURE_GAP_PX + heightPx;
  extent.reachPx = line.fillsPage ? pageBox.bottomPx : extent.baselinePx + PICTURE_GAP_PX;
  extent.bottomPx = line.fillsPage ? pageBox.bottomPx : line.topPx;
}

export function fits(bottomPx: i32, itemBytes: u32): bool {
  return bottomPx <= pageBox.bottomPx && pageBox.itemBytes + itemBytes <= DISPLAY_LIST_BYTES;
}

/** Fills `extent`, and returns whether the line fits. */
export function measureLine(): bool {
  extent.hasInk = false;
  if (line.isRule) measureRule();
  else measureText();
  extent.reachPx = extent.bottomPx + (line.initialWidth > 0 ? initialDropPx() : 0);
  if (line.fillsPage || line.float != Float.None) measureLonePicture();
  return fits(extent.reachPx, extent.itemBytes);
}

function startFloat(isOnRight: bool, widthPx: i32): void {
  const leftPx = line.leftPx - column.leftPx;
  column.floatLeftPx = isOnRight ? 0 : leftPx + widthPx;
  column.floatRightPx = isOnRight ? column.widthPx - leftPx - toPx(line.room) + widthPx : 0;
  column.floatBottomPx = extent.reachPx;
}

export function stackLine(): void {
  column.yPx = extent.bottomPx;
  column.isAtTop = false;
  pageBox.itemBytes += extent.itemBytes;
  pageBox.hasInk = pageBox.hasInk || extent.hasInk;
  if (pageBox.section == NONE) pageBox.section = line.section;
  if (line.initialWidth > 0) startFloat(line.isRightToLeft, toPx(line.initialWidth));
  if (line.float != Float.None) startFloat(line.float == Float.Right, toPx(line.width) + column.emPx / 2);
  if (!pageBox.isSetting) return;
  if (line.isRule)
    return drawRule(line.leftPx, line.topPx, line.room >> SUBPIXEL_BITS, thicknessPx(line.ruleStyle), line.ruleStyle);
  arrangeLine(cursor.paragraph.lastAlign);
  addRuns(extent.baselinePx);
  if (line.isVerse) addRunOverSign(extent.baselinePx);
}
