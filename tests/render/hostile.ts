// Run by limits_test.ts. Any of these would take hours or gigabytes if its cost were quadratic.
import {
  App,
  arg,
  command,
  flag,
  render,
  StandoutError,
  Theme,
  validateTemplate,
} from "@standout/core";
import { parseExpressions } from "@standout/core/seeker";
import { table, wrapToWidth } from "@standout/core/tabular";
import { runApp } from "@standout/core/testing";
import { renderTopic, Topic } from "@standout/core/topics";

const N = 200_000;
const show = (template, data) =>
  render(template, data, undefined, { output: "term", colorMode: "dark", width: 80 });
const lines = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("\n");
const app = App.builder({ name: "app", flags: { template: true } }).commands(command({
  name: "go",
  args: {
    v: flag({ short: "v", counted: true }),
    rest: arg.string({ positional: true, repeated: true }),
  },
  handler: ({ v, rest }) => ({ v, count: rest.length }),
})).build();
const run = async (args) => {
  const { code, stderr } = await runApp(app, ["go", ...args]);
  if (code !== 0) throw code === 2 ? new StandoutError("limit", stderr) : new Error(stderr);
};

const cases = {
  openTags: () => show(`${"[a]".repeat(N)}[/a]`),
  closeTags: () => show(`[a]${"[/a][/b]".repeat(N)}[b]`),
  brackets: () => show("[".repeat(N * 10)),
  pairs: () => show("[bold]x[/bold]".repeat(N)),
  outputs: () => show("{{ a }}".repeat(N / 2), { a: 1 }),
  liquidTags: () => show("{% if a %}{% endif %} ".repeat(N / 4), { a: 1 }),
  blanks: () => show(`${" ".repeat(N * 5)}{% if a %}${"\n".repeat(N * 5)}{% endif %}`, { a: 1 }),
  deepBlocks: () => show("{% if a %}".repeat(N / 2)),
  deepBrackets: () => show(`{{ ${"a[".repeat(N)} }}`),
  markup: () => show("{{ v | markup }}", { v: "[a]".repeat(N) + "[/b]".repeat(N) }),
  deepMarkup: () =>
    show("{{ v | markup | wrap: 1 }}", { v: "[a]".repeat(N) + "x ".repeat(N) + "[/a]".repeat(N) }),
  deepCapture: () => {
    const deep = `${"[bold]".repeat(N / 10)}${"x ".repeat(N)}${"[/bold]".repeat(N / 10)}`;
    return run(["--template", `{% capture c %}${deep}{% endcapture %}{{ c | wrap: 1 }}`]);
  },
  validate: () =>
    validateTemplate("{% if a %}[bold]{% endif %}[no]x[/no]".repeat(N / 20) + "[/bold]"),
  combining: () => wrapToWidth(`a${"\u0301".repeat(N)}${"👨‍👩‍👧".repeat(N / 4)}`, 10),
  longCell: () =>
    table([{ a: "word ".repeat(N) }], { columns: [{ key: "a", overflow: "wrap" }], width: 20 }),
  manyRows: () => show("{{ data | table }}", Array.from({ length: N }, (_, i) => ({ i }))),
  cssRules: () => Theme.fromCss(lines(N / 5, (i) => `.a${i} { composes: a${i + 1} }`)).validate(),
  cssNesting: () => Theme.fromCss("@media (".repeat(N)),
  cssVariables: () =>
    Theme.fromCss(
      `:root{--v0:red;${
        lines(60, (i) => `--v${i + 1}:var(--v${i}) var(--v${i});`)
      }}.a{color:var(--v60)}`,
    ),
  yamlNesting: () => Theme.fromYaml("[".repeat(N)),
  yamlAnchors: () =>
    Theme.fromYaml(`a0: &a0 [x]\n${lines(60, (i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`)}`),
  markdown: () => renderTopic(Topic.fromText(`# T\n${"> ".repeat(N / 10)}x`)),
  regex: () => parseExpressions({ a: "string" }, ["a=~(a+)+$"]).run([{ a: `${"a".repeat(99)}!` }]),
  manyArguments: () => run(Array(N).fill("x")),
  manyFlags: () => run([`-${"v".repeat(N)}`]),
  billion: () => run(["--template", "{% for i in (1..1000000000) %}x{% endfor %}"]),
};

for (
  const [name, work] of Object.entries(cases).filter(([name]) => (Deno.args[0] ?? name) === name)
) {
  try {
    await work();
    console.log(`${name}: done`);
  } catch (error) {
    if (!(error instanceof StandoutError)) throw error;
    console.log(`${name}: refused`);
  }
}
