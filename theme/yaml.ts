// The only file that knows js-yaml. Stylesheets read through it, and `--output yaml` writes.
import * as yaml from "js-yaml";
import type { Range } from "../text/error.ts";
import { escapeControls } from "../text/json.ts";
import type { Plain } from "../text/normalize.ts";

/** A YAML value with its place. Scalars stay text; an empty one is `""`. */
export type YamlNode =
  & Range
  & (
    | { readonly kind: "scalar"; readonly value: string; readonly isPlain: boolean }
    | { readonly kind: "list" | "map"; readonly items: YamlNode[] }
  );

export class YamlError extends Error {
  readonly at: Range;

  constructor(reason: string, start: number) {
    super(reason);
    this.at = { start, end: start + 1 };
  }
}

function translated<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof yaml.YAMLException)) throw error;
    throw new YamlError(error.reason, error.mark?.position ?? 0);
  }
}

/** One node for each document. A map's `items` alternate between keys and values. */
export function readYamlNodes(text: string, maxDepth: number): YamlNode[] {
  const { EVENT_ID } = yaml;
  const documents: YamlNode[] = [];
  const open = [documents];
  const anchors = new Map<string, YamlNode>();
  let last = 0;
  for (const event of translated(() => yaml.parseEvents(text, { maxDepth }))) {
    if (event.type === EVENT_ID.DOCUMENT) open.push(documents);
    else if (event.type === EVENT_ID.POP) open.pop();
    else {
      const anchor = event.anchorStart < 0
        ? undefined
        : text.slice(event.anchorStart, event.anchorEnd);
      let node: YamlNode | undefined;
      if (event.type === EVENT_ID.ALIAS) {
        node = anchors.get(anchor!);
        if (!node) throw new YamlError(`unknown anchor "${anchor}"`, event.anchorStart);
      } else if (event.type === EVENT_ID.SCALAR) {
        const isEmpty = event.valueStart < 0;
        const [start, end] = isEmpty ? [last, last] : [event.valueStart, last = event.valueEnd];
        const value = isEmpty ? "" : translated(() => yaml.getScalarValue(text, event));
        node = {
          kind: "scalar",
          value,
          start,
          end,
          isPlain: event.style === yaml.SCALAR_STYLE.PLAIN,
        };
      } else {
        const kind = event.type === EVENT_ID.MAPPING ? "map" : "list";
        node = { kind, items: [], start: event.start, end: event.start + 1 };
      }
      open.at(-1)!.push(node);
      if (event.type === EVENT_ID.ALIAS) continue;
      if (anchor !== undefined) anchors.set(anchor, node);
      if (node.kind !== "scalar") open.push(node.items);
    }
  }
  return documents;
}

export function readYaml(text: string, maxDepth: number): unknown {
  return translated(() => yaml.loadAll(text, { maxDepth }))[0] ?? null;
}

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
