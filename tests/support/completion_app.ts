// The programs that tests/cli/completions_test.ts presses Tab for. As a script, it runs one of them.
import { App, arg, command, flag, group } from "@standout/core";

export const NASTY = `.it's "$(touch pwned)" \`touch pwned\` \\fB [a]: é`;
export const AWKWARD = [
  "a b",
  "b'c\"d",
  "c$(touch pwned)`touch pwned`",
  "d:e=f@g",
  "e\\f*!x;&é",
  "f'",
];

/** Each means something to PowerShell, unless it is quoted. */
export const POWERSHELL_WORDS = ["a‘;b’", "@all", "#tag", "{x}", "1kb", "x, y", "日本|>"];

const handler = () => Deno.writeTextFileSync("pwned", "a handler ran");
const branches = () => [{ value: "main", description: "The trunk" }, "maple", "next", "v1.2"];

const add = command({
  name: "add",
  about: NASTY,
  aliases: ["new"],
  args: {
    size: arg.choice(["small", "large"], { positional: true }),
    kind: arg.choice(["plain", "two", "$(touch pwned)"], { short: "k", help: NASTY }),
    all: flag({ short: "a" }),
    file: arg.string({ short: "f" }),
    folder: arg.string({ complete: "directory" }),
    files: arg.string({ separator: ",", complete: "file" }),
    tags: flag({ negatable: true }),
    secret: flag({ hidden: true }),
    level: arg.choice(["low", "high"], { implied: "low" }),
    site: arg.string({ implied: "new" }),
    days: arg.choice(["monday", "friday"], { variadic: true }),
    parts: arg.choice(["head", "body"], { separator: "," }),
    shade: arg.choice(["dark"], { aliases: ["tint"] }),
    zone: arg.choice(["utc"], { short: "z", long: false }),
    former: arg.choice(["yesterday"], { deprecated: true }),
  },
  handler,
});

const pick = command({
  name: "pick",
  args: {
    first: arg.string({ positional: true, complete: branches }),
    branches: arg.string({ short: "b", separator: ",", complete: branches }),
    awkward: arg.string({ complete: () => [...AWKWARD, "g\tx", "g\ny", "g\x1b[2J"] }),
    quoted: arg.choice([...POWERSHELL_WORDS, "0x10"]),
    where: arg.string({ complete: (_, ctx) => [`in-${ctx.state}`] }),
    noisy: arg.string({
      complete() {
        console.log("noise");
        console.error("noise");
        setInterval(() => {}, 1000);
        return ["quiet"];
      },
    }),
    broken: arg.string({ complete: () => Promise.reject(new Error("noise")) }),
    busy: arg.string({
      complete() {
        // This blocks the event loop as an endless loop would, but leaves the processor free.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100_000);
        return ["xylophone"];
      },
    }),
  },
  handler,
});

const exec = command({
  name: "exec",
  flags: { color: false, json: true },
  args: {
    color: arg.choice(["red"]),
    argv: arg.string({ positional: true, rest: true, complete: () => ["node", "--inspect"] }),
  },
  handler,
});

const show = command({
  name: "show",
  hidden: true,
  args: { what: arg.choice(["latest"], { positional: true }), deep: flag() },
  handler,
});

const env = group({
  name: "env",
  options: { org: arg.choice(["acme"], { short: "o" }) },
  main: command({ name: "show", args: { which: arg.choice(["current"], { positional: true }) } }),
  commands: [command({
    name: "dev",
    args: {
      open: flag({ optional: true }),
      inspect: arg.choice(["wait"], { implied: "wait", requireEquals: true }),
      out: arg.path(),
      extra: arg.choice(["extra"], { positional: true, rest: true, unknownOptions: true }),
    },
  })],
});

export const app = App.builder({
  name: "my-app",
  version: "1",
  options: { repo: arg.string({ default: "here" }), token: arg.string({ required: true }) },
  state: ({ options }) => options.repo,
}).commands(
  group({ name: "remote", commands: [add] }),
  group({ name: "logs", commands: [show, command({ name: "tail" })], defaultCommand: "show" }),
  command({ name: "rest", hidden: true }),
  command({ name: "zapped", deprecated: true, args: { still: flag() } }),
  command({ name: "db:migrate" }),
  pick,
  exec,
  env,
).hooks({ before: handler, after: handler, onError: handler })
  .topics({ "storage.md": "# Storage" }).completions().build();

export const solo = App.builder({ name: "solo" }).main(pick)
  .topics({ "storage.md": "# Storage" }).completions().build();

if (import.meta.main) {
  const [name, ...args] = Deno.args;
  await (name === "solo" ? solo.run(args) : app.tryRun(args));
}
