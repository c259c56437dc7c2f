// The check of types where the compiler or the app's packages have yet to be installed.
import assert from "node:assert/strict";
import { argv, inFolder, ok, ROOT_URL } from "../support/process.ts";
import { privateCache, startRegistry } from "../support/registry.ts";
import { testWith } from "../support/systems.ts";
import { linkedTest } from "../support/tool.ts";
import { appWith, check } from "../tool/types/support.ts";

const textsOf = ({ findings }) => findings.map(({ text }) => text.split(". ")[0]);

testWith("a Unix shell")(
  "without the compiler, the other checks run, and a warning says so",
  () =>
    inFolder({ "main.ts": appWith("{}"), "t/go.liquid": "{{ a | nope }}" }, async (cwd) => {
      // The cache has every package but the compiler, and each download meets a proxy that refuses.
      await using proxy = startRegistry();
      const { npmCache } = JSON.parse(await ok("deno info --json"));
      const copy = (flags) => `cp ${flags} "${npmCache}" cache/`;
      await ok(
        `mkdir cache && (${copy("-Rl")} || ${copy("-R")}) && rm -rf cache/npm/*/typescript`,
        {
          cwd,
        },
      );
      const env = { DENO_DIR: `${cwd}/cache` };
      for (const name of ["HTTP_PROXY", "HTTPS_PROXY", "http_proxy", "https_proxy"]) {
        env[name] = proxy.origin;
      }
      env.NO_PROXY = env.no_proxy = "";
      const result = await check(cwd, { env });
      assert.equal(result.code, 1);
      assert.deepEqual(textsOf(result), [
        'Unknown filter "nope"',
        "warning: Templates were not checked against types: the TypeScript compiler could not be loaded",
      ]);
    }),
);

linkedTest("types come from a workspace's members and from JSR, and the lock file is kept", () => {
  const imports = 'import { task } from "@my/model"; import { user } from "jsr:@some/api@1";';
  const files = {
    "deno.json": JSON.stringify({ workspace: ["cli", "model"], links: [ROOT_URL] }),
    "model/deno.json": '{ "name": "@my/model", "exports": "./mod.ts" }',
    "model/mod.ts": "export interface Task { id: 1 } export const task = {} as Task;",
    "cli/deno.json": "{}",
    "cli/main.ts": appWith("{ task, user }", imports),
    "cli/t/go.liquid": "{{ task.id }}{{ task.a }}{{ user.name }}{{ user.b }}",
  };
  return inFolder(files, async (folder) => {
    await using registry = startRegistry();
    registry.add("@some/api", "1.0.0", {
      "/mod.ts": 'import type { User } from "./types.ts"; export const user = {} as User;',
      "/types.ts": "export interface User { name: string }",
    });
    const env = { JSR_URL: registry.origin, DENO_DIR: await privateCache(`${folder}/cache`) };
    await ok(argv`deno run -q main.ts --help`, { cwd: `${folder}/cli`, env });
    const lock = Deno.readTextFileSync(`${folder}/deno.lock`);
    assert.deepEqual(textsOf(await check(`${folder}/cli`, { env })), [
      'Unknown field "a" of Task',
      'Unknown field "b" of User',
    ]);
    assert.equal(Deno.readTextFileSync(`${folder}/deno.lock`), lock);
  });
});
