import * as yaml from "js-yaml";
import { escapeControls } from "../../data/json.ts";
import type { Plain } from "../../data/normalize.ts";

const DOCUMENT_END = "...\n";

let dumpOptions: yaml.DumpOptions | undefined;

function makeDumpOptions(): yaml.DumpOptions {
  const int = yaml.DUMP_SCHEMA.lookupScalarTag("tag:yaml.org,2002:int")!;
  return {
    lineWidth: -1, // Never fold a long line.
    noRefs: true,
    // This schema quotes each string that YAML 1.1 or 1.2 would read as another type, such as "no".
    // We extend its integers to bigints.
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
  dumpOptions ??= makeDumpOptions();
  const text = escapeControls(yaml.dump(data, dumpOptions));
  // js-yaml ends the document after a final string that ends in blank lines. In a streamed list,
  // that would put the next item in a second document.
  return text.endsWith(`\n${DOCUMENT_END}`) ? text.slice(0, -DOCUMENT_END.length) : text;
}
