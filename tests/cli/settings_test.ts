import assert from "node:assert/strict";
import { arg, Theme } from "@standout/core";
import { runApp } from "@standout/core/testing";
import { appWith } from "../support/app.ts";

function run(settings, words, definition = {}) {
  const app = appWith({ inlineTemplate: "[a]x[/a]" }, definition)
    .styles({ default: "a: red" })
    .settings(typeof settings === "function" ? settings : () => settings)
    .completions()
    .build();
  return runApp(app, words.split(" "));
}

Deno.test("a typed --color wins over a setting of term or text", async () => {
  const hasColor = async (output, words) => (await run({ output }, words)).stdout !== "x\n";
  assert.equal(await hasColor("term", "go"), true);
  assert.equal(await hasColor("term", "go --color never"), false);
  assert.equal(await hasColor("term", "go --color auto"), false);
  assert.equal(await hasColor("text", "go --color always"), true);
  assert.equal((await run({ output: "json" }, "go --color never")).stdout, "{}\n");
});

Deno.test("a bad setting stops a command, but is only a warning in help and the like", async () => {
  const cases = [
    [{ theme: "defualt" }, 2, /Unknown theme "defualt".*Did you mean "default"/s],
    [{ theme: 3 }, 2, /"theme" must be a name or a Theme, not 3/],
    [{ theme: new Theme().add("a", "nowhere") }, 1, /nowhere/],
    [{ output: "jsno" }, 2, /Unknown output mode "jsno"/],
    [{ color: "yes" }, 2, /Unknown colour choice "yes"/],
    [{ pager: "false" }, 2, /"pager" must be true, false or "always", not "false"/],
    [{ escapeFormulas: "no" }, 2, /"escapeFormulas" must be true or false/],
    [() => assert.fail("No profile"), 1, /No profile/],
    [() => "json", 1, /must return an object, not "json"/],
  ];
  for (const [settings, code, message] of cases) {
    const failed = await run(settings, "go");
    assert.equal(failed.code, code, String(message));
    assert.match(failed.stderr, message);
    for (const words of ["--help", "go -h", "help go", "--version", "completions bash"]) {
      const { code, stdout, warnings } = await run(settings, words);
      assert.deepEqual([code, stdout], [0, (await run({}, words)).stdout]);
      assert.match(warnings.join(), message);
    }
  }
});

Deno.test("the good settings hold beside a bad one", async () => {
  const { stderr } = await run({ output: "json", color: "yes" }, "go");
  assert.match(JSON.stringify(JSON.parse(stderr)), /Unknown colour choice/);
});

Deno.test("help says nothing of settings that fail for lack of a required option", async () => {
  const options = { skin: arg.string({ required: true }) };
  const settings = ({ options }) => ({ theme: options.skin.toLowerCase() });
  const { code, stderr } = await run(settings, "--help", { options });
  assert.deepEqual([code, stderr], [0, ""]);
});

Deno.test("an empty setting is unset", async () => {
  const empty = { theme: "", output: "", color: "", pager: "", escapeFormulas: "" };
  const { code, stdout, stderr } = await run(empty, "go");
  assert.deepEqual([code, stdout, stderr], [0, "x\n", ""]);
});

Deno.test("an unknown setting is a warning", async () => {
  const { code, stdout, stderr } = await run({ colour: "never", width: 3 }, "go");
  assert.deepEqual([code, stdout], [0, "x\n"]);
  assert.match(stderr, /^warning: Unknown setting "colour". Did you mean "color"\?\n/);
  assert.match(stderr, /Unknown setting "width". Valid settings: theme, /);
});
