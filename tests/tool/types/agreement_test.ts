// Holds the check's rules for reading a field to the renderer's. Random types and templates go
// through `standout check`, and then each template is rendered with random values of its type.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Engine } from "../../../render/liquid/engine.ts";
import { filterNames } from "../../../render/liquid/internals.ts";
import { FILTER_RULES } from "../../../tool/check/templates/filters.ts";
import { inFolder } from "../../support/process.ts";
import { text } from "../../support/render.ts";
import { check } from "./support.ts";

const SEED = 20_261_224;

class Box {
  constructor(a) {
    this.a = a;
  }
  get b() {
    return this.a;
  }
  c() {}
}
const BOX = "declare class Box<T> { a: T; get b(): T; c(): void }";

/** Each kind of type has its source, and values. */
const scalars = [
  { source: "string", values: fc.constantFrom("", "text") },
  { source: "number", values: fc.nat(3) },
  { source: "boolean", values: fc.boolean() },
  { source: "null", values: fc.constant(null) },
  { source: "Date", values: fc.constant(new Date(0)) },
];

const few = (values) => fc.array(values, { maxLength: 2 });

const { type: anyType } = fc.letrec((tie) => {
  const of = (make) => fc.tuple(tie("type"), tie("type")).map(([x, y]) => make(x, y));
  const compound = fc.oneof(
    of((x, y) => ({
      source: `{ a: ${x.source}; b: ${y.source} }`,
      values: fc.record({ a: x.values, b: y.values }),
    })),
    of((x) => ({ source: `{ b: ${x.source} }`, values: fc.record({ b: x.values }) })),
    of((x) => ({
      source: `{ a?: ${x.source} }`,
      values: fc.record({ a: x.values }, { requiredKeys: [] }),
    })),
    of((x) => ({ source: `(${x.source})[]`, values: few(x.values) })),
    of((x, y) => ({ source: `[${x.source}, ${y.source}]`, values: fc.tuple(x.values, y.values) })),
    of((x) => ({ source: `Set<${x.source}>`, values: few(x.values).map((all) => new Set(all)) })),
    of((x) => ({ source: `Box<${x.source}>`, values: x.values.map((a) => new Box(a)) })),
    of((x, y) => ({ source: `${x.source} | ${y.source}`, values: fc.oneof(x.values, y.values) })),
    // As for the compiler, a key of a Map or a Record is taken to be there.
    of((x) => ({
      source: `Map<"a" | "b", ${x.source}>`,
      values: fc.tuple(x.values, x.values).map(([a, b]) => new Map([["a", a], ["b", b]])),
    })),
  );
  return { type: fc.oneof({ maxDepth: 3 }, fc.constantFrom(...scalars), compound, compound) };
});

const step = fc.constantFrom(
  ".a",
  ".b",
  ".a",
  ".b",
  ".c",
  ".size",
  ".length",
  ".first",
  ".last",
  "[0]",
  "[1]",
);
const path = fc.array(step, { minLength: 1, maxLength: 2 }).map((steps) => steps.join(""));

/** Each prints nothing unless it reads a value at the path. */
const FORMS = [
  (path) => `{{ v${path} }}`,
  (path) => `{% if v${path} %}{{ v${path} }}{% endif %}`,
  (path) => `{% assign x = v %}{{ x${path} | default: "" }}`,
  (path) => `{% for x in v %}{{ x${path} }}{% endfor %}`,
  (path) => `{% assign x = v | reverse | first %}{{ x${path} }}`,
  (path) => `{{ v | map: "${path.replace(/\[(\d)\]/g, ".a").slice(1)}" | join: "" }}`,
];
const anyTemplate = fc.tuple(fc.constantFrom(...FORMS), path).map(([form, path]) => form(path));

function rendered(template, v) {
  try {
    return text(template, { v });
  } catch {
    return undefined;
  }
}

Deno.test("a template that passes renders, and one with a problem fails or reads nothing", async () => {
  const runs = Number(Deno.env.get("FUZZ_RUNS"));
  const settings = runs ? { numRuns: Math.min(runs, 3000) } : { numRuns: 400, seed: SEED };
  const cases = await fc.sample(fc.record({ type: anyType, template: anyTemplate }), settings);
  const commands = cases.map(({ type, template }, i) =>
    `b.command("c${i}", () => ({}) as { v: ${type.source} }, ${JSON.stringify(template)});`
  );
  const start =
    `import { App } from "@standout/core"; ${BOX} const b = App.builder({ name: "a" });`;
  const main = [start, ...commands, "export const app = b.build();"].join("\n");
  return inFolder({ "main.ts": main }, async (cwd) => {
    const { findings } = await check(cwd);
    const counts = { passed: 0, problem: 0 };
    for (const [index, { type, template }] of cases.entries()) {
      const own = findings.filter(({ line }) => line === index + 2);
      const outputs = (await fc.sample(type.values, { numRuns: 20, seed: SEED }))
        .map((value) => rendered(template, value));
      const about = `${template} for ${type.source}: ${JSON.stringify([own, outputs])}`;
      if (own.length === 0) {
        counts.passed++;
        assert(!outputs.includes(undefined), about);
      } else if (own.some(({ isWarning }) => !isWarning)) {
        counts.problem++;
        assert(outputs.every((output) => !output), about);
      }
    }
    assert(counts.passed > 50 && counts.problem > 50, JSON.stringify(counts));
  });
});

Deno.test("the check has a rule for every built-in filter", () => {
  const names = filterNames(new Engine().liquid).filter((name) => name !== "default");
  assert.deepEqual([...FILTER_RULES.keys()].sort(), [...names, "markdown"].sort());
});
