// `npm run fuzz -- FIRST END [TARGET...]` runs those cases of each target, and lists the kinds of failure.
import { TARGETS, runCase } from "./targets.js";

const [first = 0, end = 1000, ...names] = process.argv.slice(2);

for (const name of names.length > 0 ? names : Object.keys(TARGETS)) {
  const [startMs, seen] = [performance.now(), new Set()];
  let [opened, failed] = [0, 0];
  for (let number = Number(first); number < Number(end); number++) {
    try {
      opened += Number(runCase(name, number));
    } catch (error) {
      const functions =
        error.stack
          .match(/(?<=at )(assembly|boards)\/\S+/g)
          ?.slice(0, 5)
          .join(" < ") ?? error.stack;
      if (!seen.has(functions)) console.log(`${name} ${number}: ${error.message}\n  ${functions}`);
      seen.add(functions);
      failed++;
      process.exitCode = 1;
    }
  }
  console.log(
    `${name}: ${end - first} cases, ${opened} opened, ${failed} failed, in ${Math.round(performance.now() - startMs)} ms`,
  );
}
