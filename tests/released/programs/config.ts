// Config files as users stored them, the order of their sources, and the config command.
import { App, arg, command, flag, group } from "@standout/core";
import type { ConfigOptions } from "@standout/core/cli";
import { runApp, type RunOptions } from "@standout/core/testing";

const FOLDER = new URL("../stored/config/", import.meta.url);
const stored = (name: string): Uint8Array => Deno.readFileSync(new URL(name, FOLDER));
const same: Record<string, unknown> = {};
const atLeast: Record<string, unknown> = {};

const list = command({
  name: "list",
  args: {
    team: arg.string({ config: "team", env: "APP_TEAM" }),
    maxRows: arg.integer({ config: true, default: 20 }),
    ratio: arg.number({ config: true }),
    mask: arg.integer({ config: true }),
    big: arg.bigint({ config: true }),
    release: arg.string({ config: true }),
    state: arg.choice(["open", "closed"], { config: true, default: "open" }),
    due: arg.day({ config: true }),
    since: arg.date({ config: true }),
    tags: arg.string({ config: true, separator: "," }),
    all: flag({ config: true }),
    mine: flag({ conflicts: ["all"] }),
    cache: flag({ config: true, default: true }),
    debug: flag({ config: true, counted: true }),
    note: arg.text({ config: true }),
  },
  rows: false,
  handler: (args, ctx) => ({ ...args, big: args.big?.toString(), ...ctx.options as object }),
});
const add = command({
  name: "add",
  args: {
    owner: arg.string({ config: "team", required: true }),
    url: arg.string({ config: true }),
  },
  handler: (args) => args,
});
const appWith = (options?: ConfigOptions): App =>
  App.builder({ name: "app", options: { token: arg.string({ config: true, secret: true }) } })
    .commands(list, group({ name: "remote", commands: [add] }))
    .config(options)
    .build();
const app = appWith();

const run = (line: string, options: RunOptions, target: App = app) =>
  runApp(target, line.split(" "), { cwd: "/p/src", env: { HOME: "/home/u" }, ...options });

for (
  const name of [
    ...["full", "notepad", "utf16le", "utf16be", "empty"].flatMap((form) =>
      ["toml", "yaml", "json"].map((extension) => `${form}.${extension}`)
    ),
    "dotted.toml",
    "dotted.yml",
    "dotted.jsonc",
    "unknown_key.toml",
  ]
) {
  const files = { [`/p/.app.${name.split(".")[1]}`]: stored(name) };
  const { code, data } = await run("list", { files });
  const nested = await run("remote add", { files });
  same[name] = { code, data, nested: { code: nested.code, data: nested.data } };
}

const user = { "/home/u/.config/app/config.yaml": stored("full.yaml") };
const project = { ...user, "/p/.app.jsonc": stored("dotted.jsonc") };
const named = { ...project, "/etc/own.toml": stored("notepad.toml") };
const own = stored("notepad.json");
const sources: Record<string, [line: string, options: RunOptions, app?: App]> = {
  "user": ["list", { files: user }],
  "project over user": ["list", { files: project }],
  "nearest project": ["list", { files: { ...project, "/p/src/.app.json": own } }],
  "named over project": ["list --config /etc/own.toml", { files: named }],
  "variable over named": ["list --config /etc/own.toml", { files: named, env: { APP_TEAM: "e" } }],
  "typed over all": ["list --team t --tags t --mine", { files: project }],
  "XDG_CONFIG_HOME": ["list", {
    files: { ...user, "/x/app/config.json": own },
    env: { HOME: "/home/u", XDG_CONFIG_HOME: "/x" },
  }],
  "projectFile": ["list", { files: { "/p/rc.json": own } }, appWith({ projectFile: "rc" })],
  "no files": ["list", { files: project }, appWith({ projectFile: false, userFolder: false })],
  "userFolder": [
    "list",
    { files: { "/home/u/.app/config.json": own } },
    appWith({ userFolder: "~/.app" }),
  ],
  "userFolderEnv": [
    "list",
    { files: { "/x/config.json": own }, env: { APP_HOME: "/x" } },
    appWith({ userFolderEnv: "APP_HOME" }),
  ],
};
for (const [name, [line, options, target]] of Object.entries(sources)) {
  const { code, data } = await run(line, options, target);
  const { team, maxRows, state, tags, all } = data as Record<string, unknown>;
  same[`source: ${name}`] = { code, team, maxRows, state, tags, all };
}

for (const key of ["team", "list.tags", "token", "list.nope"]) {
  const { code, stdout } = await run(`config get ${key}`, { files: project });
  same[`config get ${key}`] = { code, stdout };
}
same.unset = (await run("config get team", {})).code;
same.renamed = (await run("prefs get team", { files: user }, appWith({ command: "prefs" }))).stdout;
for (const line of ["config", "config path"]) {
  const { stdout } = await run(`${line} --output json`, { files: project });
  // JSON.parse rounds the bigint.
  atLeast[line] = JSON.parse(stdout).filter((row: { key?: string }) => row.key !== "list.big");
}

const single = App.builder({ name: "app", flags: { config: "rc" } }).main(add).config().build();
for (const line of ["--rc /etc/own.toml --output json", "--show-config team"]) {
  same[`main ${line}`] = (await run(line, { files: named }, single)).stdout;
}

const mistakes = {
  syntax: { "/p/.app.toml": "team = " },
  value: { "/p/.app.yaml": "list.max-rows: ten" },
  repeated: { "/p/.app.json": '{ "team": "a", "team": "b" }' },
  twoFiles: { "/p/.app.toml": "", "/p/.app.json": "" },
};
for (const [name, files] of Object.entries(mistakes)) {
  same[`mistake: ${name}`] = [
    (await run("list", { files })).code,
    (await run("list --help", { files })).code,
  ];
}

console.log(JSON.stringify({ same, atLeast }, null, 2));
