import assert from "node:assert/strict";
import { parseExpressions, parsePairs, query } from "@standout/core/seeker";

/** The indexes of the values that a query over the field `v` gives. */
const found = (made, values) =>
  made.run(values.map((v, index) => ({ v, index }))).map(({ index }) => index).join("");
const finds = (schema, values, cases) => {
  for (const [condition, expected] of Object.entries(cases)) {
    assert.equal(found(parseExpressions(schema, [condition]), values), expected, condition);
  }
};
const orders = (type, values) =>
  ["asc", "desc"].map((direction) => found(query({ v: type }).orderBy("v", direction), values));

Deno.test("a list matches if any item does, and passes ne if none is equal", () => {
  finds({ v: "string" }, [["bug", "ui"], new Set(["docs"]), [], "bug", [null, ["ui"], 1], null], {
    "v=bug": "03",
    "v!=bug": "1245",
    "not v=bug": "1245",
    "not v!=bug": "03",
    "v in docs,ui": "014",
    "v~o": "1",
    "v=~^u": "04",
    "v=bug,ui": "",
  });
  finds({ v: "number" }, [[1, "10"], new Set([5n])], { "v>6": "0", "v<6": "01", "v!=5": "0" });
  finds({ v: "boolean" }, [[false, true], [false]], { v: "0", "v!=true": "1" });
  finds({ v: ["a", "b"] }, [["b", "a"], new Set(["b"])], { "v=a": "0", "v in b": "01" });
  finds({ v: "timestamp" }, [[0, new Date("2026-03-01T10:00Z")], [0]], { "v=2026-03-01": "0" });
});

Deno.test("a list that holds itself is read once", () => {
  const list: unknown[] = ["a"];
  list.push(list);
  finds({ v: "string" }, [list], { "v=a": "0", "v=b": "" });
});

Deno.test("a dotted key reads the items of a list, unless the list has that key", () => {
  const schema = { "v.a": "string", "v.b.c": "number", "v.0.a": "string", "v.length": "number" };
  const values = [[{ a: "x" }, { a: "y", b: [{ c: 1 }] }], new Set([{ a: "y" }, null]), { a: "x" }];
  finds(schema, values, {
    "v.a=y": "01",
    "v.a!=x": "1",
    "v.b.c=1": "0",
    "v.0.a=x": "0",
    "v.length>0": "01",
  });
});

Deno.test("a list sorts by its lowest item, or in reverse by its highest", () => {
  assert.deepEqual(orders("number", [[], [5], [9, 1], new Set([3, "7"])]), ["2310", "2310"]);
  assert.deepEqual(orders("natural", [["f10", "F9"], ["f2"], "f11"]), ["102", "201"]);
});

Deno.test("a number in a string is compared by value, however many digits it has", () => {
  const values = ["1000", "99", 100, "-12.50", "", "0x10", "1e2"];
  finds({ v: "number" }, values, { "v>99": "026", "v=-12.5": "3", "v in 0,16,99": "1" });
  assert.deepEqual(orders("number", values), ["3126045", "0261345"]);

  const round = `1${"0".repeat(24)}`;
  const long = [round, "9".repeat(24), "9007199254740993", "9007199254740992", "9".repeat(400)];
  assert.deepEqual(orders("number", long), ["32104", "40123"]);
  finds({ v: "number" }, [...long, 1e24, `${round}.00`], {
    "v=9007199254740993": "2",
    [`v=${round}`]: "056",
  });
  assert.throws(() => parseExpressions({ v: "number" }, ["v=0.1234567890123456789"]), /Invalid/);
});

Deno.test("a day is the whole day in UTC, with each operator and however it is given", () => {
  const values = [
    "2026-02-28T23:59:59.999Z",
    "2026-03-01",
    new Date("2026-03-01T23:59:59.999Z"),
    "2026-03-01T23:00-02:00",
    "2026-03-02",
  ];
  const schema = { v: "timestamp" };
  const day = "2026-03-01";
  const cases = { eq: "12", in: "12", ne: "034", lt: "0", before: "0", lte: "012" };
  for (
    const [operator, expected] of Object.entries({ ...cases, gt: "34", after: "34", gte: "1234" })
  ) {
    const queries = [
      parseExpressions(schema, [`v ${operator} ${day}`]),
      parsePairs(schema, [[`v-${operator}`, day]]),
      query(schema).where("v", operator, day),
      query(schema).where("v", operator, Temporal.PlainDate.from(day)),
    ];
    for (const made of queries) assert.equal(found(made, values), expected, operator);
  }
  finds(schema, values, { "v=2026-03-01T00:00": "1" });
  assert.equal(found(query(schema).where("v", "eq", new Date(day)), values), "1");
});
