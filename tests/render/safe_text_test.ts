import assert from "node:assert/strict";
import { displayWidth, table, truncateToWidth } from "@standout/core/tabular";
import * as fc from "fast-check";
import { marked } from "marked";
import { holds, soup } from "../support/property.ts";
import { tags, term, text } from "../support/render.ts";
import { ESC, screen } from "../support/terminal.ts";

Deno.test("a style name from data is inert wherever it is shown", async () => {
  const v = "\x1b]0;title\x07";
  const data = { v, rows: [{ v }, { v: [v] }], columns: [{ key: "v", style: (value) => value }] };
  for (
    const template of [
      "{{ rows | table: columns }}",
      "{{ rows | table: header_style: v }}",
      "{{ 'x' | style: v }}",
      "[{{ v }}]x[/{{ v }}]",
      "{% table r in rows %}{% column 'A', style: v %}x{% endtable %}",
    ]
  ) {
    const { title, lines } = await screen(term(template, data));
    assert.equal(title, "", template);
    assert.doesNotMatch(lines.join("\n"), /\?\]/, template);
    assert(!tags(template, data).includes(ESC), template);
  }
});

Deno.test("a link to a script is its label alone", () => {
  const scripts = [
    "javascript:a()",
    " JavaScript:a",
    "\x01java\tscript\n:a",
    "\u200bDATA:,a",
    "vbscript:a",
  ];
  for (const url of scripts) {
    assert.equal(term("{{ 'x' | link: url }}", { url }), "x");
    assert.equal(term("{% capture u %}{{ url }}{% endcapture %}{{ 'x' | link: u }}", { url }), "x");
  }
  for (const url of ["https://a.example/javascript:a", "mailto:a@b.example", "database:1"]) {
    assert.equal(tags("{{ 'x' | link: url }}", { url }), `[link=${url}]x[/link]`);
  }
});

Deno.test("balanced direction isolates take no room, however the value is cut", () => {
  for (
    const filter of [
      "pad_right: 20",
      "col: 5",
      "truncate_at: 5, 'start'",
      "wrap: 4",
      "truncate: 6",
      "truncatewords: 1",
      "slice: 0, 3",
      "split: ' ' | first",
      "display_width",
    ]
  ) {
    const template = `{{ v | ${filter} }}|`;
    assert.equal(
      text(template, { v: "\u2068Ann \u2067Lee\u2069\u2069 wrote" }),
      text(template, { v: "Ann Lee wrote" }),
    );
  }
  assert.equal(table([{ a: "\u2066Ann\u2069", b: 1 }]), table([{ a: "Ann", b: 1 }]));
  assert.equal(displayWidth("\u2068\x1b[1mAnn\x1b[0m\u2069"), 3);
  assert.equal(truncateToWidth("\u2068Annabel\u2069", 4), "Ann…");
});

Deno.test("an isolate with no partner in its own value stays visible, as does an override", () => {
  assert.equal(text("{{ a }}{{ b }}", { a: "\u2068x", b: "y\u2069" }), "<U+2068>xy<U+2069>");
  assert.equal(
    text("{{ a }}", { a: "\u2069\u2067\u2068\u202ex\u2069" }),
    "<U+2069><U+2067><U+202E>x",
  );
});

const markdown = (value, column = {}) =>
  table([{ a: value }], {
    border: "markdown",
    width: Infinity,
    columns: [{ key: "a", ...column }],
  });

/** What a reader sees in each row. A bare address may become a link to itself; no other tag may appear. */
function rendered(source) {
  const entities = { lt: "<", gt: ">", amp: "&", quot: '"', "#39": "'" };
  return Array.from(marked.parse(source).matchAll(/<td>(.*?)<\/td>/gs), ([, html]) => {
    const bare = html.replaceAll("<br>", "\n").replace(/<a href="[^"]*">|<\/a>/g, "");
    assert.doesNotMatch(bare, /</, source);
    return bare.replace(/&(lt|gt|amp|quot|#39);/g, (_, name) => entities[name]);
  });
}

const MARKDOWN = [
  ..."*_~`<>[]()!&;#\\|:@.a1é \n",
  ...["**", "__", "~~", "<b>", "](", "&amp;", "&#35;", "<!--", "http://a.b/", "www.a.b", "a@b.c"],
];

Deno.test("any cell of a Markdown table renders as its text", () =>
  holds(soup(MARKDOWN), (value) => {
    assert.deepEqual(rendered(markdown(value)), [value.replace(/^ +| +$/g, "")]);
  }));

Deno.test("a wrapped or truncated cell of a Markdown table is text too", () =>
  holds(soup(MARKDOWN), fc.integer({ min: 2, max: 9 }), (value, width) => {
    const squeezed = (text) => text.replace(/\s/g, "");
    const wrapped = rendered(markdown(value, { width, overflow: "wrap" }));
    assert.equal(squeezed(wrapped.join("")), squeezed(value));
    const cut = markdown(value, { width, truncateAt: "start" });
    assert(squeezed(value).endsWith(squeezed(rendered(cut)[0]).replace("…", "")));
    assert.equal(displayWidth(cut), width + 4);
  }));

Deno.test("a Markdown table escapes only what would be live", () => {
  const cell = (value) => markdown(value).split("\n")[2].slice(2, -2).trim();
  assert.deepEqual(
    ["Vec<String>", "__init__", "[x](y)", "`a`", "&amp;"].map(cell),
    ["Vec\\<String>", "\\_\\_init\\_\\_", "\\[x](y)", "\\`a\\`", "\\&amp;"],
  );
  const harmless = ["a_b_c", "_private", "*", "2 * 3 * 4", "*.ts, *.js", "a < b > c", "[x]", "R&D"];
  for (const value of [...harmless, "~/a ~/b", "it`s", "https://a.example/a_b?c=1&d=2"]) {
    assert.equal(cell(value), value);
  }
  assert.match(text("{{ data | table: border: 'markdown' }}", [{ "<b>": 1 }]), /^\| \\<b> \|/);
});
