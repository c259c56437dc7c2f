import assert from "node:assert/strict";
import CliTable from "cli-table3";
import { Table as Printer } from "console-table-printer";
import { Liquid } from "liquidjs";
import nunjucks from "nunjucks";
import { table as npmTable } from "table";
import { render, Renderer, Theme } from "@standout/core";
import { table } from "@standout/core/tabular";
import { rows } from "./data.ts";
import { race, type Result } from "./measure.ts";

/** V8 joins a string's parts only when it is read, which is part of the work. */
function flat(text: string): number {
  return text.charCodeAt(text.length >> 1);
}

export async function* templates(): AsyncGenerator<Result> {
  const data = { rows: rows(10_000) };
  const tagged =
    "{% for row in rows %}[muted]{{ row.id }}[/muted] [title]{{ row.title }}[/title] " +
    "[{{ row.status }}]{{ row.status }}[/{{ row.status }}] {{ row.owner }}\n{% endfor %}";
  const plain = tagged.replace(/\[.*?\]/g, "");
  const renderer = new Renderer(Theme.fromYaml("open: yellow\ndone: green")).addTemplate(
    "t",
    tagged,
  );
  const liquid = new Liquid();
  const parsed = liquid.parse(plain);
  const compiled = nunjucks.compile(plain, new nunjucks.Environment(null, { autoescape: false }));
  assert.equal(renderer.render("t", data, { output: "text" }), liquid.renderSync(parsed, data));
  const time = await race({
    ours: () => flat(renderer.render("t", data, { output: "term" })),
    liquid: () => flat(liquid.renderSync(parsed, data)),
    nunjucks: () => flat(compiled.render(data)),
  }, { rounds: 61 });
  const base = {
    work: "10,000 rows through a template, to ANSI",
    unit: "ms",
    ours: time.ours,
  } as const;
  yield { ...base, against: "liquidjs, unstyled", peer: time.liquid, target: 0.8 };
  yield { ...base, against: "nunjucks, unstyled", peer: time.nunjucks };
}

export async function* json(): AsyncGenerator<Result> {
  const data = rows(100_000);
  const time = await race({
    ours: () => flat(render("", data, undefined, { output: "json" })),
    peer: () => flat(JSON.stringify(data, null, 2)),
  }, { rounds: 31 });
  yield {
    work: "100,000 records to JSON",
    against: "JSON.stringify, indented alike",
    unit: "ms",
    ...time,
    target: 2,
  };
}

export async function* tables(): AsyncGenerator<Result> {
  const data = rows(10_000, true);
  const [head, cells] = [Object.keys(data[0]), data.map(Object.values)];
  const time = await race({
    ours: () => flat(table(data, { border: "light", width: Infinity })),
    "console-table-printer": () =>
      flat(new Printer({ shouldDisableColors: true }).addRows(data).render()),
    table: () =>
      flat(npmTable([head, ...cells], { drawHorizontalLine: (i, n) => i < 2 || i === n })),
  }, { rounds: 15 });
  // It takes seconds, so once is enough.
  const slow = await race({
    "cli-table3": () => {
      const peer = new CliTable({ head, style: { compact: true, head: [], border: [] } });
      peer.push(...cells);
      return flat(peer.toString());
    },
  }, { rounds: 1, warmUps: 0 });
  const { ours, ...peers } = { ...time, ...slow };
  for (const [against, peer] of Object.entries(peers)) {
    yield { work: "Bordered table, 10,000 × 5", against, unit: "ms", ours, peer, target: 1 / 3 };
  }
}
