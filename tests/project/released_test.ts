// tests/released/ holds programs and stored files that worked in a release, and the results that
// they gave then. Each program prints one JSON object. What it has under `same` must never change;
// what it has under `atLeast` may gain fields and items.
//
// Never edit or remove a file there. After adding one, append its line to released.sha256:
//   cd tests/released && sha256sum <file> >> ../project/released.sha256
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { inFolder, ok, ROOT } from "../support/process.ts";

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

const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

/** The files of a list in the format of `sha256sum` that were edited or removed. */
function changedFiles(folder, checksums) {
  return checksums.trimEnd().split("\n").flatMap((line) => {
    const [, checksum, path] = /^(\w+) [ *](.+?)\r?$/.exec(line);
    try {
      return sha256(Deno.readFileSync(`${folder}/${path}`)) === checksum ? [] : [`edited: ${path}`];
    } catch (error) {
      if (error instanceof Deno.errors.NotFound) return [`removed: ${path}`];
      throw error;
    }
  });
}

for (const program of programs) {
  Deno.test(`the released program ${program} gives the results that it gave`, async () => {
    const results = `${FOLDER}/results/${program.replace(/\.ts$/, ".json")}`;
    const then = JSON.parse(await Deno.readTextFile(results));
    const now = JSON.parse(
      await ok(`deno run -A --quiet tests/released/programs/${program}`, { env: { TZ: "UTC" } }),
    );
    assert.deepEqual(now.same, then.same);
    assert.deepEqual(withoutAdditions(now.atLeast, then.atLeast), then.atLeast);
  });
}

Deno.test("no released file was edited or removed", () => {
  const checksums = Deno.readTextFileSync(`${ROOT}/tests/project/released.sha256`);
  assert.deepEqual(changedFiles(FOLDER, checksums), []);
});

Deno.test("the checksums catch an edit and a removal, and allow a new file", () =>
  inFolder({ "kept.txt": "a\n", "line end.txt": "a\r\n", "new.txt": "" }, (folder) => {
    const lines = ["kept.txt", "line end.txt", "gone.txt"].map((path) =>
      `${sha256("a\n")}  ${path}`
    );
    assert.deepEqual(changedFiles(folder, lines.join("\n")), [
      "edited: line end.txt",
      "removed: gone.txt",
    ]);
  }));

Deno.test("a result may gain fields and items, but not lose, change or reorder them", () => {
  const then = { hint: null, list: [{ id: 1 }, { id: 2 }] };
  const holds = (now) => isDeepStrictEqual(withoutAdditions(now, then), then);
  assert(holds({ hint: null, causes: [], list: [{ id: 0 }, { id: 1, min: 0 }, { id: 2 }, 3] }));
  assert(!holds({ list: then.list }));
  assert(!holds({ ...then, hint: "" }));
  assert(!holds({ ...then, list: [{ id: 1 }] }));
  assert(!holds({ ...then, list: [{ id: 1 }, { id: "2" }] }));
  assert(!holds({ ...then, list: then.list.toReversed() }));
});
