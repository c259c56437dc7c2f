import assert from "node:assert/strict";
import { outcome } from "@standout/core";
import { runApp } from "@standout/core/testing";
import { appWith } from "../support/app.ts";
import { has, onPty, ROOT } from "../support/process.ts";
import { commandToRun, runtimeTest } from "../support/runtimes.ts";
import { sideBySide } from "../support/waiting.ts";

async function isPaged(definition, setting, words = "go") {
  const app = appWith(definition).settings(() => ({ pager: setting })).completions().build();
  return (await runApp(app, words.split(" "), { tty: true })).pager !== undefined;
}

Deno.test("a command's pager and the setting decide together, and false wins", async () => {
  const settings = [undefined, "", true, "always", false];
  const table = [
    [undefined, ["never", "never", "long", "always", "never"]],
    [true, ["long", "long", "long", "always", "never"]],
    ["always", ["always", "always", "always", "always", "never"]],
    [false, ["never", "never", "never", "never", "never"]],
  ];
  for (const wrap of [(text) => text, outcome.text]) {
    for (const [pager, row] of table) {
      for (const [column, setting] of settings.entries()) {
        const paged = (lines) =>
          isPaged({ pager, handler: () => wrap("x\n".repeat(lines)) }, setting);
        const expected = [row[column] === "always", row[column] !== "never"];
        assert.deepEqual([await paged(1), await paged(99)], expected, `${pager}, ${setting}`);
      }
    }
  }
});

Deno.test("typed flags win, and what is for programs or is empty is never paged", async () => {
  assert(await isPaged({}, false, "help go --page"));
  const always = { pager: "always", handler: () => "x" };
  for (const words of ["go --no-pager", "go --output json", "--version", "completions bash"]) {
    assert(!await isPaged(always, "always", words), words);
  }
  assert(!await isPaged({ ...always, handler: () => outcome.text("") }));
});

runtimeTest("the text shows once, however the pager ends", async () => {
  const show = `${await commandToRun(`${ROOT}/tests/cli/pager_fixture.ts`)} show`;
  const showsOnce = async (child, name) => {
    const { code, stdout } = await child.result();
    assert.deepEqual([code, stdout.match(/line 0/g)?.length], [0, 1], name);
  };
  const pagers = ["cat; exit 2", "cat; exit 1", "cat; kill $$", "cat | no-such-pager", "cat |"];
  await sideBySide(pagers, (pager) => {
    // Where the first never starts, the second shows the text.
    const env = { APP_PAGER: pager, PAGER: "cat" };
    return showsOnce(onPty(show, { env }), pager);
  });
  if (!has("less")) return;
  const child = onPty(`exec ${show}`, { env: { PAGER: "less -K" } });
  await child.until(/line 22/);
  await child.type("\x03");
  await showsOnce(child, "less -K");
}, { needs: ["a pseudo-terminal"] });
