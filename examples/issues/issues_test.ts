import assert from "node:assert/strict";
import { checkApp, runApp } from "@standout/core/testing";
import { app } from "./app.ts";
import { close, create, list } from "./commands.ts";
import type { Issue, Tracker } from "./issues.ts";
import { fileStore, type Store } from "./store.ts";

const sample = `${import.meta.dirname}/sample.json`;

function inMemory(): Store {
  const tracker: Tracker = { labels: [], issues: [] };
  return { read: () => Promise.resolve(tracker), change: (edit) => Promise.resolve(edit(tracker)) };
}

async function withOpenIssues(...titles: string[]): Promise<Store> {
  const state = inMemory();
  for (const title of titles) await create.run({ title }, { state });
  return state;
}

const openIds = async (state: Store) => (await list.run({}, { state })).issues.map(({ id }) => id);
const yes = () => Promise.resolve(true);

Deno.test("close takes an issue off the list, once however often it is named", async () => {
  const state = await withOpenIssues("a", "b", "c");
  await close.run({ id: [2, 2] }, { state, confirm: yes });
  assert.deepEqual(await openIds(state), [3, 1]);
});

Deno.test("close changes nothing after a no, or if one of its issues is unknown", async () => {
  const state = await withOpenIssues("a");
  await close.run({ id: [1] }, { state, confirm: () => Promise.resolve(false) });
  await assert.rejects(close.run({ id: [1, 9] }, { state, confirm: yes }), /no issue #9/);
  assert.deepEqual(await openIds(state), [1]);
});

Deno.test("list can be queried, and counts the issues that it shows", async () => {
  const words = ["--store", sample, "list", "--label", "bug", "--where", "author=mei"];
  assert.match((await runApp(app, words)).stdout, /^Showing 1 of 5 issues\n/);
  const { stdout } = await runApp(app, [...words, "--json", "id,labels"]);
  assert.deepEqual(JSON.parse(stdout).issues, [{ id: 4, labels: ["bug"] }]);
});

Deno.test("view colours the labels and renders the body", async () => {
  const { stdout } = await runApp(app, ["--store", sample, "view", "3", "--output", "term-debug"]);
  const labels = "[background=#d73a4a] bug [/background] [background=#fbca04] urgent [/background]";
  assert.ok(stdout.includes(`Labels:[/bold] ${labels}\n`), stdout);
  assert.ok(stdout.includes("[bold]gone[/bold]"), stdout);
});

Deno.test("Tab offers ids with their titles", async () => {
  const { stdout } = await runApp(app, ["---complete", "<id>", "2", "--store", sample, "view"]);
  assert.match(stdout, /2\tExport a notebook as PDF$/m);
});

Deno.test("create takes its body from a file, a pipe or the editor", async () => {
  const directory = await Deno.makeTempDir();
  const bodyOf = async (words: string[], options: Parameters<typeof runApp>[2]) => {
    const store = ["--store", `${directory}/issues.json`];
    return ((await runApp(app, ["create", "x", ...store, ...words], options)).data as Issue).body;
  };
  try {
    assert.equal(await bodyOf(["--body-file", "a.md"], { files: { "a.md": "saved" } }), "saved");
    assert.equal(await bodyOf([], { stdin: "piped" }), "piped");
    assert.equal(await bodyOf([], { tty: true, editor: () => "typed" }), "typed");
  } finally {
    await Deno.remove(directory, { recursive: true });
  }
});

Deno.test("a config file sets the store, the author and the default labels", async () => {
  const cwd = await Deno.makeTempDir();
  const config = `store = '${cwd}/mine.json'\nauthor = "mei"\ncreate.labels = ["triage"]`;
  const options = { cwd, files: { [`${cwd}/.issues.toml`]: config } };
  try {
    await runApp(app, ["create", "a"], options);
    await runApp(app, ["create", "b", "--labels", "bug"], options);
    const { issues } = await fileStore(`${cwd}/mine.json`).read();
    assert.deepEqual(issues.map(({ author, labels }) => `${author} ${labels}`), [
      "mei triage",
      "mei bug",
    ]);
  } finally {
    await Deno.remove(cwd, { recursive: true });
  }
});

Deno.test("a blank title is a usage error", async () => {
  const { code, stderr } = await runApp(app, ["create", " "]);
  assert.equal(code, 2);
  assert.match(stderr, /one line of text/);
});

Deno.test("the issues app has no problems", () => assert.deepEqual(checkApp(app), []));
