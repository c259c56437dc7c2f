import assert from "node:assert/strict";
import { inFolder, ok, ROOT, sh } from "../support/process.ts";
import { testWith } from "../support/systems.ts";

export const APP = Deno.readTextFileSync(`${ROOT}/tests/install/small_app.js`);

export const testWithGit = testWith("a Unix shell", "git");
export const testWithNpm = testWith("a Unix shell", "git", "npm");

/** Checks the small app, which the shell command `run` starts. */
export async function works(run, cwd) {
  assert.equal(await ok(`${run} greet -nx`, { cwd }), "X 日\n");
  assert.equal(await ok(`${run} greet --output yaml`, { cwd }), "name: WORLD\nrows: 日\n");
  assert.match(await ok(`${run} --help`, { cwd }), /greet +Say hello/);
  assert.equal(await ok(`${run} help about`, { cwd }), "About\n\nsmall\n");
  assert.equal(await ok(`printf 'a\\nb' | ${run} echo --output ndjson`, { cwd }), '"a"\n"b"\n');
  assert.equal((await sh(`${run} nonsense`, { cwd })).code, 2);
}

/** Runs a test with `lib`, a repository of the files as they are now, beside `app`. */
export function withLibrary(files, test) {
  return inFolder(files, async (folder) => {
    const git = "git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false";
    await ok(
      `mkdir -p lib app && tar -C ${ROOT} --exclude=.git --exclude=node_modules --exclude=dist -c . | tar -C lib -x &&
       cd lib && git init -q && git add -A && ${git} commit -qm copy`,
      { cwd: folder },
    );
    await test(folder, `${folder}/app`);
  });
}
