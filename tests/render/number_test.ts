import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Renderer } from "@standout/core";
import { holds } from "../support/property.ts";
import { failure, tags, term, text } from "../support/render.ts";

const number = (n, args = "", options = {}) =>
  text(`{{ n | number${args && `: ${args}`} }}`, { n }, options);

function assertWritten(args, cases) {
  for (const [n, expected] of cases) assert.equal(number(n, args), expected);
}

Deno.test("number groups thousands and keeps every digit", () =>
  assertWritten("", [
    [0, "0"],
    [-0, "0"],
    [999, "999"],
    [-1234.5678, "-1,234.5678"],
    [1e21, "1,000,000,000,000,000,000,000"],
    [1.5e-7, "0.00000015"],
    [-12345678901234567891n, "-12,345,678,901,234,567,891"],
    [10n ** 309n, `1${",000".repeat(103)}`],
    ["9007199254740993.10", "9,007,199,254,740,993.10"],
    ["+001234.", "1,234"],
    ["-.5", "-0.5"],
    ["1.2E3", "1,200"],
    [null, ""],
    [undefined, ""],
  ]));

Deno.test("decimals rounds a half away from zero, and never gives -0", () => {
  assertWritten("decimals: 2", [
    [1234.5, "1,234.50"],
    [1.005, "1.01"],
    [-1.005, "-1.01"],
    [999.995, "1,000.00"],
    [-0.004, "0.00"],
    [0.005, "0.01"],
    [5n, "5.00"],
  ]);
  assertWritten("0", [[0.5, "1"], [-0.4, "0"], [-2.5, "-3"], [".5", "1"]]);
});

Deno.test("compact chooses the suffix after rounding", () => {
  assertWritten("compact: true", [
    [999, "999"],
    [12.34, "12.3"],
    [-0.04, "0"],
    [999.95, "1K"],
    [999_949, "999.9K"],
    [999_950, "1M"],
    [-999_999, "-1M"],
    [2_400_000, "2.4M"],
    ["1e9", "1B"],
    [1_234_500_000_000_000n, "1,234.5T"],
  ]);
  assertWritten("compact: true, decimals: 2", [[2e6, "2.00M"], [999_994, "999.99K"]]);
  assertWritten("compact: true, decimals: 0", [[999_500, "1M"]]);
});

Deno.test("number agrees with Intl in American English", () =>
  holds(
    fc.double({ min: -9e14, max: 9e14, noNaN: true }),
    fc.nat(1e9),
    fc.nat(6),
    (x, n, places) => {
      const intl = (value, options) =>
        new Intl.NumberFormat("en-US", { signDisplay: "negative", ...options }).format(value);
      const fixed = { minimumFractionDigits: places, maximumFractionDigits: places };
      for (const value of [x, n / 1000, -n]) {
        assert.equal(number(value, `decimals: ${places}`), intl(value, fixed));
        const compact = intl(value, { notation: "compact", maximumFractionDigits: 1 });
        assert.equal(number(value, "compact: true"), compact);
      }
    },
  ));

Deno.test("number refuses what is not a number, and wrong decimals", () => {
  const others = ["", "1,000", " 1", "0x10", "1e999999999", "1e-999999999", NaN, Infinity, true];
  for (const n of [...others, [1], {}, new Date(0)]) {
    assert.match(failure(() => number(n)).summary, /^Expected a number, not /);
  }
  for (const decimals of ["-1", "1.5", "101", '"2"']) {
    assert.match(failure(() => number(1, decimals)).summary, /whole number from 0 to 100, not/);
  }
  assert.match(failure(() => number(1, "compat: true")).hint, /"compact"/);
});

Deno.test("the result of number is plain text to the painter and to other filters", () => {
  for (const show of [tags, term]) assert.equal(show("{{ 1000 | number }}"), "1,000");
  const template = `{% assign n = 1000 | number %}{% if n == "1,000" %}{{ n | json }}{% endif %}`;
  assert.equal(text(template), '"1,000"');
  assert.equal(
    text('{{ 1000 | number | replace: ",", " " }} {{ 5 | number | plus: 1 }}'),
    "1 000 6",
  );
});

Deno.test("a column of formatted numbers aligns to the right, and the same text in data does not", () => {
  const column = (cell, rows) =>
    text(`{% table n in items %}{% column %}${cell}{% endtable %}`, rows);
  assert.equal(column("{{ n | number }}", [5, -1000]), "     5\n-1,000");
  assert.equal(column("[bold]{{ n | number: compact: true }}[/bold]", [5, 2.4e6]), "   5\n2.4M");
  assert.equal(column("{{ n }}", ["4K", "1,000"]), "4K\n1,000");
});

Deno.test("number works in the sandbox, within its budget", () => {
  assert.equal(number(12345n, "decimals: 1", { untrusted: true }), "12,345.0");
  const long = "9".repeat(100_000);
  assert.equal(number(long, "decimals: 0", { untrusted: true }).length, 133_333);
  const loop = "{% for i in (1..1000) %}{% assign x = n | number %}{% endfor %}";
  assert.equal(failure(() => text(loop, { n: long }, { untrusted: true })).kind, "limit");
});

Deno.test("an app's own number or ansi filter wins", () => {
  for (const name of ["number", "ansi"]) {
    const renderer = new Renderer().addFilter(name, () => "own", { untrusted: true })
      .addTemplate("t", `{{ 1 | ${name}: any: 1 }}`);
    for (const untrusted of [false, true]) {
      assert.equal(renderer.render("t", {}, { untrusted }), "own");
    }
    assert.deepEqual(renderer.check(), []);
  }
});
