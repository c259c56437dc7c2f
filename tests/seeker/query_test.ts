import assert from "node:assert/strict";
import { parseExpressions, parsePairs, query } from "@standout/core/seeker";
import { holds, soup } from "../support/property.ts";
import { failure } from "../support/render.ts";

const schema = {
  title: "string",
  priority: "number",
  due: "timestamp",
  status: ["open", "done"],
  starred: "boolean",
  "owner.name": "string",
  "is-in": "boolean",
};
const items = [
  {
    id: 1,
    title: "buy milk",
    priority: 3,
    due: new Date("2026-03-04"),
    status: "done",
    starred: true,
    owner: { name: "a" },
  },
  {
    id: 2,
    title: "Call home",
    priority: 1n,
    due: "2026-05-01T10:00Z",
    status: "open",
    starred: false,
  },
  { id: 3, title: "buy tea", priority: 3, status: "open", starred: false, "is-in": true },
];
const ids = (made) => made.run(items).map(({ id }) => id).join("");
const all = query(schema);

Deno.test("each operator does as it says", () => {
  const cases = [
    ["title", "eq", "buy tea", "3"],
    ["title", "contains", "l", "12"],
    ["title", "startswith", "buy", "13"],
    ["title", "endswith", "home", "2"],
    ["title", "regex", "^b.*k$", "1"],
    ["title", "regex", /BUY/gi, "13"],
    ["priority", "eq", 1, "2"],
    ["priority", "ne", 3, "2"],
    ["priority", "gt", 1, "13"],
    ["priority", "gte", 3, "13"],
    ["priority", "lt", 3, "2"],
    ["priority", "lte", 0, ""],
    ["due", "before", "2026-04-01", "1"],
    ["due", "after", new Date("2026-04-01"), "2"],
    ["due", "ne", "2026-03-04", "23"],
    ["status", "in", ["open"], "23"],
    ["starred", "eq", true, "1"],
    ["owner.name", "eq", "a", "1"],
  ];
  for (const [field, operator, operand, found] of cases) {
    assert.equal(ids(all.where(field, operator, operand)), found, `${field} ${operator}`);
  }
});

Deno.test("an item needs every AND, one OR and no NOT", () => {
  const some = all.or("priority", "eq", 1).or("starred", "eq", true);
  assert.deepEqual(
    [all, some, some.where("status", "eq", "open"), some.not("status", "eq", "open")].map(ids),
    ["123", "12", "2", "1"],
  );
});

Deno.test("ordering is stable, takes several fields, and puts missing values last", () => {
  assert.equal(ids(all.orderBy("priority", "desc")), "132");
  assert.equal(ids(all.orderBy("priority", "desc").orderBy("status")), "312");
  assert.equal(ids(all.orderBy("title")), "132");
  assert.deepEqual(["asc", "desc"].map((direction) => ids(all.orderBy("due", direction))), [
    "123",
    "213",
  ]);
  const page = all.offset(1).limit(1);
  assert.deepEqual([ids(page), page.count(items)], ["2", 3]);
});

Deno.test("pairs and expressions say the same things", () => {
  assert.equal(ids(parsePairs(schema, new URLSearchParams("priority-gte=3&NOT&status=done"))), "3");
  assert.equal(
    ids(parsePairs(schema, new URLSearchParams("OR&is-in&priority=1&sort=-priority&limit=5"))),
    "32",
  );
  const cases = {
    "priority>=3": "13",
    "priority-gte=3": "13",
    "priority < 3": "2",
    "title contains y t": "3",
    "title~=": "",
    "title^=buy": "13",
    "not status=done": "23",
    "status in done,open": "123",
    starred: "1",
    "due>2026-03-04": "2",
    "title=~k$": "1",
  };
  for (const [expression, found] of Object.entries(cases)) {
    assert.equal(ids(parseExpressions(schema, [expression])), found, expression);
  }
});

Deno.test("a wrong field, operator or value lists the right ones", () => {
  const hint = (expression) => failure(() => parseExpressions(schema, [expression])).hint;
  assert.match(hint("priorty>1"), /"priority"\? Valid fields: title, priority, due/);
  assert.match(hint("constructor=1"), /Valid fields/);
  assert.match(hint("title>1"), /Valid operators: eq, ne, in, contains/);
  assert.match(hint("status=opne"), /"open"/);
  assert.match(hint("priority=high"), /number/);
  assert.match(hint("nonsense"), /Valid fields/);
  for (const date of ["03/04/2026", "2026-02-30", "1700000000"]) {
    assert.match(hint(`due>${date}`), /2026-03-04T15:30/);
  }
});

Deno.test("a pattern in text cannot run away, and says what it does not support", () => {
  const long = [{ title: `${"a".repeat(5000)}!` }];
  for (const pattern of ["(a+)+$", "(a|a)*b", "(.*a){20}x"]) {
    assert.equal(all.where("title", "regex", pattern).count(long), 0);
  }
  for (const pattern of ["(a)\\1", "a(?=b)", "(a{99}){99}", "("]) {
    assert.match(
      failure(() => all.where("title", "regex", pattern)).summary,
      /^Invalid regular expression/,
    );
  }
});

const PATTERN = [
  "a",
  "b",
  ".",
  "(",
  "(?:",
  ")",
  "|",
  "*",
  "+",
  "?",
  "{2}",
  "{1,2}",
  "{",
  "^",
  "$",
  "[^a]",
  "]",
  "\\b",
  "\\w",
  "\\x61",
  "(a|b)",
  "(a*)",
];

Deno.test("a pattern in text matches what a RegExp matches", () =>
  holds(soup(PATTERN, 6), soup(["a", "b", " ", "{", "\n"], 6), (pattern, title) => {
    let expected;
    try {
      expected = new RegExp(pattern).test(title);
    } catch {
      return assert.equal(failure(() => all.where("title", "regex", pattern)).kind, "query");
    }
    assert.equal(all.where("title", "regex", pattern).matches({ title }), expected);
  }));

const sortedAs = (type, names) =>
  query({ name: type }).orderBy("name").run(names.map((name) => ({ name }))).map(({ name }) =>
    name
  );

Deno.test("text sorts alphabetically, whatever its case and accents", () => {
  const lists = [
    ["Alice", "Éric", "Zoe"],
    ["Eric", "eric", "Éric", "e\u0301rica", "Erik"],
    ["Æsir", "Łukasz", "Mia", "Øre", "Straße", "Strauss", "Ｔｏｍ", "Zoe"],
    ["еда", "ёж", "жук", "иск", "йод"],
    ["_a", "a b", "A1", "a10", "a2", "ab"],
  ];
  for (const names of lists) assert.deepEqual(sortedAs("string", names.toReversed()), names);
});

Deno.test("a natural field sorts numbers by value, and is a string to every operator", () => {
  const huge = "9".repeat(30);
  const names = [
    "f",
    "f0",
    "f02",
    "f2",
    "F3",
    "f10",
    `f${huge}`,
    `f1${huge}`,
    "fa",
    "v1.9",
    "v1.10",
  ];
  assert.deepEqual(sortedAs("natural", names.toReversed()), names);
  const count = (expression) =>
    parseExpressions({ name: "natural" }, [expression]).count(names.map((name) => ({ name })));
  assert.deepEqual(
    ["name=f2", "name^=v", "name$=10", "name~.", "name=~^F", "name in f,fa"].map(count),
    [1, 2, 2, 2, 1, 2],
  );
});

Deno.test("a pattern in text matches by code point", () => {
  const cases = [
    ["[😀]", "😀", "😁"],
    ["^.$", "😀", "ab"],
    ["^😀{2}$", "😀😀", "😀"],
    ["^[^a]$", "😀", "a"],
    ["\\-[😀-😎]", "-😁", "-🙏"],
    ["^\\p{L}+$", "é日𝒳", "p{L}"],
    ["[\\P{L}]", "1", "é"],
    ["\\p{Script=Greek}", "α", "a"],
    ["^\\u{1F600}\\uD83D\\uDE00+$", "😀😀😀", "😀😁"],
    ["^[^\\w-.]\\_{$", "😀_{", "._{"],
  ];
  for (const [pattern, yes, no] of cases) {
    const found = all.where("title", "regex", pattern).run([{ title: yes }, { title: no }]);
    assert.deepEqual(found, [{ title: yes }], pattern);
  }
  for (const pattern of ["\\p{Nope}", "\\pL", "\\p{L", "[\\_😀]", "[z-a]", "[a", "\\u{110000}"]) {
    assert.match(failure(() => all.where("title", "regex", pattern)).summary, /^Invalid regular/);
  }
});

Deno.test("a field whose name has a space may have spaces around its sign", () => {
  const due = parseExpressions({ "due date": "timestamp" }, ["due date < 2026-03-01"]);
  assert.equal(due.count([{ "due date": "2026-02-01" }, { "due date": "2026-04-01" }]), 1);
});

Deno.test("an empty item in a list of booleans is refused, not read as true", () => {
  assert.throws(() => parsePairs(schema, [["starred-in", "false,"]]), /Invalid value ""/);
  assert.equal(
    ids(parsePairs(schema, new URLSearchParams("starred"))),
    ids(parsePairs(schema, new URLSearchParams("starred=true"))),
  );
});
