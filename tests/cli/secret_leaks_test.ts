import assert from "node:assert/strict";
import { App, arg, CliError, command } from "@standout/core";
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

function refuseToken({ token }) {
  throw new CliError(`Refused ${token.trim()}`, { hint: `Renew ${token.trim()}.` });
}

Deno.test("a secret is masked in the hint of an error that is printed as JSON", async () => {
  const { stderr } = await go({ args, handler: refuseToken }, ["--token=hunter2", "--output=json"]);
  assert.equal(JSON.parse(stderr).hint, "Renew ********.");
});

Deno.test("a secret long text is masked when it comes from a file or a pipe", async () => {
  const args = { token: arg.text({ secret: true, from: ["file", "stdin"] }) };
  const definition = { args, handler: refuseToken };
  const fromFile = await go(definition, ["--token-file", "f"], { files: { f: "hunter2\n" } });
  const piped = await go(definition, [], { stdin: "hunter2\n" });
  for (const { stderr } of [fromFile, piped]) {
    assert.equal(stderr, "error: Refused ********\nhint: Renew ********.\n");
  }
});
