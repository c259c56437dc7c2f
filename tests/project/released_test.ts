// tests/released/ holds programs and stored files that worked in a release, and the results that
// they gave then. Each program prints one JSON object. What it has under `same` must never change;
// what it has under `atLeast` may gain fields and items.
//
// Never edit or remove a file there. To add a program, record its results on the release itself:
//   TZ=UTC deno run -A tests/released/programs/<name>.ts > tests/released/results/<name>.json
import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { argv, ok, ROOT } from "../support/process.ts";

const FOLDER = `${ROOT}/tests/released`;
const programs = Array.from(Deno.readDirSync(`${FOLDER}/programs`), ({ name }) => name).sort();

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** `now` without the fields and items that were added since `then`, so that the two compare. */
function withoutAdditions(now, then) {
  if (isObject(now) && isObject(then)) {
    const kept = Object.keys(then).filter((key) => Object.hasOwn(now, key));
    return Object.fromEntries(kept.map((key) => [key, withoutAdditions(now[key], then[key])]));
  }
  if (!Array.isArray(now) || !Array.isArray(then)) return now;
  let found = 0;
  for (const item of now) {
    if (found === then.length) break;
    if (isDeepStrictEqual(withoutAdditions(item, then[found]), then[found])) found++;
  }
  if (found === then.length) return then;
  return now.map((item, index) => withoutAdditions(item, then[index]));
}

for (const program of programs) {
  Deno.test(`the released program ${program} gives the results that it gave`, async () => {
    const results = `${FOLDER}/results/${program.replace(/\.ts$/, ".json")}`;
    const then = JSON.parse(await Deno.readTextFile(results));
    const now = JSON.parse(
      await ok(argv`deno run -A --quiet tests/released/programs/${program}`, {
        env: { TZ: "UTC" },
      }),
    );
    assert.deepEqual(now.same, then.same);
    assert.deepEqual(withoutAdditions(now.atLeast, then.atLeast), then.atLeast);
  });
}
