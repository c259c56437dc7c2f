// The app that each install runs. It is valid TypeScript too.
import { App, arg, command } from "@standout/core";
import { table } from "@standout/core/tabular";

const greet = command({
  name: "greet",
  about: "Say hello",
  args: { name: arg.string({ short: "n", default: "world" }) },
  inlineTemplate: "[who]{{ name }}[/who] {{ rows }}",
  handler: ({ name }) => ({
    name: name.toUpperCase(),
    rows: table([{ a: "日" }], { header: false }),
  }),
});
await App.builder({ name: "small" })
  .commands(greet)
  .command("echo", (_, ctx) => ctx.stdin.lines())
  .styles({ default: ".who { color: red }" })
  .topics({ "about.md": "# About\n\n*small*" })
  .build().run();
