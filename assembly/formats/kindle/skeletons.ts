// Puts a KF8 book's documents together. Each is a skeleton with fragments to go inside it, and becomes a list of spans.
import { Header, palm } from "../../archive/palm/database";
import { LABEL, index, loadIndexEntry, openIndex, tagValue } from "../../archive/palm/index";
import { addTextChapter } from "../../cache/chapters";
import { book } from "../../cache/header";
import { File } from "../../store/card";
import { writeWord } from "../../store/numbers";
import { parseNumber } from "./references";

const enum Tag {
  FragmentCount = 1,
  /** A start and a length. */
  Extent = 6,
}


@unmanaged
class Assembler {
  spansEnd: u32;
  nextFragment: u32;
}

const assembler = changetype<Assembler>(memory.data(offsetof<Assembler>()));

/** Lays out File.Index from `offset` on, and returns how many documents there are. */
export function beginSkeletons(offset: u32): u32 {
  const count = openIndex(Header.Skeletons);
  book.fragmentCount = openIndex(Header.Fragments);
  book.fragmentsStart = offset;
  assembler.spansEnd = offset + book.fragmentCount * 4;
  assembler.nextFragment = 0;
  book.chaptersStart = assembler.spansEnd + (count + 2 * book.fragmentCount) * 8;
  return count;
}

/** Returns its length, which is held to the text's. */
function addSpan(start: u32, bytes: u32): u32 {
  bytes = min(bytes, palm.textBytes - min(start, palm.textBytes));
  if (bytes == 0) return 0;
  writeWord(File.Index, assembler.spansEnd, start);
  writeWord(File.Index, assembler.spansEnd + 4, bytes);
  assembler.spansEnd += 8;
  return bytes;
}

/** A fragment's label says where it goes. In the text, a skeleton's fragments follow it in turn. */
export function addSkeleton(number: u32): void {
  openIndex(Header.Skeletons);
  loadIndexEntry(number);
  const spansStart = assembler.spansEnd;
  const start = tagValue(Tag.Extent, 0);
  const skeletonEnd = start + min(tagValue(Tag.Extent, 1), palm.textBytes);
  const end = assembler.nextFragment + min(tagValue(Tag.FragmentCount), book.fragmentCount - assembler.nextFragment);
  let skeleton = start;
  let bytes: u32 = 0;
  openIndex(Header.Fragments);
  for (let fragment = skeletonEnd; assembler.nextFragment < end; assembler.nextFragment++) {
    loadIndexEntry(assembler.nextFragment);
    const place = max(parseNumber(LABEL, index.labelEnd, 10), start + bytes) - start;
    const beforeBytes = addSpan(skeleton, min(place - bytes, skeletonEnd - skeleton));
    writeWord(File.Index, book.fragmentsStart + assembler.nextFragment * 4, book.textBytes + bytes + beforeBytes);
    const fragmentBytes = addSpan(fragment, tagValue(Tag.Extent, 1));
    skeleton += beforeBytes;
    fragment += fragmentBytes;
    bytes += beforeBytes + fragmentBytes;
  }
  addTextChapter(spansStart, bytes + addSpan(skeleton, skeletonEnd - skeleton));
}
