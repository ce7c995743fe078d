// Compiles the SVG drawing in `input` to records, for the window that `scaling` describes.
import { Fault } from "../../base/faults";
import { clear } from "../../base/record";
import { input, notePictureFault } from "../../image/input";
import { Progress } from "../../image/picture";
import { wholeSectors } from "../../store/blocks";
import { File } from "../../store/card";
import { beginRecording, endRecording, isOverLimits, workDone } from "../recorder";
import { Compiled } from "../records";
import { SHAPE_STATE, SHAPE_STATE_BYTES } from "../regions";
import { enterRoot } from "./elements";
import { SvgFrame, beginFrameStack, initialFrame } from "./frame";
import { beginSurvey, stepSurvey } from "./ids";
import { forgetLettering } from "./lettering";
import { forgetSvgRules } from "./sheet";
import { openSvgSource, scanSvgTag, svgSource, svgTag } from "./source";
import { stepFrame } from "./walk";


@unmanaged
class Compiler {
  /** How far the survey has got, and where the library ends that may come before the drawing. */
  surveyed: u32;
  libraryEnd: u32;
  rootStart: u32;
  /** The innermost element, once the survey is over. */
  frame: usize;
}

/** In the units of `countWork`. */
const WORK_PER_STEP: u32 = 24;

const compiler = changetype<Compiler>(SHAPE_STATE + SHAPE_STATE_BYTES - offsetof<Compiler>());

export function beginCompiling(compiled: Compiled, libraryEnd: u32, rootStart: u32): void {
  clear(compiler);
  compiler.libraryEnd = libraryEnd;
  compiler.rootStart = rootStart;
  openSvgSource(input.file, input.start, input.bytes);
  beginRecording(compiled, input.file == File.Pairs ? wholeSectors(input.bytes) : 0);
  beginSurvey();
  forgetSvgRules();
  forgetLettering();
  beginFrameStack();
}

function surveyMore(): Progress {
  if (compiler.surveyed >= compiler.libraryEnd) compiler.surveyed = max(compiler.surveyed, compiler.rootStart);
  const end = compiler.surveyed < compiler.libraryEnd ? compiler.libraryEnd : svgSource.bytes;
  if ((compiler.surveyed = stepSurvey(compiler.surveyed, end)) < svgSource.bytes) return Progress.Working;
  let isFound = scanSvgTag(compiler.rootStart);
  while (isFound && svgTag.name != nameOf("svg")) isFound = scanSvgTag(svgTag.end);
  compiler.frame = isFound ? changetype<usize>(enterRoot()) : 0;
  return isFound ? Progress.Working : Progress.Failed;
}

export function stepCompiling(): Progress {
  if (compiler.frame == 0) return surveyMore();
  let frame = changetype<SvgFrame>(compiler.frame);
  for (const end = workDone() + WORK_PER_STEP; frame != initialFrame && workDone() < end;) frame = stepFrame(frame);
  compiler.frame = changetype<usize>(frame);
  if (frame == initialFrame) endRecording();
  if (!isOverLimits()) return frame == initialFrame ? Progress.Done : Progress.Working;
  notePictureFault(Fault.DrawingTooComplex);
  return Progress.Failed;
}
