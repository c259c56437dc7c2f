import { StandoutError } from "../base/error.ts";
import { quote } from "../base/inert.ts";
import { type AllLimits, checkDepth } from "../base/limits.ts";
import { chooseFrom } from "../base/suggest.ts";
import {
  ABSENT,
  fieldEntries,
  fieldNames,
  hasFields,
  pathReader,
  readField,
} from "../data/fields.ts";
import { toText } from "../data/to_text.ts";
import { wrapText } from "../text/layout.ts";
import { join, styled, type Text } from "../text/styled.ts";

export interface TreeOptions {
  /** The key of a node's text. Without one, the data's own keys and values are the nodes. */
  readonly label: string | undefined;
  /** The key of a node's children. */
  readonly children: string;
  readonly width: number | undefined;
  readonly limits: AllLimits;
}

interface Node {
  readonly text: Text;
  /** What holds the children. */
  readonly below: unknown;
}

function isList(value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || value instanceof Set;
}

function labelled(item: unknown, { label, children, limits }: TreeOptions): Node {
  if (!hasFields(item)) return { text: toText(item, limits), below: undefined };
  const [text, below] = [pathReader(label!)(item), pathReader(children)(item)];
  if (text === ABSENT) {
    throw new StandoutError("data", `A node of the tree has no field ${quote(label)}`, {
      hint: chooseFrom(label!, fieldNames(item), "fields"),
    });
  }
  return { text: toText(text, limits), below: below === ABSENT ? undefined : below };
}

function nodesOf(value: unknown, options: TreeOptions): Node[] {
  if (value == null) return [];
  const { limits } = options;
  if (options.label !== undefined) {
    return Array.from(isList(value) ? value : [value], (item) => labelled(item, options));
  }
  const entry = (key: string, item: unknown): Node => {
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

/** Records with a `children` field are taken as nodes, named by their first other field. */
function guessLabel(data: unknown, children: string): string | undefined {
  const roots = isList(data) ? [...data] : [data];
  const parent = roots.find((root) => hasFields(root) && isList(readField(root, children)));
  const names = fieldNames(parent).filter((name) => name !== children);
  return ["name", "label", "title"].find((name) => names.includes(name)) ?? names[0];
}

/** Nested data with guide lines. The roots stand at the margin. */
export function tree(data: unknown, given: TreeOptions): Text {
  const options = { ...given, label: given.label ?? guessLabel(data, given.children) };
  const lines: Text[] = [];
  const parents = new Set<unknown>();
  const visit = (value: unknown, prefix: string | undefined) => {
    if (parents.has(value)) throw new StandoutError("data", "The data of the tree has a cycle");
    checkDepth(parents.size, "The tree is", options.limits);
    parents.add(value);
    nodesOf(value, options).forEach(({ text, below }, i, all) => {
      const [branch, trunk] = i === all.length - 1 ? ["└── ", "    "] : ["├── ", "│   "];
      const [first, next] = prefix === undefined ? ["", ""] : [prefix + branch, prefix + trunk];
      // Deep in a narrow terminal, running over the edge reads better than a letter a line.
      wrapText(text, Math.max(10, (options.width ?? Infinity) - first.length)).forEach(
        (line, y) => {
          lines.push(first ? join([styled("table-border", y ? next : first), line]) : line);
        },
      );
      if (below != null) visit(below, next);
    });
    parents.delete(value);
  };
  visit(data, undefined);
  return join(lines, "\n");
}
