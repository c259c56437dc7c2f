import assert from "node:assert/strict";
import * as fc from "fast-check";
import stringWidth from "string-width";
import { App, command, listView } from "@standout/core";
import { rowFormatter, table } from "@standout/core/tabular";
import { runApp } from "@standout/core/testing";
import { holds, soup, WORDS } from "../support/property.ts";
import { failure, tags, text } from "../support/render.ts";

const lines = (rows, options) => table(rows, { width: Infinity, ...options }).split("\n");
const ID = "7f3a9c1e-52b4-4d08";
const jobs = [{ id: ID, title: "Renew the certificate" }];
const id = (options = {}) => ({ key: "id", shrink: false, ...options });

async function printed(handler, table, columns = 80) {
  const app = App.builder({ name: "app" }).commands(command({ name: "go", handler, table }))
    .build();
  const { stdout } = await runApp(app, ["go"], { env: { COLUMNS: String(columns) } });
  return stdout.split("\n").slice(0, -1);
}

Deno.test("indent moves every line, and counts towards the width", () => {
  const columns = [{ key: "title", footer: "end" }];
  assert.deepEqual(lines(jobs, { columns, indent: 3, width: 17, border: "ascii" }), [
    "   +------------+",
    "   | title      |",
    "   +------------+",
    "   | Renew the… |",
    "   +------------+",
    "   | end        |",
    "   +------------+",
  ]);
  const anchored = { columns: ["a", { key: "b", anchor: "right" }], header: false };
  assert.deepEqual(lines([{ a: 1, b: 2 }], { ...anchored, indent: 2, width: 9 }), ["  1     2"]);
});

Deno.test("indent leaves a blank line empty, and is outside a stripe", () => {
  assert.deepEqual(lines([{ a: "x\n\ny" }, { a: "" }], { indent: 2 }), [
    "  a",
    "  x",
    "",
    "  y",
    "",
  ]);
  assert.equal(
    tags("{{ items | table: indent: 1, zebra: true, header: false }}", [{ a: "x" }, { a: "y" }]),
    " x\n [table-zebra]y[/table-zebra]",
  );
});

Deno.test("indent works in the tag, a view, a command, a stream and rowFormatter()", async () => {
  const rows = [{ a: "x" }, { a: "y" }];
  const expected = ["  a", "  x", "  y"];
  const tag = '{% table r in items, indent: 2 %}{% column "a" %}{{ r.a }}{% endtable %}';
  assert.deepEqual(text(tag, rows).split("\n"), expected);
  const stream = function* () {
    yield* rows;
  };
  assert.deepEqual(await printed(() => listView(rows, { indent: 2 })), expected);
  assert.deepEqual(await printed(() => rows, { indent: 2 }), expected);
  assert.deepEqual(await printed(stream, { indent: 2 }), expected);
  assert.deepEqual(await printed(stream, { indent: 2, columns: ["a"] }), expected);
  const formatter = rowFormatter({ indent: 2, columns: [{ key: "a", width: 3 }] });
  assert.deepEqual([formatter.header(), ...rows.map(formatter.row)], expected);
  assert.equal(formatter.footer(), "");
});

Deno.test("indent must be a whole number, and may leave no room", () => {
  for (const indent of [-1, 1.5, "2", true]) {
    assert.match(failure(() => table(jobs, { indent })).summary, /The indent must be a whole/);
  }
  assert.match(failure(() => table(jobs, { indent: 1e9 })).summary, /too large/);
  assert.deepEqual(lines([{ a: "long" }], { indent: 4, width: 2 }), ["    a", "    …"]);
});

Deno.test("an indented table is the table of the width that is left", () =>
  holds(
    fc.array(fc.record({ a: soup(WORDS), b: soup(WORDS) }), { minLength: 1, maxLength: 3 }),
    fc.nat(8),
    fc.integer({ min: 9, max: 40 }),
    (rows, indent, room) => {
      const indented = lines(rows, { border: "ascii", indent, width: room + indent });
      const margin = " ".repeat(indent);
      assert.deepEqual(
        indented,
        lines(rows, { border: "ascii", width: room }).map((l) => margin + l),
      );
      for (const line of indented) assert.ok(stringWidth(line) <= room + indent);
    },
  ));

const row = (columns, width) => lines(jobs, { columns, width, header: false });

Deno.test("a column with shrink: false stays whole, even if the table is then too wide", () => {
  assert.deepEqual(row(["id", "title"], 26), ["7f3a9c1e-52…  Renew the c…"]);
  assert.deepEqual(row([id(), "title"], 26), [`${ID}  Renew…`]);
  assert.deepEqual(row([id(), "title"], 5), [`${ID}  …`]);
  assert.deepEqual(row([id({ overflow: "wrap" })], 5), [ID]);
  const tag = `{% table j in items, header: false %}
    {% column shrink: false %}{{ j.id }}
    {% column %}{{ j.title }}
  {% endtable %}`;
  assert.equal(text(tag, jobs, { width: 26 }), `${ID}  Renew…`);
});

Deno.test("shrink: false keeps to max and width, may fill, and may be dropped", () => {
  assert.deepEqual(row([id({ max: 12 }), "title"], 17), ["7f3a9c1e-52…  Re…"]);
  assert.deepEqual(row([id({ width: 4 })], 80), ["7f3…"]);
  assert.deepEqual(row([id({ width: "fill" }), "title"], 26), [`${ID}  Renew…`]);
  assert.deepEqual(row([id({ width: "fill" }), "title"], 44), [`${ID}     Renew the certificate`]);
  assert.deepEqual(row([id({ drop: true }), "title"], 26), ["Renew the certificate"]);
});

Deno.test("in a stream, shrink: false widens for a later row, and no column comes or goes", async () => {
  const stream = function* () {
    for (let i = 0; i < 1000; i++) yield { id: "a", title: "Renew the certificate", by: "Mei" };
    yield { ...jobs[0], by: "Li" };
  };
  const columns = [id(), "title", { key: "by", drop: true }];
  const all = await printed(stream, { columns }, 35);
  assert.deepEqual(all.slice(-2), ["a   Renew the certificate  Mei", `${ID}  Renew the…  Li`]);
});
