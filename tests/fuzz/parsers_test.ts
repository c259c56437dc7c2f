import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  App,
  arg,
  command,
  flag,
  group,
  render,
  StandoutError,
  Theme,
  validateTemplate,
} from "@standout/core";
import { parseExpressions, parsePairs } from "@standout/core/seeker";
import { runApp } from "@standout/core/testing";
import { renderTopic, Topic } from "@standout/core/topics";
import { holds, HOSTILE, soup } from "../support/property.ts";
import { ESC, stripCodes } from "../support/terminal.ts";

const ODD = [
  "__proto__",
  "constructor",
  "toString",
  "é",
  "😀",
  "\ud800",
  "\n",
  " ",
  "\t",
  "0",
  "-1",
  "1e999",
];

/** Any input gives a result or an error of our own, and no such error is a crash in disguise. */
async function survives(work) {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof StandoutError) || error.cause instanceof TypeError) throw error;
    assert(!error.message.includes(ESC));
  }
}

const TAGS = [
  "[a]",
  "[/a]",
  "[bold]",
  "[/bold]",
  "[{{ s }}]",
  "[/{{ s }}]",
  "[",
  "]",
  "\\",
  "/",
  "{{ v }}",
  "{{ s }}",
  "x",
  "\n",
];
const BLOCKS = [
  "{% if v %}",
  "{% else %}",
  "{% endif %}",
  "{% for i in l %}",
  "{% endfor %}",
  "{% break %}",
  "{% capture c %}",
  "{% endcapture %}",
  "{{ c }}",
  "{% raw %}",
  "{% endraw %}",
  "{% comment %}",
  "{% endcomment %}",
  "{% table r in l %}",
  "{% column %}",
  "{% endtable %}",
  "{% panel v %}",
  "{% endpanel %}",
  "{%",
  "%}",
  "{{",
  "}}",
  "-",
  "|",
  "'",
];

Deno.test("style tags alone always render, and painting changes no character", () =>
  holds(soup(TAGS), soup(HOSTILE, 4), (template, v) => {
    const theme = Theme.fromYaml("a: red");
    const [term, text] = ["term", "text"].map((output) =>
      render(template, { v, s: "a" }, theme, { output })
    );
    assert.equal(stripCodes(term).replace(/\[\/?\w+\?\]/g, ""), text);
  }));

Deno.test("any template gives a result or our error", () =>
  holds(soup([...TAGS, ...BLOCKS, ...ODD]), async (template) => {
    await survives(() =>
      render(template, { v: "\x1b", s: "__proto__", l: [1, 2] }, undefined, {
        output: "term",
        width: 9,
      })
    );
    await survives(() => validateTemplate(template));
  }));

const FILTERS =
  "style markup link col pad_left pad_right pad_center truncate_at wrap indent display_width bytes duration relative_time plural table tree detail auto json join split"
    .split(" ");
const anyValue = fc.anything({
  withBigInt: true,
  withDate: true,
  withMap: true,
  withSet: true,
  withNullPrototype: true,
  withTypedArray: true,
  maxDepth: 2,
});

Deno.test("our filters take any value and any argument", () =>
  holds(
    fc.constantFrom(...FILTERS),
    fc.constantFrom("", ": a", ": 5", ": 5, a", ": width: a", ": columns: a", ": a, a, a"),
    anyValue,
    anyValue,
    (name, args, v, a) =>
      survives(() =>
        render(`{{ v | ${name}${args} }}`, { v, a }, undefined, { output: "term", width: 20 })
      ),
  ));

Deno.test("any data has an automatic view and every format", () =>
  holds(
    anyValue,
    fc.constantFrom("term", "json", "ndjson", "yaml", "csv", "xml"),
    async (data, output) => {
      const app = App.builder({ name: "app" }).command("go", () => data).build();
      assert.equal((await runApp(app, ["go", "--output", output])).stderr, "");
    },
  ));

function anyStylesheetSurvives(pieces, toTheme) {
  const options = { output: "term", colorMode: "dark" };
  return holds(
    soup([...pieces, ...ODD], 20),
    (text) => survives(() => render("[a]x[/a]", {}, toTheme(text), options)),
  );
}

const CSS = [
  ".a",
  ".b",
  ",",
  "{",
  "}",
  ":",
  ";",
  "color",
  "composes",
  "red",
  "a",
  "b",
  "#f",
  "rgb(",
  ")",
  "var(",
  "--x",
  ":root",
  "@media",
  "(prefers-color-scheme: dark)",
  "/*",
  "*/",
  '"',
  "\\",
  "!important",
  "opacity",
  ".a{color:",
  ".b{composes:",
];

Deno.test("any CSS gives a theme or our error", () =>
  anyStylesheetSurvives(CSS, (css) => Theme.fromCss(css)));

const YAML = [
  "a: ",
  "b: ",
  "\n  ",
  "fg: ",
  "light: ",
  "bold",
  "true",
  "red",
  "a",
  "[",
  "]",
  "{",
  "}",
  ",",
  "- ",
  "&x ",
  "*x",
  "<<: ",
  "!!",
  "|",
  "---",
  "#",
  "'",
  "? ",
  ": ",
];

Deno.test("any YAML gives a theme or our error", () =>
  anyStylesheetSurvives(YAML, (yaml) => Theme.fromYaml(yaml)));

const MARKDOWN = [
  "# ",
  "- ",
  "1. ",
  "> ",
  "*",
  "**",
  "`",
  "```",
  "[a]",
  "(u)",
  "![",
  "|",
  "|-|",
  "<b>",
  "&#x1b;",
  "&",
  "\\",
  "[x] ",
  "\n\n",
  "a",
];

Deno.test("any Markdown renders, with its controls inert", () =>
  holds(soup([...MARKDOWN, ...ODD, "\x1b"], 20), async (content) => {
    const shown = await renderTopic(
      new Topic({ title: "T", content, format: "markdown" }),
      undefined,
      { output: "text", width: 12 },
    );
    assert(!shown.includes(ESC));
  }));

const schema = { s: "string", n: "number", t: "timestamp", b: "boolean", e: ["x", "y"] };
const QUERY = [
  ...Object.keys(schema),
  "=",
  ">",
  "<",
  "!",
  "~",
  "-gte",
  "-in",
  "-regex",
  " in ",
  "not ",
  "or ",
  ",",
  "(",
  ")",
  "*",
  "\\",
  "x",
  "2026-03-04",
  "sort",
  "limit",
  ...ODD,
];

Deno.test("any query gives a result or our error", () =>
  holds(soup(QUERY, 6), soup(QUERY, 3), async (a, b) => {
    const items = [{ s: "x", n: 1, t: 0, b: true, e: "x" }, {}, null];
    await survives(() => parseExpressions(schema, [a, b]).run(items));
    await survives(() => parsePairs(schema, [[b, a]]).run(items));
  }));

const app = App.builder({
  name: "app",
  version: "1",
  flags: { fields: true, template: true, quiet: true },
}).commands(
  group({
    name: "g",
    defaultCommand: "go",
    commands: [command({
      name: "go",
      args: {
        a: flag({ short: "a", negatable: true }),
        n: arg.number({ short: "n" }),
        r: arg.rational(),
        rest: arg.string({ positional: true, repeated: true }),
      },
      query: schema,
      handler: (args) => [args],
    })],
  }),
).defaultCommand("g").build();
const ARGV = [
  "g",
  "go",
  "help",
  "-",
  "--",
  "a",
  "n",
  "h",
  "=",
  "--no-a",
  "--r",
  "--output",
  "json",
  "--fields",
  "--template",
  "--where",
  "--sort",
  "--limit",
  "{{",
  "\x1b",
  ...ODD,
];

Deno.test("any command line succeeds or is a usage error", () =>
  holds(fc.array(soup(ARGV, 3), { maxLength: 5 }), async (words) => {
    const { code, stdout, stderr } = await runApp(app, words);
    assert(code === 0 || code === 2 && stdout === "", stderr);
    assert.doesNotMatch(stderr, /is not a function|Cannot (read prop|convert)|undefined/);
    assert(!(stdout + stderr).includes(ESC));
  }));
