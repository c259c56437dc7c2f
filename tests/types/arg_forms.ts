import { App, arg, type ArgValues, command, type Context, flag } from "@standout/core";

type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true
  : false;
function assertType<_ extends true>() {}

const branches = (state: { repo: string }) => [state.repo];
const args = {
  site: arg.string({ implied: "new" }),
  port: arg.integer({ implied: true, default: 80 }),
  level: arg.choice(["low", "high"], { implied: "high" }),
  context: arg.string({ variadic: true }),
  ids: arg.integer({ separator: ",", default: [1] }),
  argv: arg.string({ positional: true, rest: true }),
  one: flag({ short: "1", long: false, aliases: ["single"], deprecated: true, section: "Look" }),
  branch: arg.string({ complete: (_prefix, ctx) => branches(ctx.state) }),
  tag: arg.string({
    required: true,
    complete: (prefix, ctx: Context<{ repo: string }>) =>
      Promise.resolve([{ value: prefix, description: ctx.state.repo }]),
  }),
  kind: arg.choice(["a"], { repeated: true, complete: (prefix) => [prefix] }),
  names: arg.string({ separator: ",", complete: (prefix) => [prefix] }),
  url: arg.custom((text) => new URL(text), { required: true, complete: (prefix) => [prefix] }),
  due: arg.day(),
};
assertType<
  Equal<ArgValues<typeof args>, {
    site: string | undefined;
    port: number | true;
    level: "low" | "high" | undefined;
    context: string[];
    ids: number[];
    argv: string[];
    one: boolean;
    branch: string | undefined;
    tag: string;
    kind: "a"[];
    names: string[];
    url: URL;
    due: string | undefined;
  }>
>();

const deploy = command({
  name: "deploy",
  args,
  flags: { color: false, json: { fields: true } },
  handler: () => {},
});
const url = new URL("https://example.com");
deploy.run({ url, tag: "v1", context: ["a"], port: true });
deploy.call().url(url).tag("v1").argv(["node"]).run();
App.builder({ name: "app", flags: { help: { help: "This page" } } }).main(deploy);

// @ts-expect-error: a variadic option takes a list
deploy.run({ url, tag: "v1", context: "a" });
// @ts-expect-error: the implied value has the wrong type
arg.integer({ implied: "x" });
// @ts-expect-error: it is not a choice
arg.choice(["a"], { implied: "b" });
// @ts-expect-error: a list's default is a list
arg.string({ separator: ",", default: "a" });
// @ts-expect-error: a flag has no value
flag({ implied: true });
// @ts-expect-error: only --json takes fields
App.builder({ name: "app", flags: { color: { fields: true } } });
