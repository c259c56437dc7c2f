import { App, arg, command, flag } from "@standout/core";

const commands = Array.from({ length: 200 }, (_, i) =>
  command({
    name: `command-${i}`,
    about: `Do the thing with the number ${i}`,
    args: { all: flag({ short: "a", help: "All" }), name: arg.string({ help: "A name" }) },
    handler: () => i,
  }));
await App.builder({ name: "app" }).commands(commands).build().run(Deno.args);
