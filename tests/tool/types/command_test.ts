// What `standout check` and `standout build` print and exit with, and the projects that they work in.
import assert from "node:assert/strict";
import { inFolder, ok, ROOT, sh } from "../../support/process.ts";
import { privateCache, startRegistry } from "../../support/registry.ts";
import { sideBySide } from "../../support/waiting.ts";
import { check, standout } from "./support.ts";

const appWith = (result, imports = "") =>
  `import { App } from "@standout/core"; ${imports}
export const app = App.builder({ name: "a" }).templateDir("t", { optional: true })
  .command("go", () => (${result})).build();
if (import.meta.main) await app.run();`;

const textsOf = ({ findings }) => findings.map(({ text }) => text.split(". ")[0]);

Deno.test("a problem fails the check, but only warns in a build", () =>
  inFolder({ "main.ts": appWith("{ title: '' }"), "t/go.liquid": "\n{{ titel }}" }, async (cwd) => {
    const line = 't/go.liquid:2:4: Unknown variable "titel" in { title }. Did you mean "title"?\n';
    const [checked, skipped, built] = await Promise.all(
      ["check main.ts", "check main.ts --no-types", "build main.ts"]
        .map((words) => sh(`${standout} ${words}`, { cwd })),
    );
    assert.deepEqual(checked, { code: 1, stdout: line, stderr: "" });
    assert.deepEqual(skipped, { code: 0, stdout: "No faults\n", stderr: "" });
    assert.deepEqual([built.code, built.stderr], [0, `warning: ${line}`]);
  }));

Deno.test("warnings go to stderr with their place, and the check passes", () => {
  const files = {
    "main.ts": appWith("{ tags: [''] }"),
    "t/go.liquid": "{% if tags %}{# note #}{% endif %}",
    "t/list.jinja": "",
  };
  return inFolder(files, async (cwd) => {
    const { code, stdout, stderr } = await sh(`${standout} check main.ts`, { cwd });
    assert.deepEqual([code, stdout], [0, "No faults (1 template checked against types)\n"]);
    assert.deepEqual(stderr.trimEnd().split("\n"), [
      "warning: t/go.liquid:1:7: tags is always true, since [] is true in Liquid. Write tags.size > 0.",
      "warning: t/go.liquid:1:14: {# … #} is printed. A comment in Liquid is {% # … %}.",
      'warning: t/list.jinja:1:1: "list.jinja" is not read, since templates are Liquid. Name it "list.liquid", and write it in Liquid.',
    ]);
  });
});

Deno.test("an unknown argument of a filter does not stop a build", () =>
  inFolder(
    { "main.ts": appWith("{}"), "t/go.liquid": "{{ data | detail: colums: 1 }}" },
    async (cwd) => {
      const { code, stderr } = await sh(`${standout} build main.ts --no-types`, { cwd });
      assert.equal(code, 0);
      assert.match(stderr, /^warning: t.go\.liquid:1:19: Unknown argument "colums"/);
    },
  ));

Deno.test("without the compiler, the other checks run, and a warning says so", () =>
  inFolder({ "main.ts": appWith("{}"), "t/go.liquid": "{{ a | nope }}" }, async (cwd) => {
    // The cache has every package but the compiler, and each download meets a proxy that refuses.
    await using proxy = startRegistry();
    const { npmCache } = JSON.parse(await ok("deno info --json"));
    const copy = (flags) => `cp ${flags} "${npmCache}" cache/`;
    await ok(`mkdir cache && (${copy("-Rl")} || ${copy("-R")}) && rm -rf cache/npm/*/typescript`, {
      cwd,
    });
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
  }));

Deno.test("types come from a workspace's members and from JSR, and the lock file is kept", () => {
  const imports = 'import { task } from "@my/model"; import { user } from "jsr:@some/api@1";';
  const files = {
    "deno.json": JSON.stringify({ workspace: ["cli", "model"], links: [ROOT] }),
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
    await ok("deno run -q main.ts --help", { cwd: `${folder}/cli`, env });
    const lock = Deno.readTextFileSync(`${folder}/deno.lock`);
    assert.deepEqual(textsOf(await check(`${folder}/cli`, { env })), [
      'Unknown field "a" of Task',
      'Unknown field "b" of User',
    ]);
    assert.equal(Deno.readTextFileSync(`${folder}/deno.lock`), lock);
  });
});

Deno.test("the examples and the tool itself pass, with no warning", () => {
  const modules = ["todo", "issues", "logs", "repo"].map((name) => `examples/${name}/main.ts`);
  return sideBySide([...modules, "tool/app.ts"], async (module) => {
    const { code, stdout, stderr } = await sh(`${standout} check ${module}`);
    assert.deepEqual([code, stderr], [0, ""], module);
    assert.match(stdout, /checked against types/, module);
  });
});
