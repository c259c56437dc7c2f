import { App, arg } from "@standout/core";
import { add, done, list } from "./commands.ts";
import { fileStore } from "./store.ts";
import css from "./styles/default.css" with { type: "text" };
import addTemplate from "./templates/add.liquid" with { type: "text" };
import doneTemplate from "./templates/done.liquid" with { type: "text" };
import listTemplate from "./templates/list.liquid" with { type: "text" };

export const app = App.builder({
  name: "todo",
  version: "1.0.0",
  about: "Keep a list of tasks",
  options: {
    file: arg.string({ env: "TODO_FILE", default: "todo.json", help: "Where the tasks are kept" }),
  },
  state: ({ options }) => fileStore(options.file),
  flags: { fields: true, template: true },
})
  .commands(list, add, done)
  .defaultCommand("list")
  .templates({ list: listTemplate, add: addTemplate, done: doneTemplate }, {
    reloadFrom: new URL("./templates/", import.meta.url),
  })
  .styles({ default: css }, { reloadFrom: new URL("./styles/", import.meta.url) })
  .build();

if (import.meta.main) await app.run();
