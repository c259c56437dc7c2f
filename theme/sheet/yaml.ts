// Reads YAML, for stylesheets.
import * as yaml from "js-yaml";
import type { Range } from "../../internal/source.ts";

/** A YAML value with its position in the text. Scalars stay text; an empty one is `""`. */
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

/** Runs `work`, and turns an exception of js-yaml into a `YamlError`. */
function withYamlErrors<T>(work: () => T): T {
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
  // The item lists of the collections that have not ended yet, innermost last.
  const open = [documents];
  const anchors = new Map<string, YamlNode>();
  // An empty scalar has no position, so it is given the end of the scalar before it.
  let lastScalarEnd = 0;
  for (const event of withYamlErrors(() => yaml.parseEvents(text, { maxDepth }))) {
    if (event.type === EVENT_ID.DOCUMENT) {
      open.push(documents);
      continue;
    }
    if (event.type === EVENT_ID.POP) {
      open.pop();
      continue;
    }
    const siblings = open.at(-1)!;
    const hasAnchor = event.anchorStart >= 0;
    const anchor = hasAnchor ? text.slice(event.anchorStart, event.anchorEnd) : undefined;
    if (event.type === EVENT_ID.ALIAS) {
      const target = anchors.get(anchor!);
      if (!target) throw new YamlError(`unknown anchor "${anchor}"`, event.anchorStart);
      siblings.push(target);
      continue;
    }
    let node: YamlNode;
    if (event.type === EVENT_ID.SCALAR) {
      const isPlain = event.style === yaml.SCALAR_STYLE.PLAIN;
      const isEmpty = event.valueStart < 0;
      if (isEmpty) {
        node = { kind: "scalar", value: "", start: lastScalarEnd, end: lastScalarEnd, isPlain };
      } else {
        const value = withYamlErrors(() => yaml.getScalarValue(text, event));
        node = { kind: "scalar", value, start: event.valueStart, end: event.valueEnd, isPlain };
        lastScalarEnd = event.valueEnd;
      }
    } else {
      const kind = event.type === EVENT_ID.MAPPING ? "map" : "list";
      node = { kind, items: [], start: event.start, end: event.start + 1 };
      open.push(node.items);
    }
    siblings.push(node);
    if (anchor !== undefined) anchors.set(anchor, node);
  }
  return documents;
}
