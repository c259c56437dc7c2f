import assert from "node:assert/strict";
import { Liquid } from "liquidjs/dist/liquid.browser.mjs";
import { tags, text } from "../support/render.ts";

const items = Array.from({ length: 300 }, (_, i) => i);
const loop = (step) => `{% assign s = '' %}{% for x in items %}${step}{% endfor %}{{ s }}`;

Deno.test("a loop that adds to a text gives all of it, with its styles", () => {
  const plain = items.map((x) => `${x},`);
  const styled = items.map((x) => `[a]${x}[/a],`);
  const cases = {
    "{% capture s %}{{ s }}{{ x }},{% endcapture %}": plain,
    "{% capture s %}{{ s | append: x }},{% endcapture %}": plain,
    "{% if s != blank or x == 0 %}{% assign s = s | append: x | append: ',' %}{% endif %}": plain,
    "{% capture s %}[a]{{ x }}[/a],{{ s }}{% endcapture %}": styled.toReversed(),
    "{% assign t = x | style: 'a' %}{% assign s = s | append: t | append: ',' %}": styled,
    "{% assign s = x | style: 'a' | append: ',' | prepend: s %}": styled,
  };
  for (const [step, parts] of Object.entries(cases)) {
    assert.equal(tags(loop(step), { items }), parts.join(""), step);
  }
});

Deno.test("adding to a text leaves the old one as it was", () => {
  const template =
    "{% assign a = 'a' | style: 'a' | append: '1' %}{% assign b = a | append: '2' %}" +
    "{{ b }} {{ a | append: '3' }} {{ a }}";
  assert.equal(tags(template), "[a]a[/a]12 [a]a[/a]13 [a]a[/a]1");
});

Deno.test("a long capture is to every filter and tag what a string is", () => {
  const outcome = (template, data) => {
    try {
      return tags(template, data);
    } catch (error) {
      return error.summary.replace(/ in template.*/, "");
    }
  };
  const filters = [...Object.keys(new Liquid().filters), "markup", "wrap", "tree", "auto", "table"]
    .filter((name) => name !== "sample");
  const uses = [
    ...filters.flatMap((name) => [
      `{{ s | ${name} }}`,
      `{{ s | ${name}: 2 }}`,
      `{{ s | ${name}: 'a', 'b' }}`,
      `{{ 'a' | ${name}: s }}`,
    ]),
    "{{ s | append: control | json }}{{ s | append: control }}{{ s | append: list }}{{ s.size }}",
    "{{ list | push: s | unshift: s | push: v | uniq | size }}",
    "{% if s != empty %}1{% endif %}{% if blank != s %}2{% endif %}{% if s contains blank %}3{% endif %}",
    "{{ s | append: '[a' | append: ']x[/a]' | markup }}",
    "{% if s == blank %}1{% endif %}{% if s == v %}2{% endif %}{% if s contains 'a' %}3{% endif %}",
    "{% case v %}{% when s %}1{% endcase %}{% for x in s %}{{ x }}{% endfor %}{% cycle s %}",
  ];
  for (const v of ["a <b> ".repeat(60), " ".repeat(300), `${"0".repeat(300)}7`]) {
    const data = { v, control: "\x1b", list: [1, 2] };
    const differing = uses.filter((use) =>
      outcome(`{% capture s %}{{ v }}{% endcapture %}${use}`, data) !==
        outcome(`{% assign s = v %}${use}`, data)
    );
    assert.deepEqual(differing, []);
  }
});

Deno.test("styled blanks are blank", () => {
  assert.equal(text("{% assign s = ' ' | style: 'a' %}{% if s == blank %}y{% endif %}"), "y");
});
