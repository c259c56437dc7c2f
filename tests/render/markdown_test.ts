import assert from "node:assert/strict";
import { Renderer } from "@standout/core";
import { markdown } from "@standout/core/topics";
import { holds, soup } from "../support/property.ts";

const through = (template, body, width = 40, output = "text") =>
  new Renderer().addFilter("markdown", markdown).addTemplate("t", template)
    .render("t", { body }, { output, width, colorMode: "dark" });
const show = (body, width?, output?) => through("{{ body | markdown }}", body, width, output);
const tags = (body) => show(body, 200, "term-debug");
const shows = (cases, width = 200) => {
  for (const [source, expected] of cases) assert.equal(show(source, width), expected, source);
};

Deno.test("null gives nothing, and a call outside a template gives plain text", () => {
  assert.deepEqual([show(null), show(""), show("<!-- a -->"), show(12)], ["", "", "", "12"]);
  assert.deepEqual([markdown(null), markdown("- *a*\n  b")], ["", "• a\n  b"]);
});

Deno.test("the width and line breaks can be asked for", () => {
  assert.equal(show("a b\r\nc"), "a b c");
  assert.equal(through("{{ body | markdown: breaks: true }}", "a b\r\nc"), "a b\nc");
  assert.equal(through("{{ body | markdown: 3 }}", "a b c"), "a b\nc");
  assert.throws(() => through("{{ body | markdown: brakes: true }}", ""), /Unknown option/);
});

Deno.test("each level of heading looks different, in plain text and in its style", () => {
  const headings = [1, 2, 3, 4, 5, 6].map((level) => `${"#".repeat(level)} Aa`);
  assert.deepEqual(headings.map((one) => show(one)), ["Aa\n══", "Aa\n──", ...headings.slice(2)]);
  // deno-lint-ignore no-control-regex
  const codes = headings.map((one) => /(?:\x1b\[[\d;]*m)*Aa/.exec(show(one, 40, "term"))[0]);
  assert.equal(new Set(codes).size, 6);
});

Deno.test("only two tildes strike through", () => {
  shows([["Use ~/a and ~/b, 5~10 or 20~30, ~x~", "Use ~/a and ~/b, 5~10 or 20~30, ~x~"]]);
  assert.equal(tags("~~a ~/b~~"), "[strikethrough]a ~/b[/strikethrough]");
});

Deno.test("struck text keeps its tildes where there are no styles", () => {
  shows([
    ["~~old~~ new", "~~old~~ new"],
    ["<del>a</del> <s>*b*</s><s></s>", "~~a~~ ~~b~~"],
    ["| A |\n|-|\n| ~~b~~ |", "┌───────┐\n│ A     │\n├───────┤\n│ ~~b~~ │\n└───────┘"],
  ]);
  assert.equal(markdown("~~old~~ new"), "~~old~~ new");
  assert.doesNotMatch(show("~~old~~ new", 40, "term"), /~/);
});

Deno.test("a type parameter is not a tag, though HTML may be in capitals", () => {
  const types = ["Baz<P>", "the <P> in it", "f<P extends Q>(p)", "Box<S = T>", "List<Details>"];
  shows([...types, "if a<b and c>d"].map((text) => [text, text]));
  shows([
    ["Foo<B> is <b>bold</b>, Foo<A> <a href=u>x</a>", "Foo<B> is bold, Foo<A> x (u)"],
    ["<p>Baz<P></p>", "Baz<P>"],
    ["<P>a<P>b", "a\n\nb"],
    ["<UL><LI>a<LI>b</UL>", "• a\n• b"],
    ["a<BR>b <B>c</B> <I>d</i>", "a\nb c d"],
  ]);
});

Deno.test("entities are decoded once, but not in code", () =>
  shows([
    [
      "&rarr; &eacute; &#x41; &amp;lt; &#38;lt; &nope; &copy `&amp;`",
      "→ é A &lt; &lt; &nope; &copy &amp;",
    ],
    ["[a](http://x.org/?a=1&amp;b=2&copy=3)", "a (http://x.org/?a=1&b=2&copy=3)"],
    ['<a href="http://x.org/?a=1&amp;b&copy=3">a</a>', "a (http://x.org/?a=1&b&copy=3)"],
    ["http://x.org/?a=1&amp;b=2", "http://x.org/?a=1&b=2"],
  ]));

Deno.test("brackets are not tags, and controls are inert even as entities", () => {
  assert.equal(show("[bold]a[/bold]", 40, "term"), "[bold]a[/bold]");
  shows([
    ["\x1b[2J &#27;[2J &#x202e; <b>&#7;</b>", "␛[2J ␛[2J <U+202E> ␇"],
    ['[a](x&#27;y&#10;z) <img alt="&#27;" src="&#13;a&#13;b">', "a (x␛y␊z) [image: ␛] (a␍b)"],
  ]);
});

Deno.test("an address is shown, and shown once", () =>
  shows([
    ["[https://good.org](https://bad.org)", "https://good.org (https://bad.org)"],
    ["[www.good.org](https://bad.org)", "www.good.org (https://bad.org)"],
    ["<https://a.org> www.a.org me@a.org", "https://a.org www.a.org me@a.org"],
    ["[a.org](https://a.org/) [`https://a.org`](https://a.org)", "https://a.org/ https://a.org"],
    ["[](https://a.org) [a][r]\n\n[r]: b.md", "https://a.org a (b.md)"],
    ["[a](https://a.org/b_c) https://a.org/é", "a (https://a.org/b_c) https://a.org/é"],
  ]));

Deno.test("only web and mail addresses can be clicked", () => {
  assert.match(tags("[a](https://a.org)"), /^\[link=https:\/\/a.org\]/);
  for (const address of ["javascript:x", "file:///etc/passwd", "ssh://a", "a.md"]) {
    assert.equal(
      tags(`[a](${address})`),
      `[topic-link]a[/topic-link] [topic-address](${address})[/topic-address]`,
    );
  }
});

Deno.test("an address stays whole, however narrow the page", () => {
  const address = `https://example.com/${"a".repeat(40)}/日本語`;
  assert.equal(show(`- See [it](${address}), ok`, 20), `• See it\n  (${address}),\n  ok`);
});

Deno.test("images are described, and badges show where they lead", () =>
  shows([
    ["See ![a *cat*](c.png) ![](d.png)", "See [image: a cat] (c.png) [image] (d.png)"],
    [
      "[![CI](ci.svg)](https://ci.org) [![npm](n.svg)](https://n.org)",
      "CI (https://ci.org)\nnpm (https://n.org)",
    ],
    ['<a href="https://a.org">\n  <img src="a.png" alt="Logo">\n</a>', "Logo (https://a.org)"],
    ["# Name [![CI](ci.svg)](https://ci.org)", "Name\n════\nCI (https://ci.org)"],
    [`![a](data:image/png;base64,${"A".repeat(9000)})`, "[image: a] (data:image/png;…)"],
  ]));

Deno.test("HTML is shown as a reader on GitHub would take it", () => {
  shows([
    ["<!-- note --> Keep this.", "Keep this."],
    ["a <!-- b\nc --> d<br>e<BR/>\nf", "a d\ne\nf"],
    ["2<sup>10</sup> H<sub>2</sub>O <kbd>Ctrl</kbd>", "2^10 H2O Ctrl"],
    ["<details>\n<summary>More</summary>\n\n- *a*\n\n</details>\n\nEnd", "▾ More\n\n• a\n\nEnd"],
    ['<h1 align="center">Hi</h1>\n<p>a\n  b<p>c', "Hi\n══\n\na b\n\nc"],
    ["<ol start=9><li>a<li>b<ul><li>c</ul></ol>", " 9. a\n10. b\n    • c"],
    ["<pre>\na  &lt;\n  <b>b</b>\n</pre>", "    a  <\n      b"],
    [
      "<table><tr><th>A<th>B<tr><td>\n\n*a*\n\n<td>b</table>",
      "┌───┬───┐\n│ A │ B │\n├───┼───┤\n│ a │ b │\n└───┴───┘",
    ],
  ]);
  assert.equal(tags("<b>a <i>b</b> c\n\nd</i>"), "[bold]a [italic]b[/italic][/bold] c\n\nd");
});

Deno.test("what only looks like HTML stays as text", () => {
  for (
    const text of [
      "cp <source> <dir>",
      "Vec<String> a < b > c",
      "<!-- never closed",
      "<script>a</script>",
    ]
  ) {
    assert.equal(show(text), text);
  }
});

Deno.test("an alert has a title and a bar in its colour", () => {
  shows([
    ["> [!WARNING]\n> Hot.", "│ Warning\n│ Hot."],
    ["> [!note]\n>\n> - a", "│ Note\n│ • a"],
    ["> [!NOTE]  \n> **a**", "│ Note\n│ a"],
    ["> [!OTHER]\n> a", "│ [!OTHER] a"],
  ]);
  assert.match(tags("> [!TIP]\n> a"), /^\[topic-alert-tip\]│/);
});

Deno.test("footnotes are numbered as they are cited, and none is lost", () =>
  shows([[
    "A[^b] B[^a] C[^b] D[^no]\n[^a]: One\n[^b]: Two[^c]\n\n    More\n\n[^c]: Three\n[^d]: Four\n\nEnd",
    "A[1] B[2] C[1] D[^no]\n\nEnd\n\n──────────\n[1] Two[3]\n    More\n[2] One\n[3] Three\n[4] Four",
  ]]));

Deno.test("front matter is shown as code, and prose between rules is not", () => {
  shows([["---\na: 1\n---\nText", "    a: 1\n\nText"]]);
  assert.equal(show("---\nSome words\n\n---", 10), "──────────\n\nSome words\n\n──────────");
});

Deno.test("a table splits no word: it wraps between them, drops its borders, or becomes records", () => {
  const table =
    "| Option | Meaning |\n|-|-|\n| `--escape-formulas` | Put a mark first |\n| `-x` | |";
  assert.equal(
    show(table, 32),
    `┌───────────────────┬──────────┐
│ Option            │ Meaning  │
├───────────────────┼──────────┤
│ --escape-formulas │ Put a    │
│                   │ mark     │
│                   │ first    │
├───────────────────┼──────────┤
│ -x                │          │
└───────────────────┴──────────┘`,
  );
  assert.match(show(table, 26), /^Option {13}Meaning\n─{17} {2}─{7}\n--escape-formulas {2}Put a\n/);
  assert.equal(
    show(table, 25),
    "Option: --escape-formulas\nMeaning: Put a mark first\n\nOption: -x",
  );
});

const NESTED = "- one two three four\n\n> five six seven eight\n\n    nine ten eleven";

Deno.test("in a panel, every line fits and keeps its indent", () =>
  assert.equal(
    through("{% panel %}{{ body | markdown }}{% endpanel %}", NESTED, 20),
    `╭──────────────────╮
│ • one two three  │
│   four           │
│                  │
│ │ five six seven │
│ │ eight          │
│                  │
│     nine ten     │
│     eleven       │
╰──────────────────╯`,
  ));

Deno.test("in a cell, it is laid out for the column, whose template runs once", () => {
  const template = `{% table n in (1..1), header: false %}{% column "A" %}0123456789
{% column "B" %}{% increment count %}\n{{ body | markdown }}{% endtable %}`;
  const lines = through(template, NESTED, 28).split("\n").map((line) => line.slice(12));
  assert.equal(
    lines.join("\n"),
    "0\n• one two three\n  four\n\n│ five six seven\n│ eight\n\n    nine ten\n    eleven",
  );
});

Deno.test("indent makes room for itself, and a changed text is not laid out again", () => {
  const body = "- one two three four";
  assert.equal(through("{{ body | markdown | indent }}", body, 20), "  • one two three\n    four");
  assert.equal(through("{{ body | markdown | upcase | wrap: 16 }}", body), "• ONE TWO THREE\nFOUR");
});

const count = (text, letter) => text.split(letter).length - 1;

Deno.test("tangled input neither fails nor loses text", () => {
  const units = [
    "> q",
    "> ",
    "- ",
    "*q ",
    "**",
    "[",
    "[q](q ",
    "<b>q",
    "<div>q",
    "<table><tr><td>q",
    "`q ``",
    ">>>>>>q\n>q\nq\n",
    "[^a]: ",
    "q\n",
  ];
  for (const unit of units) {
    const source = `${unit.repeat(3000)}q*)</b></div></table>`;
    assert.equal(count(show(source, 80, "term"), "q"), count(source, "q"), unit);
  }
  const sparse = `${"q|".repeat(3000)}\n${"-|".repeat(3000)}\n${"q\n".repeat(3000)}`;
  assert.equal(count(show(sparse), "q"), 6000);
});

Deno.test("a very long paragraph keeps all its links and emphasis", () =>
  assert.equal(
    show("**a b** &amp; [c d](e_f) `g` ".repeat(2000), Infinity),
    "a b & c d (e_f) g ".repeat(2000).trimEnd(),
  ));

Deno.test("a short text cannot make a huge output", () => {
  const long = "x".repeat(20_000);
  const sources = [
    `${"[a] ".repeat(5000)}\n\n[a]: https://${long}`,
    `[${"a ".repeat(5000)}](https://${long})`,
    `${long}|b\n-|-\n${"a|b\n".repeat(5000)}`,
  ];
  for (const source of sources) {
    for (const width of [20, Infinity]) {
      assert(show(source, width, "term").length < 50 * source.length);
    }
  }
});

Deno.test("any mixture keeps its words, and fits in a panel", () => {
  const parts = [
    "q",
    "q ",
    "\n",
    "\n\n",
    "# ",
    "- ",
    "1. ",
    "> ",
    "  ",
    "*",
    "~~",
    "`",
    "[",
    "](u)",
    "![",
    "<br>",
    "<ul>",
    "<li>",
    "</ul>",
    "<table>",
    "<tr>",
    "<td>",
    "</table>",
    "<pre>",
    "</pre>",
    "<h2>",
    "</h2>",
    "<b>",
    "</b>",
    "<a href=u>",
    "<details>",
    "[^1]",
    "\n[^1]: ",
    "日本",
  ];
  return holds(soup(parts, 30), (mixture) => {
    // The word after a fence names its language, and is not shown.
    const source = mixture.replace(/[`~]{3,}/g, " ");
    const boxed = through("{% panel %}{{ body | markdown }}{% endpanel %}", source, 24);
    assert.equal(count(boxed, "q"), count(source, "q"));
    assert(boxed.split("\n").every((line) => line.length <= 24));
  });
});

Deno.test("a very long list keeps its numbers, and each item its content", () => {
  const items = Array.from({ length: 1500 }, (_, i) => `${i + 1}. a\n      - b`);
  const lines = show(items.join("\n")).split("\n").filter(Boolean).map((line) => line.trim());
  assert.deepEqual(lines, items.flatMap((_, i) => [`${i + 1}. a`, "• b"]));
});

Deno.test("the cells beside one that spans rows stay in their columns", () => {
  const html = "<table><tr><td rowspan=2>a<td>b<tr><td>c<tr><td>d<td>e</table>";
  assert.deepEqual(markdown(html).split("\n").slice(1, -1), [
    "│ a │ b │",
    "│   │ c │",
    "│ d │ e │",
  ]);
});
