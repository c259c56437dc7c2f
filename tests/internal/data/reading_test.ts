import assert from "node:assert/strict";
import { Renderer } from "@standout/core";
import { go } from "../../support/app.ts";

const flags = { fields: true, template: true };
const run = (definition, line = "") =>
  go(definition, line.split(/ (?=--)/).filter(Boolean), { flags });
const out = async (definition, line?) => (await run(definition, line)).stdout.replaceAll("\r", "");
const returning = (data, more = {}) => ({ handler: () => data, ...more });

class User {
  id = 1;
  #first = "Ann";
  password = "hunter2";
  get name() {
    return this.#first;
  }
  toJSON() {
    return { id: this.id, password: "***", role: "admin" };
  }
}

Deno.test("the rows are found once, before they are filtered", async () => {
  const project = returning({ id: "P1", rows: [{ id: 1 }] }, { query: { id: "number" } });
  assert.equal(await out(project, "--where=id=9 --template={{id}}"), "");
  assert.equal(await out(project, "--where=id=9 --output=csv"), "");
  assert.equal(await out(project, "--where=id=9 --fields=id"), "");
  assert.equal(
    await out(project, "--limit=0 --fields=id --output=ndjson"),
    '{"id":"P1","rows":[]}\n',
  );
});

Deno.test("an empty list that is only guessed to be the rows gives a warning", async () => {
  const ann = { name: "Ann", tags: [] };
  const guessed = await run(returning(ann), "--output=csv");
  assert.equal(guessed.stdout, "");
  assert.match(JSON.parse(guessed.stderr).message, /"tags" was taken for the rows/);
  assert.equal((await run(returning(ann), "--template={{name}}")).warnings.length, 1);
  assert.equal(await out(returning(ann, { rows: false }), "--output=csv"), "name,tags\nAnn,[]\n");
  for (
    const more of [{ rows: "tags" }, { query: { a: "string" } }, { table: { columns: ["a"] } }]
  ) {
    assert.deepEqual((await run(returning(ann, more), "--output=csv")).warnings, []);
  }
  for (const line of ["", "--output=json"]) {
    assert.deepEqual((await run(returning(ann), line)).warnings, []);
  }
});

Deno.test("rows names the list, wherever it lies and whatever else is there", async () => {
  const data = {
    id: "P1",
    errors: [{ code: 1 }],
    page: { tasks: new Set([{ id: 2 }, { id: 1 }]) },
  };
  const command = returning(data, { rows: "page.tasks", query: { id: "number" } });
  assert.equal(await out(command, "--sort=id --output=csv"), "id\n1\n2\n");
  assert.deepEqual(JSON.parse(await out(command, "--where=id=1 --output=json")), {
    ...data,
    page: { tasks: [{ id: 1 }] },
  });
  assert.equal(
    await out(returning({ id: "P1", tasks: null }, { rows: "tasks" }), "--template={{id}}"),
    "",
  );
  const wrong = await run(returning(data, { rows: "error" }));
  assert.equal(wrong.code, 1);
  assert.match(wrong.stderr, /no such list\nhint: Did you mean "errors"/);
});

Deno.test("rows: false keeps a record whole", async () => {
  const owner = returning({ name: "Ann", pets: [{ name: "Rex" }] }, { rows: false });
  assert.equal(await out(owner, "--template={{name}}"), "Ann\n");
  assert.equal(await out(owner, "--fields=name --output=ndjson"), '{"name":"Ann"}\n');
  assert.equal(await out(returning({ tags: ["a", "b"] }, { rows: false })), "tags  a, b\n");
});

Deno.test("a template still reads the getters of data whose rows were filtered", async () => {
  class Report {
    #title = "Open";
    tasks = [{ id: 1 }, { id: 2 }];
    get title() {
      return this.#title;
    }
  }
  const more = { query: { id: "number" }, inlineTemplate: "{{ title }} {{ tasks.size }}" };
  assert.equal(await out(returning(new Report(), more), "--limit=1"), "Open 1\n");
});

Deno.test("a map shows every entry, whatever its keys", async () => {
  assert.equal(await out(returning(new Map([[200, 10], [404, 3]]))), "200  10\n404  3\n");
  assert.equal(await out(returning([new Map([[true, 1], [2n, 3]])])), "2  true\n3     1\n");
  assert.match(await out(returning(new Map([[{ id: 1 }, "one"]]))), /\{"id":1\} +one/);
  assert.equal(await out(returning([new Map([["a", 1]]), { size: 7 }])), "a  size\n1\n      7\n");
});

Deno.test("two fields that are written alike each get a column", async () => {
  const rows = returning([{ "a.b": 1, a: { b: 2 } }]);
  assert.equal(await out(rows), "a.b  a.b_2\n  1      2\n");
  assert.equal(await out(rows, "--output=csv"), "a.b,a.b_2\n1,2\n");
  assert.equal(new Renderer().renderView({ "a.b": 1, a: { b: 2 } }), "a.b    1\na.b_2  2");
});

Deno.test("a getter that the command declares is a field for every flag", async () => {
  const users = returning([new User()], { table: { columns: ["id", "name"] } });
  assert.equal(await out(users, "--fields=name"), "name\nAnn\n");
  assert.equal(await out(users, "--fields=name --output=csv"), "name\nAnn\n");
  assert.equal(await out(users, "--fields=name --output=ndjson"), '{"name":"Ann"}\n');
  assert.equal(await out(users, "--template={{name}}"), "Ann\n");
});

Deno.test("users see a row as its toJSON gives it, and queries can use what that adds", async () => {
  const users = returning([new User()], { query: { role: "string" } });
  assert.equal(await out(users, "--where=role=admin"), "id  password  role\n 1  ***       admin\n");
  assert.equal(await out(users, "--fields=password,role"), "password  role\n***       admin\n");
  assert.equal((await run(users, "--fields=name")).code, 2);
});

Deno.test("--fields is checked against declared columns, and against rows before filtering", async () => {
  const table = { columns: ["id", "owner.name"] };
  for (const handler of [() => [], function* () {}]) {
    const { code, stdout, stderr } = await run({ handler, table }, "--fields=nope --output=json");
    assert.deepEqual([code, stdout], [2, ""]);
    assert.match(JSON.parse(stderr).hint, /Valid fields: id, owner.name/);
    assert.equal(await out({ handler, table }, "--fields=owner --output=json"), "[]\n");
    assert.equal(await out({ handler }, "--fields=nope --output=json"), "[]\n");
  }
  const rows = returning([{ id: 1 }, { id: 2, note: "x" }], { query: { id: "number" } });
  assert.equal((await run(rows, "--where=id=9 --fields=nope")).code, 2);
  assert.equal((await run(rows, "--where=id=1 --fields=note")).code, 0);
});

Deno.test("a streamed item is shown as it was when it was yielded", async () => {
  class Counter {
    #n = 0;
    get n() {
      return this.#n;
    }
    step() {
      this.#n++;
    }
  }
  function* handler() {
    const row = { n: 0, at: new Date(0), inner: { tags: [] }, counter: new Counter() };
    for (const n of [1, 2]) {
      row.n = n;
      row.at.setUTCFullYear(2000 + n);
      row.inner.tags[0] = `t${n}`;
      row.counter.step();
      yield row;
    }
  }
  const query = { at: "timestamp" };
  const sum = (rows) => rows.reduce((total, { n }) => total + n, 0);
  const table = { columns: [{ key: "n", footer: sum }, "at", "inner.tags", "counter.n"] };
  const years = (text) => text.match(/200\d|t\d/g).join(" ");
  for (const more of [{}, { table }, { inlineTemplate: "{{ at }} {{ inner.tags }}" }]) {
    for (const mode of ["text", "csv", "json"]) {
      const command = { handler, query, ...more };
      assert.equal(years(await out(command, `--output=${mode}`)), "2001 t1 2002 t2");
      assert.equal(years(await out(command, `--output=${mode} --sort=-at`)), "2002 t2 2001 t1");
    }
  }
  assert.match(await out({ handler, table }), /^1 .* 1\n2 .* 2\n.*\n3/m);
  assert.deepEqual((await run({ handler })).data.map(({ n }) => n), [1, 2]);
});

Deno.test("a later value that no column of a streamed table shows is reported once", async () => {
  function* handler() {
    for (let i = 0; i < 1000; i++) yield { a: { b: 1 }, open: null };
    yield { a: 5, open: { shown: "as JSON" }, "a.b": 2, empty: null };
    yield { a: 6 };
  }
  const { warnings } = await run({ handler });
  assert.deepEqual(warnings.map((warning) => /"(.*)"/.exec(warning)[1]), ["a", "a.b"]);
});

Deno.test("a later list that is longer than the first ones is reported", async () => {
  function* handler() {
    for (let i = 0; i < 1000; i++) yield [1];
    yield [1, 2];
    yield "text";
  }
  const { warnings } = await run({ handler });
  assert.deepEqual(warnings.map((warning) => /"(.*)"/.exec(warning)[1]), ["1", "value"]);
});

Deno.test("naming the rows does not change the data", async () => {
  const json = (data) => out(returning(data, { rows: "tasks" }), "--output=ndjson");
  assert.equal(await json({ tasks: null }), '{"tasks":null}\n');
  assert.equal(await json({ tasks: [1, 2].values() }), '{"tasks":[1,2]}\n');
});

Deno.test("single values are plain lines, whether they are returned or yielded", async () => {
  const values = [1, 200, "x".repeat(99)];
  for (const handler of [() => values, () => values.values()]) {
    assert.equal((await go({ handler }, [], { tty: true })).stdout, `${values.join("\n")}\n`);
  }
});

Deno.test("a query compares an object with toJSON as the value that it shows", async () => {
  const links = [new URL("https://b.example/"), new URL("https://a.example/")].map((url) => ({
    url,
  }));
  const command = returning(links, { query: { url: "string" } });
  assert.equal(
    await out(command, "--where=url~example --sort=url --limit=1"),
    "url\nhttps://a.example/\n",
  );
});

Deno.test("--fields does not pass in silence on a record with one empty list", async () => {
  const record = returning({ prod: false, context: [] });
  assert.equal((await run(record, "--fields=prod,bogus --output=json")).code, 2);
  assert.equal((await run(record, "--fields=bogus --output=json")).warnings.length, 1);
});
