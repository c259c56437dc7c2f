import { COLOR, OUTPUT } from "../cli/define/flags.ts";
import { App } from "../cli/mod.ts";
import { check } from "./check.ts";
import { embed } from "./embed.ts";
import { create } from "./new.ts";
import { preview } from "./preview.ts";
import { VERSION } from "./version.ts";

export const tool: App = App.builder({
  name: "standout",
  version: VERSION,
  about: "Start, check and preview Standout apps",
  // These stand in for the framework's flags, whose values no handler can see.
  options: { output: OUTPUT, color: COLOR },
  flags: { output: false, color: false },
})
  .settings(({ options }) => options)
  .commands(create, embed, check, preview)
  .completions()
  .build();
