import { App, arg, dispatch, group } from "@standout/core";
import { history, tree } from "./commands.ts";
import { gitIn } from "./git.ts";
import * as handlers from "./handlers.ts";
import templates from "./templates.ts";
import topics from "./topics.ts";

export const app = App.builder({
  name: "repo",
  version: "1.0.0",
  about: "Report on a git repository",
  options: { directory: arg.string({ short: "C", default: ".", help: "Where the repository is" }) },
  state: ({ options }) => gitIn(options.directory),
  flags: { fields: true, template: true },
})
  .commands(
    dispatch(history, handlers),
    group({
      name: "files",
      about: "Look at the files of the last commit",
      commands: dispatch(tree, handlers),
      defaultCommand: "largest",
    }),
  )
  .templates(templates, { reloadFrom: new URL("./templates/", import.meta.url) })
  .styles({ default: "hash: yellow\nauthor: cyan\nsize: green\n" })
  .topics(topics)
  .completions()
  .manPage()
  .build();

if (import.meta.main) await app.run();
