import assert from "node:assert/strict";
import { Renderer } from "@standout/core";
import { failure, tags, text } from "../support/render.ts";

const names = { first: "Ada", last: "King", none: null, list: [1, 2] };
const problemsOf = (template) =>
  new Renderer().addTemplate("t", template).addTemplate("row", "").check()
    .map(({ line, column, message }) => `${line}:${column} ${message}`);

Deno.test("on a line of tags, blanks stay between the things that are printed", () => {
  const cases = {
    "{% echo first %} {% echo last %}\n": "Ada King\n",
    "  {% echo first %}\t{% echo last %}  \nx": "Ada\tKing\nx",
    "{% echo first %} {% if last %} {% echo last %} {% endif %}\n": "Ada King\n",
    "{% if none %} {% echo first %} {% else %} {% echo last %} {% endif %}\n": "King\n",
    "{% echo none %} {% echo last %} {% echo none %}\n": "King\n",
    "{% for n in list %}{% echo n %} {% endfor %}\n": "1 2\n",
    "{% cycle 'a' %} {% increment n %} {% liquid echo last %}": "a 0 King",
    "{% echo first %} {% echo last | style: 'a' %}": "Ada [a]King[/a]",
    "{% capture s %}{% echo first %} {% echo last %}{% endcapture %}\n{{ s }}": "Ada King",
    "{% capture s %} {% endcapture %}\n{{ list | join: s }}": "1 2",
    "{% raw %} {% endraw %}": " ",
    "{% table n in list, header: false %} {% # c %} {% column %} {% echo n %} {% endtable %}":
      "1\n2",
  };
  for (const [template, result] of Object.entries(cases)) {
    assert.equal(tags(template, names), result, template);
  }
});

Deno.test("partials and blocks that share a line of tags keep the space between them", () => {
  const renderer = new Renderer().addTemplates({
    word: "[bold]w[/bold]",
    line: "l\n",
    all: "{% render 'word' %} {% render 'word' %}\n{% render 'line' %} {% render 'line' %}\n",
    base: "{% block a %}{% endblock %} {% block b %}{% endblock %}\nend",
    page: "{% layout 'base' %}{% block a %}A{% endblock %}{% block b %}B{% endblock %}",
  });
  assert.equal(renderer.render("all", {}, { output: "text" }), "w w\nl\nl\n");
  assert.equal(renderer.render("page", {}, { output: "text" }), "A B\nend");
});

Deno.test("a fallback is evaluated only when it is needed", () => {
  const item = {
    a: "A",
    off: false,
    get costly() {
      return assert.fail("read");
    },
  };
  const cases = {
    "{{ item.a | default: item.b }}": "A",
    "{{ item.a | default: item.costly }}": "A",
    "{{ item.a | downcase | default: item[b] }}": "a",
    "{{ item.a | style: 'bold' | default: b }}": "A",
    "{{ item.off | default: b, allow_false: true }}": "false",
    "{{ item.b | default: item.a }}": "A",
    "{{ item.b | default: item.c | default: 'none' }}": "none",
    "{% assign x = item.a | default: b %}{% echo x | default: b %}": "A",
    "{% liquid\nif false\nelsif item.a | default: b\ncycle item.a | default: b\nendif %}": "A",
  };
  for (const [template, result] of Object.entries(cases)) {
    assert.equal(text(template, { item }), result, template);
  }
  assert.match(failure(() => text("{{ a | default: b }}")).summary, /variable "b".*\(1:17\)/);
});

Deno.test("a custom filter named default gets its argument's value", () => {
  const renderer = new Renderer().addFilter("default", (a, b) => a + b)
    .addTemplate("t", "{{ first | default: last }}");
  assert.equal(renderer.render("t", names), "AdaKing");
});

Deno.test("what is absent or null is in nothing, and neither more nor less than anything", () => {
  const data = { tags: ["a", null], words: "null or undefined", none: null, unset: undefined };
  const holds = (condition) => text(`{% if ${condition} %}y{% endif %}`, data) === "y";
  for (const nil of ["missing", "none", "unset"]) {
    for (const condition of ["tags contains X", "words contains X", "X < 5", "0 >= X", "X <= 0"]) {
      assert(!holds(condition.replace("X", nil)), `${condition} for ${nil}`);
    }
    assert(holds(`${nil} == none`) && holds(`${nil} == nil`) && holds(`${nil} != 0`));
  }
  assert(holds("tags contains nil") && holds("tags contains 'a'") && holds("0 < 5"));
});

Deno.test("a stray word still renders, is a problem for check, and an error in the sandbox", () => {
  const cases = {
    "{{ first last }}": '1:10 Unexpected "last"',
    "{{ first, last }}": '1:9 Unexpected ", last"',
    "{{ list[0 1] }}": '1:11 Unexpected "1"',
    "{% if first last %}{% endif %}": '1:13 Unexpected "last"',
    "{% if first not last %}{% endif %}": '1:13 Unexpected "not"',
    "{% if none %}{% elsif first last %}{% endif %}": '1:29 Unexpected "last"',
    "{% unless none %}{% else if last %}{% endunless %}": '1:26 Unexpected "if last"',
    "{% if first == %}{% endif %}": '1:13 A value is missing after "=="',
    "{% if and first %}{% endif %}": '1:7 A value is missing before "and"',
    "{% case 1 %}{% when 1 2 %}{% endcase %}": '1:23 Unexpected "2"',
    "{% for n in list limt: 1 %}{% endfor %}": '1:18 Unexpected "limt"',
    "{% assign a = first last %}": '1:21 Unexpected "last"',
    "{% capture a b %}{% endcapture %}": '1:14 Unexpected "b"',
    "{% liquid\n  echo first last\n%}": '2:14 Unexpected "last"',
  };
  for (const [template, problem] of Object.entries(cases)) {
    text(template, names);
    assert.deepEqual(problemsOf(template), [problem], template);
    const { location, summary } = failure(() => text(template, names, { untrusted: true }));
    assert(`${location.line}:${location.column} ${summary}`.startsWith(problem), summary);
  }
  assert.equal(text("{{ first last }}", names), "Ada");
});

Deno.test("correct Liquid has no stray words", () => {
  const template = `{% if not a and b contains 'x y' or c[0].d >= -1 %}{% else %}{% endif %}
{% case a %}{% when 1, 2 or 'a or b' %}{% else %}{% endcase %}{% cycle 'g': 'a', b | upcase %}
{% for x in (1..3) reversed limit: 2, offset: continue %}{% break %}{% endfor %}
{% render 'row' for list as x, y: 1, %}{% include 'row' with a %}{% capture 'a' %}{% endcapture %}
{% block a %}{% endblock a %}{%- echo -%}{{- a | slice: 1, 2 -}}{% increment a %}
{% liquid
  # a note
  comment
    if this is prose
  endcomment
  assign a = 1
%}`;
  assert.deepEqual(problemsOf(template), []);
});

Deno.test("only code that names a style, filter or partial is checked", () => {
  const quiet = [
    '{% # style: "x" %}',
    '{% # a | nope %}{% comment %}{{ a | style: "x" }}{% endcomment %}',
    '{% liquid\n# echo a | style: "x"\ncomment\nrender "x"\necho a | nope\nendcomment\n%}',
    `{{ 'style: "x"' }}{% raw %}{{ a | style: "x" }}{% endraw %}`,
    '{% render "row", style: "x" %}',
  ];
  for (const template of quiet) assert.deepEqual(problemsOf(template), [], template);
  const loud = [
    '{{ a | style: "x" }}',
    '{{ a | style: name: "x" }}',
    '{% liquid\necho a | table: header_style: "x" %}',
    '{% panel style: "x" %}{% endpanel %}',
    '{% table r in a %}{% column "A", style: "x" %}{% endtable %}',
  ];
  for (const template of loud) assert.match(problemsOf(template).join(), /^\S+ Unknown style "x"$/);
});

Deno.test("detail refuses what is not a record", () => {
  for (const v of [5, "a", false, new Date(0), [{ a: 1 }]]) {
    for (const filter of ["detail", "detail: 'a'"]) {
      const { kind, summary } = failure(() => text(`{{ v | ${filter} }}`, { v }));
      assert.equal(kind, "data");
      assert.match(summary, /needs a record, not /);
    }
  }
  const columns = [{ header: "Twice", value: (n) => n * 2 }];
  assert.equal(text("{{ 5 | detail: columns }}", { columns }), "Twice  10");
  assert.equal(text("{{ v | detail }}", { v: {} }), "");
});
