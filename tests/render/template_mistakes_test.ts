import assert from "node:assert/strict";
import { join } from "node:path";
import {
  App,
  arg,
  command,
  flag,
  group,
  Renderer,
  Style,
  Styles,
  Theme,
  validateTemplate,
} from "@standout/core";
import { checkApp, runApp } from "@standout/core/testing";
import { appWith, go } from "../support/app.ts";
import { inFolder } from "../support/process.ts";
import { failure, term, text } from "../support/render.ts";
import { stripCodes } from "../support/terminal.ts";

const messagesOf = (template) =>
  new Renderer().addFilter("own", String).addTemplate("t", template).check()
    .map(({ column, message }) => `${column} ${message}`);

Deno.test("a style that a value names, and the theme lacks, leaves plain text", () => {
  const data = {
    s: "qa",
    marked: "[qa]QA[/qa]",
    rows: [{ v: "QA" }],
    columns: [{ key: "v", header: "", style: () => "qa" }],
  };
  for (
    const template of [
      "[status-{{ s }}]QA[/status-{{ s }}]",
      "{{ 'QA' | style: s }}",
      "{{ 'QA' | style: name: s }}",
      "{{ marked | markup }}",
      "{{ rows | table: columns }}",
      "{{ rows | table: header_style: s }}",
      "{{ rows.first | detail: columns }}",
      "{% table r in rows %}{% column 'A', style: s %}QA{% endtable %}",
      "{% panel style: s %}QA{% endpanel %}",
    ]
  ) {
    const shown = stripCodes(term(template, data));
    assert.match(shown, /QA/, template);
    assert.doesNotMatch(shown, /\[|\]/, template);
  }
});

Deno.test("a misspelt style that is written out is still marked", () => {
  for (const template of ["[qa]x[/qa]", "{{ 'x' | style: 'qa' }}"]) {
    assert.equal(stripCodes(term(template)), "[qa?]x[/qa?]");
  }
});

Deno.test("detail takes its columns by name too", () => {
  const data = { item: { a: 1, b: 2 }, cols: ["b"] };
  assert.equal(text("{{ item | detail: columns: cols }}", data), "b  2");
});

Deno.test("a check reports a named argument that a filter does not take", () => {
  assert.deepEqual(messagesOf("{{ a | detail: colums: b }}"), [
    '16 Unknown argument "colums" of the filter "detail"',
  ]);
  assert.deepEqual(messagesOf("{{ a | truncate: length: 3 }}"), [
    '18 Unknown argument "length" of the filter "truncate"',
  ]);
  const fine = "{{ a | own: x: 1 | default: 1, allow_false: true | col: 3, truncate_at: 'start' }}";
  assert.deepEqual(messagesOf(fine), []);
  assert.deepEqual(messagesOf("{% # standout-ignore %}\n{{ a | detail: colums: b }}"), []);
});

Deno.test("a branch on a line of its own leaves no blank row in a table", () => {
  const template = `{% table n in items, header: false %}
  {% column "" %}
    {% if n > 1 %}yes
    {% else %}no
    {% endif %}
  {% column "" %}{{ n }}
{% endtable %}`;
  assert.equal(text(template, [1, 2]), "no   1\nyes  2");
});

Deno.test("a template that stayed behind when its command moved is told where to go", () =>
  inFolder({ "list.liquid": "x" }, (folder) => {
    const remote = group({ name: "remote", commands: [command({ name: "list", handler() {} })] });
    const app = App.builder({ name: "a" }).templateDir(folder).commands(remote).build();
    assert.deepEqual(checkApp(app).map(({ hint }) => hint), [
      `If it is for "a remote list", move it to "${join(folder, "remote/list.liquid")}".`,
    ]);
  }));

Deno.test("validateTemplate takes a Styles, as render does", () => {
  const styles = new Styles().add("ok", new Style().bold());
  const issues = validateTemplate("[ok]a[/ok][no]b[/no]", styles);
  assert.deepEqual(issues, validateTemplate("[ok]a[/ok][no]b[/no]", Theme.fromYaml("ok: bold")));
  assert.equal(issues[0].kind, "unknown");
});

Deno.test("a template reads args and options, with secrets masked", async () => {
  const app = appWith({
    args: { showAll: flag(), token: arg.string({ secret: true }) },
    handler: () => ({}),
    inlineTemplate: "{{ args.showAll }} {{ args.token }} {{ options.org }} {% render 'part' %}",
  }, { options: { org: arg.string(), key: arg.string({ secret: true, repeated: true }) } })
    .templates({ part: "{{ options.key }}" }).build();
  const words = ["go", "--show-all", "--token", "hunter2", "--org", "o", "--key", "abc"];
  assert.equal((await runApp(app, words)).stdout, "true ******** o ********\n");
});

Deno.test("each item of a stream has args too", async () => {
  const definition = {
    args: { unit: arg.string({ default: "m" }) },
    *handler() {
      yield* [{ n: 1 }, { n: 2 }];
    },
    inlineTemplate: "{{ n }}{{ args.unit }}",
  };
  assert.equal((await go(definition)).stdout, "1m\n2m\n");
});

Deno.test("args exists only with a declared key, and data of that name wins", async () => {
  const run = (inlineTemplate, data = {}) =>
    go({ args: { all: flag() }, handler: () => data, inlineTemplate });
  assert.equal((await run("{% if args %}a{% else %}b{% endif %}")).stdout, "b\n");
  assert.match((await run("{{ args.alll }}")).stderr, /Did you mean "all"/);
  assert.match((await run("{{ options.output }}")).stderr, /output/);
  assert.equal((await run("{{ args.all }}", { args: { all: "mine" } })).stdout, "mine\n");
  assert.match(failure(() => text("{{ args.all }}")).message, /args/);
});

Deno.test("an end user's template has no args", async () => {
  const definition = { args: { all: flag() }, handler: () => [{ id: 1 }] };
  const words = ["--template", "{{ args.all | default: 'none', allow_false: true }}"];
  assert.equal((await go(definition, words, { flags: { template: true } })).stdout, "none\n");
});

Deno.test("a liquid tag that prints nothing adds no newline in a partial", () => {
  const renderWith = (partial) =>
    new Renderer().addTemplate("p", partial).addTemplate("t", "A {% render 'p' %} B")
      .render("t", {}, { output: "text" });
  assert.equal(renderWith("{% liquid\n  assign x = 1\n%}\nX"), "A X B");
  assert.equal(renderWith("{% liquid\n  assign x = 1\n  echo x\n%}\nX"), "A 1\nX B");
});
