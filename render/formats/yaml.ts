import * as yaml from "js-yaml";
import { escapeControls } from "../../internal/data/json.ts";
import type { Plain } from "../../internal/data/normalize.ts";

const DOCUMENT_END = "...\n";

/**
 * js-yaml chooses how to quote a string with regular expressions that overflow the stack on a very
 * long one. A string longer than this is hidden from that step, and we choose its quoting.
 */
const MAX_EXAMINED_LENGTH = 200_000;

/** The original value of each node that `hideLongStrings` emptied. */
const hiddenStrings = new WeakMap<object, string>();

/** What only a double-quoted string can hold: any control but LF, and the invisible characters. */
const NEEDS_ESCAPE = /(?!\n)[\p{Cc}\p{Cs}\xa0\u2028-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/u;

function hideLongStrings(documents: yaml.Document[]): void {
  yaml.visit(documents, (node) => {
    if (node.kind !== "scalar" || node.value.length <= MAX_EXAMINED_LENGTH) return;
    hiddenStrings.set(node, node.value);
    node.value = "";
  });
}

/** Puts a long string back, after js-yaml has examined its node and before it writes it. */
function restoreLongString(layout: yaml.ScalarLayout): void {
  const value = hiddenStrings.get(layout.node);
  if (value === undefined) return;
  (layout.node as yaml.ScalarNode).value = value;
  const fitsBlock = !layout.isKey && /^\S/.test(value) && value.includes("\n") &&
    !NEEDS_ESCAPE.test(value);
  layout.style = fitsBlock ? yaml.SCALAR_STYLE.LITERAL_BLOCK : yaml.SCALAR_STYLE.DOUBLE_QUOTED;
}

const INT_TAG = yaml.DUMP_SCHEMA.lookupScalarTag("tag:yaml.org,2002:int")!;

const DUMP_OPTIONS: yaml.DumpOptions = {
  lineWidth: -1, // Never fold a long line.
  noRefs: true,
  transform: hideLongStrings,
  // This schema quotes each string that YAML 1.1 or 1.2 would read as another type, such as "no".
  // We extend its integers to bigints.
  schema: yaml.DUMP_SCHEMA.withTags({
    ...INT_TAG,
    identify: (data) => typeof data === "bigint" || INT_TAG.identify(data),
  }),
  scalarStyleRules: [
    (layout) => {
      // Only a double-quoted string can escape a bidirectional control.
      const { value } = layout.node;
      if (escapeControls(value) !== value) layout.style = yaml.SCALAR_STYLE.DOUBLE_QUOTED;
    },
    ...Object.values(yaml.DEFAULT_SCALAR_STYLE_RULES),
    restoreLongString,
  ],
};

export function writeYaml(data: Plain): string {
  const text = escapeControls(yaml.dump(data, DUMP_OPTIONS));
  // js-yaml writes the end marker "..." after a final string that ends in blank lines. In a
  // streamed list, the marker would put the next item in a second document.
  return text.endsWith(`\n${DOCUMENT_END}`) ? text.slice(0, -DOCUMENT_END.length) : text;
}
