import assert from "node:assert/strict";
import { detailView, listView } from "@standout/core";
import { runApp } from "@standout/core/testing";
import { appWith, go } from "../support/app.ts";
import { ESC, screen, stripCodes } from "../support/terminal.ts";

const flags = { fields: true, template: true, quiet: true, verbose: true };
const rows = [{ id: 1, title: "[a]", owner: { name: "x", age: 3 } }, {
  id: 2,
  title: "b",
  owner: null,
}];
const run = (data, ...words) => go({ handler: () => data }, words, { flags });

Deno.test("--fields picks for structured modes and automatic tables", async () => {
  const fields = ["--fields", "owner.name,id"];
  for (const data of [() => rows, () => rows.values(), () => listView(rows)]) {
    assert.equal(
      (await run(data(), ...fields, "--output", "ndjson")).stdout,
      '{"owner":{"name":"x"},"id":1}\n{"owner":{"name":null},"id":2}\n',
    );
    assert.equal(
      (await run(data(), ...fields, "--output", "csv")).stdout,
      "owner.name,id\r\nx,1\r\n,2\r\n",
    );
    assert.equal(
      (await run(data(), ...fields)).stdout,
      "owner.name  id\nx            1\n             2\n",
    );
  }
  for (const one of [rows[0], detailView(rows[0])]) {
    assert.equal((await run(one, "--fields", "id", "--output", "yaml")).stdout, "id: 1\n");
  }
  assert.equal((await run([], ...fields, "--output", "json")).stdout, "[]\n");
});

Deno.test("--fields takes an object's own fields where its rows lack them", async () => {
  const csv = async (data, fields) =>
    (await run(data, "--fields", fields, "--output", "csv")).stdout;
  assert.equal(await csv({ total: 2, rows }, "total"), "total\r\n2\r\n");
  assert.equal(await csv({ id: 9, rows }, "id"), "id\r\n1\r\n2\r\n");
  assert.equal(await csv({ id: 9, tags: [] }, "id"), "id\r\n9\r\n");
});

Deno.test("an unknown field is an error that lists the valid ones", async () => {
  for (
    const [data, field] of [[rows, "nope"], [rows, "owner.nmae"], [rows.values(), "nope"], [
      rows,
      "constructor",
    ]]
  ) {
    const { code, stdout, stderr } = await run(data, "--fields", field);
    assert.deepEqual([code, stdout], [2, ""]);
    assert.match(stderr, /Valid fields: id, title, owner.name, owner.age\./);
  }
});

Deno.test("--fields and --template cannot reach behind toJSON", async () => {
  const user = [{ name: "a", secret: "s", toJSON: () => ({ name: "a" }) }];
  assert.equal((await run(user, "--fields", "secret")).code, 2);
  assert.equal((await run(user, "--template", "{{ secret }}")).code, 2);
});

Deno.test("--template is applied to each item", async () => {
  const words = ["--template", "{{ id }} [title]{{ title }}[/title]", "--output", "term-debug"];
  for (const data of [rows, { rows }, rows.values()]) {
    assert.equal((await run(data, ...words)).stdout, "1 [title][a][/title]\n2 [title]b[/title]\n");
  }
});

Deno.test("--template is untrusted, and its mistakes have a place and a suggestion", async () => {
  const app = appWith({ handler: () => rows }, { flags, limits: { templateTime: 100 } }).templates({
    mine: "secret",
  }).context({ token: "secret" }).build();
  const cases = {
    "{{ titel }}": /\(1:4\).*Did you mean "title"/s,
    "[titel]x[/titel]": /\(1:2\).*Did you mean "title"/s,
    "{% render 'mine' %}": /Unknown tag "render"/,
    "{{ token }}": /Undefined variable/,
    "{% assign r = 1 | pad_left: 60000 | split: 'x' %}{% for i in (1..19) %}{% assign r = r | concat: r %}{% endfor %}{{ r }}":
      /makes too much text/,
    "{% assign dots = 1 | pad_left: 60000 | replace: ' ', '.' %}{{ (1..99999) | map: dots }}":
      /takes too long/,
    "{{ owner.constructor.name }}": /Undefined variable/,
    "{% for i in (1..1000000000) %}{% endfor %}": /makes too much text/,
    "{% capture a %}xx{% endcapture %}{% for i in (1..64) %}{% capture a %}{{ a }}{{ a }}{% endcapture %}{% endfor %}":
      /makes too much text/,
    "{% assign r = (1..9999) | reverse %}{% for a in r %}{% for b in r %}{% for c in r %}{% endfor %}{% endfor %}{% endfor %}":
      /takes too long/,
  };
  for (const [template, pattern] of Object.entries(cases)) {
    const { code, stdout, stderr } = await runApp(app, ["go", "--template", template]);
    assert.deepEqual([code, stdout], [2, ""], template);
    assert.match(stderr, pattern);
  }
});

Deno.test("JSON and YAML are coloured on a terminal, and byte-plain anywhere else", async () => {
  const handler = () => ({ k: "s: x", n: [7, true], m: "one\ntwo: 2", "a: b": {} });
  for (const format of ["json", "yaml"]) {
    const show = async (options) => (await go({ handler }, ["--output", format], options)).stdout;
    const [piped, shown] = [await show({ env: { FORCE_COLOR: "1" } }), await show({ tty: true })];
    assert(!piped.includes(ESC));
    assert.equal(stripCodes(shown), piped);
    assert.deepEqual([..."kx7w"].map((await screen(shown)).look), [
      "bold fg:4",
      "fg:2",
      "fg:3",
      "fg:2",
    ]);
  }
  assert.equal(
    (await go({ handler: () => [{ a: "\x1b[2J" }] }, ["--output", "csv"], { tty: true })).stdout,
    "a\n␛[2J\n",
  );
});

Deno.test("a list view's total and messages reach scripts on stderr", async () => {
  const { stdout, stderr } = await run(
    listView([1], { total: 9, messages: [{ level: "warning", text: "Stale" }] }),
    "--output",
    "ndjson",
  );
  assert.equal(stdout, "1\n");
  assert.deepEqual(
    stderr.trimEnd().split("\n").map((line) => JSON.parse(line)).map((
      { kind, details },
    ) => [kind, details]),
    [["warning", null], ["info", { total: 9 }]],
  );
});

Deno.test("--quiet and --verbose govern progress, warnings and remarks", async () => {
  const handler = (_, ctx) => {
    ctx.progress({ label: "Copying", total: 4 }).advance(3);
    ctx.warn("w");
    ctx.info("i");
  };
  const said = async (...words) =>
    (await go({ handler }, words, { flags })).stderr.replace(/after .*/, "after");
  assert.equal(await said(), "Copying: 0/4 0%\nwarning: w\nCopying: 3/4 75% after\n");
  assert.match(await said("-v"), /info: i/);
  const { stderr, progress, warnings } = await go({ handler }, ["-q"], { flags });
  assert.deepEqual([stderr, progress, warnings], ["", [{ label: "Copying", total: 4, done: 3 }], [
    "w",
  ]]);
});

Deno.test("in a log, each gap between lines of progress is twice the last", async () => {
  let second = 0;
  const handler = (_, ctx) => {
    const bar = ctx.progress({ label: "Copying", total: 100 });
    while (second < 100) {
      second++;
      bar.advance();
    }
  };
  const { now } = performance;
  performance.now = () => second * 1000;
  try {
    const { stderr } = await go({ handler });
    // One piece is done each second, so a line's count is also its time.
    const times = Array.from(stderr.matchAll(/(\d+)\/100/g), ([, done]) => Number(done));
    assert.deepEqual(times, [0, 2, 6, 14, 30, 62, 100]);
  } finally {
    performance.now = now;
  }
});

Deno.test("on a terminal, progress is drawn at a bounded rate and leaves no trace", async () => {
  const started = performance.now();
  const handler = (_, ctx) => {
    const bar = ctx.progress({ label: "Copying", total: 100_000 });
    for (let i = 0; i < 100_000; i++) bar.advance();
    ctx.warn("w");
  };
  const { stderr } = await go({ handler }, [], { tty: true });
  // Once at the start, once below the warning, and once a frame.
  assert(stderr.match(/Copying/g).length <= 2 + (performance.now() - started) / 80);
  assert.match(stripCodes(stderr), /Copying ░+ 0\/100000 0%/);
  assert.deepEqual((await screen(stderr)).lines, ["warning: w"]);
});
