// Checking this file is the test. It is never run.
import { z } from "zod";
import {
  App,
  arg,
  type ArgValues,
  type Column,
  command,
  type Context,
  dispatch,
  flag,
  group,
  lazy,
  listView,
  render,
  type Schema,
} from "@standout/core";
import type { Rational } from "@standout/core/cli";
import { query } from "@standout/core/seeker";
import { table } from "@standout/core/tabular";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true
  : false;
declare function exactly<Expected>(): <Actual>(
  value: Actual,
  ...proof: Same<Actual, Expected> extends true ? [] : [never]
) => void;

const args = {
  all: flag({ short: "a" }),
  loud: flag({ counted: true }),
  filter: arg.string(),
  maxRows: arg.integer({ default: 20 }),
  project: arg.string({ positional: true, required: true }),
  tags: arg.string({ repeated: true, default: ["a"] }),
  kind: arg.choice(["a", "b"], { default: "a" }),
  big: arg.bigint(),
  day: arg.date({ default: new Date() }),
  price: arg.rational(),
  blob: arg.bytes({ encoding: "hex" }),
  url: arg.custom((text) => new URL(text)),
  port: arg.schema(z.coerce.number(), { default: 80 }),
};

const list = command({
  name: "list",
  args,
  handler(values) {
    exactly<{
      all: boolean;
      loud: number;
      filter: string | undefined;
      maxRows: number;
      project: string;
      tags: string[];
      kind: "a" | "b";
      big: bigint | undefined;
      day: Date;
      price: Rational | undefined;
      blob: Uint8Array | undefined;
      url: URL | undefined;
      port: number;
    }>()({ ...values });
    return Promise.resolve({ count: 1 });
  },
});

exactly<{ count: number }>()(await list.run({ project: "home", all: true }));
exactly<{ count: number }>()(await list.call().all(true).project("home").run());
// @ts-expect-error a required argument is missing
list.run({ all: true });
// @ts-expect-error no arguments at all
list.run();
// @ts-expect-error a wrong type
list.run({ project: "home", maxRows: "1" });
// @ts-expect-error an unknown name
list.run({ project: "home", al: true });
// @ts-expect-error not one of the choices
list.run({ project: "home", kind: "c" });
// @ts-expect-error a required argument is missing
list.call().all(true).run();
// @ts-expect-error a wrong type
list.call().project(1);
// @ts-expect-error an unknown name
list.call().projet("home");
// @ts-expect-error an unknown option
arg.string({ short: "a", requierd: true });
// @ts-expect-error an unknown option
flag({ short: "a", positional: true });
// @ts-expect-error a default of the wrong type
arg.integer({ default: "1" });
// @ts-expect-error a list as the default of a single value
arg.integer({ default: [1] });
// @ts-expect-error a default that is no choice
arg.choice(["a"], { default: "b" });

const bare = command({ name: "bare", handler: () => 1 });
exactly<number>()(await bare.run());
// @ts-expect-error it has no arguments
bare.run({ a: 1 });

const needy = command({
  name: "needy",
  args: { n: arg.integer({ default: 1 }) },
  handler: ({ n }, ctx: Context<{ db: string }, { dry: boolean }>) => ctx.state.db.repeat(n),
});
const options = { dry: flag() };
App.builder({ name: "a", options, state: { db: "", more: 1 } }).commands(
  needy,
  bare,
  group({ name: "g", commands: [needy, list] }),
);
App.builder({
  name: "a",
  options,
  state: ({ options }) => Promise.resolve({ db: String(options.dry) }),
})
  .commands(needy).command("x", (_, ctx) => exactly<string>()(ctx.state.db));
// @ts-expect-error the app has no state
App.builder({ name: "a", options }).commands(needy);
// @ts-expect-error the app has other state
App.builder({ name: "a", options, state: { db: 1 } }).commands(needy);
// @ts-expect-error the need shows through a group
App.builder({ name: "a", options }).commands(group({ name: "g", commands: [bare, needy] }));
// @ts-expect-error the app lacks the option
App.builder({ name: "a", state: { db: "" } }).commands(needy);
needy.run({}, { state: { db: "" }, options: { dry: true } });
// @ts-expect-error a direct call needs the state too
needy.run({});
// @ts-expect-error "auto" is resolved
command({ name: "x", handler: (_, ctx) => ctx.output === "auto" });

const elsewhere = ({ project }: ArgValues<typeof args>) => project;
exactly<string>()(
  await command({ name: "x", args, handler: lazy(() => Promise.resolve({ default: elsewhere })) })
    .run({ project: "" }),
);
const later = lazy(() => Promise.resolve(elsewhere));
// @ts-expect-error the lazy handler wants other arguments
command({ name: "x", args: { project: arg.integer() }, handler: later });

const specs = { show: { args }, ping: {} };
const bound = dispatch(specs, { show: elsewhere, ping: () => 1 });
exactly<string>()(await bound.show.run({ project: "" }));
exactly<number>()(await bound.ping.run());
App.builder({ name: "a" }).commands(bound, group({ name: "g", commands: bound }));
// @ts-expect-error a handler is missing
dispatch(specs, { show: elsewhere });
// @ts-expect-error a handler is ill-typed
dispatch(specs, { show: (_: { project: number }) => 1, ping: () => 1 });
const stateful = dispatch({ a: {} }, { a: (_: unknown, ctx: Context<string>) => ctx.state });
// @ts-expect-error the need shows through a table
App.builder({ name: "a" }).commands(stateful);

interface Task {
  id: number;
  title: string;
  status: "open" | "done";
  due?: Date;
  owner: { name: string } | null;
}
declare const tasks: Task[];

const columns: Column<Task>[] = ["owner.name", { key: "due", format: (due) => due.getFullYear() }, {
  value: (task) => task.id,
}];
table(tasks, { columns });
table(tasks, { columns: [{ key: "id", align: "right" }, { key: "title", width: "fill" }] });
render("", tasks, undefined, { output: "csv", columns });
command({ name: "x", table: { columns }, handler: () => listView(tasks, { columns }) });
// @ts-expect-error a key that the type lacks
table(tasks, { columns: ["titel"] });
// @ts-expect-error a nested key that the type lacks
listView(tasks, { columns: [{ key: "owner.age" }] });

const schema = {
  id: "number",
  title: "string",
  status: ["open", "done"],
  due: "timestamp",
} as const satisfies Schema<Task>;
exactly<Task[]>()(
  query(schema).where("id", "gte", 1).or("status", "in", ["open"]).not("due", "before", new Date())
    .run(tasks),
);
// @ts-expect-error a field that the type lacks
const _unknown = { titel: "string" } satisfies Schema<Task>;
// @ts-expect-error a type that does not suit the field
const _unsuited = { title: "boolean" } satisfies Schema<Task>;
// @ts-expect-error an unknown field
query(schema).where("owner", "eq", "");
// @ts-expect-error an operator that does not suit the field
query(schema).where("title", "gt", "a");
// @ts-expect-error a value that does not suit the field
query(schema).where("status", "eq", "closed");
// @ts-expect-error an unknown field
query(schema).orderBy("nope");

type Event = {
  name: string;
  at: Temporal.Instant;
  on?: Temporal.PlainDate;
  took: Temporal.Duration;
};
const events = { name: "natural", at: "timestamp", on: "timestamp" } satisfies Schema<Event>;
query(events).where("at", "after", Temporal.Now.zonedDateTimeISO()).where("name", "regex", "a");
// @ts-expect-error a duration is no time
const _duration = { took: "timestamp" } satisfies Schema<Event>;
command({
  name: "x",
  args: { due: arg.day() },
  handler: ({ due }) => exactly<string | undefined>()(due),
});
