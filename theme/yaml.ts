// Reads YAML, for stylesheets and data files.
import * as yaml from "js-yaml";
import type { Range } from "../base/source.ts";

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
