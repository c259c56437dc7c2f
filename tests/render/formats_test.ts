import assert from "node:assert/strict";
import { parse as parseCsv } from "csv-parse/sync";
import * as fc from "fast-check";
import { SaxesParser } from "saxes";
import { parse as parseYaml } from "yaml";
import { render } from "@standout/core";
import { holds, HOSTILE, soup } from "../support/property.ts";
import { failure } from "../support/render.ts";

const as = (output, data, options) =>
  render("{{ unused }}", data, undefined, { output, ...options });

const TRICKY = [
  ...HOSTILE,
  '"',
  ",",
  "'",
  " ",
  ": ",
  "#",
  "no",
  "007",
  "1e3",
  "~",
  "<",
  "&",
  "é",
  "\u2028",
  "\x85",
  "2026-03-04",
  "1:30",
  "=",
  "\t",
  "\ufeff",
];
const strings = soup(TRICKY, 4);
const { value: values } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      strings,
      fc.integer(),
      fc.boolean(),
      fc.constant(null),
      fc.constantFrom(0.5, 1e21, 1e-7),
    ),
    fc.array(tie("value"), { maxLength: 3 }),
    fc.array(fc.tuple(fc.oneof(strings, fc.constant("__proto__")), tie("value")), { maxLength: 3 })
      .map(Object.fromEntries),
  ),
}));

// deno-lint-ignore no-control-regex
const LIVE = /[\0-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e]/;

Deno.test("JSON and NDJSON read back, with no live control", () =>
  holds(values, (data) => {
    assert.deepEqual(JSON.parse(as("json", data)), data);
    assert.deepEqual(
      as("ndjson", [data, 1]).trimEnd().split("\n").map((line) => JSON.parse(line)),
      [data, 1],
    );
    assert.doesNotMatch(as("json", data), LIVE);
  }));

Deno.test("YAML reads back under 1.1 and 1.2", () =>
  holds(values, (data) => {
    for (const version of ["1.1", "1.2"]) {
      assert.deepEqual(parseYaml(as("yaml", data), { version }), data);
    }
  }));

/** Each element without children, as its path and its text. */
function xmlLeaves(xml) {
  const [parser, path, leaves] = [new SaxesParser(), [], []];
  let text;
  parser.on("opentag", ({ name, attributes }) => {
    path.push(attributes["key-encoding"] ? JSON.parse(attributes.key) : attributes.key ?? name);
    text = "";
  });
  parser.on("text", (more) => text === undefined || (text += more));
  parser.on("closetag", ({ attributes }) => {
    if (text !== undefined) {
      leaves.push([
        [...path],
        attributes.nil ? null : attributes.encoding ? JSON.parse(text) : text,
      ]);
    }
    text = undefined;
    path.pop();
  });
  parser.write(xml).close();
  return leaves;
}

function leavesOf(value, path) {
  if (value === null || typeof value !== "object") {
    return [[path, value === null ? null : String(value)]];
  }
  const below = Object.entries(value).flatMap(([key, item]) =>
    leavesOf(item, [...path, Array.isArray(value) ? "item" : key])
  );
  return below.length > 0 ? below : [[path, ""]];
}

Deno.test("XML is well-formed for any key, and keeps every value", () =>
  holds(values, (data) => assert.deepEqual(xmlLeaves(as("xml", data)), leavesOf(data, ["data"]))));

Deno.test("CSV reads back", () =>
  holds(fc.array(fc.record({ a: strings, b: strings }), { minLength: 1 }), (rows) => {
    const read = parseCsv(as("csv", rows, { escapeFormulas: false }));
    assert.deepEqual(read, [["a", "b"], ...rows.map(({ a, b }) => [a, b])]);
  }));

Deno.test("CSV flattens the only array of records, in first-seen order", () => {
  const data = {
    total: 2,
    rows: [{ id: 1, owner: { name: 'a "b", "c"\nd' }, tags: ["x", "y"] }, {
      id: 2,
      owner: null,
      late: true,
    }],
  };
  assert.deepEqual(parseCsv(as("csv", data)), [
    ["id", "owner.name", "tags", "late"],
    ["1", 'a "b", "c"\nd', '["x","y"]', ""],
    ["2", "", "", "true"],
  ]);
  assert.equal(as("csv", [{ "a.b": 1, a: { b: 2 } }]), "a.b,a.b_2\r\n1,2\r\n");
  assert.equal(as("csv", { a: 1 }), "a\r\n1\r\n");
  assert.equal(as("csv", ["x", ""]), 'value\r\nx\r\n""\r\n');
});

Deno.test("columns pick and name those of CSV", () => {
  const columns = [{ key: "o.n", header: "Name", format: () => "no" }, {
    header: "Twice",
    value: (row) => row.id * 2,
  }];
  assert.equal(as("csv", [{ id: 2, o: { n: "x" } }], { columns }), "Name,Twice\r\nx,4\r\n");
  assert.equal(as("csv", [], { columns }), "Name,Twice\r\n");
});

Deno.test("CSV disarms formulas in strings, not in numbers", () => {
  const rows = [{ a: "=1+1", b: -5, c: "@x" }];
  assert.equal(as("csv", rows), "a,b,c\r\n'=1+1,-5,'@x\r\n");
  assert.equal(as("csv", rows, { escapeFormulas: false }), "a,b,c\r\n=1+1,-5,@x\r\n");
});

Deno.test("CSV leaves a negative number in a string alone, but nothing that only starts as one", () => {
  const cell = (a) => as("csv", [{ a }]).slice("a\r\n".length, -2);
  for (const text of ["-12.50", "-5", "-.5", "-1e-3"]) assert.equal(cell(text), text);
  for (const text of ["-", "-1+2", "-1-1", "-A1", "-e1", "--1", "-1 ", "+1", "-Infinity"]) {
    assert.equal(cell(text), `'${text}`);
  }
  assert.equal(cell("-1\n=A1"), `"'-1\n=A1"`);
});

Deno.test("one normalisation serves every format", () => {
  const data = {
    d: new Date(0),
    n: 2n ** 64n,
    m: new Map([["k", new Set([1])]]),
    b: Uint8Array.of(104, 105),
    j: { toJSON: () => 7 },
    u: undefined,
  };
  assert.equal(
    as("ndjson", data),
    '{"d":"1970-01-01T00:00:00.000Z","n":18446744073709551616,"m":{"k":[1]},"b":"aGk=","j":7}\n',
  );
  for (const format of ["json", "yaml", "csv", "xml"]) {
    assert.match(as(format, data), /1970-01-01T.*18446744073709551616.*aGk=/s);
  }
});

Deno.test("a cycle is an error that names its path", () => {
  const data = { list: [{}] };
  data.list[0].back = data;
  for (const format of ["json", "ndjson", "yaml", "csv", "xml"]) {
    assert.match(failure(() => as(format, data)).summary, /cycle: data.*back/);
  }
});

Deno.test("an empty list gives each format's empty form", () => {
  assert.deepEqual(["json", "ndjson", "yaml", "csv"].map((format) => as(format, [])), [
    "[]\n",
    "",
    "[]\n",
    "",
  ]);
  assert.deepEqual(xmlLeaves(as("xml", [])), [[["data"], ""]]);
});

Deno.test("an object's only empty array is its rows, unless the object has an id", () => {
  assert.equal(as("csv", { total: 0, tasks: [] }), "");
  assert.equal(as("csv", { id: 7, tags: [] }), "id,tags\r\n7,[]\r\n");
  assert.equal(as("csv", { id: 7, tasks: [{ title: "a" }] }), "title\r\na\r\n");
});

Deno.test("CSV quotes a leading byte-order mark, which a reader would otherwise drop", () => {
  const csv = as("csv", [{ "\ufeffname": "a\ufeff" }]);
  assert.equal(csv, '"\ufeffname"\r\na\ufeff\r\n');
  assert.deepEqual(parseCsv(csv, { bom: true }), [["\ufeffname"], ["a\ufeff"]]);
});
