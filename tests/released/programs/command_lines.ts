// Random command lines, from a fixed seed. Each one that ran a handler must go on giving it the same.
import { App, arg, command, flag, group } from "@standout/core";
import type { Args } from "@standout/core/cli";
import { runApp } from "@standout/core/testing";

const echo = (name: string, args: Args, more: object = {}) =>
  command({ name, args, handler: (given, ctx) => [ctx.path, given, ctx.options], ...more });

const id = arg.string({ positional: true });
const plain = flag({ short: "p" });
const list = echo("list", {
  plain,
  tag: arg.string({ short: "t", repeated: true }),
  site: arg.string({ implied: "new" }),
  cache: flag({ default: true }),
});
const run = echo("run", { plain, argv: arg.string({ positional: true, rest: true }) });
const copy = echo("copy", {
  from: arg.string({ positional: true, repeated: true }),
  force: flag({ short: "f", env: "FORCE" }),
  tag: arg.string({ variadic: true }),
  count: arg.integer({ short: "n" }),
});
const builder = () =>
  App.builder({ name: "app", options: { org: arg.string({ short: "o" }), v: flag({ counted: true, short: "v" }) } });
const task = (hidden: boolean) =>
  group({ name: "task", defaultCommand: "show", commands: [echo("show", { id, plain }, { hidden }), list] });

const APPS = {
  commands: builder().commands(list, run, copy, task(false)).build(),
  hiddenDefault: builder().commands(list, run, task(true)).defaultCommand("list").build(),
  main: builder().main(copy).build(),
};

const STARTS = ["", "", "list", "run", "copy", "task", "task list"];
const WORDS = `list run task help x 7 -5 - -- --plain -p --org -o -oa --org=a=b -v -vv -vp -t -ta -t= --tag
  --tag=b --site --site=s --cache --no-cache -f --force -n -n3 -fn --nope --color never`.split(/\s+/);

let seed = 20_261_224;
function pick<T>(items: readonly T[]): T {
  seed = seed * 48_271 % 2_147_483_647;
  return items[seed % items.length];
}

/** A command's name after an option of a hidden default command was wrongly taken as a value. */
const WAS_MISREAD = /\btask .*(--plain|-v?p) .*\b(list|help)\b/;

const atLeast: Record<string, string> = {};
for (const [name, app] of Object.entries(APPS)) {
  for (let count = 0; count < 700; count++) {
    const words = Array.from({ length: pick([1, 2, 3, 4]) }, () => pick(WORDS));
    const line = [pick(STARTS), ...words].join(" ").trim();
    if (name === "hiddenDefault" && WAS_MISREAD.test(line)) continue;
    const { data } = await runApp(app, line.split(" "));
    if (data) atLeast[`${name}: ${line}`] = JSON.stringify(data).replaceAll('"', "");
  }
}
console.log(JSON.stringify({ same: {}, atLeast }, null, 1));
