import { App, arg, command, flag } from "@standout/core";

const commands = Array.from({ length: 200 }, (_, i) =>
  command({
    name: `command-${i}`,
    about: `Do the thing with the number ${i}`,
    args: { all: flag({ short: "a", help: "All" }), name: arg.string({ help: "A name" }) },
    handler: () => i,
  }));
export const app = App.builder({ name: "app" }).commands(commands).build();
if (import.meta.main) await app.run();
