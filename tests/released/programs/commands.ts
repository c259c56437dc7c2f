// Arguments of every type, and commands that are called without an app.
import { arg, command, type Context, dispatch, flag, lazy } from "@standout/core";
import {
  App,
  type Arg,
  type ArgMakers,
  type ArgOptions,
  type Args,
  type ArgValues,
  type Attempt,
  type BytesOptions,
  type CallContext,
  type Command,
  type CommandDefinition,
  type CommandSpec,
  type CommonOptions,
  type FlagOptions,
  type Handler,
  type Input,
  type Invocation,
  type NumberOptions,
  type Progress,
  type ProgressOptions,
  Rational,
  type StandardSchema,
} from "@standout/core/cli";
import { runApp } from "@standout/core/testing";

const makers: ArgMakers = arg;
const common: CommonOptions = {
  short: "n",
  long: "label",
  help: "A name",
  hidden: false,
  env: "LABEL",
};
const bounds = { min: 1, max: 9, default: 3 } as const satisfies NumberOptions<number>;
const hex = { encoding: "hex" } satisfies BytesOptions;
const negatable: FlagOptions = { negatable: true };
const named = {
  valueName: "word",
  requires: ["force"],
  conflicts: ["id"],
} satisfies ArgOptions<string>;
const loudness: Arg<number, false> = flag({ short: "l", counted: true });
const length: StandardSchema<number> = {
  "~standard": {
    validate: (value) =>
      value === "bad" ? { issues: [{ message: "not that" }] } : { value: String(value).length },
  },
};

const args = {
  file: arg.string({ positional: true, required: true }),
  others: arg.string({ positional: true, repeated: true }),
  name: makers.string(common),
  word: arg.string(named),
  maxRows: arg.integer(bounds),
  ratio: arg.number({ min: -1 }),
  big: arg.bigint({ min: 0n }),
  isOn: arg.boolean(),
  at: arg.date(),
  id: arg.uuid(),
  key: arg.bytes(hex),
  blob: arg.bytes(),
  share: arg.rational(),
  level: arg.choice(["low", "high"], { default: "low" }),
  tag: arg.string({ short: "t", repeated: true, default: ["none"] }),
  pair: arg.custom((text) => Promise.resolve(text.split(":"))),
  size: arg.schema(length),
  force: flag({ short: "f" }),
  cache: flag({ default: true }),
  wrap: flag(negatable),
  loudness,
} satisfies Args;

const echo = command({
  name: "echo",
  args,
  handler(values: ArgValues<typeof args>, ctx) {
    const typed: [string, string[], number, "low" | "high", boolean, number] = [
      values.file,
      values.tag,
      values.maxRows,
      values.level,
      values.force,
      values.loudness,
    ];
    const optional: [Date?, bigint?, Uint8Array?, Rational?, string[]?, number?] = [
      values.at,
      values.big,
      values.key,
      values.share,
      values.pair,
      values.size,
    ];
    return { values, typed, given: optional.filter(Boolean).length, tags: ctx.matches.tag };
  },
});

const app: App = App.builder({ name: "app" }).commands(echo).build();
const same: Record<string, unknown> = {};

for (
  const line of [
    "a",
    "a b c -fll -n Ann --word=w --max-rows 9 --ratio -0.5 --no-cache --wrap -t x -ty",
    "a --big 12345678901234567890 --is-on yes --at 2026-03-01T10:00:00+02:00 --level=high",
    "a --id 123e4567-e89b-12d3-a456-426614174000 --key 00ff --blob aGk= --share 19.99",
    "--pair k:v --size four --no-wrap -- --file -x",
  ]
) {
  const { stdout, code } = await runApp(app, ["--output", "json", "echo", ...line.split(" ")], {
    env: { LABEL: "from a variable" },
  });
  // JSON.parse would round the large integer.
  same[line] = { code, data: JSON.parse(stdout.replace(/"big": (\d+)/, '"big": "$1"')) };
}
for (
  const line of [
    "",
    "a --nope",
    "a --max-rows 10",
    "a --level mid",
    "a --word w",
    "a --size bad",
    "a --at 03/04/2026",
  ]
) {
  const { stdout, code } = await runApp(app, ["echo", ...line.split(" ").filter(Boolean)]);
  same[`refused: ${line}`] = { code, stdout };
}

const third: Rational = new Rational(1n, 3n);
same.rational = [`${third.numerator}`, `${third.denominator}`, third.toString(), third.toJSON()];

interface State {
  readonly greeting: string;
}
interface Options {
  readonly isLoud: boolean;
}
const greetArgs = { who: arg.string({ required: true }), times: arg.integer({ default: 1 }) };
const handler: Handler<typeof greetArgs, string, State, Options> = ({ who, times }, ctx) =>
  `${ctx.state.greeting} ${who}${ctx.options.isLoud ? "!" : "."}`.repeat(times);
const definition: CommandDefinition<typeof greetArgs, string, State, Options> = {
  name: "greet",
  args: greetArgs,
  handler,
};
const greet: Command<typeof greetArgs, string, State, Options> = command(definition);
const context: CallContext<State, Options> = {
  state: { greeting: "Hi" },
  options: { isLoud: true },
};
const greetings: string[] = [
  await greet.run({ who: "Ann" }, context),
  await greet.call().who("Bo").times(2).run(context),
];
same.greet = [greet.name, Object.keys(greet.args), greetings];

// Stand-ins, as the tests of an app write them.
const events: unknown[] = [];
class FakeProgress implements Progress {
  advance(count = 1): void {
    events.push(count);
  }
  update(changes: ProgressOptions & { readonly done?: number }): void {
    events.push(changes);
  }
  finish(): void {
    events.push("finished");
  }
}
const fakeInput: Input = {
  isTerminal: false,
  size: 4,
  position: 0,
  bytes: () => Promise.resolve(new TextEncoder().encode("fake")),
  text: () => Promise.resolve("fake"),
  async *lines() {
    yield "fake";
  },
};
async function readAll(ctx: Context): Promise<unknown[]> {
  const bar: Progress = ctx.progress({ label: "Reading", total: 2, unit: "bytes" });
  const file: Input = ctx.open("a.txt");
  const lines: string[] = [];
  for await (const line of file.lines()) lines.push(line);
  bar.advance();
  bar.update({ done: 2 });
  bar.finish();
  ctx.warn("Careful", { lines: lines.length });
  ctx.info("Read");
  const bytes: Uint8Array = await ctx.open("a.txt").bytes();
  return [
    lines,
    file.size,
    file.position,
    bytes.length,
    ctx.stdin.isTerminal,
    await ctx.stdin.text(),
    ctx.env("HOME"),
    ctx.signal.aborted,
  ];
}
const read = command({ name: "read", handler: (_, ctx) => readAll(ctx) });
same.inMemory = await read.run({}, {
  stdin: "piped",
  env: { HOME: "/home/ann" },
  files: { "a.txt": "x\r\ny\n" },
});
same.withStandIns = await read.run({}, {
  stdin: new Uint8Array([104, 105]),
  open: () => fakeInput,
  progress: () => new FakeProgress(),
  warn: (message, details) => void events.push([message, details]),
  info: (message) => void events.push(message),
  signal: AbortSignal.abort(),
  path: ["read"],
  matches: {},
  values: new Map(),
});
same.events = events;

const specs = {
  add: { about: "Add", args: { numbers: arg.integer({ positional: true, repeated: true }) } },
  ping: {},
} satisfies Record<string, CommandSpec>;
const commands = dispatch(specs, {
  add: ({ numbers }) => numbers.reduce((sum, n) => sum + n, 0),
  ping: lazy(() => Promise.resolve({ default: () => "pong" })),
});
const sum: number = await commands.add.run({ numbers: [1, 2] });
const pong: string = await commands.ping.run();
same.dispatch = [sum, pong];

// A program that adopts the framework for some of its commands.
const parsedOnly = command({ name: "old", args: { count: arg.integer({ default: 1 }) } });
const adopted = App.builder({ name: "adopted", options: { dry: flag() } })
  .commands(commands, parsedOnly).command("quiet", () => {}).build();
const invocation: Invocation | undefined = await adopted.parse(["old", "--count", "4", "--dry"]);
const count: number | undefined = invocation?.argsOf(parsedOnly)?.count;
same.parse = [
  invocation?.path,
  invocation?.args,
  invocation?.options,
  count,
  invocation?.argsOf(echo),
];
const attempts: Attempt[] = [
  await adopted.tryRun(["other", "-x"]),
  await adopted.tryRun(["quiet"]),
];
same.tryRun = attempts.map((attempt) => attempt.handled ? attempt.exitCode : attempt.args);
same.run = await adopted.run(["quiet"]) satisfies number;

console.log(JSON.stringify({ same }));
