// `deno task bench [suite…]`. docs/performance.md has the method.
import { App, arg, type Column, command, listView, outcome } from "@standout/core";
import { check } from "./check.ts";
import type { Result } from "./measure.ts";
import { npm } from "./npm_package.ts";
import { scaling } from "./scaling.ts";
import { startup } from "./startup.ts";
import { streaming } from "./streaming.ts";
import { json, tables, templates } from "./throughput.ts";

const SUITES = { startup, npm, templates, json, tables, streaming, scaling, check };
const NAMES = Object.keys(SUITES) as (keyof typeof SUITES)[];

const isMissed = ({ ours, peer, target = Infinity }: Result) => ours / peer > target;
const amount = (value: number, { unit }: Result) => `${value.toFixed(value < 10 ? 1 : 0)} ${unit}`;

const columns: Column<Result>[] = [
  { key: "work", header: "Work", overflow: "wrap" },
  { key: "against", header: "Against", overflow: "wrap" },
  { key: "ours", header: "Ours", format: amount },
  { key: "peer", header: "Theirs", format: amount },
  {
    header: "Ratio",
    value: ({ ours, peer }) => ours / peer,
    format: (ratio: unknown) => (ratio as number).toFixed(2),
  },
  {
    key: "target",
    header: "Target",
    format: (target, row) => `${isMissed(row) ? "missed " : ""}${Number(target.toFixed(2))}`,
  },
];

const run = command({
  name: "run",
  args: {
    suites: arg.choice(NAMES, { positional: true, repeated: true, default: NAMES }),
    peer: arg.string({ repeated: true, help: "Another program to compare start-up with" }),
    earlier: arg.string({ help: "A checkout of an earlier release to compare start-up with" }),
  },
  async handler({ suites, peer: peers, earlier }) {
    const results: Result[] = [];
    for (const name of suites) {
      for await (const result of SUITES[name]({ peers, earlier })) results.push(result);
    }
    return outcome.data(listView(results, { columns, border: "markdown" }), {
      exitCode: Number(results.some(isMissed)),
    });
  },
});

await App.builder({ name: "bench" }).commands(run).defaultCommand("run").build().run();
