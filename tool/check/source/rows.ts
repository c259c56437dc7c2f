// Checks the keys of a command's `query` and `table.columns` against the type of its rows.
import { quote } from "../../../internal/inert.ts";
import { readNumber } from "../../../seeker/field.ts";
import type { FieldType } from "../../../seeker/schema.ts";
import { columnStep, leadingKey, tableRowsOf } from "../templates/fields.ts";
import type { Complaint } from "../templates/findings.ts";
import { unknownField } from "../templates/read.ts";
import {
  describeShape,
  isObject,
  mapShape,
  membersOf,
  NEVER,
  type Shape,
  shapeOf,
  unionOf,
  type Variant,
} from "../templates/shape.ts";
import type { TypedCommand } from "./commands.ts";
import { nameOf, nodesIn } from "./trace.ts";
import { ts } from "./typescript.ts";

export interface SourceComplaint extends Complaint {
  readonly node: ts.Node;
}

/** How many lists within lists are followed. A type may hold itself. */
const MAX_LIST_DEPTH = 8;

/** What a query finds in a value: the items of its lists, and what `toJSON` gives. */
function valuesIn(shape: Shape, depth = 0): Shape {
  return mapShape(shape, (value) => {
    if (!isObject(value) || value.kind === "time" || value.isIterator) return shapeOf(value);
    // A map is iterable too, but a query takes it for a record.
    const isMap = value.kind === "record" && (value.entry || value.hasMethod?.("get"));
    const inner = value.json?.() ?? (isMap ? undefined : value.item?.());
    if (!inner) return shapeOf(value);
    return depth < MAX_LIST_DEPTH ? valuesIn(inner, depth + 1) : NEVER;
  });
}

/**
 * The value under a dotted key, or what is wrong with the key. With `throughLists`, a key that a
 * list lacks is read from its items, as a query does.
 */
function readColumn(rows: Shape, key: string, throughLists = false): Shape | Complaint {
  const first = leadingKey(rows, key);
  const members = membersOf(rows);
  if (members.length > 0 && !members.some((row) => columnStep(row, first))) {
    return unknownField(rows, first);
  }
  const value = mapShape(rows, (row) => columnStep(row, first)?.shape ?? NEVER);
  if (first === key) return value;
  const rest = key.slice(first.length + 1);
  const direct = readColumn(value, rest, throughLists);
  const hasList = membersOf(value).some((one) => isObject(one) && tableRowsOf(one));
  return throughLists && hasList && "message" in direct
    ? readColumn(valuesIn(value), rest, throughLists)
    : direct;
}

function itemsOf(list: Shape | Complaint | undefined): Shape {
  if (!list || "message" in list) return NEVER;
  return mapShape(list, (one) => tableRowsOf(one) ?? NEVER);
}

/** All that `findRows` in internal/data/rows.ts may take for a row. Without `rows`, it guesses. */
function rowsIn(data: Variant, rows: string | false | undefined): Shape {
  if (!isObject(data)) return shapeOf(data);
  if (data.madeBy === "listView") return itemsOf(data.field("items")?.shape);
  if (data.madeBy === "detailView") return data.field("item")?.shape ?? NEVER;
  const own = tableRowsOf(data);
  if (own || rows === false) return own ?? shapeOf(data);
  if (rows !== undefined) return itemsOf(readColumn(shapeOf(data), rows));
  const forms = [data, ...data.json?.().variants.filter(isObject) ?? []];
  const values = forms.flatMap((
    form,
  ) => [...form.fieldNames().map((name) => form.field(name)?.shape), form.entry?.()]);
  return unionOf([...values.map(itemsOf), shapeOf(data)]);
}

/** Whether a query of that type can read a value that is no list. See seeker/field.ts. */
function canRead(type: FieldType, value: Variant): boolean {
  if (value.kind === "unknown") return true;
  if (isObject(value)) {
    if (value.kind !== "time") return false;
    return type === "timestamp" ||
      (value.json?.().variants ?? []).some((one) => canRead(type, one));
  }
  if (type === "boolean") return value.kind === "boolean";
  if (type === "timestamp") return value.kind === "string" || value.kind === "number";
  if (type !== "number") return value.kind === "string";
  if (value.kind !== "string") return value.kind === "number";
  return value.value === undefined || readNumber(String(value.value)) !== undefined;
}

function typeComplaint(key: string, type: FieldType, value: Shape): Complaint | undefined {
  const members = membersOf(valuesIn(value));
  if (members.length === 0 || members.some((one) => canRead(type, one))) return undefined;
  const wanted = typeof type === "string" ? `the type ${quote(type)}` : "a list of choices";
  return {
    message: `The query gives ${quote(key)} ${wanted}, which cannot read ${describeShape(value)}`,
  };
}

/** Where a key is written in `query` or `table`, or else the command. */
function placeOfKey({ call }: TypedCommand, member: string, key: string): ts.Node {
  const given = call!.member(member);
  const holder = member === "table" ? given && call!.tracer.property(given, "columns") : given;
  if (!holder) return call!.node;
  const written = nodesIn(call!.tracer.origin(holder).node).find((node) =>
    member === "query"
      ? ts.isObjectLiteralElement(node) && nameOf(node) === key
      : ts.isStringLiteralLike(node) && node.text === key
  );
  return written ?? holder.node;
}

export function checkRows(command: TypedCommand): SourceComplaint[] {
  const { outline, call, deliveries, addedFields } = command;
  const keys = [
    ...Object.keys(outline.query).map((key) => ({ key, member: "query" })),
    ...outline.columnKeys.map((key) => ({ key, member: "table" })),
  ];
  if (!call || keys.length === 0) return [];
  const rows = unionOf(
    deliveries.map(({ data, isItem }) =>
      isItem ? data : mapShape(data, (one) => rowsIn(one, outline.rows))
    ),
  );
  return keys.flatMap(({ key, member }) => {
    if (key.split(".").some((part) => addedFields.has(part))) return [];
    const value = readColumn(rows, key, member === "query");
    let complaint = "message" in value ? value : undefined;
    if ("variants" in value && member === "query") {
      complaint = typeComplaint(key, outline.query[key], value);
    }
    return complaint ? { ...complaint, node: placeOfKey(command, member, key) } : [];
  });
}
