// Works out what a handler gives to which template: its data, the items of its stream, and the
// outcomes that name another template.
import {
  isObject,
  isUnknown,
  keeping,
  mapShape,
  membersOf,
  NIL,
  type ObjectVariant,
  type Shape,
  shapeOf,
  unionOf,
  UNKNOWN,
  type Variant,
} from "../templates/shape.ts";
import type { LibraryCall } from "./declarations.ts";
import { awaited } from "./shapes.ts";
import { alternativesOf, hasBody, returnsOf, type Traced, unwrapped } from "./trace.ts";
import { ts } from "./typescript.ts";

/** Data on its way to a template. */
export interface Delivery {
  readonly data: Shape;
  /** The name of the template that the handler picks. Nil stands for the command's own. */
  readonly template: Shape;
  /** Whether `data` is one item of a stream. */
  readonly isItem: boolean;
}

function isOutcome(variant: Variant): variant is ObjectVariant {
  return isObject(variant) && variant.madeBy === "outcome";
}

function itemOfStream(variant: Variant): Shape | undefined {
  if (variant.kind === "stream") return variant.value();
  return isObject(variant) && variant.isIterator ? variant.item!() : undefined;
}

function deliveriesOf(data: Shape, template: Shape): Delivery[] {
  const whole = shapeOf(...data.variants.filter((one) => !itemOfStream(one)));
  const items = unionOf(data.variants.flatMap((one) => itemOfStream(one) ?? []));
  return [{ data: whole, template, isItem: false }, { data: items, template, isItem: true }]
    .filter((delivery) => delivery.data.variants.length > 0);
}

function fieldOf(shape: Shape, name: string): Shape {
  return mapShape(shape, (one) => {
    if (one.kind === "unknown") return UNKNOWN;
    return (isObject(one) && one.field(name)?.shape) || NIL;
  });
}

/** For `outcome.data(…)`, "data", and so on. `undefined` for a call of anything else. */
function outcomeMakerOf(call: LibraryCall, node: ts.CallExpression): string | undefined {
  const declaration = call.signatureOf(node);
  if (!declaration || !ts.isMethodSignature(declaration)) return undefined;
  const isOurs = ts.isInterfaceDeclaration(declaration.parent) &&
    declaration.parent.name.text === "OutcomeMakers";
  return isOurs ? declaration.name.getText() : undefined;
}

/** The `template` in the options of `outcome.data`. */
function templateIn(call: LibraryCall, options: Traced): Shape {
  const written = call.tracer.property(options, "template");
  if (!written) return fieldOf(call.shapeAt(options), "template");
  // The type of a parameter may be `string`, where the argument is a literal.
  return unionOf(alternativesOf(written).map((one) => call.shapeAt(call.tracer.origin(one))));
}

/** For outcomes whose making cannot be found: their type has the data, but not the template. */
function untracedOutcomes(outcomes: readonly ObjectVariant[]): Delivery[] {
  const data = fieldOf(shapeOf(...outcomes), "data");
  // These are the types of `outcome.silent`, `outcome.text` and `outcome.binary`.
  const isOutput = (one: Variant) =>
    one.kind === "nil" || one.kind === "string" ||
    (isObject(one) && /^Uint8Array/.test(one.describe()));
  return deliveriesOf(shapeOf(...keeping(data, (one) => !isOutput(one)).variants), UNKNOWN);
}

/** The outcomes that an expression can be. Each type of `Outcome<T>` is traced to its call. */
function outcomesOf(call: LibraryCall, value: Traced, seen: readonly ts.Node[]): Delivery[] {
  const outcomes = awaited(call.shapeAt(value)).variants.filter(isOutcome);
  if (outcomes.length === 0 || seen.includes(value.node)) return [];
  const follow = (values: Traced[]) =>
    values.flatMap((one) => outcomesOf(call, one, [...seen, value.node]));
  const sides = alternativesOf(value);
  if (sides.length > 1) return follow(sides);

  const { calls } = value;
  const node = unwrapped(value.node);
  if (!ts.isCallExpression(node)) {
    const earlier = call.tracer.stepBack({ node, calls });
    return earlier ? follow([earlier]) : untracedOutcomes(outcomes);
  }
  const args = node.arguments.map((one) => ({ node: one, calls }));
  const maker = outcomeMakerOf(call, node);
  if (maker === "data") {
    const data = fieldOf(call.shapeAt({ node, calls }), "data");
    return deliveriesOf(data, args[1] ? templateIn(call, args[1]) : NIL);
  }
  if (maker) return [];
  const inCallee = call.tracer.resultsOfCall({ node, calls });
  // A function without a body, such as `then`, gives what its callback returns.
  const inCallbacks = () => args.flatMap((one) => returnsOf(call.tracer.origin(one)));
  const returned = inCallee.length > 0 ? inCallee : inCallbacks();
  const hasOutcome = (one: Traced) => awaited(call.shapeAt(one)).variants.some(isOutcome);
  return returned.some(hasOutcome) ? follow(returned) : untracedOutcomes(outcomes);
}

/** The outcomes that a handler or an `onError` hook returns, where `result` is its result's shape. */
export function outcomesReturnedBy(
  call: LibraryCall,
  given: Traced | undefined,
  result: Shape,
): Delivery[] {
  const outcomes = awaited(result).variants.filter(isOutcome);
  if (outcomes.length === 0) return [];
  const origin = given && call.tracer.origin(given);
  if (!origin || !hasBody(origin.node)) return untracedOutcomes(outcomes);
  const returned = returnsOf(origin);
  const isTraceable = returned.some((one) => awaited(call.shapeAt(one)).variants.some(isOutcome));
  return isTraceable
    ? returned.flatMap((one) => outcomesOf(call, one, []))
    : untracedOutcomes(outcomes);
}

/**
 * The handler's result. The call's own type comes first, since it respects annotations. It says too
 * little if the handler is passed as `() => unknown`, or comes from a table of several.
 */
function resultOf(call: LibraryCall, handler: Traced | undefined, isInLoop: boolean): Shape {
  const declared = awaited(call.declaredResult());
  // Where the definition has a type error, the compiler falls back to `void`.
  const saysEnough = !isInLoop && !isUnknown(declared) && membersOf(declared).length > 0;
  if (!handler || saysEnough) return declared;
  const origin = call.tracer.origin(handler);
  const expected = awaited(call.expectedFrom(origin));
  const isAnnotated = !isUnknown(expected) && expected.variants.some(isObject);
  return isAnnotated ? expected : awaited(call.returnedBy(origin));
}

/** `isInLoop` says that the same call declares other commands too. */
export function deliveriesOfHandler(call: LibraryCall, isInLoop: boolean): Delivery[] {
  const handler = call.member("handler");
  const result = resultOf(call, handler, isInLoop);
  const plain = shapeOf(...result.variants.filter((one) => !isOutcome(one)));
  return [...deliveriesOf(plain, NIL), ...outcomesReturnedBy(call, handler, result)];
}
