// Works out what an `onData` hook makes of the data. The hook's parameter has the type `unknown`, so
// the compiler cannot say what `{ ...data, extra }` is. This file reads the hook's code instead.
import {
  isObject,
  mapShape,
  membersOf,
  mergeRecords,
  NEVER,
  recordShape,
  type Shape,
  shapeOf,
  unionOf,
  UNKNOWN,
} from "../templates/shape.ts";
import type { LibraryCall } from "./declarations.ts";
import { awaited } from "./shapes.ts";
import { alternativesOf, hasBody, nameOf, nodesIn, returnsOf, type Traced } from "./trace.ts";
import { ts } from "./typescript.ts";

export interface HookEffect {
  /** The data after the hook. */
  change(data: Shape): Shape;
  /** The fields that it assigns, as in `data.total = 3`. */
  readonly addedFields: readonly string[];
  /** False if it does different things, presumably for different commands. */
  readonly isExact: boolean;
}

const UNKNOWN_EFFECT: HookEffect = { change: () => UNKNOWN, addedFields: [], isExact: false };

function assignedFields(node: ts.Node): string[] {
  if (ts.isBinaryExpression(node) && /^(|\?\?|\|\|)=$/.test(node.operatorToken.getText())) {
    const { left } = node;
    if (ts.isPropertyAccessExpression(left)) return [left.name.text];
    const key = ts.isElementAccessExpression(left) ? left.argumentExpression : undefined;
    return key && ts.isStringLiteralLike(key) ? [key.text] : [];
  }
  if (!ts.isCallExpression(node) || node.expression.getText() !== "Object.assign") return [];
  return node.arguments.filter(ts.isObjectLiteralExpression)
    .flatMap(({ properties }) => properties.flatMap((one) => nameOf(one) ?? []));
}

class HookReader {
  readonly #call: LibraryCall;
  readonly #parameter: ts.Node | undefined;

  constructor(call: LibraryCall, hook: ts.FunctionLikeDeclaration) {
    this.#call = call;
    this.#parameter = hook.parameters[0];
  }

  #isData(value: Traced): boolean {
    const { tracer } = this.#call;
    const { node } = tracer.origin(value);
    return ts.isIdentifier(node) && tracer.symbolOf(node)?.valueDeclaration === this.#parameter;
  }

  /** Whether an expression's type may come from a cast of the data, and so list too few fields. */
  #usesData({ node, calls }: Traced): boolean {
    return nodesIn(node).filter(ts.isIdentifier).some((name) => {
      const declaration = this.#call.tracer.symbolOf(name)?.valueDeclaration;
      const hook = this.#parameter?.parent;
      return this.#isData({ node: name, calls }) ||
        (!!declaration && !!hook && !!ts.findAncestor(declaration, (one) => one === hook));
    });
  }

  #objectLiteral(literal: ts.ObjectLiteralExpression, calls: Traced["calls"], data: Shape): Shape {
    const added = new Map<string, Shape>();
    let spreadsData = false;
    for (const member of literal.properties) {
      if (ts.isSpreadAssignment(member) && this.#isData({ node: member.expression, calls })) {
        spreadsData = true;
        continue;
      }
      const name = nameOf(member);
      const value = name === undefined
        ? undefined
        : this.#call.tracer.property({ node: literal, calls }, name);
      if (name === undefined || !value) return UNKNOWN;
      added.set(name, this.evaluate(value, data));
    }
    if (!spreadsData) return recordShape(added);
    // A hook that spreads the data is taken to leave alone what is no record.
    const [fields] = recordShape(added).variants.filter(isObject);
    return mapShape(
      data,
      (one) => shapeOf(one.kind === "record" ? mergeRecords(one, fields) : one),
    );
  }

  /** Whether an expression is the data, or the data with more fields. */
  keepsData(value: Traced): boolean {
    const { node, calls } = this.#call.tracer.origin(value);
    const spreads = ts.isObjectLiteralExpression(node)
      ? node.properties.filter(ts.isSpreadAssignment)
      : [];
    return this.#isData(value) ||
      spreads.some((one) => this.#isData({ node: one.expression, calls }));
  }

  /** The shape of an expression inside the hook, when the hook is given `data`. */
  evaluate(value: Traced, data: Shape): Shape {
    if (this.#isData(value)) return data;
    const { node, calls } = this.#call.tracer.origin(value);
    if (ts.isObjectLiteralExpression(node)) return this.#objectLiteral(node, calls, data);
    const shape = this.#call.shapeAt(value);
    const mayHideFields = awaited(shape).variants.some(isObject) && this.#usesData(value);
    return mayHideFields ? UNKNOWN : shape;
  }
}

/** `call` is where the hook was given. */
export function effectOfHook(call: LibraryCall | undefined): HookEffect {
  const given = call?.hook("onData");
  const hook = given && call!.tracer.origin(given);
  if (!call || !hook || !hasBody(hook.node)) return UNKNOWN_EFFECT;
  const reader = new HookReader(call, hook.node);
  const addedFields = nodesIn(hook.node).flatMap(assignedFields);
  // A hook that returns nothing leaves the data as it is.
  const returned = returnsOf(hook).flatMap(alternativesOf)
    .filter((one) => membersOf(call.shapeAt(one)).length > 0);
  if (returned.every((one) => reader.keepsData(one))) {
    // A field that it adds only sometimes is taken to be there.
    const change = (given: Shape) =>
      returned.reduce((data, one) => reader.evaluate(one, data), given);
    return { change, addedFields, isExact: true };
  }
  const mayKeepData = awaited(call.returnedBy(hook)).variants.some(({ kind }) => kind === "nil");
  const change = (data: Shape) => {
    const results = returned.flatMap((one) => membersOf(awaited(reader.evaluate(one, data))));
    return unionOf([shapeOf(...results), mayKeepData ? data : NEVER]);
  };
  return { change, addedFields, isExact: returned.length === 1 && !mayKeepData };
}
