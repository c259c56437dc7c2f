import { COLOR, OUTPUT } from "../cli/define/flags.ts";
import { App } from "../cli/mod.ts";
import { build } from "./build/build.ts";
import { check } from "./check/check.ts";
import { embed } from "./embed.ts";
import { create } from "./new.ts";
import { preview } from "./preview.ts";
import { VERSION } from "./version.ts";

export const tool: App = App.builder({
  name: "standout",
  version: VERSION,
  about: "Start, check, preview and build Standout apps",
  // `preview` needs the values of --output and --color, and a handler cannot read the framework's
  // flags. So the tool declares both as its own options, and hands them back through `settings`.
  options: { output: OUTPUT, color: COLOR },
  flags: { output: false, color: false },
})
  .settings(({ options }) => options)
  .commands(create, embed, check, preview, build)
  .completions()
  .build();
