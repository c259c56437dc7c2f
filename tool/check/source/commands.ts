// Joins what the source says of one command into the renderings that it can cause.
import type { ArgumentOutline, CommandOutline } from "../../../cli/program/outline.ts";
import { groupBy } from "../../../internal/group_by.ts";
import {
  isObject,
  isScalar,
  listShape,
  mapShape,
  NIL,
  recordShape,
  type Shape,
  shapeOf,
  STRING,
  unionOf,
  UNKNOWN,
} from "../templates/shape.ts";
import type { Rendering } from "../templates/situation.ts";
import { LibraryCall } from "./declarations.ts";
import { effectOfHook } from "./hooks.ts";
import type { AppSource } from "./program.ts";
import { deliveriesOfHandler, type Delivery, outcomesReturnedBy } from "./results.ts";

/** The templates that show a view, if the command has none of its own. An app may replace them. */
const VIEW_TEMPLATES = { listView: "standout/list", detailView: "standout/detail" };

export interface TypedCommand {
  readonly outline: CommandOutline;
  /** `undefined` if the command was not found in the source. */
  readonly call: LibraryCall | undefined;
  /** What its handler returns, after the hooks. */
  readonly deliveries: readonly Delivery[];
  readonly addedFields: ReadonlySet<string>;
  readonly renderings: readonly Rendering[];
}

/** A template gets asterisks in place of a secret, whatever its type. */
function masked(shape: Shape): Shape {
  return mapShape(shape, ({ kind }) => {
    if (kind === "nil") return NIL;
    if (kind === "unknown") return UNKNOWN;
    return kind === "list" ? listShape(STRING) : STRING;
  });
}

function inputsOf(source: AppSource, { args, options }: CommandOutline): Shape {
  const recordOf = (name: string, declared: readonly ArgumentOutline[]) => {
    const fields = declared.map(({ key, site, member, isSecret }) => {
      const shape = LibraryCall.find(source, site)?.valueOfDeclared(member, key) ?? UNKNOWN;
      return [key, isSecret ? masked(shape) : shape] as const;
    });
    return [name, recordShape(fields, name)] as const;
  };
  return recordShape([recordOf("args", args), recordOf("options", options)]);
}

/** Splits a delivery by the templates that it may reach. */
function byTemplate(
  { data, template }: Delivery,
  { template: own, otherTemplates }: CommandOutline,
): { template: string; data: Shape; isExact: boolean }[] {
  const names = template.variants.flatMap((one) => {
    if (one.kind === "nil") return [own];
    return isScalar(one) && one.value !== undefined
      ? [String(one.value)]
      : [own, ...otherTemplates];
  });
  const isExact = new Set(names).size === 1;
  return names.flatMap((name) => {
    if (name !== undefined) return { template: name.replace(/\.(liquid|txt)$/, ""), data, isExact };
    return Object.entries(VIEW_TEMPLATES).flatMap(([madeBy, template]) => {
      const views = data.variants.filter((one) => isObject(one) && one.madeBy === madeBy);
      return views.length > 0 ? { template, data: shapeOf(...views), isExact } : [];
    });
  });
}

function outcomesOfErrorHooks(source: AppSource, { hooks }: CommandOutline): Delivery[] {
  return hooks.filter(({ name }) => name === "onError").flatMap(({ site }) => {
    const call = LibraryCall.find(source, site);
    const hook = call?.hook("onError");
    return call && hook ? outcomesReturnedBy(call, hook, call.returnedBy(hook)) : [];
  });
}

/** `isInLoop` says that the call that declares the command declares others too. */
export function typeCommand(
  source: AppSource,
  outline: CommandOutline,
  isInLoop: boolean,
): TypedCommand {
  const call = LibraryCall.find(source, outline.site, outline.name);
  const effects = outline.hooks.filter(({ name }) => name === "onData")
    .map(({ site }) => effectOfHook(LibraryCall.find(source, site)));
  const afterHooks = (delivery: Delivery): Delivery => (
    { ...delivery, data: effects.reduce((data, effect) => effect.change(data), delivery.data) }
  );
  const returned = call
    ? deliveriesOfHandler(call, isInLoop)
    : [{ data: UNKNOWN, template: UNKNOWN, isItem: false }];
  const deliveries = returned.map(afterHooks);
  const isExact = (!isInLoop || !!call?.tracer.hasPickedRow) && effects.every((one) => one.isExact);

  const addedFields = new Set(effects.flatMap((effect) => effect.addedFields));
  const inputs = inputsOf(source, outline);
  const all = [...deliveries, ...outcomesOfErrorHooks(source, outline).map(afterHooks)];
  const targets = groupBy(
    all.flatMap((one) => byTemplate(one, outline)),
    ({ template }) => template,
  );
  const renderings = Array.from(targets, ([template, parts]) => ({
    template,
    data: unionOf(parts.map(({ data }) => data)),
    inputs,
    addedFields,
    isExact: isExact && parts.every((part) => part.isExact),
  }));
  return { outline, call, deliveries, addedFields, renderings };
}
