import assert from "node:assert/strict";
import { App, command } from "@standout/core";
import { runApp } from "@standout/core/testing";

const rows = [
  { id: 1, size: "1000", name: 7, note: null, labels: [{ name: "ui" }, { name: "bug" }] },
  { id: 2, size: "secret", name: 8, labels: [] },
  { id: 3, size: "99", name: 9, labels: [{ name: "api" }] },
  { id: 4, size: ["secret"], name: 9 },
];
const query = { size: "number", name: "string", note: "string", "labels.name": "string" } as const;
const app = App.builder({ name: "app", flags: { template: true } }).commands(
  command({ name: "list", query, handler: () => rows }),
  command({ name: "stream", query, handler: () => rows.values() }),
  command({ name: "log", query: { at: "timestamp" }, handler: () => [{ body: "~~a~~" }] }),
).build();
const warning = (field, wanted) =>
  `The field "${field}" holds a value that is not ${wanted}. ` +
  "The query treats such a value as missing.";

for (const name of ["list", "stream"]) {
  const run = (...args) => runApp(app, [name, "--template", "{{ id }}", ...args]);

  Deno.test(`a ${name} warns once of each field with values of the wrong type`, async () => {
    const { stdout, stderr } = await run("--where", "size>1", "--sort", "size");
    assert.deepEqual([stdout, stderr], ["3\n1\n", `warning: ${warning("size", "a number")}\n`]);
    // No row passes the first condition, and the second field is still checked.
    const { warnings } = await app.invoke([name], { where: ["name=x", "size>1"] });
    assert.deepEqual(warnings, [warning("name", "text"), warning("size", "a number")]);
  });

  Deno.test(`a ${name} gives no warning for null, an empty list or an unused field`, async () => {
    const { stdout, stderr } = await run("--where", "note!=x", "--sort", "labels.name");
    assert.deepEqual([stdout, stderr], ["3\n1\n2\n4\n", ""]);
  });
}

Deno.test("help explains a day only where there is a timestamp", async () => {
  assert.match((await runApp(app, ["log", "--help"])).stdout, /whole day in UTC/);
  assert.doesNotMatch((await runApp(app, ["list", "--help"])).stdout, /whole day/);
});

Deno.test("--template keeps backslashes, and writes a tab as its help says", async () => {
  assert.ok((await runApp(app, ["--help"])).stdout.includes('{{ "\\t" }}'));
  const template = 'C:\\temp{{ "\\t" }}{{ body | markdown }}';
  assert.equal((await runApp(app, ["log", "--template", template])).stdout, "C:\\temp\t~~a~~\n");
  const styled = await runApp(app, ["log", "--template", template, "--output", "term"]);
  assert.doesNotMatch(styled.stdout, /~/);
});
