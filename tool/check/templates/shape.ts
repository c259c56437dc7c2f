// A shape is what the check knows of a value: a TypeScript type, reduced to what matters in Liquid.

/** A position in one of the app's templates. */
export interface TemplatePlace {
  /** The template's name. */
  readonly template: string;
  readonly offset: number;
}

export interface ScalarVariant {
  readonly kind: "string" | "number" | "boolean";
  /** Set for a literal type, such as `"open"`. */
  readonly value?: string | number | boolean;
  /** Set if the value is written in a template, as in `{% assign s = "warn" %}`. */
  readonly writtenAt?: TemplatePlace;
}

export interface FieldShape {
  readonly shape: Shape;
  /** Whether the field may be absent. Printing an absent field is an error, unlike printing nil. */
  readonly isOptional?: boolean;
}

/** The members of an object are functions, since types may be huge or recursive. */
export interface ObjectVariant {
  readonly kind: "record" | "list" | "time";
  /** Its name in messages, such as `Task`. */
  describe(): string;
  /** `undefined` if it has no such field. A method is not a field. */
  field(name: string): FieldShape | undefined;
  fieldNames(): string[];
  hasMethod?(name: string): boolean;
  /** What any other key gives, as in a `Record` or a `Map`. */
  readonly entry?: () => Shape;
  /** The items of a list, or of another iterable. */
  readonly item?: () => Shape;
  /** The items of a tuple, by position. */
  readonly elements?: () => readonly Shape[];
  /** What its `toJSON` gives. */
  readonly json?: () => Shape;
  /** Set for a generator or another iterator. A handler that returns one makes a stream. */
  readonly isIterator?: boolean;
  /** Set if one of these functions of the library made it. */
  readonly madeBy?: "listView" | "detailView" | "outcome";
  /** Set on a copy that a condition has narrowed. */
  readonly narrowed?: {
    readonly from: ObjectVariant;
    /** The fields that differ from the original's. */
    readonly fields: ReadonlyMap<string, FieldShape>;
    /** Whether a condition tested one of its own fields, rather than a field of a field. */
    readonly isTested: boolean;
  };
}

/** A promise or an async iterable. A handler may return one, but a template cannot read one. */
export interface PendingVariant {
  readonly kind: "promise" | "stream";
  /** What it resolves to, or yields. */
  readonly value: () => Shape;
}

/** One member of a union. */
export type Variant =
  | { readonly kind: "unknown" }
  | { readonly kind: "nil" }
  | PendingVariant
  | ScalarVariant
  | ObjectVariant;

export interface Shape {
  /** What the value can be at this point of the template. */
  readonly variants: readonly Variant[];
  /**
   * The other members of its type, which conditions have excluded here. Warnings disregard them.
   * Problems do not, since a field that any member has is no problem.
   */
  readonly ruledOut: readonly Variant[];
}

export function shapeOf(...variants: Variant[]): Shape {
  return { variants, ruledOut: [] };
}

export const NEVER: Shape = shapeOf();
export const UNKNOWN: Shape = shapeOf({ kind: "unknown" });
export const NIL: Shape = shapeOf({ kind: "nil" });
export const STRING: Shape = shapeOf({ kind: "string" });
export const NUMBER: Shape = shapeOf({ kind: "number" });
export const BOOLEAN: Shape = shapeOf(
  { kind: "boolean", value: true },
  { kind: "boolean", value: false },
);

export function isObject(variant: Variant): variant is ObjectVariant {
  return variant.kind === "record" || variant.kind === "list" || variant.kind === "time";
}

export function isScalar(variant: Variant): variant is ScalarVariant {
  return variant.kind === "string" || variant.kind === "number" || variant.kind === "boolean";
}

export function isPending(variant: Variant): variant is PendingVariant {
  return variant.kind === "promise" || variant.kind === "stream";
}

/** Every member of the type but nil, whether or not a condition has excluded it. */
export function membersOf({ variants, ruledOut }: Shape): Variant[] {
  return [...variants, ...ruledOut].filter(({ kind }) => kind !== "nil");
}

export function isUnknown(shape: Shape): boolean {
  return membersOf(shape).some(({ kind }) => kind === "unknown");
}

/** An object and those that it was narrowed from, the original last. */
function lineageOf(variant: ObjectVariant): ObjectVariant[] {
  return [variant, ...variant.narrowed ? lineageOf(variant.narrowed.from) : []];
}

/** Two variants with the same identity are one member of a union. */
function identityOf(variant: Variant): unknown {
  if (isPending(variant)) return variant;
  return isObject(variant) ? lineageOf(variant).at(-1) : JSON.stringify(variant);
}

/** Of two copies of one object, only what was known before they parted is still known. */
function commonOrigin(a: Variant, b: Variant): Variant {
  if (!isObject(a) || !isObject(b)) return a;
  const others = lineageOf(b);
  return lineageOf(a).find((one) => others.includes(one))!;
}

function withoutRepeats(variants: readonly Variant[]): Map<unknown, Variant> {
  const found = new Map<unknown, Variant>();
  for (const variant of variants) {
    const identity = identityOf(variant);
    found.set(identity, commonOrigin(found.get(identity) ?? variant, variant));
  }
  return found;
}

export function unionOf(shapes: readonly Shape[]): Shape {
  if (shapes.length > 0 && shapes.every((shape) => shape === shapes[0])) return shapes[0];
  const possible = withoutRepeats(shapes.flatMap(({ variants }) => variants));
  const excluded = withoutRepeats(shapes.flatMap(({ ruledOut }) => ruledOut));
  return {
    variants: [...possible.values()],
    ruledOut: [...excluded].filter(([identity]) => !possible.has(identity)).map(([, one]) => one),
  };
}

export function orNil(shape: Shape): Shape {
  return unionOf([shape, NIL]);
}

/** Rules out the variants that fail the test. */
export function keeping(shape: Shape, test: (variant: Variant) => boolean): Shape {
  const failing = shape.variants.filter((variant) => !test(variant));
  if (failing.length === 0) return shape;
  return { variants: shape.variants.filter(test), ruledOut: [...shape.ruledOut, ...failing] };
}

export function allRuledOut(shape: Shape): Shape {
  return keeping(shape, () => false);
}

/** The union of what each variant gives. What an excluded variant gives is excluded too. */
export function mapShape(shape: Shape, convert: (variant: Variant) => Shape): Shape {
  return unionOf([...shape.variants.map(convert), ...shape.ruledOut.map(convert).map(allRuledOut)]);
}

const MAX_DESCRIBED = 4;

/** Such as `{ id, title, state, due, … }`. */
export function describeFields(names: readonly string[]): string {
  const shown = names.length > MAX_DESCRIBED ? [...names.slice(0, MAX_DESCRIBED), "…"] : names;
  return names.length === 0 ? "{}" : `{ ${shown.join(", ")} }`;
}

/** Such as `Task | Note`. */
export function describeShape(shape: Shape): string {
  const names = [
    ...new Set(membersOf(shape).map((one) => isObject(one) ? one.describe() : one.kind)),
  ];
  const shown = names.length > MAX_DESCRIBED ? [...names.slice(0, MAX_DESCRIBED), "…"] : names;
  return shown.join(" | ") || "nil";
}

export function listShape(item: Shape, elements?: readonly Shape[]): Shape {
  return shapeOf({
    kind: "list",
    describe: () => elements ? "a [key, value] pair" : `a list of ${describeShape(item)}`,
    field: () => undefined,
    fieldNames: () => [],
    item: () => item,
    elements: elements && (() => elements),
  });
}

/** What a loop over a `Map` or a record gets. */
export function pairShape(key: Shape, value: Shape): Shape {
  return listShape(unionOf([key, value]), [key, value]);
}

export function recordShape(fields: Iterable<readonly [string, Shape]>, name?: string): Shape {
  const byName = new Map(fields);
  return shapeOf({
    kind: "record",
    describe: () => name ?? describeFields([...byName.keys()]),
    field: (key) => byName.has(key) ? { shape: byName.get(key)! } : undefined,
    fieldNames: () => [...byName.keys()],
  });
}

/** The record `{ ...base, ...added }`. */
export function mergeRecords(base: ObjectVariant, added: ObjectVariant): ObjectVariant {
  const fieldNames = () => [...new Set([...base.fieldNames(), ...added.fieldNames()])];
  return {
    ...base,
    describe: () =>
      base.describe().startsWith("{") ? describeFields(fieldNames()) : base.describe(),
    field: (name) => added.field(name) ?? base.field(name),
    fieldNames,
    entry: added.entry ?? base.entry,
  };
}
