// Checks the keys of a command's `query` and `table.columns` against the type of its rows.
import { quote } from "../../../internal/inert.ts";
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

/** The value under a dotted key, or what is wrong with the key. */
function readColumn(rows: Shape, key: string): Shape | Complaint {
  const first = leadingKey(rows, key);
  const members = membersOf(rows);
  if (members.length > 0 && !members.some((row) => columnStep(row, first))) {
    return unknownField(rows, first);
  }
  const value = mapShape(rows, (row) => columnStep(row, first)?.shape ?? NEVER);
  return first === key ? value : readColumn(value, key.slice(first.length + 1));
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

/** Whether a query of that type can read some value of the variant. See seeker/clause.ts. */
function canRead(type: FieldType, value: Variant): boolean {
  if (value.kind === "unknown") return true;
  if (isObject(value)) {
    if (value.kind === "time" && type === "timestamp") return true;
    const inner = value.json?.() ?? (value.kind === "list" ? value.item!() : NEVER);
    return inner.variants.some((one) =>
      one.kind !== "list" && one.kind !== "record" && canRead(type, one)
    );
  }
  if (type === "boolean") return value.kind === "boolean";
  if (type === "timestamp") return value.kind === "string" || value.kind === "number";
  if (type !== "number") return value.kind === "string";
  if (value.kind !== "string") return value.kind === "number";
  return value.value === undefined || !Number.isNaN(Number(value.value));
}

function typeComplaint(key: string, type: FieldType, value: Shape): Complaint | undefined {
  const members = membersOf(value);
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
    const value = readColumn(rows, key);
    let complaint = "message" in value ? value : undefined;
    if ("variants" in value && member === "query") {
      complaint = typeComplaint(key, outline.query[key], value);
    }
    return complaint ? { ...complaint, node: placeOfKey(command, member, key) } : [];
  });
}
