import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Renderer, Style, Theme, validateTemplate } from "@standout/core";
import { holds, HOSTILE, soup } from "../support/property.ts";
import { tags, term, text } from "../support/render.ts";
import { ESC, screen, stripCodes } from "../support/terminal.ts";

const theme = new Theme().add("a", new Style().red()).add("count", new Style().cyan());

Deno.test("the reference's examples give its results", () => {
  const template = "[title]Report[/title]: [count]{{ count }}[/count] items by {{ name }}";
  assert.equal(
    text(template, { name: "Alice", count: 42 }, { theme }),
    "Report: 42 items by Alice",
  );
  const renderer = new Renderer(theme).addTemplate(
    "row",
    "[label]{{ label }}[/label]: [value]{{ value }}[/value]",
  );
  assert.equal(
    renderer.render("row", { label: "Count", value: 42 }, { output: "text" }),
    "Count: 42",
  );
});

Deno.test("after an inner tag closes, the outer style is back exactly", async () => {
  const { look } = await screen(term("[bold]a[dim]b[/dim]c[error]d[/error]\ne[/bold]f"));
  assert.deepEqual([..."abcdef"].map(look), ["bold", "bold dim", "bold", "bold fg:1", "bold", ""]);
});

Deno.test("a tag with no partner is text, and escaped brackets are literal", () => {
  for (const same of ["[x] [ ] [1/3]", "[bold]open", "close[/bold]", "[]"]) {
    assert.equal(term(same), same);
  }
  assert.equal(term("\\[bold\\]x\\[/bold\\]"), "[bold]x[/bold]");
  assert.equal(
    text("[bold][x] a[/bold] {% raw %}[dim]{{ b }}[/dim]{% endraw %}"),
    "[x] a [dim]{{ b }}[/dim]",
  );
});

Deno.test("an unknown pair is marked in term, stripped in text and kept in term-debug", () => {
  assert.deepEqual([term, text, tags].map((mode) => mode("[no]x[/no]")), [
    "[no?]x[/no?]",
    "x",
    "[no]x[/no]",
  ]);
});

Deno.test("a name may be computed, but pairs only with the same expression", async () => {
  assert.equal(
    tags("[{{ s }}]x[/{{s}}] [is-{{ s }}]y[/is-{{ s }}]", { s: "a" }),
    "[a]x[/a] [is-a]y[/is-a]",
  );
  assert.equal(term("[{{ s }}]x[/{{ s }}]", { s: null }), "x");
  const { look } = await screen(term("[a]x[/{{ s }}]y[/a]", { s: "a" }, { theme }));
  assert.equal(look("y"), "fg:1");
});

Deno.test("brackets and backslashes in data print as they are", async () => {
  for (const v of ["[]", "[/x]", "[error]hi[/error]", "\\[a\\]"]) {
    assert.equal(term("{{ v }}", { v }), v);
  }
  const { lines, look } = await screen(term("[a]{{ v }}[/a] end", { v: "C:\\" }, { theme }));
  assert.deepEqual([lines, look("\\"), look("e")], [["C:\\ end"], "fg:1", ""]);
});

Deno.test("styled data keeps its style and its brackets through padding and capture", () => {
  const template =
    "{% capture c %}{{ v | style: 'a' | pad_right: 6 }}{% endcapture %}{{ c }}|{{ c | size }}";
  assert.equal(tags(template, { v: "a[1]" }), "[a]a[1][/a]  |6");
});

Deno.test("markup is the way in for tags in data, and they pair only with each other", () => {
  assert.equal(tags("[a]{{ v | markup }}[/a]", { v: "[bold]x[/bold]" }), "[a][bold]x[/bold][/a]");
  assert.equal(text("[a]{{ v | markup }}[/a]", { v: "[/a]x" }), "[/a]x");
});

/** Written apart from the library's own function. */
function inert(value) {
  return [...value.replaceAll("\r\n", "\n")].map((char) => {
    const code = char.codePointAt(0);
    if (code < 32 && char !== "\n" && char !== "\t") return String.fromCodePoint(0x2400 + code);
    if (code === 127) return "␡";
    const isHidden = code > 127 && code < 160 || /[\u202a-\u202e\u2066-\u2069]/.test(char);
    return isHidden ? `<U+${code.toString(16).toUpperCase().padStart(4, "0")}>` : char;
  }).join("");
}

Deno.test("any string shows inert and in its style, and leaves what follows unstyled", () =>
  holds(
    fc.oneof(soup(HOSTILE), fc.string({ unit: "binary-ascii" }), fc.string({ unit: "grapheme" })),
    async (v) => {
      const output = term("[a]{{ v }}[/a] z", { v }, { theme });
      const [{ cells, lines, title }, expected] = await Promise.all([
        screen(output),
        screen(`${inert(v)} z`),
      ]);
      assert.deepEqual([lines, title], [expected.lines, ""]);
      assert.equal(stripCodes(output), `${inert(v)} z`);
      assert.deepEqual(cells.slice(-2).map(({ look }) => look), ["", ""]);
      for (const { look } of cells.slice(0, -2)) assert.equal(look, "fg:1");
    },
  ));

Deno.test("data is never markup, through filters, capture, partials and cells", () => {
  const renderer = new Renderer(theme).addTemplate("p", "{{ v }}").addTemplate(
    "all",
    "{% capture c %}{{ v }}{% endcapture %}{{ c | append: v | strip }}{% render 'p', v: v %}" +
      "{% table r in rows, header: false %}{% column %}{{ r }}{% endtable %}{{ rows | join }}",
  );
  return holds(soup(HOSTILE), (v) => {
    const show = (output) => renderer.render("all", { v, rows: [v] }, { output, width: Infinity });
    assert.equal(show("term"), show("text"));
    assert(!show("term").includes(ESC));
  });
});

Deno.test("a link is OSC 8 in term, plain in text, and its address is inert", async () => {
  const data = { url: "https://example.com/\x1b]0;t\x07" };
  assert.equal(
    tags("{{ 'docs' | link: url }}", data),
    "[link=https://example.com/%1B]0;t%07]docs[/link]",
  );
  assert.equal(text("{{ 'docs' | link: url }}", data), "docs");
  const { lines, title, look } = await screen(term("{{ 'docs' | link: url }}z", data));
  assert.deepEqual([lines, title, look("d"), look("z")], [["docsz"], "", "underline", ""]);
});

Deno.test("validateTemplate() finds unknown and unbalanced tags in every branch", () => {
  const found = (template) =>
    validateTemplate(template, theme).map((i) =>
      [i.kind, i.name, i.line, i.column, i.suggestion].join(" ").trim()
    );
  assert.deepEqual(found("{% if no %}\n[titel]x[/titel]{% endif %}"), ["unknown titel 2 2 title"]);
  assert.deepEqual(found("[bold]x"), ["unbalanced bold 1 2"]);
  assert.deepEqual(found("{% if b %}[a]{% else %}[/a]{% endif %}"), [
    "unbalanced a 1 12",
    "unbalanced a 1 26",
  ]);
  assert.deepEqual(found("{{ v | style: 'cuont' }}"), ["unknown cuont 1 16 count"]);
  const fine = [
    "[x] [1/3] [{{ n }}]",
    "{% if b %}[a]{% endif %}x{% if b %}[/a]{% endif %}",
    "[{{ s }}]x[/{{ s }}]",
    "{% comment %}[no]{% endcomment %}{{ v | mine }}",
  ];
  for (const template of fine) assert.deepEqual(found(template), [], template);
});
