import assert from "node:assert/strict";
import { App, arg, command } from "@standout/core";
import { runApp } from "@standout/core/testing";
import { go } from "../support/app.ts";

const args = { token: arg.string({ secret: true }) };

Deno.test("a secret is masked in a question, and in a warning of lost data", async () => {
  const asking = { args, handler: ({ token }, ctx) => ctx.confirm(`Use ${token}?`) };
  const { stderr, questions } = await go(asking, ["--token", "hunter2"], { tty: true });
  assert.deepEqual(questions, ["Use ********?"]);
  assert.doesNotMatch(stderr, /hunter2/);

  const losing = { args, handler: ({ token }) => ({ name: "Ann", [token]: [] }) };
  const { warnings } = await go(losing, ["--token", "hunter2", "--output=csv"]);
  assert.match(warnings[0], /"\*{8}" was taken for the rows/);
});

Deno.test("the rest of a secret that lacks its quotes is masked too", async () => {
  for (const words of [["--token", "correct", "horse"], ["--token=correct", "horse"]]) {
    assert.match((await go({ args }, words)).stderr, /Unexpected argument "\*{8}"/);
  }
  assert.match((await go({ args }, ["stray", "--token", "correct"])).stderr, /"stray"/);

  const app = App.builder({ name: "app", options: args }).commands(command({ name: "list" }))
    .build();
  const error = async (line) => (await runApp(app, line.split(" "))).stderr;
  assert.match(await error("--token correct horse list"), /Unknown command "\*{8}"/);
  assert.match(await error("--token correct list stray"), /Unexpected argument "stray"/);
});
