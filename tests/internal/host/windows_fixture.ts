import { App, arg, command } from "@standout/core";
import { systemHost } from "../../../internal/host/system.ts";

await App.builder({ name: "fix" }).commands(
  command({
    name: "start",
    args: { words: arg.string({ positional: true, rest: true }) },
    handler: ({ words }, { signal }) => systemHost.spawn(words, { signal }),
  }),
  command({
    name: "rows",
    query: { n: "number" },
    inlineTemplate: "row {{ n }}",
    *handler() {
      for (let n = 0; n < 10_000_000; n++) yield { n };
    },
  }),
).build().run();
