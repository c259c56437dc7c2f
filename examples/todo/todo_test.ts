import assert from "node:assert/strict";
import { checkApp, runApp } from "@standout/core/testing";
import { add, done, list } from "./commands.ts";
import { app } from "./main.ts";
import type { Store } from "./store.ts";
import type { Task } from "./tasks.ts";

function inMemory(tasks: Task[] = []): { state: Store } {
  return {
    state: { read: () => Promise.resolve(tasks), change: (edit) => Promise.resolve(edit(tasks)) },
  };
}

async function withFile(test: (file: string, directory: string) => Promise<void>) {
  const directory = await Deno.makeTempDir();
  await test(`${directory}/todo.json`, directory).finally(() =>
    Deno.remove(directory, { recursive: true })
  );
}

Deno.test("add returns the new task, and list leaves out done ones", async () => {
  const ctx = inMemory();
  assert.deepEqual(await add.run({ title: ["Buy", "milk"], due: "2027-03-04" }, ctx), {
    id: 1,
    title: "Buy milk",
    status: "open",
    priority: "normal",
    due: "2027-03-04",
  });
  await add.call().title(["Call"]).priority("high").run(ctx);
  await done.run({ id: [1] }, ctx);
  assert.deepEqual((await list.run({}, ctx)).map((task) => task.id), [2]);
  assert.deepEqual((await list.run({ all: true }, ctx)).map((task) => task.id), [1, 2]);
});

Deno.test("--due stores the day that was typed, with or without a time", () =>
  withFile(async (file) => {
    for (const due of ["2027-03-04", "2027-03-04T10:00Z", "2027-03-04T23:00-05:00"]) {
      const { data } = await runApp(app, ["add", "x", "--due", due, "--file", file]);
      assert.equal((data as Task).due, "2027-03-04");
    }
    assert.equal((await runApp(app, ["add", "x", "--due", "2027-02-30", "--file", file])).code, 2);
  }));

Deno.test("done changes nothing if one of its tasks is unknown", async () => {
  const ctx = inMemory();
  await add.run({ title: ["a"] }, ctx);
  await assert.rejects(done.run({ id: [1, 9] }, ctx), /no task 9/);
  assert.equal((await list.run({}, ctx)).length, 1);
});

Deno.test("the sample, a file of version 1, opens whole and can be queried", async () => {
  const file = ["--file", `${import.meta.dirname}/sample.json`];
  assert.match((await runApp(app, [...file, "-a"])).stdout, /4 tasks, 3 open\n$/);
  const query = [
    "--where",
    "due>2027-01-01",
    "--sort",
    "-due",
    "--fields",
    "id",
    "--output",
    "csv",
  ];
  assert.equal((await runApp(app, [...file, ...query])).stdout, "id\r\n3\r\n2\r\n");
});

Deno.test("adding from many runs at once loses no task and leaves no other file", () =>
  withFile(async (file, directory) => {
    await Promise.all([..."abcdef"].map((title) => runApp(app, ["add", title, "--file", file])));
    const { data } = await runApp(app, ["--file", file]);
    assert.deepEqual((data as Task[]).map((task) => task.title).sort(), [..."abcdef"]);
    assert.deepEqual([...Deno.readDirSync(directory)].map(({ name }) => name), ["todo.json"]);
  }));

Deno.test("a damaged file gives an error and is not overwritten", () =>
  withFile(async (file) => {
    for (
      const text of [
        '{"version":1,"tasks":[{"id',
        "[]",
        '{"version":2,"tasks":[]}',
        '{"version":1,"tasks":[null]}',
        '{"version":1,"tasks":[{"id":1,"title":"","status":"open","priority":"low","due":"03/04/2027"}]}',
      ]
    ) {
      await Deno.writeTextFile(file, text);
      const { code, stderr } = await runApp(app, ["add", "x", "--file", file]);
      assert.equal(code, 1);
      assert.match(stderr, /is damaged/);
      assert.equal(await Deno.readTextFile(file), text);
    }
  }));

Deno.test("a file saved as UTF-16 opens, and keeps fields that are not ours", () =>
  withFile(async (file) => {
    const task = { id: 1, title: "café", status: "open", priority: "low", note: "mine" };
    const text = `\ufeff${JSON.stringify({ version: 1, tasks: [task] })}`;
    await Deno.writeFile(
      file,
      new Uint8Array(Uint16Array.from(text, (c) => c.charCodeAt(0)).buffer),
    );
    assert.equal(
      (await runApp(app, ["done", "1", "--file", file])).stdout,
      "Done with task 1: café\n",
    );
    assert.deepEqual(JSON.parse(await Deno.readTextFile(file)).tasks, [{
      ...task,
      status: "done",
    }]);
  }));

Deno.test("the todo app has no faults", () => assert.deepEqual(checkApp(app), []));
