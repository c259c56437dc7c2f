// Turns the compiler's types into shapes. Where it is not sure what a value has, it gives `UNKNOWN`,
// since a false alarm is worse than a miss.
import {
  describeFields,
  type FieldShape,
  mapShape,
  mergeRecords,
  NEVER,
  NIL,
  NUMBER,
  type ObjectVariant,
  orNil,
  type Shape,
  shapeOf,
  STRING,
  unionOf,
  UNKNOWN,
} from "../templates/shape.ts";
import type { Traced } from "./trace.ts";
import { ts } from "./typescript.ts";

const { TypeFlags } = ts;

const MAX_NAME_LENGTH = 60;

/** The library's own types, by their name and a member that tells them from an app's of that name. */
const LIBRARY_TYPES = [
  { name: "ListView", member: "filterSummary", madeBy: "listView" },
  { name: "DetailView", member: "messages", madeBy: "detailView" },
  { name: "Outcome", member: "template", madeBy: "outcome" },
] as const;

function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

function isFunction(type: ts.Type): boolean {
  return type.getCallSignatures().length > 0 || type.symbol?.name === "Function";
}

function partsOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnionOrIntersection() ? type.types : [type];
}

/** The shape of `A & B`, where one of them is a type parameter, as for `{ ...item, total }`. */
function intersect(a: Shape, b: Shape): Shape {
  return mapShape(a, (first) =>
    mapShape(b, (second) => {
      const areRecords = first.kind === "record" && second.kind === "record";
      return areRecords ? shapeOf(mergeRecords(first, second)) : UNKNOWN;
    }));
}

/** The shapes of the types at one point in the source. */
export class ShapeReader {
  readonly #checker: ts.TypeChecker;
  /** The open calls, which give their type arguments to the type parameters. */
  readonly #calls: Traced["calls"];
  readonly #shapes = new Map<ts.Type, Shape>();

  constructor(checker: ts.TypeChecker, calls: Traced["calls"]) {
    this.#checker = checker;
    this.#calls = calls;
  }

  shapeOf(type: ts.Type): Shape {
    if (!this.#shapes.has(type)) this.#shapes.set(type, this.#convert(type));
    return this.#shapes.get(type)!;
  }

  /** What a function of this type returns. */
  returnedBy(type: ts.Type): Shape {
    const callable = this.#checker.getNonNullableType(type);
    const signatures = (callable.isUnion() ? callable.types : [callable])
      .flatMap((one) => one.getCallSignatures());
    if (signatures.length === 0) return UNKNOWN;
    return unionOf(signatures.map((signature) => this.shapeOf(signature.getReturnType())));
  }

  #convert(type: ts.Type): Shape {
    if (type.flags & TypeFlags.Never) return NEVER;
    if (type.flags & (TypeFlags.Null | TypeFlags.VoidLike)) return NIL;
    if (type.isUnion()) return unionOf(type.types.map((member) => this.shapeOf(member)));
    if (type.isStringLiteral()) return shapeOf({ kind: "string", value: type.value });
    if (type.isNumberLiteral()) return shapeOf({ kind: "number", value: type.value });
    if (type.flags & TypeFlags.BooleanLiteral) {
      return shapeOf({ kind: "boolean", value: this.#checker.typeToString(type) === "true" });
    }
    if (type.flags & TypeFlags.StringLike) return STRING;
    if (type.flags & (TypeFlags.NumberLike | TypeFlags.BigIntLike)) return NUMBER;
    if (type.isTypeParameter()) return this.#typeArgument(type);
    return this.#convertCompound(type);
  }

  #convertCompound(type: ts.Type): Shape {
    if (type.aliasSymbol?.name === "Awaited") {
      return awaited(this.shapeOf(type.aliasTypeArguments![0]));
    }
    // A branded type, as in `string & { brand: "id" }`, is its primitive at run time.
    const primitive = type.isIntersection() &&
      type.types.find(({ flags }) =>
        flags &
        (TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BigIntLike | TypeFlags.BooleanLike)
      );
    if (primitive) return this.shapeOf(primitive);
    if (isFunction(type)) return UNKNOWN;
    if (partsOf(type).every(({ flags }) => flags & TypeFlags.Object)) return this.#object(type);
    return type.isIntersection()
      ? type.types.map((one) => this.shapeOf(one)).reduce(intersect)
      : UNKNOWN;
  }

  #typeArgument(parameter: ts.Type): Shape {
    for (const [index, call] of this.#calls.entries()) {
      const signature = this.#checker.getResolvedSignature(call);
      const position = signature?.declaration?.typeParameters
        ?.findIndex((one) => this.#checker.getTypeAtLocation(one) === parameter) ?? -1;
      if (position < 0) continue;
      const given = this.#checker.getTypeArgumentsForResolvedSignature(signature!)?.[position];
      if (given) return new ShapeReader(this.#checker, this.#calls.slice(index + 1)).shapeOf(given);
    }
    return UNKNOWN;
  }

  #propertyType(type: ts.Type, name: string): ts.Type | undefined {
    const property = type.getProperty(name);
    return property && this.#checker.getTypeOfSymbol(property);
  }

  #resultOfMethod(method: ts.Symbol | undefined): ts.Type | undefined {
    return method && this.#checker.getTypeOfSymbol(method).getCallSignatures()[0]?.getReturnType();
  }

  /** What iterating gives; `undefined` if the type has no such method. */
  #iterated(type: ts.Type, symbol: "iterator" | "asyncIterator"): (() => Shape) | undefined {
    // This is the compiler's name for a member such as `[Symbol.iterator]`.
    const method = type.getProperties().find(({ name }) => name.startsWith(`__@${symbol}@`));
    if (!method) return undefined;
    return once(() => {
      const iterator = this.#resultOfMethod(method);
      const next = this.#resultOfMethod(iterator?.getProperty("next"));
      const step = next && this.#checker.getAwaitedType(next);
      const yielded = step &&
        partsOf(step).find((one) => one.symbol?.name === "IteratorYieldResult");
      const value = yielded && this.#propertyType(yielded, "value");
      return value ? this.shapeOf(value) : UNKNOWN;
    });
  }

  #object(type: ts.Type): Shape {
    const checker = this.#checker;
    const resolved = type.getProperty("then") && checker.getAwaitedType(type);
    if (resolved && resolved !== type) {
      return shapeOf({ kind: "promise", value: () => this.shapeOf(resolved) });
    }
    const streamed = this.#iterated(type, "asyncIterator");
    if (streamed) return shapeOf({ kind: "stream", value: streamed });
    // `{}` and `Object` accept almost any value. Only a literal `{}` is known to be empty.
    const isLiteral = !!(type.symbol?.flags & ts.SymbolFlags.ObjectLiteral);
    const isEmpty = type.getProperties().length === 0 &&
      checker.getIndexInfosOfType(type).length === 0;
    if ((isEmpty && !isLiteral) || type.symbol?.name === "Object") return UNKNOWN;

    const item = this.#iterated(type, "iterator");
    const record = this.#record(type);
    const isMap = item && ["get", "has", "entries"].every((name) => type.getProperty(name));
    if (isMap) return shapeOf(asMap(record, this.#literalKeys(type), item));
    const isIterator = item && !!type.getProperty("next");
    const isSet = item && ["has", "size", "forEach"].every((name) => type.getProperty(name));
    const isBareIterable = type.getProperties().length === 1;
    if (!item || !(checker.isArrayLikeType(type) || isSet || isIterator || isBareIterable)) {
      return shapeOf({ ...record, item });
    }
    return shapeOf({
      ...record,
      kind: "list",
      entry: undefined,
      item,
      isIterator,
      elements: this.#elements(type),
    });
  }

  #literalKeys(map: ts.Type): string[] | undefined {
    const key = this.#propertyType(map, "has")?.getCallSignatures()[0]?.parameters[0];
    const types = key ? partsOf(this.#checker.getTypeOfSymbol(key)) : [];
    const keys = types.flatMap((one) => one.isLiteral() ? String(one.value) : []);
    return keys.length > 0 && keys.length === types.length ? keys : undefined;
  }

  /** `undefined` unless it is a tuple of a fixed length. */
  #elements(type: ts.Type): (() => Shape[]) | undefined {
    if (!this.#checker.isTupleType(type)) return undefined;
    const tuple = type as ts.TupleTypeReference;
    if (tuple.target.combinedFlags & ts.ElementFlags.Variable) return undefined;
    return once(() => this.#checker.getTypeArguments(tuple).map((one) => this.shapeOf(one)));
  }

  #describe(type: ts.Type, fieldNames: () => string[]): string {
    const name = this.#checker.typeToString(type);
    if (name.length <= MAX_NAME_LENGTH && !name.includes("{")) return name;
    const isList = this.#checker.isArrayLikeType(type);
    return isList ? "a list" : describeFields(fieldNames());
  }

  /** What any key gives that is not a declared field. */
  #entry(type: ts.Type): (() => Shape) | undefined {
    const signatures = this.#checker.getIndexInfosOfType(type);
    if (signatures.length > 0) {
      return once(() => unionOf(signatures.map((one) => this.shapeOf(one.type))));
    }
    const literals = partsOf(type).flatMap((part) => part.symbol?.declarations ?? [])
      .filter(ts.isObjectLiteralExpression);
    // The type of `{ ...labels, total }` forgets that `labels` may have any key.
    const spreadsAnyKeys = literals.flatMap(({ properties }) =>
      properties.filter(ts.isSpreadAssignment)
    )
      .flatMap(({ expression }) =>
        this.shapeOf(this.#checker.getTypeAtLocation(expression)).variants
      )
      .some((one) => one.kind === "unknown" || (one.kind === "record" && one.entry));
    return spreadsAnyKeys || literals.some((literal) => this.#isFilledLater(literal))
      ? () => UNKNOWN
      : undefined;
  }

  /** In JavaScript, `const counts = {}` may get any key afterwards. */
  #isFilledLater(literal: ts.ObjectLiteralExpression): boolean {
    const isJavaScript = literal.flags & ts.NodeFlags.JavaScriptFile;
    return !!isJavaScript &&
      (literal.properties.length === 0 || ts.isVariableDeclaration(literal.parent));
  }

  #record(type: ts.Type): ObjectVariant {
    const checker = this.#checker;
    const madeBy = LIBRARY_TYPES
      .find(({ name, member }) => type.symbol?.name === name && type.getProperty(member))?.madeBy;
    const properties = once(() =>
      new Map(
        type.getProperties().filter(({ name }) => !/^(__@|#)/.test(name)).map((
          one,
        ) => [one.name, one]),
      )
    );
    const hasMethod = (name: string) => {
      const property = properties().get(name);
      return !!property &&
        isFunction(checker.getNonNullableType(checker.getTypeOfSymbol(property)));
    };
    const field = (name: string): FieldShape | undefined => {
      const property = properties().get(name);
      if (!property || hasMethod(name)) return undefined;
      const shape = this.shapeOf(checker.getTypeOfSymbol(property));
      if (!(property.flags & ts.SymbolFlags.Optional)) return { shape };
      // The compiler adds `name?: undefined` to the members of a union that lack the field.
      if (shape.variants.every(({ kind }) => kind === "nil")) return undefined;
      // The optional fields of a class or a view exist, and hold `undefined`.
      const exists = madeBy ||
        property.declarations?.some((one) => ts.isPropertyDeclaration(one) || ts.isParameter(one));
      return { shape, isOptional: !exists };
    };
    const fieldNames = once(() => [...properties().keys()].filter(field));
    const json = this.#resultOfMethod(type.getProperty("toJSON"));
    return {
      kind: isTime(type) ? "time" : "record",
      describe: () => this.#describe(type, fieldNames),
      field,
      fieldNames,
      hasMethod,
      entry: this.#entry(type),
      json: json && (() => this.shapeOf(json)),
      madeBy,
    };
  }
}

/** A `Date`, or a `Temporal` value that stands for a moment or a day. */
function isTime(type: ts.Type): boolean {
  return ["getTime", "epochMilliseconds", "calendarId"].some((name) => type.getProperty(name));
}

/** A template reads a `Map`'s entries as fields. `keys` is set if they are a union of literals. */
function asMap(
  record: ObjectVariant,
  keys: string[] | undefined,
  pair: () => Shape,
): ObjectVariant {
  const value = () =>
    unionOf(pair().variants.map((one) => one.kind === "list" && one.elements?.()[1] || UNKNOWN));
  return {
    ...record,
    field: (name) => keys?.includes(name) ? { shape: orNil(value()) } : record.field(name),
    fieldNames: () => [...keys ?? [], ...record.fieldNames()],
    entry: keys ? undefined : value,
    item: pair,
  };
}

/** The shape after `await`. */
export function awaited(shape: Shape): Shape {
  return unionOf(
    shape.variants.map((one) => one.kind === "promise" ? awaited(one.value()) : shapeOf(one)),
  );
}
