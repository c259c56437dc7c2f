import assert from "node:assert/strict";
import { render, Renderer, Theme } from "@standout/core";
import { failure, tags, text } from "../support/render.ts";

Deno.test("a line of tags leaves no blank line or indent", () => {
  const template =
    "a\n  {% for x in xs %} {% if x %}\n  - {{ x }}\n  {% endif %}{% endfor %}\n{% comment %}no{% endcomment %}\nb {% if xs %}c{% endif %}\n";
  assert.equal(text(template, { xs: [1, 2] }), "a\n  - 1\n  - 2\nb c\n");
  assert.equal(text(template.replaceAll("\n", "\r\n"), { xs: [1] }), "a\n  - 1\nb c\n");
  assert.equal(text("a \n{{- 'b' -}}\n c"), "abc");
});

Deno.test("a partial on a line of its own ends that line, once", () => {
  const renderer = new Renderer().addTemplate("bare", "{{ x }}").addTemplate("line", "{{ x }}\n")
    .addTemplate(
      "all",
      "{% for x in items %}\n{% render 'bare', x: x %}\n{% include 'line' %}\n{% endfor %}",
    );
  assert.equal(renderer.render("all", [1, 2], { output: "text" }), "1\n1\n2\n2\n");
});

Deno.test("an undefined variable is an error with its place and a suggestion", () => {
  const { message } = failure(() =>
    new Renderer().addTemplate("list", "\n{{ task.titel }}").render("list", {
      task: { title: "x" },
    })
  );
  assert.equal(
    message,
    `Undefined variable "task.titel" in template "list" (2:9)
  2 | {{ task.titel }}
    |         ^^^^^
hint: Did you mean "title"?`,
  );
});

Deno.test("an unknown filter, tag or template is an error with a suggestion", () => {
  assert.match(failure(() => text("{{ 1 | upcas }}")).message, /\(1:8\).*"upcase"/s);
  assert.match(failure(() => text("{% if a %}{% elif b %}{% endif %}")).hint, /"elsif"/);
  const renderer = new Renderer().addTemplate("row", "").addTemplate("a", "\n{% render 'rwo' %}");
  assert.match(
    failure(() => renderer.render("a")).message,
    /"rwo" in template "a" \(2:1\).*"row"/s,
  );
  assert.match(failure(() => renderer.render("rows")).hint, /"row"/);
  assert.match(failure(() => text("{% render '../deno.json' %}")).summary, /Unknown template/);
});

Deno.test("testing an absent field is fine, and null prints as nothing", () => {
  const data = { task: { owner: null, note: undefined }, list: [{ a: 1 }, {}] };
  assert.equal(text("{% if task.due %}no{% endif %}{{ task.due | default: '-' }}", data), "-");
  assert.equal(text("<{{ task.owner }}{{ task.note }}{{ task.owner.name }}>", data), "<>");
  assert.equal(
    text("{{ list | where: 'a' | size }}{{ list | where_exp: 'x', 'x.a == 1' | size }}", data),
    "11",
  );
});

Deno.test("templates read fields and getters, but no method or prototype", () => {
  class Task {
    get label() {
      return "L";
    }
    erase() {
      assert.fail("called");
    }
  }
  assert.equal(
    text("{{ t.label }}{{ m.k }}{{ s | join: '' }}", {
      t: new Task(),
      m: new Map([["k", 1]]),
      s: new Set([2, 3]),
    }),
    "L123",
  );
  for (const path of ["t.erase", "t.constructor", "t.__proto__", "constructor"]) {
    failure(() => text(`{{ ${path} }}`, { t: new Task() }));
  }
  assert.equal(
    text("{{ __proto__ }}{{ constructor }}", JSON.parse('{"__proto__":1,"constructor":2}')),
    "12",
  );
  assert.equal(text("{% assign __proto__ = 3 %}{{ __proto__ }}"), "3");
});

Deno.test("any value has one way to print", () => {
  const data = { d: new Date(0), n: 10n ** 20n, l: [1, "a"], o: { a: 1 } };
  assert.equal(
    text("{{ d }} {{ n }} {{ l }} {{ o }}", data),
    '1970-01-01T00:00:00.000Z 100000000000000000000 1, a {"a":1}',
  );
  assert.equal(text("{{ d | slice: 0, 10 }} {{ o | upcase }}", data), '1970-01-01 {"A":1}');
  assert.match(failure(() => text("{{ p }}", { p: Promise.resolve() })).hint, /Await/);
});

Deno.test("rendering leaves the data as it was", () => {
  const data = Object.freeze({ n: 5 });
  assert.equal(text("{% assign m = 1 %}{% increment k %}{{ n }}", data), "05");
});

Deno.test("context gives values and functions of the terminal, and the data wins", () => {
  const context = {
    version: "1.0",
    name: "context",
    room: ({ width }) => width,
    never: assert.fail,
  };
  assert.equal(
    text("{{ version }} {{ name }} {{ room }}", { name: "data" }, { context, width: 33 }),
    "1.0 data 33",
  );
});

Deno.test("a Renderer has layouts and custom filters, whose results are data", () => {
  const renderer = new Renderer()
    .addTemplate("base", "<{% block a %}[bold]A[/bold]{% endblock %}>")
    .addTemplate(
      "page",
      "{% layout 'base' %}{% block a %}{{ block.super }}{{ 'x' | tag: 'dim', end: '!' }}{% endblock %}",
    )
    .addFilter("tag", (value, name, { end }) => `[${name}]${value}[/${name}]${end}`);
  assert.equal(renderer.render("page", {}, { output: "text" }), "<A[dim]x[/dim]!>");
  renderer.addFilter("tag", () => assert.fail("boom"));
  assert.match(failure(() => renderer.render("page")).summary, /Boom in template "page"/i);
});

Deno.test("Liquid's string filters keep styles", () => {
  const cases = {
    "upcase": "[a]ONE TWO[/a]",
    "append: '!'": "[a]one two[/a]!",
    "truncate: 5": "[a]on[/a]...",
    "replace: ' ', '-'": "[a]one[/a]-[a]two[/a]",
    "split: ' ' | last": "[a]two[/a]",
    "slice: -3, 2": "[a]tw[/a]",
    "default: 'no'": "[a]one two[/a]",
  };
  for (const [filter, result] of Object.entries(cases)) {
    assert.equal(tags(`{{ 'one two' | style: 'a' | ${filter} }}`), result);
  }
});

Deno.test("the layout and unit filters give what they promise", () => {
  const cases = {
    "'한' | pad_left: 4": "  한",
    "'한' | pad_right: 4": "한  ",
    "'한' | pad_center: 4": " 한 ",
    "'abcdef' | col: 4": "abc…",
    "'ab' | col: 4, align: 'right'": "  ab",
    "'abcdef' | truncate_at: 4, 'start', '<'": "<def",
    "'aa bb' | wrap: 3 | indent": "  aa\n  bb",
    "'日本' | display_width": "4",
    "1500000 | bytes": "1.5 MB",
    "1536 | bytes: binary: true": "1.5 KiB",
    "125000 | duration": "2m 5s",
    "'2026-03-01' | relative_time: '2026-03-04'": "3 days ago",
    "1 | plural: 'entry'": "1 entry",
    "2 | plural: 'entry'": "2 entries",
    "0 | plural: 'person', 'people'": "0 people",
  };
  for (const [expression, result] of Object.entries(cases)) {
    assert.equal(text(`{{ ${expression} }}`), result);
  }
});

Deno.test("text filters take any value as it prints; the others take null, or say what they need", () => {
  const ofText = [
    "style: 'a'",
    "markup",
    "link: 'u'",
    "col: 4",
    "pad_left: 1",
    "pad_right: 1",
    "pad_center: 1",
    "truncate_at: 9",
    "wrap: 9",
    "indent: 0",
  ];
  for (const filter of ofText) {
    assert.deepEqual([null, 7, [1, 2]].map((v) => text(`{{ v | ${filter} }}`, { v }).trim()), [
      "",
      "7",
      "1, 2",
    ], filter);
  }
  for (
    const filter of [
      "bytes",
      "duration",
      "relative_time",
      "plural: 'x'",
      "table",
      "tree",
      "detail",
      "auto",
    ]
  ) {
    assert.equal(text(`{{ v | ${filter} }}`, { v: null }), "", filter);
  }
  assert.match(
    failure(() => text("{{ v | bytes }}", { v: [1] })).summary,
    /Expected a number, not a list/,
  );
  assert.match(failure(() => text("{{ 7 | table }}")).summary, /needs a list of rows, not 7/);
  assert.match(failure(() => text("{{ 7 | col }}")).summary, /width must be a whole number/);
});

Deno.test("a wrong option or a broken theme is refused", () => {
  assert.match(failure(() => render("", {}, undefined, { output: "jsno" })).hint, /"json"/);
  assert.match(
    failure(() => render("", {}, undefined, { colourMode: "dark" })).hint,
    /"colorMode"/,
  );
  assert.match(failure(() => render("", {}, { output: "text" })).summary, /must be a Theme/);
  assert.match(failure(() => new Renderer(new Theme().add("a", "b"))).summary, /unknown style "b"/);
});

Deno.test("a template can read an iterator more than once", () => {
  const template = "{{ xs.size }} {{ xs | plural: 'item' }} {% for x in xs %}{{ x }}{% endfor %}";
  assert.equal(text(template, { xs: new Set(["a", "b"]).values() }), "2 2 items ab");
});

Deno.test("the parts of a split styled text are measured and searched as text", () => {
  const parts = "{% assign parts = 'ab c' | style: 'bold' | split: ' ' %}";
  assert.equal(text(parts + "{{ parts | first | size }}"), "2");
  assert.equal(text(parts + "{% if parts contains 'c' %}found{% endif %}"), "found");
  assert.equal(tags(parts + "{{ parts | last }}"), "[bold]c[/bold]");
});

Deno.test("plural keeps every digit of a bigint", () => {
  const text = render("{{ n | plural: 'byte' }}", { n: 2n ** 53n + 1n }, undefined, {
    output: "text",
  });
  assert.equal(text, "9007199254740993 bytes");
});

Deno.test("{{ row.field }} in a loop prints what the same path prints in brackets", () => {
  const show = (template, row) => {
    try {
      return render(`{% for row in rows %}${template}{% endfor %}`, { rows: [row] }, undefined, {
        output: "term-debug",
      });
    } catch (error) {
      return error.summary;
    }
  };
  const values = [
    "[b]x\x1b",
    0,
    null,
    undefined,
    false,
    1n,
    new Date(0),
    [1, 2],
    new Set([1]),
    {
      a: 1,
    },
    () => "method",
    Promise.resolve(),
  ];
  const rows = [
    ...values.map((size) => ({ size })),
    { other: 1 },
    Object.create({ size: "inherited" }),
    new Proxy({ size: "raw" }, { get: (_, key) => key === "size" ? "trapped" : undefined }),
    new Map([["size", "entry"]]),
    "text",
    [1, 2, 3],
    null,
  ];
  for (const row of rows) {
    for (const field of ["size", "constructor", "absent"]) {
      assert.equal(show(`{{ row.${field} }}`, row), show(`{{ row["${field}"] }}`, row));
    }
  }
  assert.equal(show("{{ row.size }}", rows.at(-5)), "trapped");
});

Deno.test("the parts of a split styled text keep their styles in a view", () => {
  for (const view of ["auto", "table", "tree"]) {
    const template =
      `{% capture s %}[bold]a[/bold],b{% endcapture %}{{ s | split: "," | ${view} }}`;
    assert.equal(tags(template), "[bold]a[/bold]\nb", view);
  }
});

Deno.test("case and the filters that match a field find equal times equal", () => {
  const instant = "2026-01-02T10:00:00Z";
  const rows = [{ id: 1, at: new Date(0) }, { id: 2, at: new Date(instant) }, { id: 3 }];
  const template =
    `{{ rows | where: "at", t | map: "id" }}; {{ rows | reject: "at", t | map: "id" }}; ` +
    `{{ rows | find_index: "at", t }}; {{ rows | has: "at", t }}; ` +
    `{% assign row = rows | find: "at", t %}{{ row.id }}; ` +
    `{% case t %}{% when nil, rows[0].at %}no{% when rows[1].at %}yes{% endcase %}`;
  for (const t of [new Date(instant), instant]) {
    assert.equal(text(template, { rows, t }), "2; 1, 3; 1; true; 2; yes");
  }
  const others = `{{ rows | where: "id", 2 | size }} {{ rows | where: "at" | size }} ` +
    `{% case 2 %}{% when "2" %}text{% when 2 %}number{% endcase %}`;
  assert.equal(text(others, { rows }), "1 2 number");
});

Deno.test("uniq finds styled texts with the same characters equal", () => {
  const parts =
    '{% capture s %}[bold]a[/bold],[bold]a[/bold],a,b,b{% endcapture %}{{ s | split: ","';
  assert.equal(tags(`${parts} | uniq | join: "+" }}`), "[bold]a[/bold]+b");
});

Deno.test("an error's carets stand under the name, also after wide characters", () => {
  const { message } = failure(() => text("日本語 {{ nmae }}"));
  assert.equal(message.split("\n")[2], `    | ${" ".repeat(10)}^^^^`);
});

Deno.test("a duration that rounds to zero has no sign", () => {
  assert.equal(text("{{ -0.2 | duration }} {{ -1 | duration }}"), "0ms -1ms");
});

Deno.test("a filter in a tag's option is an error that says what to write", () => {
  const template = '{% table r in rows %}{% column "A", footer: rows | size %}{% endtable %}';
  assert.throws(() => text(template, { rows: [] }), /cannot have a filter; "assign"/);
});
