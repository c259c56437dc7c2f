import * as yaml from "js-yaml";
import { escapeControls } from "../../data/json.ts";
import type { Plain } from "../../data/normalize.ts";

let dumpOptions: yaml.DumpOptions | undefined;

function makeDumpOptions(): yaml.DumpOptions {
  const int = yaml.DUMP_SCHEMA.lookupScalarTag("tag:yaml.org,2002:int")!;
  return {
    lineWidth: -1,
    noRefs: true,
    // This schema quotes whatever YAML 1.1 or 1.2 would retype.
    schema: yaml.DUMP_SCHEMA.withTags({
      ...int,
      identify: (data) => typeof data === "bigint" || int.identify(data),
    }),
    scalarStyleRules: [
      (layout) => {
        // Only a double-quoted string can escape a bidirectional control.
        const { value } = layout.node;
        if (escapeControls(value) !== value) layout.style = yaml.SCALAR_STYLE.DOUBLE_QUOTED;
      },
      ...Object.values(yaml.DEFAULT_SCALAR_STYLE_RULES),
    ],
  };
}

export function writeYaml(data: Plain): string {
  const text = escapeControls(yaml.dump(data, dumpOptions ??= makeDumpOptions()));
  // After a string that ends in blank lines comes an end-of-document mark, which would split a stream.
  return text.endsWith("\n...\n") ? text.slice(0, -4) : text;
}
