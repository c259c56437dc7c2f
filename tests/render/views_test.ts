import assert from "node:assert/strict";
import { detailView, listView, Renderer } from "@standout/core";
import { failure, tags, text } from "../support/render.ts";

const show = (view, output = "text", renderer = new Renderer()) =>
  renderer.renderView(view, { output, width: 40 });
const rows = [{ id: 1, title: "Tea", owner: { name: "a" } }, {
  id: 20,
  title: "Milk",
  owner: null,
}];

Deno.test("a list view has its words around its table", () => {
  const view = listView(rows, {
    columns: ["id", "title"],
    intro: "Tasks",
    ending: "Bye",
    total: 9,
    filterSummary: "open",
    messages: [{ level: "warning", text: "Stale" }],
  });
  assert.equal(
    show(view),
    "Tasks\n\nid  title\n 1  Tea\n20  Milk\nShowing 2 of 9 (open)\n\nBye\nStale\n",
  );
  assert.match(show(view, "term-debug"), /\[warning\]Stale/);
  assert.equal(show(listView([], { empty: "Nothing." })), "Nothing.\n");
});

Deno.test("views give clean data in structured modes, and their columns to CSV", () => {
  const view = listView(rows, {
    columns: [{ key: "title", header: "What", width: 2 }],
    intro: "Tasks",
  });
  assert.deepEqual(JSON.parse(show(view, "json")), rows);
  assert.equal(show(view, "csv"), "What\r\nTea\r\nMilk\r\n");
  assert.deepEqual(JSON.parse(show(detailView(rows[0], { intro: "One" }), "json")), rows[0]);
});

Deno.test("a detail view aligns labels and values", () => {
  assert.equal(show(detailView(rows[0])), "id          1\ntitle       Tea\nowner.name  a\n");
  assert.equal(
    show(
      detailView(rows[0], { columns: [{ key: "id", header: "No.", format: (id) => `#${id}` }] }),
    ),
    "No.  #1\n",
  );
});

Deno.test("an app can replace a view's template by name", () => {
  assert.equal(
    show(listView(rows), "text", new Renderer().addTemplate("standout/list", "{{ total }} in all")),
    "2 in all",
  );
});

Deno.test("the automatic view suits its data", () => {
  assert.equal(show(rows), "id  title  owner.name\n 1  Tea    a\n20  Milk");
  assert.equal(show({ rows }), show(rows));
  assert.equal(show({ data: 2, rows }), `data  2\n\nrows\n${show(rows)}`);
  assert.deepEqual([["a", "b"], "[x]", 7, null, []].map((data) => show(data)), [
    "a\nb",
    "[x]",
    "7",
    "",
    "",
  ]);
});

Deno.test("the table filter and the table tag share one engine", () => {
  const tag = `{% table row in rows, border: "light" %}
    {% column "id" %}{{ row.id }}
    {% column "owner.name" %}
      {{ row.owner.name }}
  {% endtable %}`;
  assert.equal(
    tags(tag, { rows }),
    tags(`{{ rows | table: "id", "owner.name", border: "light" }}`, { rows }),
  );
  assert.equal(
    text("{% table r in rows, header: false %}{% column %}{{ forloop.index }}{% endtable %}", {
      rows,
    }),
    "1\n2",
  );
});

Deno.test("a slip in a table is an error with a place and a suggestion", () => {
  assert.match(failure(() => text("{{ rows | table: 'titel' }}", { rows })).hint, /"title"/);
  assert.match(
    failure(() => text("{{ rows | table: border: 'round' }}", { rows })).hint,
    /"rounded"/,
  );
  assert.match(
    failure(() => text("{% table r in rows %}\n{% column 'A', algin: 'left' %}{% endtable %}"))
      .message,
    /\(2:1\).*"align"/s,
  );
  assert.match(
    failure(() => text("{% table r in rows %}x{% column %}{% endtable %}")).summary,
    /before its first column/,
  );
});

Deno.test("tree shows nodes with children, or any nested data", () => {
  const root = { name: "src", children: [{ name: "a", children: [{ name: "b" }] }, { name: "c" }] };
  assert.equal(text("{{ root | tree }}", { root }), "src\n├── a\n│   └── b\n└── c");
  assert.equal(
    text("{{ data | tree }}", { db: { port: 1, tags: ["x"] } }),
    "db\n├── port: 1\n└── tags\n    └── x",
  );
  root.children.push(root);
  assert.match(failure(() => text("{{ root | tree }}", { root })).summary, /cycle/);
});

Deno.test("a panel boxes its content, and wraps it to the terminal", () => {
  assert.equal(
    text('{% panel "Note" %}\none two 日本\n{% endpanel %}\nend', {}, { width: 12 }),
    "╭─ Note ───╮\n│ one two  │\n│ 日本     │\n╰──────────╯\nend",
  );
});

Deno.test("tree draws the children of a node that has its own toString or toJSON", () => {
  class Folder {
    constructor(name, children = []) {
      Object.assign(this, { name, children });
    }
    toString() {
      return `${this.name}/`;
    }
  }
  const hidden = (name, children = []) => ({ toJSON: () => ({ name, children }) });
  for (const template of ["{{ root | tree }}", "{{ root | tree: 'name', 'children' }}"]) {
    assert.equal(text(template, { root: new Folder("a", [new Folder("b")]) }), "a/\n└── b/");
    assert.equal(text(template, { root: hidden("a", [hidden("b")]) }), "a\n└── b");
  }
});

Deno.test("an object with its own toString is shown as that text inside a list too", () => {
  class Price {
    #cents = 150;
    toString() {
      return `€${this.#cents / 100}\x1b`;
    }
  }
  const prices = [new Price(), { a: 1 }, 2];
  assert.equal(text("{{ prices }}", { prices }), '€1.5␛, {"a":1}, 2');
  assert.equal(show([{ prices: new Set([new Price()]) }]), "prices\n€1.5␛");
});

Deno.test("continue and break in a table's cell end rows, and not the rest of the template", () => {
  const template = (tag) =>
    `{% table n in ns %}{% column "a" %}{{ n }}{% if n == 2 %}{% ${tag} %}{% endif %}` +
    '{% column "b" %}x{% endtable %}\n{% if ns %}end{% endif %}';
  assert.equal(text(template("continue"), { ns: [1, 2, 3] }), "a  b\n1  x\n3  x\nend");
  assert.equal(text(template("break"), { ns: [1, 2, 3] }), "a  b\n1  x\nend");
});

Deno.test("a table's forloop counts from the end, and knows the loop around it", () => {
  const template = "{% for o in (1..2) %}{% table n in (1..2) %}{% column %}" +
    "{{ forloop.parentloop.index }}:{{ forloop.rindex }}:{{ forloop.rindex0 }}" +
    "{% endtable %};{% endfor %}";
  assert.equal(text(template), "1:2:1\n1:1:0;2:2:1\n2:1:0;");
});
