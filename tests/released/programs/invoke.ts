// app.invoke, programs with one command, hooks for endings, more kinds of argument, and the sandbox.
import {
  App,
  arg,
  CliError,
  command,
  flag,
  group,
  outcome,
  render,
  Renderer,
  StandoutError,
  Style,
  Styles,
  Theme,
} from "@standout/core";
import type {
  Candidate,
  Completer,
  DayOptions,
  FinishOptions,
  InvokeOptions,
  InvokeResult,
} from "@standout/core/cli";
import type { FilterOptions, Problem } from "@standout/core/render";
import { query } from "@standout/core/seeker";
import { runApp, type RunOptions } from "@standout/core/testing";
import { markdown } from "@standout/core/topics";

const words = (text: string): string[] => text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
const same: Record<string, unknown> = {};
const atLeast: Record<string, unknown> = {};

const candidates: Candidate[] = ["main", { value: "master", description: "Old" }, "next"];
const complete: Completer = () => candidates;
const day = { allowTime: true } satisfies DayOptions;
const deploy = command({
  name: "deploy",
  section: "Shipping",
  beforeHelp: "Above deploy.",
  afterHelp: "Below deploy.",
  usage: "app deploy [anything]",
  args: {
    site: arg.string({ implied: "new", aliases: ["place"], section: "Targets", complete }),
    tags: arg.string({ separator: ",", env: "TAGS" }),
    ports: arg.integer({ variadic: true }),
    due: arg.day(),
    at: arg.day(day),
    n: arg.integer({ short: "n", long: false }),
    old: flag({ deprecated: "Use --site." }),
    dir: arg.string({ complete: "directory" }),
    argv: arg.string({ positional: true, rest: true }),
  },
  rows: false,
  handler: (args) => args,
});
const releases = command({
  name: "releases",
  rows: "items",
  query: { tag: "natural" },
  pager: "always",
  handler: (_, ctx) => ({
    items: [{ tag: "v1.10", n: 1 }, { tag: "v1.9", n: 2 }, { tag: "v2.0", n: 3 }],
    ...ctx.options as object,
  }),
});
const finish: FinishOptions = { status: "failure", label: "Stopped" };
const purge = command({
  name: "purge",
  effect: "destructive",
  async handler(_, ctx) {
    ctx.progress({ label: "Purging", total: 2 }).finish(finish);
    ctx.warn("One is locked");
    return outcome.data({ isPurged: await ctx.confirm("Purge?") }, { exitCode: 3 });
  },
});
const events: string[] = [];
const fail = command({
  name: "fail",
  args: { recover: flag() },
  handler({ recover }) {
    throw recover ? new RangeError("Out of range") : new CliError("Failed", { exitCode: 4 });
  },
  hooks: {
    onError(error) {
      events.push(`onError ${(error as Error).message}`);
      if (error instanceof RangeError) return outcome.text("Recovered");
    },
    after: (ctx) => void events.push(`after ${ctx.path.join(" ")}`),
  },
});
const app = App.builder({
  name: "app",
  beforeHelp: "Above app.",
  afterHelp: "Below app.",
  options: { team: arg.string({ default: "core" }), format: arg.choice(["yaml", "csv"]) },
  flags: { json: { fields: true, help: "As JSON" } },
})
  .commands(
    deploy,
    releases,
    purge,
    group({ name: "ops", flags: { json: false }, commands: [fail] }),
  )
  .settings(({ options, env }) => ({
    output: options.format,
    pager: env("NO_PAGES") ? false : "always",
  }))
  .completions()
  .build();
const run = (line: string, options?: RunOptions) => runApp(app, line.split(" "), options);

for (
  const line of [
    "deploy --site --tags a,b --tags c --ports 80 443 -n5",
    "deploy --place blog --due 2027-03-04 --at 2027-03-04T10:00:00Z",
    "deploy --old node --version",
    "deploy --due 2027-02-30",
    "deploy --n 5",
    "ops fail",
    "ops fail --json",
  ]
) {
  const { code, data } = await run(line);
  same[line] = { code, data };
}
same.deprecated = (await run("deploy --old")).warnings.some((text) => text.includes("Use --site."));
for (
  const line of [
    "releases --sort tag --format csv",
    "releases --where tag=v1.9 --json tag",
    "ops fail --recover",
    "---complete --site ma deploy",
  ]
) {
  const { code, stdout } = await run(line);
  same[line] = { code, stdout };
}
same.events = events;
same.pager = [
  (await run("releases", { tty: true, env: { PAGER: "pg" } })).pager !== undefined,
  (await run("releases", { tty: true, env: { PAGER: "pg", NO_PAGES: "1" } })).pager !== undefined,
];
atLeast.progress = (await run("purge --yes")).progress;
for (const line of ["--help", "deploy --help"]) {
  same[line] = (await run(line)).stdout.match(/(Above|Below) \w+|Shipping|Targets|\[anything\]/g);
}

const options: InvokeOptions = {
  options: { team: "web" },
  signal: new AbortController().signal,
  confirm: (question) => question === "Purge?",
};
const results: InvokeResult[] = [
  await app.invoke(["releases"], { sort: "-tag", limit: 2 }, options),
  await app.invoke(["deploy"], { ports: [80], due: "2027-03-04", site: "--help" }),
  await app.invoke(["purge"], {}, options),
  await app.invoke(["purge"], { yes: true }),
];
same.invoke = results.map(({ data, warnings, exitCode }) => ({ data, warnings, exitCode }));
const exitCodeOf = (error: unknown) => error instanceof CliError && error.exitCode;
same.rejections = [
  await app.invoke(["ops", "fail"]).catch(exitCodeOf),
  await app.invoke(["deploy"], { n: "many" }).catch(exitCodeOf),
];

const greet = command({ name: "greet", args: { times: arg.integer() } });
const attempt = await App.builder({ name: "app" }).commands(greet).build()
  .tryRun(["greet", "--times", "3"]);
same.invocation = !attempt.handled && attempt.invocation?.argsOf(greet);

const safe: FilterOptions = { untrusted: true };
const shout = App.builder({ name: "shout", flags: { man: "manual", helpTopic: "guide" } })
  .main(command({
    name: "shout",
    args: { text: arg.string({ positional: true, required: true }) },
    flags: { template: true },
    handler: (args) => args,
    inlineTemplate: "{{ text | loud }}",
  }))
  .filters({ loud: (text: string) => `${text}!` }, safe)
  .topics({ "tips.txt": "Tips\n\nBe loud." })
  .completions()
  .manPage()
  .build();
same.main = [
  (await runApp(shout, ["hey"])).stdout,
  (await runApp(shout, ["hey", "--template", "<{{ text | loud }}>"])).stdout,
  (await runApp(shout, ["--completions", "zsh"])).stdout.split("\n")[0],
  (await runApp(shout, ["--manual"])).stdout.includes(".TH"),
  (await runApp(shout, ["--guide", "tips"])).stdout.includes("Be loud."),
];

const styles = new Styles().add("key", new Style().bold());
same.styles = render("[key]{{ n }}[/key]", { n: 1 }, styles, { output: "term-debug" });
const renderer = new Renderer(styles)
  .addFilter("ticket", (id: number) => `T-${id}`, safe)
  .addFilter("internal", (id: number) => id)
  .addFilter("markdown", markdown)
  .addTemplate("allowed", "{{ id | ticket }}")
  .addTemplate("refused", "{{ id | internal }}");
same.untrusted = renderer.render("allowed", { id: 7 }, { untrusted: true, output: "text" });
const problems: Problem[] = renderer.check({ untrusted: true });
same.problems = [renderer.check().length, problems.map(({ file, line }) => [file, line])];
renderer.addTemplate("page", "{{ text | markdown }}");
atLeast.markdown = words(renderer.render("page", { text: "# Plan\n\n*One*" }, { output: "text" }));
same.natural = query({ tag: "natural" }).orderBy("tag").run([{ tag: "a10" }, { tag: "a9" }]);
try {
  Theme.fromFile(new URL("../stored/styles/absent.css", import.meta.url));
} catch (error) {
  same.fileError = error instanceof StandoutError && [error.kind, error.code];
}

console.log(JSON.stringify({ same, atLeast }, null, 2));
