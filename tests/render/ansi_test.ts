// deno-lint-ignore-file no-control-regex
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { App } from "@standout/core";
import { runApp } from "@standout/core/testing";
import { holds, HOSTILE, soup } from "../support/property.ts";
import { failure, tags, term, text } from "../support/render.ts";
import { screen } from "../support/terminal.ts";

const ANSI = "{{ v | ansi }}";

Deno.test("ansi reads colours and attributes in each of their spellings", () => {
  const cases = {
    "01;031": "bold fg:1",
    "2;3;4;5;7;8;9": "dim italic underline blink reverse hidden strikethrough",
    "97;104": "fg:15 bg:12",
    "38;5;208;48;2;1;2;3;1": "bold fg:208 bg:#010203",
    "38:5:0;48:2::1:2:3": "fg:0 bg:#010203",
    "38:2:255:0:0;4:3": "underline fg:#ff0000",
    "4;1;4:0": "bold",
    "1;2;31;41;22;39": "bg:1",
    "31;;3": "italic",
    "58;5;1;53;3": "italic",
    "3;38;5;256;48;2;1": "italic",
  };
  for (const [codes, style] of Object.entries(cases)) {
    assert.equal(tags(ANSI, { v: `\x1b[${codes}mx\x1b[my` }), `[ansi=${style}]x[/ansi]y`);
  }
});

Deno.test("ansi drops every other sequence whole", () => {
  const finished = [
    ...["\x1b[2J", "\x1b[?25l", "\x1b[>4;2m", "\x1b[1 q", "\x9b1;1H", "\x1bc", "\x1b(0", "\x1b7"],
    ...["\x1b]0;title\x07", "\x1b]52;c;eA==\x1b\\", "\x9d8;;https://x.test\x9c", "\x8d"],
    ...["\x1bPq\x07data\x1b\\", "\x1b_Gf=1;data\x1b\\", "\x90data\x9c", "\x9fa\nb\x9c"],
    ...["\x1b^pm\x1b\\", "\x1bXsos\x18", "\x1bPtmux;\x1b\x1b]0;t\x07\x1b\\"],
  ];
  for (const sequence of finished) assert.equal(term(ANSI, { v: `a${sequence}b` }), "ab");
  for (const start of ["\x1b", "\x1b[", "\x1b[38;5", "\x9b3", "\x1b]0;ti", "\x1bPdata", "\x1b("]) {
    assert.equal(term(`${ANSI}m`, { v: `a${start}` }), "am");
  }
});

Deno.test("ansi treats the rest of a value as data", () => {
  assert.equal(text(ANSI, { v: "[bold]a[/bold]\r\b\x07\u202e" }), "[bold]a[/bold]␍␈␇<U+202E>");
  assert.equal(text(ANSI, { v: "\x1b[1ma\r\x1b[0m\nb\r\n" }), "a\nb\n");
  assert.equal(text(ANSI, { v: null }), "");
  assert.equal(text(ANSI, { v: ["\x1b[1ma", 2, new Error("\x1b[1mb")] }), "a, 2, Error: b");
  assert.equal(tags('{{ "a" | style: "bold" | ansi }}'), "[bold]a[/bold]");
});

Deno.test("a value's styles add to the style around it, and end with the value", async () => {
  const { look } = await screen(
    term(`[bold]${ANSI}d[/bold]e`, { v: "\x1b[41ma\x1b[0mb\x1b[32mc" }),
  );
  assert.deepEqual([..."abcde"].map(look), ["bold bg:1", "bold", "bold fg:2", "bold", ""]);
});

Deno.test("a value's styles follow the colour depth, NO_COLOR and pipes, in --template too", async () => {
  const v = "\x1b[38;2;255;0;0mx";
  for (const [colorDepth, expected] of [["ansi256", "fg:196"], ["ansi16", "fg:9"]]) {
    assert.equal((await screen(term(ANSI, { v }, { colorDepth }))).look("x"), expected);
  }
  const app = App.builder({ name: "app", flags: { template: true } })
    .command("go", () => ({ v }), ANSI).build();
  for (const args of [["go"], ["go", "--template", ANSI]]) {
    const stdout = async (options) => (await runApp(app, args, options)).stdout;
    assert.match((await screen(await stdout({ tty: true }))).look("x"), /^fg:/);
    assert.equal(await stdout({ tty: true, env: { NO_COLOR: "1" } }), "x\n");
    assert.equal(await stdout({}), "x\n");
  }
});

Deno.test("a table measures and cuts a value by its text", () => {
  const template = `{% table v in items %}{% column max: 4 %}${ANSI}{% column %}|{% endtable %}`;
  assert.equal(
    tags(template, ["\x1b[31mabcdef", "\x1b[2Ka"]),
    "[ansi=fg:1]abc[/ansi]…  |\na     |",
  );
});

Deno.test("in the sandbox, ansi pays for what it reads and for the styles that it makes", () => {
  const options = { untrusted: true, limits: { templateMemory: 10_000 } };
  for (const v of ["\x1b[K".repeat(5000), "\x1b[1ma".repeat(200), `\x1b[1m${"a\n".repeat(200)}`]) {
    assert.equal(failure(() => term(ANSI, { v }, options)).kind, "limit");
  }
});

const FRAGMENTS = [
  ...HOSTILE,
  ...["\x1b", "\x1b[", "\x1b]", "\x1bP", "\x1b_", "\x1b\\", "\x90", "\x9c", "\x9d", "\x84", "\x07"],
  ...[
    "\x18",
    "\b",
    "\x0e",
    "1",
    "38",
    "5",
    ";",
    ":",
    "?",
    "m",
    "H",
    "A",
    "c",
    "(0",
    "\u2066",
    "\u2069",
  ],
  ...["0;title", "52;c;eA==", "8;;https://x.test", "\x1b[1m", "\x1b[41m", "\x1b[8m", "\x1b[0m"],
];

Deno.test("with ansi, data can do nothing to a terminal but style its own text", () =>
  holds(soup(FRAGMENTS, 30), fc.boolean(), async (v, untrusted) => {
    const template = `«\n${ANSI}»`;
    const output = term(template, { v }, { untrusted });
    const plain = text(template, { v });
    // With no control but styles and newlines, nothing can reach the clipboard or make a link.
    assert.equal(output.replace(/\x1b\[[\d;]*m/g, ""), plain);
    assert.doesNotMatch(plain, /[\0-\x08\x0b-\x1f\x7f-\x9f]/);
    const { lines, title, look } = await screen(output, { columns: 600, rows: 35 });
    assert.deepEqual(lines, plain.split("\n"));
    assert.deepEqual([title, look("«"), look("»")], ["", "", ""]);
  }));

Deno.test("ansi shows styles as a terminal would", () => {
  const codes = "0 1 2 3 4 5 7 8 9 22 23 24 25 27 28 29 31 39 42 49 95 103 38;5;99 48;2;1;2;3";
  const sequences = codes.split(" ").map((code) => `\x1b[${code}m`);
  return holds(soup([...sequences, "a", "b", "c", "\n"], 30), async (v) => {
    const size = { columns: 40, rows: 35 };
    assert.deepEqual((await screen(term(ANSI, { v }), size)).cells, (await screen(v, size)).cells);
  });
});
