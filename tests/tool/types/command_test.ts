// What `standout check` and `standout build` print and exit with.
import assert from "node:assert/strict";
import { argv, inFolder, run } from "../../support/process.ts";
import { STANDOUT } from "../../support/tool.ts";
import { sideBySide } from "../../support/waiting.ts";
import { appWith } from "./support.ts";

Deno.test("a problem fails the check, but only warns in a build", () =>
  inFolder({ "main.ts": appWith("{ title: '' }"), "t/go.liquid": "\n{{ titel }}" }, async (cwd) => {
    const line = 't/go.liquid:2:4: Unknown variable "titel" in { title }. Did you mean "title"?\n';
    const [checked, skipped, built] = await Promise.all(
      ["check main.ts", "check main.ts --no-types", "build main.ts"]
        .map((words) => run(argv`${STANDOUT} ${words.split(" ")}`, { cwd })),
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
    const { code, stdout, stderr } = await run(argv`${STANDOUT} check main.ts`, { cwd });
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
      const { code, stderr } = await run(argv`${STANDOUT} build main.ts --no-types`, { cwd });
      assert.equal(code, 0);
      assert.match(stderr, /^warning: t.go\.liquid:1:19: Unknown argument "colums"/);
    },
  ));

Deno.test("the examples and the tool itself pass, with no warning", () => {
  const modules = ["todo", "issues", "logs", "repo"].map((name) => `examples/${name}/main.ts`);
  return sideBySide([...modules, "tool/app.ts"], async (module) => {
    const { code, stdout, stderr } = await run(argv`${STANDOUT} check ${module}`);
    assert.deepEqual([code, stderr], [0, ""], module);
    assert.match(stdout, /checked against types/, module);
  });
});
