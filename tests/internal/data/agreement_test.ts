// Properties of the one reading of data: views, formats, flags and streams agree on any rows.
import assert from "node:assert/strict";
import { parse } from "csv-parse/sync";
import * as fc from "fast-check";
import { go } from "../../support/app.ts";
import { holds } from "../../support/property.ts";

const KEYS = ["a", "b", "a.b", "b.a", "a.b.c", "c", "7", "size", "__proto__", "value"];

/** A recipe is a function that makes a value, with leaves that `next` keeps distinct. */
const { record: recordRecipe } = fc.letrec((tie) => {
  const value = fc.oneof(
    { maxDepth: 4, depthSize: "small" },
    tie("leaf"),
    tie("list"),
    tie("record"),
  );
  const entries = fc.uniqueArray(fc.tuple(fc.constantFrom(...KEYS), value), {
    maxLength: 3,
    selector: ([key]) => key,
  });
  return {
    leaf: fc.constantFrom(["text"], ["number"], ["bigint"], ["date"], ["null"], ["jsonText"]),
    list: fc.tuple(fc.constantFrom("array", "set", "jsonList"), fc.array(value, { maxLength: 2 })),
    record: fc.tuple(
      fc.constantFrom("object", "map", "numberMap", "objectMap", "getters", "instance", "json"),
      entries,
    ),
  };
});

class Instance {
  get unlisted() {
    return "in no output";
  }
}

class Wrapped {
  #content;
  hidden = "in no output";
  constructor(content) {
    this.#content = content;
  }
  toJSON() {
    return this.#content;
  }
}

function make([kind, parts], next) {
  const items = () => parts.map((part) => make(part, next));
  const entries = () => parts.map(([key, part]) => [key, make(part, next)]);
  const define = (target, describe) => {
    for (const [key, value] of entries()) {
      Object.defineProperty(target, key, { ...describe(value), enumerable: true });
    }
    return target;
  };
  return {
    text: () => `t${next()}`,
    number: next,
    bigint: () => BigInt(next()),
    date: () => new Date(next() * 1001),
    null: () => null,
    jsonText: () => new Wrapped(`w${next()}`),
    array: items,
    set: () => new Set(items()),
    jsonList: () => new Wrapped(items()),
    object: () => Object.fromEntries(entries()),
    map: () => new Map(entries()),
    numberMap: () => new Map(entries().map(([, value], i) => [i + 200, value])),
    objectMap: () => new Map(entries().map(([, value]) => [{ key: next() }, value])),
    getters: () => define({}, (value) => ({ get: () => value })),
    instance: () => define(new Instance(), (value) => ({ value })),
    json: () => new Wrapped(Object.fromEntries(entries())),
  }[kind]();
}

/** Rows with a `rank` to query, of the kinds that can have one. */
function makeRows(recipes) {
  let count = 100_000;
  return recipes.map(([[kind, parts], rank]) => {
    const canRank = !["numberMap", "objectMap"].includes(kind);
    const next = () => ++count;
    if (!canRank) return make([kind, parts], next);
    // The rank is the first leaf to be made.
    let isFirst = true;
    return make([kind, [["rank", ["number"]], ...parts]], () => {
      const value = isFirst ? rank : next();
      isFirst = false;
      return value;
    });
  });
}

const rowRecipes = fc.array(fc.tuple(recordRecipe, fc.integer({ min: 0, max: 3 })), {
  maxLength: 5,
});

function leavesOf(value) {
  if (typeof value !== "object") return [String(value)];
  return value === null ? [] : Object.values(value).flatMap(leavesOf);
}

function run(handler, words) {
  return go({ handler, query: { rank: "number" } }, words, { flags: { fields: true } });
}

Deno.test("every leaf of the JSON rows is also in the CSV and in the table", () =>
  holds(rowRecipes, fc.boolean(), async (recipes, isWrapped) => {
    const rows = makeRows(recipes);
    const handler = () => isWrapped ? { rows } : rows;
    const output = async (mode) => (await run(handler, ["--output", mode])).stdout;
    const cells = parse(await output("csv")).flat().join(" ");
    const table = await output("text");
    for (const leaf of leavesOf(JSON.parse(await output("json")))) {
      assert(cells.includes(leaf), `${leaf} is not in the CSV: ${cells}`);
      assert(table.includes(leaf), `${leaf} is not in the table:\n${table}`);
    }
    assert(!(cells + table).includes("in no output"));
  }));

const optional = (...words) => fc.constantFrom([], ...words.map((word) => [word]));
const shapingWords = fc.tuple(
  optional("--fields=rank", "--fields=a,rank", "--fields=a.b,c,7", "--fields=__proto__,size"),
  optional("--where=rank>1", "--where=rank=9"),
  optional("--sort=rank", "--sort=-rank"),
).map((parts) => parts.flat());

Deno.test("a list gives the same rows whether it is returned or yielded", () =>
  holds(rowRecipes, shapingWords, async (recipes, words) => {
    for (const mode of ["json", "ndjson", "yaml", "xml", "csv", "text"]) {
      const line = [...words, "--output", mode];
      const returned = await run(() => makeRows(recipes), line);
      const yielded = await run(() => makeRows(recipes).values(), line);
      assert.equal(yielded.code, returned.code);
      // A view ends in one newline, so a last row that is blank adds none to it.
      if (returned.code === 0) assert.equal(yielded.stdout.trimEnd(), returned.stdout.trimEnd());
    }
  }));
