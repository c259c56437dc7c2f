import { oneOf } from "../../base/options.ts";
import type { Host } from "../../host/host.ts";
import { COLOR_CHOICES } from "../../host/terminal.ts";
import { OUTPUT_MODES } from "../../render/formats/modes.ts";
import { during } from "../define/failure.ts";
import type { Program, Settings } from "../define/program.ts";

export function settingsOf(program: Program, host: Host, options: object): Settings {
  const settings = during(
    "setup",
    () => program.settings?.({ options: options as never, env: host.env }) ?? {},
  );
  // They usually come from the user's own flags or variables.
  during("usage", () => {
    oneOf(settings.output ?? "auto", OUTPUT_MODES, "output mode");
    oneOf(settings.color ?? "auto", COLOR_CHOICES, "colour choice");
  });
  return settings;
}
