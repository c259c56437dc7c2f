import assert from "node:assert/strict";
import { App, listView, render, Renderer } from "@standout/core";
import { runApp } from "@standout/core/testing";
import { renderTopic, Topic } from "@standout/core/topics";
import { failure, tags, text } from "../support/render.ts";

const untrusted = { untrusted: true, output: "text" };
const appShowing = (data) =>
  App.builder({ name: "app", flags: { template: true } }).command("go", () => data);

Deno.test("an untrusted template has styles and filters, and sees only the data as JSON would", () => {
  assert.equal(
    tags("[bold]{{ a | upcase }}[/bold]", { a: "x" }, { untrusted: true }),
    "[bold]X[/bold]",
  );
  const user = { secret: "s", toJSON: () => ({ name: "a" }) };
  const renderer = new Renderer().addTemplate("other", "secret");
  const cases = {
    "{{ user.secret }}": /Undefined variable/,
    "{{ token }}": /Undefined variable/,
    "{% render 'other' %}": /Unknown tag "render"/,
    "{{ user | detail }}": /Unknown filter "detail"/,
    "[titel]x[/titel]": /Unknown style "titel"/,
    "{% for i in (1..1000000000) %}{% endfor %}": /too much text/,
  };
  const options = { ...untrusted, context: { token: "secret" } };
  for (const [template, pattern] of Object.entries(cases)) {
    assert.match(failure(() => render(template, { user }, undefined, options)).summary, pattern);
    renderer.addTemplate("t", template);
    assert.match(failure(() => renderer.render("t", { user }, options)).summary, pattern);
  }
});

Deno.test("each rendering of a template has its own trust and limits", () => {
  const renderer = new Renderer().addTemplates({ t: "{% render 'p' %}", p: "0123456789" });
  assert.equal(renderer.render("t"), "0123456789");
  failure(() => renderer.render("t", {}, untrusted));
  assert.equal(renderer.render("t"), "0123456789");
  assert.equal(renderer.render("p", {}, untrusted), "0123456789");
  failure(() => renderer.render("p", {}, { ...untrusted, limits: { templateMemory: 5 } }));
});

Deno.test("the library's own templates work under untrusted, and a replacement is sandboxed", async () => {
  const view = listView([{ id: 1 }]);
  const renderer = new Renderer();
  assert.equal(renderer.renderView(view, untrusted), renderer.renderView(view, { output: "text" }));
  assert.match(await renderTopic(Topic.fromText("Title\n\nBody"), undefined, untrusted), /Body/);
  renderer.addTemplate("standout/list", "{{ items | table }}");
  assert.match(failure(() => renderer.renderView(view, untrusted)).summary, /Unknown filter/);
});

Deno.test("only admitted filters reach the sandbox, and their results are data that is paid for", () => {
  const renderer = new Renderer()
    .addFilter("private", () => "secret")
    .addFilter("repeat", (value, count) => value.repeat(count), { untrusted: true })
    .addFilter("user", () => ({ secret: "s", toJSON: () => ({ name: "a" }) }), { untrusted: true })
    .addFilter("keys", (count) => new Map([["k".repeat(count), 1]]), { untrusted: true });
  const show = (template) => renderer.addTemplate("t", template).render("t", {}, untrusted);
  assert.equal(show("{{ 'a' | repeat: 3 }}{% assign u = 1 | user %}{{ u.name }}"), "aaaa");
  const cases = {
    "{{ 1 | private }}": /Unknown filter/,
    "{% assign u = 1 | user %}{{ u.secret }}": /Undefined variable/,
    "{% assign a = 'a' | repeat: 5000000 %}": /too much text/,
    "{% assign a = 5000000 | keys %}": /too much text/,
  };
  for (const [template, pattern] of Object.entries(cases)) {
    assert.match(failure(() => show(template)).summary, pattern);
  }
  renderer.addFilter("user", () => "secret");
  assert.match(failure(() => show("{{ 1 | user }}")).summary, /Unknown filter/);
  assert.match(
    failure(() => renderer.addFilter("a", String, { untrustd: true })).hint,
    /"untrusted"/,
  );
});

Deno.test("--template has the admitted filters, and refuses a stray word", async () => {
  const app = appShowing([{ a: "x" }]).filters({ private: () => "secret" })
    .filters({ shout: (value) => `${value}!` }, { untrusted: true }).build();
  const run = (template) => runApp(app, ["go", "--template", template]);
  assert.equal((await run("{{ a | shout }}")).stdout, "x!\n");
  for (const template of ["{{ a | private }}", "{{ a a }}"]) {
    const { code, stderr } = await run(template);
    assert.equal(code, 2);
    assert.match(stderr, /Unknown filter "private"|Unexpected "a"/);
  }
});

Deno.test("the budget pays for what painting writes, and refuses in an end user's words", async () => {
  const url = `https://example.com/${"a".repeat(32_000)}`;
  const app = appShowing([{ body: "word ".repeat(8000), url }]).build();
  const run = (template) => runApp(app, ["go", "--output", "term", "--template", template]);
  const refused = [
    "{{ body | wrap: 4 | link: url }}",
    "{{ body | link: url | wrap: 4 }}",
    "{% capture c %}{% for i in (1..999) %}a{{ i | link: 'https://b' }}{% endfor %}{% endcapture %}{{ c | link: url }}",
    "[bold]{% for i in (1..99999) %}a\n{% endfor %}[/bold]",
    "{{ 1 | pad_left: 99999 }}",
    "{% if a %}".repeat(300),
  ];
  for (const template of refused) {
    const { code, stdout, stderr } = await run(template);
    assert.deepEqual([code, stdout], [2, ""], template);
    assert.match(stderr, /Make the template simpler/);
    assert.doesNotMatch(stderr, /the option|limits:|templateMemory/);
  }
  for (const template of ["{{ body | link: url }}", "{{ body | wrap: 80 | link: 'https://b' }}"]) {
    assert.equal((await run(template)).code, 0);
  }
});

Deno.test("an app's own template has no budget", () => {
  assert.equal(text("{{ v }}{{ v }}", { v: "abc" }, { limits: { templateMemory: 1 } }), "abcabc");
});
