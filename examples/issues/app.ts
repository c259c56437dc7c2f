import { App, arg } from "@standout/core";
import { mcp } from "@standout/core/mcp";
import { close, create, list, view } from "./commands.ts";
import { fileStore } from "./store.ts";
import templates from "./templates.ts";
import topics from "./topics.ts";

export const app = App.builder({
  name: "issues",
  version: "1.0.0",
  about: "Track issues in a local file",
  options: {
    store: arg.string({ default: "issues.json", config: "store", help: "Where issues are kept" }),
  },
  state: ({ options }) => fileStore(options.store),
  flags: { json: { fields: true } },
})
  .commands(list, view, create, close, mcp())
  .defaultCommand("list")
  .config()
  .templates(templates)
  .styles({ default: "open: green\nclosed: magenta\ntable-header: dim underline" })
  .topics(topics)
  .completions()
  .build();
