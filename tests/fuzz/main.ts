// `npm run fuzz -- FIRST END [TARGET...]` runs that many cases of each target, and lists the kinds of failure.
// `npm run fuzz -- TARGET ID` runs one again.
import { Guide, diceFor } from "./guide.js";
import { TARGETS } from "./targets.js";

const functionsOf = ({ stack }) =>
  stack
    .match(/(?<=at )(assembly|boards)\/\S+/g)
    ?.slice(0, 5)
    .join(" < ") ?? stack;

function fuzz(name, first, end) {
  const [guide, startMs, seen] = [new Guide(name, TARGETS[name]), performance.now(), new Set()];
  let [opened, failed] = [0, 0];
  for (let number = first; number < end; number++) {
    const id = guide.idOf(number);
    try {
      opened += Number(guide.run(id));
    } catch (error) {
      if (!seen.has(functionsOf(error))) console.log(`${name} ${id}: ${error.message}\n  ${functionsOf(error)}`);
      seen.add(functionsOf(error));
      failed++;
      process.exitCode = 1;
    }
  }
  const figures = `${opened} opened, ${guide.kept.length} kept, ${guide.branchCount} branches, ${failed} failed`;
  console.log(`${name}: ${end - first} cases, ${figures}, in ${Math.round(performance.now() - startMs)} ms`);
}

const [first = 0, end = 1000, ...names] = process.argv.slice(2);
if (first in TARGETS) console.log(TARGETS[first](diceFor(first, end)) ? "Opened" : "Refused");
else for (const name of names.length > 0 ? names : Object.keys(TARGETS)) fuzz(name, Number(first), Number(end));
