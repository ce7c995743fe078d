import { Fault } from "../../assembly/base/faults";
import { addBox } from "../../assembly/layout/display-list";
import { nextEvent } from "../../assembly/markup/events";
import { ARENA, ARENA_END, PARSE_START } from "../../assembly/memory";
import { Phase, arena, beginPhase, endAllWork, growPhase, isUnderWay, resumePhase } from "../../assembly/store/arena";
import { File, cardFault, clearCardFault, writeDirect } from "../../assembly/store/card";
import { openEmptyCache } from "./support";

function beginFilled(phase: Phase, at: usize, end: usize, byte: u8): void {
  beginPhase(phase);
  growPhase(end);
  memory.fill(at, byte, end - at);
}

function holdsOnly(at: usize, end: usize, byte: u8): bool {
  while (at < end && load<u8>(at) == byte) at++;
  return at == end;
}

describe("the arena", () => {
  beforeEach(() => {
    endAllWork();
    clearCardFault();
    openEmptyCache();
  });

  it("parks nothing while the window stays short of the parser's memory", () => {
    beginFilled(Phase.Parse, PARSE_START, ARENA_END, 1);
    beginFilled(Phase.Fetch, ARENA, PARSE_START, 2);
    expect<u32>(arena.parkedCount).toBe(0);
    growPhase(PARSE_START + 1);
    expect<u32>(arena.parkedCount).toBe(1);
  });

  it("gives each phase its memory back, in any order", () => {
    beginFilled(Phase.Extract, ARENA, ARENA_END, 1);
    beginFilled(Phase.Parse, PARSE_START, ARENA_END, 2);
    beginFilled(Phase.Picture, ARENA, ARENA_END, 3);
    beginFilled(Phase.Draw, ARENA, ARENA_END, 4);
    expect<u32>(arena.owedCount).toBe(2);
    resumePhase(Phase.Parse);
    expect(holdsOnly(PARSE_START, ARENA_END, 2)).toBe(true);
    expect(isUnderWay(Phase.Draw)).toBe(false);
    resumePhase(Phase.Extract);
    expect(holdsOnly(ARENA, ARENA_END, 1)).toBe(true);
    resumePhase(Phase.Picture);
    expect(holdsOnly(ARENA, ARENA_END, 3)).toBe(true);
    resumePhase(Phase.Parse);
    expect(holdsOnly(PARSE_START, ARENA_END, 2)).toBe(true);
  });

  it("notices parked memory that comes back changed", () => {
    beginFilled(Phase.Parse, PARSE_START, ARENA_END, 2);
    beginPhase(Phase.Draw);
    writeDirect(File.Parked, 777, memory.data<u8>([3]), 1);
    resumePhase(Phase.Parse);
    expect<i32>(cardFault()).toBe(Fault.BadCache);
  });

  throws("when the tokenizer runs in another phase's memory", () => {
    beginPhase(Phase.Draw);
    nextEvent();
  });

  throws("when a run is added to the display list in another phase's memory", () => {
    beginPhase(Phase.Parse);
    addBox(0, 0, 1, 1);
  });
});
