import { ABSENT, fieldEntries, fieldNames, pathReader } from "../internal/data/fields.ts";
import { hasFields, hasOwnText, recordOf } from "../internal/data/shape.ts";
import { toText } from "../internal/data/to_text.ts";
import { StandoutError } from "../internal/error.ts";
import { quote } from "../internal/inert.ts";
import { type AllLimits, checkDepth } from "../internal/limits.ts";
import { chooseFrom } from "../internal/suggest.ts";
import { wrapText } from "../internal/text/layout.ts";
import { join, styled, type Text } from "../internal/text/styled.ts";

export interface TreeOptions {
  /** The key of a node's text. Without one, the data's own keys and values are the nodes. */
  readonly label: string | undefined;
  /** The key of a node's children. */
  readonly children: string;
  readonly width: number | undefined;
  readonly limits: AllLimits;
}

interface TreeNode {
  readonly text: Text;
  /** The data from which the node's children are made. */
  readonly below: unknown;
}

/**
 * The least room for a node's text. A deep node overflows rather than wrapping to one letter a
 * line.
 */
const MIN_TEXT_WIDTH = 10;

function isList(value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || value instanceof Set;
}

function labelledNode(item: unknown, { label, children, limits }: TreeOptions): TreeNode {
  const text = pathReader(label!)(item);
  const below = pathReader(children)(item);
  if (text === ABSENT && hasFields(item)) {
    throw new StandoutError("data", `A node of the tree has no field ${quote(label)}`, {
      hint: chooseFrom(label!, fieldNames(item), "fields"),
    });
  }
  const shown = text === ABSENT || hasOwnText(item) ? item : text;
  return { text: toText(shown, limits), below: below === ABSENT ? undefined : below };
}

/** The nodes of one level: labelled items, a record's fields, or the items of a list. */
function nodesOf(value: unknown, options: TreeOptions): TreeNode[] {
  if (value == null) return [];
  const { limits } = options;
  if (options.label !== undefined) {
    return Array.from(isList(value) ? value : [value], (item) => labelledNode(item, options));
  }
  const entry = (key: string, item: unknown): TreeNode => {
    const name = toText(key, limits);
    if (item == null || isList(item) || hasFields(item)) return { text: name, below: item };
    return { text: join([name, ": ", toText(item, limits)]), below: undefined };
  };
  if (hasFields(value)) return fieldEntries(value).map(([key, item]) => entry(key, item));
  return Array.from(
    isList(value) ? value : [value],
    (item, i) =>
      isList(item) || hasFields(item)
        ? entry(String(i + 1), item)
        : { text: toText(item, limits), below: undefined },
  );
}

/**
 * The key to label nodes with, if a root has a list of children: `name`, `label`, `title`, or else
 * that root's first other field.
 */
function guessLabel(data: unknown, children: string): string | undefined {
  const roots = isList(data) ? [...data] : [data];
  const parent = roots.find((root) => isList(pathReader(children)(root)));
  const names = fieldNames(recordOf(parent) ?? parent).filter((name) => name !== children);
  return ["name", "label", "title"].find((name) => names.includes(name)) ?? names[0];
}

/**
 * The guide lines before a node's first line, and before its other lines and its children. A root,
 * whose `prefix` is undefined, has no guide lines.
 */
function guidesOf(prefix: string | undefined, isLast: boolean): { first: string; rest: string } {
  if (prefix === undefined) return { first: "", rest: "" };
  if (isLast) return { first: `${prefix}└── `, rest: `${prefix}    ` };
  return { first: `${prefix}├── `, rest: `${prefix}│   ` };
}

/** Draws nested data with guide lines. The roots are not indented. */
export function tree(data: unknown, given: TreeOptions): Text {
  const options = { ...given, label: given.label ?? guessLabel(data, given.children) };
  const lines: Text[] = [];
  const ancestors = new Set<unknown>();
  const visit = (value: unknown, prefix: string | undefined) => {
    if (ancestors.has(value)) throw new StandoutError("data", "The data of the tree has a cycle");
    checkDepth(ancestors.size, "The tree is", options.limits);
    ancestors.add(value);
    const nodes = nodesOf(value, options);
    for (const [index, { text, below }] of nodes.entries()) {
      const guides = guidesOf(prefix, index === nodes.length - 1);
      const room = Math.max(MIN_TEXT_WIDTH, (options.width ?? Infinity) - guides.first.length);
      for (const [lineIndex, line] of wrapText(text, room).entries()) {
        const guide = lineIndex === 0 ? guides.first : guides.rest;
        lines.push(guide ? join([styled("table-border", guide), line]) : line);
      }
      if (below != null) visit(below, guides.rest);
    }
    ancestors.delete(value);
  };
  visit(data, undefined);
  return join(lines, "\n");
}
