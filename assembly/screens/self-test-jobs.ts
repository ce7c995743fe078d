// The self-test's work on the card: three of the benchmark's jobs on a book that is built in, and the card's speed.
// A job counts from its start until its page has been sent to the panel, by the chip's own counters.
import { Section, listItemStart } from "../base/assets";
import { Fault } from "../base/faults";
import { copyText } from "../base/messages";
import { NONE, clear, elementAt } from "../base/record";
import { Text } from "../base/texts";
import { beginOpening, closeBook, hideBook, openBook, stepOpening } from "../book/open";
import {
  abandonJob,
  following,
  knownPages,
  loadPage,
  matchLayout,
  prepareChapter,
  prepareIfNeeded,
} from "../book/prepare";
import { Gauge, OpenMode } from "../device";
import { assetRead, readGauge } from "../imports";
import { setPage } from "../layout/page";
import { Setting, changeSetting } from "../layout/settings";
import { BOOK_PATH, SECTOR_BYTES } from "../memory";
import { File, cardFault, closeFile, openFile, writeDirect } from "../store/card";
import { emptyOpenSlot } from "../store/slots";
import { measureCardSpeed } from "../store/speed";
import { beginScreen, sendScreen } from "../ui/canvas";

const enum Job {
  Open,
  Draw,
  Resize,
}

export const JOB_COUNT: u32 = Job.Resize + 1;

const enum Stage {
  Planting,
  Identifying,
  Indexing,
  FirstPage,
  OtherPages,
  SecondPage,
  Resizing,
  TimingCard,
  Done,
}


@unmanaged
export class JobCost {
  cycles: u32;
  misses: u32;
}


@unmanaged
export class Jobs {
  stage: Stage;
  /** What stopped them, if anything did. */
  fault: Fault;
  /** In kilobytes a second; 0 if it was not timed. */
  readSpeed: u32;
  writeSpeed: u32;
}

const LARGER_SIZE_PX: u32 = 28;
/** The change of size is made this many pages into the chapter. */
const RESIZED_PAGE: u32 = 10;

export const jobs = changetype<Jobs>(memory.data(offsetof<Jobs>()));
const costs = memory.data(JOB_COUNT * offsetof<JobCost>());
const path = memory.data(32);

/** Zeros if it was not counted. */
export function costOf(job: Job): JobCost {
  return elementAt<JobCost>(costs, job);
}

export function beginJobs(): void {
  clear(jobs);
  memory.fill(costs, 0, JOB_COUNT * offsetof<JobCost>());
}

function openTestBook(): Fault {
  return beginOpening(path, copyText(Text.TestBookFile, path));
}

/** Copies the book to the card, and empties any cache that an earlier test left. */
function plantBook(): void {
  const sector = localBuffer(SECTOR_BYTES);
  const start = listItemStart(Section.TestBook, 0);
  const bytes = listItemStart(Section.TestBook, 1) - start;
  openFile(File.Saved, path, copyText(Text.TestBookFile, path), OpenMode.Replace);
  for (let done: u32 = 0; done < bytes; done += SECTOR_BYTES) {
    const spanBytes = min(bytes - done, SECTOR_BYTES);
    assetRead(start + done, sector, spanBytes);
    writeDirect(File.Saved, done, sector, spanBytes);
  }
  closeFile(File.Saved);
  jobs.fault = openTestBook();
  emptyOpenSlot();
  closeBook();
}

/** Does a step towards a page, or sends it to the panel and returns true. It is never shown. */
function sendPage(page: u32): bool {
  matchLayout();
  if (knownPages(0).count <= page) {
    prepareChapter(0);
    return false;
  }
  beginScreen();
  setPage(loadPage(knownPages(0), page, following));
  sendScreen();
  return true;
}

function timeCard(): void {
  abandonJob();
  jobs.writeSpeed = measureCardSpeed(true);
  jobs.readSpeed = measureCardSpeed(false);
}

/** Returns whether the stage is finished. */
function stepStage(stage: Stage): bool {
  if (stage == Stage.Planting) plantBook();
  else if (stage == Stage.Identifying) jobs.fault = openTestBook();
  else if (stage == Stage.Indexing) jobs.fault = stepOpening(BOOK_PATH, BOOK_PATH);
  else if (stage == Stage.TimingCard) timeCard();
  else if (stage == Stage.OtherPages) return !prepareIfNeeded(0);
  else return sendPage(stage == Stage.FirstPage ? 0 : stage == Stage.SecondPage ? 1 : RESIZED_PAGE);
  return stage != Stage.Indexing || openBook.isReady;
}

/** NONE for a stage that is part of no job. */
function jobOf(stage: Stage): u32 {
  if (stage >= Stage.Identifying && stage <= Stage.FirstPage) return Job.Open;
  return stage == Stage.SecondPage ? Job.Draw : stage == Stage.Resizing ? Job.Resize : NONE;
}

function stepCounted(stage: Stage): bool {
  const cycles = readGauge(Gauge.Cycles);
  const misses = readGauge(Gauge.CacheMisses);
  const isFinished = stepStage(stage);
  if (jobOf(stage) == NONE) return isFinished;
  const cost = costOf(jobOf(stage));
  cost.cycles += readGauge(Gauge.Cycles) - cycles;
  cost.misses += readGauge(Gauge.CacheMisses) - misses;
  return isFinished;
}

/** Does one step, with the default settings in force. Returns false if there was nothing left to do. */
export function stepJobs(): bool {
  if (jobs.stage == Stage.Done) return false;
  if (jobs.stage == Stage.Resizing) changeSetting(Setting.SizePx, LARGER_SIZE_PX);
  if (stepCounted(jobs.stage)) jobs.stage++;

  hideBook();
  if (cardFault() != Fault.None) jobs.fault = cardFault();
  if (jobs.fault != Fault.None) jobs.stage = Stage.Done;
  if (jobs.stage == Stage.Done) closeBook();
  return true;
}
