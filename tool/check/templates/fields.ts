// The rules for reading a field of a shape. Each mirrors a function that reads values at run time,
// and tests/tool/types/agreement_test.ts holds the two together.
import {
  type FieldShape,
  isObject,
  mapShape,
  membersOf,
  NEVER,
  NIL,
  NUMBER,
  type ObjectVariant,
  orNil,
  pairShape,
  type Shape,
  shapeOf,
  STRING,
  unionOf,
  UNKNOWN,
  type Variant,
} from "./shape.ts";

/** Gives `undefined` if no value of that variant has the field. */
export type FieldRule = (owner: Variant, key: string) => FieldShape | undefined;

function elementAt(list: ObjectVariant, index: number): FieldShape | undefined {
  const shape = list.elements ? list.elements().at(index) : orNil(list.item!());
  return shape && { shape };
}

/** A field, a getter or a `Map`'s entry, as `readField` in internal/data/fields.ts reads them. */
export const ownField: FieldRule = (owner, key) => {
  if (owner.kind === "unknown") return { shape: UNKNOWN };
  if (!isObject(owner)) return undefined;
  const known = owner.narrowed?.fields.get(key);
  if (known) return known;
  if (owner.kind === "list" && key === "length") return { shape: NUMBER };
  if (owner.kind === "list" && /^-?\d+$/.test(key)) return elementAt(owner, Number(key));
  return owner.field(key) ?? (owner.entry && { shape: orNil(owner.entry()) });
};

/** One step of a path such as `tasks.first.title`, as `readStep` in render/liquid/scope.ts. */
export const pathStep: FieldRule = (owner, key) => {
  if (owner.kind === "nil") return { shape: NIL };
  if (owner.kind === "string") return /^(size|length)$/.test(key) ? { shape: NUMBER } : undefined;
  if (!isObject(owner) || owner.narrowed?.fields.has(key)) return ownField(owner, key);
  if (owner.kind === "list" && key === "first") return elementAt(owner, 0);
  if (owner.kind === "list" && key === "last") return elementAt(owner, -1);
  if (key !== "size") return ownField(owner, key);
  // An object with no field of that name gives the number of its fields.
  const size = owner.field(key);
  if (size && !size.isOptional) return size;
  return { shape: unionOf([NUMBER, size?.shape ?? NEVER, owner.entry?.() ?? NEVER]) };
};

/** A key of a column or a query, as `pathReader` reads it: it also sees what `toJSON` gives. */
export const columnStep: FieldRule = (owner, key) => {
  if (owner.kind === "nil") return { shape: NIL };
  const own = ownField(owner, key);
  if (own || !isObject(owner) || !owner.json) return own;
  const found = owner.json().variants.flatMap((form) => ownField(form, key) ?? []);
  return found.length > 0 ? { shape: unionOf(found.map(({ shape }) => shape)) } : undefined;
};

/** The longest start of a dotted key that is a field. A field's own name may have dots in it. */
export function leadingKey(owners: Shape, key: string): string {
  const lastDot = key.lastIndexOf(".");
  if (lastDot < 0 || membersOf(owners).some((owner) => columnStep(owner, key))) return key;
  return leadingKey(owners, key.slice(0, lastDot));
}

/** The names to suggest when a field is not found. */
export function namesIn(owner: Variant): string[] {
  if (owner.kind === "string") return ["size"];
  if (!isObject(owner)) return [];
  return owner.kind === "list" ? ["size", "first", "last"] : owner.fieldNames();
}

/** What a key that is computed at run time may give, as in `labels[name]`. */
export function anyFieldOf(owners: Shape): Shape {
  return mapShape(owners, (owner) => {
    if (owner.kind === "nil") return NIL;
    if (owner.kind === "list") return orNil(owner.item!());
    const hasEntriesOnly = isObject(owner) && owner.entry && owner.fieldNames().length === 0;
    return hasEntriesOnly ? orNil(owner.entry()) : UNKNOWN;
  });
}

/** The items that a filter such as `where` sees. To it, a single value is a list of one. */
export function filterItems(input: Shape): Shape {
  return mapShape(input, (variant) => {
    if (variant.kind === "nil") return NEVER;
    return variant.kind === "list" ? variant.item!() : shapeOf(variant);
  });
}

/** The items of `{% for %}`. A record gives `[key, value]` pairs, and a string gives itself. */
export function loopItems(collection: Shape): Shape {
  return mapShape(collection, (variant) => {
    if (variant.kind === "unknown" || variant.kind === "string") return shapeOf(variant);
    if (!isObject(variant) || variant.kind === "time") return NEVER;
    if (variant.item) return variant.item();
    const values = variant.fieldNames().flatMap((name) => variant.field(name)?.shape ?? []);
    return pairShape(STRING, unionOf([...values, variant.entry?.() ?? NEVER]));
  });
}

/** The rows of a table, as `toRows` finds them; `undefined` if that would throw. */
export function tableRowsOf(variant: Variant): Shape | undefined {
  if (variant.kind === "nil") return NEVER;
  if (variant.kind === "unknown") return UNKNOWN;
  if (!isObject(variant)) return undefined;
  const forms = variant.json?.().variants ?? [];
  const rows = forms.flatMap((form) => tableRowsOf(form) ?? []);
  return rows.length > 0 ? unionOf(rows) : variant.item?.();
}

export function tableRows(collection: Shape): Shape {
  return mapShape(collection, (variant) => tableRowsOf(variant) ?? NEVER);
}
