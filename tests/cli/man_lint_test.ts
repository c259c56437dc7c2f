import assert from "node:assert/strict";
import { App, arg, command, flag, group } from "@standout/core";
import { runApp } from "@standout/core/testing";
import { argv, inFolder, ok } from "../support/process.ts";
import { testWith } from "../support/systems.ts";

const NASTY = `.it's "$(touch pwned)" \`touch pwned\` \\fB [a]: é`;
const add = command({
  name: "add",
  about: NASTY,
  longAbout: `${NASTY}\n'second\n\n.third ${"word ".repeat(40)}`,
  aliases: ["new"],
  examples: [`.app '$x'`],
  args: {
    size: arg.choice(["small", "large"], { positional: true }),
    kind: arg.choice(["plain", "$(touch pwned)"], { short: "k", help: NASTY }),
    file: arg.string(),
    tags: flag({ negatable: true }),
    secret: flag({ hidden: true }),
  },
});
const app = App.builder({ name: "my-app", version: "1", about: NASTY })
  .commands(group({ name: "remote", commands: [add] }), command({ name: "rest", hidden: true }))
  .topics({ "storage.md": `# Storage\n\n${NASTY}\n\n- a\n- b` }).completions().manPage().build();

testWith("mandoc")("the man page passes mandoc's lint, and its text stays text", async () => {
  const page = (await runApp(app, ["man"], { env: { SOURCE_DATE_EPOCH: "86400" } })).stdout;
  await inFolder({ "app.1": page }, async (cwd) => {
    assert.equal(await ok(argv`mandoc -Tlint -Wwarning app.1`, { cwd }), "");
    const typeset = await ok(argv`mandoc -Tutf8 -Owidth=200 app.1`, {
      cwd,
      env: { LC_ALL: "C.UTF-8" },
    });
    // Bold and underline are written with a backspace.
    const shown = typeset.replace(/.[\b]/gu, "");
    for (
      const text of [
        `${NASTY} 'second`,
        ".third word",
        "my-app remote add [options] [size]",
        "--[no-]tags",
        ".app '$x'",
        "1970-01-02",
      ]
    ) {
      assert(shown.includes(text), text);
    }
    assert.doesNotMatch(shown, /secret/);
  });
});

Deno.test("an option's help keeps its line breaks in the man page", async () => {
  const list = command({ name: "list", query: { id: "number" }, handler: () => [] });
  const { stdout } = await runApp(App.builder({ name: "a" }).commands(list).manPage().build(), [
    "man",
  ]);
  assert.match(stdout, /Repeatable\n\.IP\nOperators/);
});
