// Does one kind of work at one size, and prints its time and the memory that it added.
import { App, arg, command, render, Renderer, Theme } from "@standout/core";
import { runApp } from "@standout/core/testing";
import { markdown } from "@standout/core/topics";
import { rows } from "./data.ts";
import { peakMemory } from "./peak.ts";

const show = (template: string, data?: unknown) =>
  render(template, data, undefined, { output: "term", width: 80 });
const app = App.builder({ name: "app" }).commands(
  command({
    name: "go",
    args: {
      tag: arg.string({ repeated: true }),
      files: arg.string({ positional: true, repeated: true }),
    },
    handler: ({ tag, files }) => tag.length + files.length,
  }),
  command({
    name: "stream",
    args: { count: arg.integer({ positional: true, required: true }) },
    // The first 1,000 rows give the columns, and each later one brings a new field.
    *handler({ count }) {
      for (let id = 0; id < 1000; id++) yield { id };
      for (let id = 0; id < count; id++) yield { id, [`field${id}`]: id };
    },
  }),
).build();

/** Runs `step` for each `x` of many, and then prints the `s` that it has built. */
const buildUp = (step: string) => (scale: number) =>
  show(
    `{% assign s = "" %}{% for x in items %}${step}{% endfor %}{{ s }}`,
    Array.from({ length: 20_000 * scale }, (_, i) => i),
  );

const renderer = new Renderer().addFilter("markdown", markdown)
  .addTemplate("body", "{{ data | markdown }}");
const showMarkdown = (text: string) => renderer.render("body", text, { output: "term", width: 80 });
const SECTION = `## Part

Some **bold** text &amp; \`code\`, with a [link](https://example.com/a) and <kbd>keys</kbd>.

- One
  - Two

> [!NOTE]
> Quoted.

| A | B |
| - | - |
| 1 | 2 |

`;
/** Repeated, each of these takes marked alone quadratic time, or overflows its stack. */
const TANGLES = ["> ", "- ", "*a ", "[a](b ", "<!-- ", "a\n", "> a\nb\n"];

export const WORK: Record<string, (scale: number) => unknown> = {
  "rows": (scale) => show('{{ data | table: border: "light" }}', rows(10_000 * scale, true)),
  "tags": (scale) => show("[bold]a[dim]b[/dim][/bold] ".repeat(10_000 * scale)),
  "CSS rules": (scale) =>
    Theme.fromCss(
      Array.from({ length: 5000 * scale }, (_, i) => `.s${i} { color: red; font-weight: bold }`)
        .join("\n"),
    ).validate(),
  "line length": (scale) =>
    show("{{ data | style: 'bold' | wrap }}", "word 日本語 👍🏽 ".repeat(30_000 * scale)),
  "late fields in a stream": (scale) => runApp(app, ["stream", String(2000 * scale)]),
  "captures": buildUp("{% capture s %}{{ s }}{{ x }},{% endcapture %}"),
  "styled captures": buildUp("{% capture s %}{{ s }}[bold]{{ x }}[/bold],{% endcapture %}"),
  "appends": buildUp("{% assign s = s | append: x | append: ',' %}"),
  "styled appends": buildUp("{% assign t = x | style: 'bold' %}{% assign s = s | append: t %}"),
  "Markdown length": (scale) => showMarkdown(SECTION.repeat(1000 * scale)),
  "tangled Markdown": (scale) =>
    TANGLES.map((unit) => showMarkdown(`- a\n  ${unit.repeat(5000 * scale)}a*)`)),
  "arguments": (scale) =>
    runApp(app, [
      "go",
      ...Array.from({ length: 20_000 * scale }, (_, i) => ["--tag", "t", `f${i}`]).flat(),
    ]),
};

if (import.meta.main) {
  const work = WORK[Deno.args[0]];
  await work(0.01);
  const [memory, start] = [peakMemory(), performance.now()];
  await work(Number(Deno.args[1]));
  console.log(JSON.stringify({ ms: performance.now() - start, MB: peakMemory() - memory }));
}
