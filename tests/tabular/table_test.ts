import assert from "node:assert/strict";
import * as fc from "fast-check";
import stringWidth from "string-width";
import { rowFormatter, table } from "@standout/core/tabular";
import { holds, HOSTILE, soup, WORDS } from "../support/property.ts";
import { failure, tags, term, text } from "../support/render.ts";
import { screen, stripCodes } from "../support/terminal.ts";

const lines = (rows, options) => table(rows, { width: Infinity, ...options }).split("\n");
const BOXED = ["ascii", "light", "heavy", "double", "rounded", "markdown"];

for (const border of ["none", ...BOXED]) {
  Deno.test(`the ${border} border matches its golden file`, () => {
    const rows = [{ id: 1, name: "한글 ✅ ✔", note: "two\nlines" }, {
      id: 200,
      name: "a|b",
      note: null,
    }];
    const columns = [{ key: "id", footer: (all) => all.length }, "name", {
      key: "note",
      align: "center",
    }];
    const options = { columns, border, placeholder: "-", width: 40 };
    const golden = Deno.readTextFileSync(new URL(`golden/${border}.txt`, import.meta.url));
    assert.equal(
      `${table(rows, options)}\n\n${table(rows, { ...options, rowSeparators: true })}\n`,
      golden,
    );
  });
}

Deno.test("by default columns fit their content, numbers go right, and no line ends in a space", () => {
  assert.deepEqual(lines([{ n: 5, s: "long text" }, { n: 1000n, s: "" }]), [
    "   n  s",
    "   5  long text",
    "1000",
  ]);
});

Deno.test("widths may be fixed, bounded, filling or fractions", () => {
  const widths = (columns, width) =>
    lines([{ a: "aaaaa", b: "b", c: "c" }], { columns, width, border: "ascii" })[0].split("+")
      .slice(1, -1).map((s) => s.length - 2);
  assert.deepEqual(
    widths([{ key: "a", width: 3 }, { key: "b", min: 4 }, { key: "a", max: 2 }], 80),
    [3, 4, 2],
  );
  assert.deepEqual(widths(["a", { key: "b", width: "fill" }], 30), [5, 18]);
  assert.deepEqual(widths([{ key: "b", width: "1fr" }, { key: "c", width: "2fr" }], 37), [10, 20]);
  assert.deepEqual(widths([{ key: "b", width: "fill", max: 4 }, { key: "c", width: "fill" }], 37), [
    4,
    26,
  ]);
  assert.deepEqual(widths([{ key: "a", width: "fill" }], Infinity), [5]);
});

Deno.test("a minimum holds while the widest column gives way", () => {
  const [, row] = lines([{ a: "x".repeat(100), b: "y".repeat(10), n: 123456789012 }], {
    columns: ["a", { key: "b", min: 10 }, "n"],
    width: 40,
  });
  assert.equal(row, `${"x".repeat(13)}…  yyyyyyyyyy  123456789012`);
});

Deno.test("a filling column keeps 10 characters while a wider column can give way", () => {
  const rows = [{ a: "a".repeat(30), b: "b".repeat(30) }];
  const columns = ["a", { key: "b", width: "fill" }];
  const widthsAt = (width) =>
    lines(rows, { columns, width, header: false })[0].split("  ").map((cell) => cell.length);
  assert.deepEqual([44, 32, 22, 20].map(widthsAt), [[30, 12], [20, 10], [10, 10], [9, 9]]);
});

Deno.test("a column marked drop leaves before another is cut", () => {
  const columns = ["a", { key: "b", drop: true }, { key: "c", drop: true }];
  const at = (width) =>
    lines([{ a: "aaaa", b: "bbbb", c: "cccc" }], { columns, width, header: false })[0];
  assert.deepEqual([16, 15, 9, 3].map(at), ["aaaa  bbbb  cccc", "aaaa  bbbb", "aaaa", "aa…"]);
});

Deno.test("overflow truncates, clips or wraps", () => {
  const at = (options) =>
    lines([{ a: "one two" }], { columns: [{ key: "a", width: 5, ...options }], header: false });
  assert.deepEqual(
    [{}, { truncateAt: "start" }, { overflow: "clip" }, { overflow: "wrap" }].map(at),
    [["one …"], ["… two"], ["one t"], ["one", "two"]],
  );
});

Deno.test("a table has anchors, dotted keys, computed cells, formats and a separator", () => {
  const columns = ["o.n", { value: (row) => row.n * 2, format: (n) => `${n}%`, anchor: "right" }];
  assert.deepEqual(
    lines([{ o: { n: "x" }, n: 4 }], { columns, header: false, separator: " | ", width: 12 }),
    ["x       | 8%"],
  );
});

Deno.test("cells with two lines, tabs, CRLF or controls keep rows aligned", () => {
  const drawn = lines([{ a: "x\r\ny", b: "p\tq" }, { a: "\x1b[2J\r", b: "\u200b𝒳" }], {
    border: "light",
  });
  assert.equal(drawn.length, 7);
  assert.equal(new Set(drawn.map((line) => stringWidth(line))).size, 1);
  assert.match(drawn[5], /␛\[2J␍/);
});

Deno.test("styles go by column, by value and to the header", () => {
  const columns = [{ key: "a", style: "muted", headerStyle: "h" }, {
    key: "s",
    style: { ok: "success" },
  }, { key: "n", style: (n) => n < 0 ? "error" : undefined }];
  assert.deepEqual(
    tags("{{ rows | table: columns }}", {
      columns,
      rows: [{ a: "x", s: "ok", n: -1 }, { a: "y", s: "constructor", n: 10 }],
    }).split("\n").map((line) => line.replace(/ +/g, " ")),
    [
      "[h]a[/h] [table-header]s[/table-header] [table-header]n[/table-header]",
      "[muted]x[/muted] [success]ok[/success] [error]-1[/error]",
      "[muted]y[/muted] constructor 10",
    ],
  );
});

Deno.test("zebra rows adapt to light and dark", async () => {
  for (const [colorMode, stripe] of [["dark", "bg:236"], ["light", "bg:254"]]) {
    const { look } = await screen(
      term("{{ data | table: zebra: true }}", [{ k: "x" }, { k: "y" }], { colorMode }),
    );
    assert.deepEqual([look("x"), look("y")], ["", stripe]);
  }
});

Deno.test("a wrapped style reaches no border and no neighbour", async () => {
  const template = `{% table r in (1..1), border: "light", header: false %}
    {% column width: 10, overflow: "wrap" %}[error]aaa aaa aaa aaa aaa[/error]{% column %}b{% endtable %}`;
  const { cells } = await screen(term(template));
  assert.equal(cells.filter(({ char }) => char === "a").length, 15);
  for (const { char, look } of cells.filter(({ char }) => char !== " ")) {
    assert.equal(look, char === "a" ? "bold fg:1" : char === "b" ? "" : "dim");
  }
});

const cell = fc.oneof(
  soup([...WORDS, "\n", "\t"]),
  soup(HOSTILE, 4),
  fc.integer(),
  fc.constant(null),
);
const anyRows = fc.array(fc.record({ a: cell, b: cell, c: cell }), { maxLength: 4 });
const anyColumn = fc.record({
  key: fc.constantFrom("a", "b", "c"),
  width: fc.constantFrom(undefined, undefined, "fill", "2.5fr", 3),
  min: fc.constantFrom(undefined, undefined, 4),
  max: fc.constantFrom(undefined, 6),
  overflow: fc.constantFrom("truncate", "wrap", "clip"),
  align: fc.constantFrom("left", "right", "center"),
  anchor: fc.constantFrom("left", "left", "right"),
  drop: fc.boolean(),
  style: fc.constantFrom(undefined, "error"),
});
const anyColumns = fc.array(anyColumn, { minLength: 1, maxLength: 4 });

Deno.test("all lines of a bordered table are equally wide, and fit where the minimums allow", () =>
  holds(
    anyRows,
    anyColumns,
    fc.constantFrom(...BOXED),
    fc.nat(70),
    (rows, columns, border, width) => {
      const widths = new Set(
        lines(rows, { columns, border, width }).map((line) => stringWidth(line)),
      );
      assert.equal(widths.size, 1);
      const least = columns.reduce((sum, c) => sum + 3 + (c.width === 3 ? 3 : c.min ?? 2), 1);
      assert([...widths][0] <= Math.max(width, least));
    },
  ));

Deno.test("a wrapped column loses nothing at any width", () =>
  holds(soup(WORDS, 30), fc.nat(30), (a, width) => {
    const drawn = table([{ a }], {
      columns: [{ key: "a", overflow: "wrap" }],
      border: "light",
      header: false,
      width,
    });
    assert.equal(drawn.replace(/[\s┌─┐│└┘]/g, ""), a.replace(/\s/g, ""));
  }));

Deno.test("term without its escape codes equals text", () =>
  holds(
    anyRows,
    anyColumns,
    fc.constantFrom("none", ...BOXED),
    fc.boolean(),
    fc.nat(70),
    (rows, columns, border, zebra, width) => {
      const args = ["{{ rows | table: columns, border: border, zebra: zebra }}", {
        rows,
        columns,
        border,
        zebra,
      }, { width }];
      assert.equal(stripCodes(term(...args)), text(...args));
    },
  ));

Deno.test("rowFormatter() gives the same table, one row at a time", () => {
  const rows = [{ a: "x", b: "too long" }, { a: "y", b: "z" }];
  const options = {
    columns: [{ key: "a", width: 2 }, { key: "b", width: "fill" }],
    border: "light",
    width: 15,
  };
  const formatter = rowFormatter(options);
  assert.equal(
    [formatter.header(), ...rows.map(formatter.row), formatter.footer()].join("\n"),
    table(rows, options),
  );
  assert.match(failure(() => rowFormatter({ columns: ["a"] })).summary, /"a" needs a width/);
});

Deno.test("a wrong option is refused", () => {
  for (
    const column of [
      { key: "a", width: "wide" },
      { key: "a", width: -1 },
      { key: "a", min: 5, max: 2 },
      { key: "a", algin: "left" },
      {},
      null,
    ]
  ) {
    assert.equal(failure(() => table([], { columns: [column] })).kind, "option");
  }
});
