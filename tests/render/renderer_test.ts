import assert from "node:assert/strict";
import { render, Renderer, Style, Styles } from "@standout/core";
import { Liquid } from "liquidjs/dist/liquid.browser.mjs";
import { ROOT } from "../support/process.ts";
import { tags, term, text } from "../support/render.ts";

const styles = new Styles().add("ok", new Style().green()).add("fine", "ok");
const places = (problems) =>
  problems.map(({ file, line, column, message }) => `${file}:${line}:${column} ${message}`);

Deno.test("Styles serve as a theme, beside the built-in styles", () => {
  assert.equal(
    term("[ok]a[/ok] {{ 'b' | style: 'fine' }} {{ 'c' | style: 'bold' }}", {}, { theme: styles }),
    [styles.apply("ok", "a"), styles.apply("ok", "b"), new Style().bold().apply("c")].join(" "),
  );
});

Deno.test("with Styles, the style filter marks text whose style is missing, in every mode", () => {
  const template = "{{ 'a' | style: name }}";
  const data = { name: "typo" };
  for (const show of [text, tags, term]) {
    assert.equal(show(template, data, { theme: styles }), "(!?) a");
    assert.equal(show(template, data, { theme: styles, untrusted: true }), "(!?) a");
    assert.equal(show(template, data, { theme: styles.add("typo", "gone") }), "(!?) a");
    assert.equal(show(template, data, { theme: styles.missingIndicator("") }), "a");
    assert.equal(show(template, { name: null }, { theme: styles }), "a");
  }
  const renderer = new Renderer(styles.missingIndicator("[MISSING]"))
    .addTemplates({ all: "{% include 'one' %}", one: template });
  assert.equal(renderer.render("all", data), "[MISSING] a");
  assert.equal(render(template, data, undefined, { output: "text" }), "a");
});

Deno.test("check() lists every problem of every template, with its place", () => {
  const renderer = new Renderer(styles).addFilter("mine", String).addTemplates({
    "a.liquid": "{{ x | upcas | mine | nope }}\n[titel]x[/titel] {% render 'gone' %}\n[ok]",
    "b.liquid": "{{ x + 1 }}\n{% if %}\n{{ x y }}{% else %}{% endif %}\n{% assign %}{% nope %}",
    "c.liquid": "{% for x in y %}{% if x %}{% endfor %}",
    "d.liquid": "\n{{ x",
    "e.liquid": "[fine]{% render 'a' %}[/fine]",
    "f.liquid": "{% end %}[ok]x[/ok]",
  });
  assert.deepEqual(places(renderer.check()), [
    'a.liquid:1:8 Unknown filter "upcas"',
    'a.liquid:1:23 Unknown filter "nope"',
    'a.liquid:2:2 Unknown style "titel"',
    'a.liquid:2:29 Unknown template "gone"',
    "a.liquid:3:2 [ok] is never closed",
    'b.liquid:1:7 Expected "|" before filter',
    'b.liquid:2:6 Invalid value expression: ""',
    'b.liquid:3:6 Unexpected "y"',
    "b.liquid:4:10 Expected variable name",
    'b.liquid:4:16 Unknown tag "nope"',
    'c.liquid:1:30 Unexpected tag "endfor"',
    'd.liquid:2:1 Output "{{ x" not closed',
    'f.liquid:1:4 Unknown tag "end"',
  ]);
  assert.match(renderer.check()[0].hint, /"upcase"/);
  assert.deepEqual(new Renderer().check(), []);
});

Deno.test("check() reports a missing directory and a broken alias, and can check for the sandbox", () => {
  const broken = new Renderer(styles.add("a", "gone")).addTemplateDir(`${ROOT}/nowhere`);
  assert.match(places(broken.check()).join("\n"), /unknown style "gone"\n.*does not exist/);
  const renderer = new Renderer().addFilter("mine", String).addTemplate("t", "{{ a | mine }}");
  assert.deepEqual(renderer.check(), []);
  assert.deepEqual(places(renderer.check({ untrusted: true })), ['t:1:8 Unknown filter "mine"']);
});

Deno.test("the templates page claims just the filters and tags that exist", () => {
  const page = Deno.readTextFileSync(`${ROOT}/docs/templates.md`);
  const namesIn = (prose) => Array.from(prose.matchAll(/`(\w+)[^`]*`/g), (match) => match[1]);
  const isUnknown = (template) =>
    new Renderer().addTemplate("t", template).check().some(({ message }) =>
      /^Unknown (filter|tag)/.test(message)
    );
  const lacksFilter = (name) => isUnknown(`{{ 1 | ${name} }}`);
  const leftOut = (kind) =>
    namesIn(page.match(`All of liquidjs's ${kind} are there but([^.]*)`)[1]);
  const { filters, tags } = new Liquid();
  assert.deepEqual(Object.keys(filters).filter(lacksFilter).sort(), leftOut("filters").sort());
  assert.deepEqual(Object.keys(tags).filter((name) => isUnknown(`{% ${name} %}`)), leftOut("tags"));

  const table = page.match(/^\| Filter .*?\n\n/ms)[0].split("\n").slice(2);
  const listed = table.flatMap((row) => namesIn(row.split("|")[1] ?? ""));
  assert(listed.length > 15);
  // A bare Renderer has to be given this one.
  assert.deepEqual(listed.filter((name) => name !== "markdown" && lacksFilter(name)), []);
});
