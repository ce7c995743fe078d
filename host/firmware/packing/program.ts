// The functions that the exports can reach, as instructions, and the stacks that they need.
import type { Program } from "./encoding.js";
import { type Routine, routineFor } from "./flow.js";
import { fuse } from "./fusing.js";
import type { ListedFunction, Listing } from "./listing.js";
import type { NativeName } from "./steps.js";

export interface Depth {
  calls: number;
  slotBytes: number;
}

const deepest = (depths: Depth[]): Depth => ({
  calls: Math.max(...depths.map(({ calls }) => calls)),
  slotBytes: Math.max(...depths.map(({ slotBytes }) => slotBytes)),
});

/** Functions are laid out as they are first called, so that a caller and its callees share few of the cache's sets. */
export function buildProgram(
  listing: Listing,
  roots: ListedFunction[],
  nativeName: NativeName,
): { program: Program; depth: Depth } {
  const routines: Routine[] = [];
  const depths = new Map<ListedFunction, Depth | undefined>();

  function visit(listed: ListedFunction): Depth {
    const known = nativeName(listed) ? { calls: 0, slotBytes: 0 } : depths.get(listed);
    if (known) return known;
    if (depths.has(listed)) throw new Error(`The module's ${listed.name} is recursive, so its stack has no bound`);
    depths.set(listed, undefined);
    const routine = routineFor(listed, listing, nativeName);
    routines.push(routine);
    const below = routine.calls.map(({ callee, offset }) => {
      const { calls, slotBytes } = visit(callee);
      return { calls: calls + 1, slotBytes: offset + slotBytes };
    });
    const depth = deepest([{ calls: 1, slotBytes: routine.frameBytes }, ...below]);
    depths.set(listed, depth);
    return depth;
  }

  const depth = deepest(roots.map(visit));
  const lines = fuse(routines);
  return { program: new Map(routines.map(({ listed }, index) => [listed, lines[index] ?? []])), depth };
}
