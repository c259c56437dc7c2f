import { App, arg } from "../cli/mod.ts";
import { COLOR_CHOICES } from "../host/terminal.ts";
import { OUTPUT_MODES } from "../render/formats.ts";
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
  options: {
    output: arg.choice(OUTPUT_MODES, { valueName: "mode", help: "How to write the result" }),
    color: arg.choice(COLOR_CHOICES, { valueName: "when", help: "When to use colour" }),
  },
  flags: { output: false, color: false },
})
  .settings(({ options }) => options)
  .commands(create, embed, check, preview)
  .completions()
  .build();
