// A whole app: the builder, hooks, outcomes, the framework's flags, JSON help and JSON errors.
import {
  App,
  arg,
  CliError,
  command,
  type Context,
  flag,
  group,
  type Hooks,
  listView,
  outcome,
  Style,
  Theme,
} from "@standout/core";
import type {
  AppBuilder,
  AppDefinition,
  CliErrorOptions,
  ColorChoice,
  DataOptions,
  Description,
  FlagSetting,
  FlagSettings,
  GroupDefinition,
  Mountable,
  Outcome,
  OutcomeMakers,
  OutcomeOptions,
  Settings,
  Startup,
} from "@standout/core/cli";
import {
  checkApp,
  type Problem,
  type ProgressRecord,
  runApp,
  type RunOptions,
  type RunResult,
} from "@standout/core/testing";
import { Topic } from "@standout/core/topics";

interface Task {
  id: number;
  title: string;
  owner: { name: string };
  cost: number | null;
}
interface State {
  readonly tasks: readonly Task[];
}
interface Options {
  skin: string | undefined;
}
type Ctx = Context<State, Options>;

const tasks: Task[] = [
  { id: 1, title: "Tea, green", owner: { name: "Ann" }, cost: 4.5 },
  { id: 2, title: "=Tax", owner: { name: "Bo" }, cost: null },
  { id: 3, title: "Fix [it]", owner: { name: "Cy" }, cost: 12 },
];
const flags: FlagSettings = { fields: true, template: true, quiet: true, verbose: true };
const options = { skin: arg.string({ env: "SKIN", help: "Which theme" }) };
const definition: AppDefinition<State, typeof options> = {
  name: "app",
  version: "1.2.3",
  about: "Keep tasks",
  longAbout: "Keeps tasks for a team.",
  examples: ["app list", { command: "app list --limit 1", about: "The first one" }],
  options,
  state: ({ env }: Startup<Options>) => Promise.resolve({ tasks: env("NO_TASKS") ? [] : tasks }),
  flags,
  limits: { templateTime: 60_000, templateMemory: 100_000 },
};

const described: Description = {
  about: "List tasks",
  longAbout: "Lists them all.",
  aliases: ["ls"],
  hidden: false,
  examples: ["app ls"],
};
const list = command({
  ...described,
  name: "list",
  query: { id: "number", title: "string", "owner.name": "string" },
  pager: true,
  handler: (_, ctx: Ctx) => ctx.state.tasks,
});

const makers: OutcomeMakers = outcome;
const failing: OutcomeOptions = { exitCode: 3 };
const brief: DataOptions = { exitCode: 4, template: "brief" };
const show = command({
  name: "show",
  about: "Show a task",
  args: {
    id: arg.integer({ positional: true, required: true, min: 1, help: "Which" }),
    as: arg.choice(["full", "brief", "text", "binary", "silent"], {
      short: "a",
      default: "full",
      help: "How",
    }),
    secret: flag({ hidden: true }),
  },
  template: "full",
  otherTemplates: ["brief"],
  handler({ id, as }, ctx: Ctx): Outcome {
    const task = ctx.state.tasks.find((one) => one.id === id);
    const why: CliErrorOptions = { exitCode: 7, hint: "Try list.", details: { id } };
    if (!task) throw new CliError(`No task ${id}`, why);
    if (as === "silent") return makers.silent(failing);
    if (as === "text") return makers.text("[raw] text");
    if (as === "binary") return makers.binary(new Uint8Array([104, 105]));
    return makers.data(task, as === "brief" ? brief : undefined);
  },
});

function tracing(name: string): Hooks<State, Options> {
  return {
    before: (_, ctx) => void ctx.values.set("before", `${ctx.values.get("before") ?? ""}${name} `),
    onData: (data) => `${name}(${data})`,
    onOutput: (text) => `${name}: ${text}`,
  };
}
const remoteDefinition: GroupDefinition<State, Options> = {
  name: "remote",
  about: "Other copies",
  defaultCommand: "trace",
  hooks: tracing("group"),
  commands: [
    command({
      name: "trace",
      hooks: tracing("command"),
      handler: (_, ctx: Ctx) => `${ctx.values.get("before")}${ctx.path.join("/")}`,
    }),
  ],
};
const remote: Mountable<State, Options> = group(remoteDefinition);

const color: ColorChoice = "auto";
function choose({ options, env }: Startup<Options>): Settings {
  return env("SCRIPT")
    ? { output: "csv", escapeFormulas: false, pager: false, color }
    : { theme: options.skin };
}

const builder: AppBuilder<State, Options> = App.builder(definition);
const app: App = builder
  .commands(list, show, remote, [
    command({
      name: "costs",
      table: { border: "ascii", columns: ["id", { key: "cost", header: "Cost" }] },
      handler: () => tasks,
    }),
    command({
      name: "count",
      inlineTemplate: "{{ data }} {{ unit }}",
      hidden: true,
      handler: () => 3,
    }),
  ])
  .command("stream", async function* () {
    yield* tasks;
  })
  .command("view", () => listView(tasks, { intro: "Tasks", columns: ["title"] }))
  .command("work", (_, ctx) => {
    ctx.progress({ label: "Copying", total: 5 }).advance(5);
    ctx.warn("Nearly full", { free: 1 });
    return { isDone: true };
  }, "Done: {{ isDone }}")
  .command("remark", (_, ctx) => ctx.info("A remark"))
  .command("crash", () => {
    throw new Error("It broke");
  })
  .defaultCommand("list")
  .hooks({
    before(_, ctx) {
      if (ctx.env("LOCKED")) throw new CliError("Locked");
    },
  })
  .templates({
    full: "[own]{{ title | shout }}[/own] by [title]{{ owner.name }}[/title]",
    "brief.liquid": "#{{ id }}",
  })
  .filters({ shout: (text: string) => `${text}!` })
  .context({ unit: "tasks" })
  .styles({ default: ".own { color: red }", "calm.yaml": "own: blue" })
  .theme(new Theme().add("title", new Style().green()))
  .topics([new Topic({ title: "Storage", content: "One file." })])
  .settings(choose)
  .completions()
  .manPage()
  .build();

const same: Record<string, unknown> = {};
const atLeast: Record<string, unknown> = {};
const run = (line: string, world?: RunOptions): Promise<RunResult> =>
  runApp(app, line.split(" ").filter(Boolean), world);

for (
  const line of [
    "",
    "ls",
    "--version",
    "costs",
    "costs --output csv",
    "count",
    "view",
    "view --output json",
    "remote",
    "stream",
    ...["auto", "text", "term-debug", "json", "ndjson", "yaml", "csv", "xml"].map((mode) =>
      `list --output ${mode}`
    ),
    ...["json", "ndjson", "yaml", "csv", "xml"].map((mode) => `stream --output ${mode}`),
    "list --where id>=2 --sort -id --limit 1 --offset 1 --no-pager",
    "list --where owner.name=Ann --fields id,owner.name --output json",
    "list --template {{id}}:{{title|upcase}}",
    "show 1",
    "show 1 --color always",
    "show 1 --color always --skin calm",
    "show 1 --output term",
    "show 1 --output term-debug",
    ...["brief", "text", "binary", "silent"].map((as) => `show 1 -a ${as}`),
    "show 9",
    "crash",
    "nope",
  ]
) {
  const { code, stdout } = await run(line);
  same[`app ${line}`] = { code, stdout };
}

const terminal: RunOptions = {
  tty: { stdin: true, stdout: true, stderr: false },
  columns: 40,
  rows: 2,
  colorMode: "light",
  env: { PAGER: "most" },
};
same.pager = [(await run("list", terminal)).pager, (await run("list --no-pager", terminal)).pager];
same.noColor = (await run("show 1 --color never", { tty: true })).stdout;
same.settings = (await run("list", { env: { SCRIPT: "1" } })).stdout;
same.state = (await run("list", { env: { NO_TASKS: "1" } })).data;
same.locked = (await run("list", { env: { LOCKED: "1" } })).code;
same.errorText = (await run("show 9")).stderr.match(/No task 9|Try list\./g);
same.bytes = [...(await run("show 1 --as binary")).stdoutBytes];
same.files =
  (await run("show 1 --output-file out.txt", { files: { "out.txt": "old" }, stdin: "" })).files;
same.verbose = [(await run("remark")).stderr, (await run("remark -v")).stderr.includes("A remark")];
const work = await run("work --quiet");
const records: readonly ProgressRecord[] = work.progress;
same.work = [
  work.stdout,
  work.stderr,
  work.data,
  work.warnings,
  records.map(({ label, total, done }) => [label, total, done]),
];
for (
  const line of [
    "-h",
    "help list",
    "list --help",
    "help topics",
    "help storage --page",
    "man",
    "completions bash",
    "completions zsh",
    "completions fish",
  ]
) {
  const { code, stdout } = await run(line);
  same[`prints: ${line}`] = code === 0 && stdout.length > 0;
}

// JSON help, version 1. The framework's own flags and commands keep their names, but their text
// and order may change, as may the wording of a usage line.
const frameworkCommands = ["completions", "man", "help"];
const appKeys = ["id", "as", "skin"];
atLeast.help = JSON.parse((await run("help --output json")).stdout, (key, value) => {
  if (key === "usage") return typeof value;
  if (frameworkCommands.includes(value?.name)) return { name: value.name };
  if (value?.key && !appKeys.includes(value.key)) {
    return { key: value.key, long: value.long, short: value.short, choices: value.choices };
  }
  if (["commands", "options", "globalOptions"].includes(key)) {
    return Object.fromEntries(
      value.map((one: { key?: string; name?: string }) => [one.key ?? one.name, one]),
    );
  }
  return value;
});
for (const line of ["show 9", "crash", "work"]) {
  const lines = (await run(`${line} --output json`)).stderr.split("\n").filter((one) =>
    one.startsWith("{")
  );
  atLeast[`stderr of ${line}`] = lines.map((one) => JSON.parse(one));
}
atLeast.usageError = JSON.parse(
  (await run("show x --output json")).stderr,
  (key, value) => ["message", "hint", "usage"].includes(key) ? undefined : value,
);

const short: FlagSetting = { long: "format", short: "o" };
const renamed = App.builder({
  name: "renamed",
  version: "2.0.0",
  state: { isPlain: true },
  options: { color: arg.string(), config: arg.string(), json: flag(), yes: flag() },
  flags: {
    output: short,
    outputFile: "to",
    color: false,
    noPager: "plain",
    help: "usage",
    version: { long: "release", short: "V" },
    where: "if",
    sort: "by",
    limit: "top",
    offset: "skip",
  },
}).commands(
  command({
    name: "list",
    query: { id: "number" },
    handler: () => tasks.map(({ id }) => ({ id })),
  }),
  command({ name: "config", handler: (_, ctx) => ctx.options }),
).build();
for (
  const line of [
    "list -o json --if id>1 --by -id --top 1 --skip 1 --plain",
    "-V",
    "list --output json",
    "list --to a.txt",
    "config --color red --config c --json --yes -o json",
  ]
) {
  const { code, stdout, files } = await runApp(renamed, line.split(" "));
  same[`renamed ${line}`] = { code, stdout, files };
}

const faulty = App.builder({ name: "faulty" }).command("go", () => 1).templates({
  go: "\n[titel]x[/titel]",
}).build();
const problems: Problem[] = checkApp(faulty);
same.problems = [
  checkApp(app),
  problems.map(({ line, column, hint }) => [line, column, hint?.includes("title")]),
];
// The tests of an app write such values to compare with.
export const expectedProblem: Problem = {
  file: "go",
  line: 2,
  column: 1,
  message: "",
  hint: undefined,
};
export const expectedRecord: ProgressRecord = { label: "Copying", total: 5, done: 5 };

class NotFound extends CliError {
  constructor(name: string) {
    super(`No ${name}`, { exitCode: 4, cause: "gone" });
  }
}
const error = new NotFound("file");
same.error = [error.name, error.message, error.exitCode, error.hint, error.details, error.cause];
const made: Outcome<number> = outcome.data(1, brief);
same.outcome = [made.kind, made.data, made.exitCode, made.template];

console.log(JSON.stringify({ same, atLeast }));
