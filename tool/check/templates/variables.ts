// The variables at one point of a template, and what conditions have shown about them.
import { ownField, pathStep } from "./fields.ts";
import {
  allRuledOut,
  type FieldShape,
  isObject,
  keeping,
  membersOf,
  NEVER,
  type Shape,
  shapeOf,
  unionOf,
  type Variant,
} from "./shape.ts";

/** Never changed: each tag that sets or narrows a variable makes a new one. */
export interface KnownVariables {
  /** Those of loops, and the arguments of `include`. */
  readonly locals: ReadonlyMap<string, Shape>;
  /** Those of `assign` and `capture`, and the arguments of `render`. */
  readonly assigned: ReadonlyMap<string, FieldShape>;
  /** `NEVER` inside `render`. */
  readonly data: Shape;
  readonly context: Shape;
  /** A record of `args` and `options`. */
  readonly inputs: Shape;
  /** False where the types show that a condition around this point is never met. */
  readonly isReachable: boolean;
}

/** Says which variants pass a condition. */
export type VariantTest = (variant: Variant) => boolean;

export function withAssigned(
  variables: KnownVariables,
  name: string,
  shape: Shape,
): KnownVariables {
  return { ...variables, assigned: new Map(variables.assigned).set(name, { shape }) };
}

export function withLocals(
  variables: KnownVariables,
  locals: Iterable<readonly [string, Shape]>,
): KnownVariables {
  return { ...variables, locals: new Map([...variables.locals, ...locals]) };
}

/** Ends the scope of some locals. Those that they hid, which `outer` has, are visible again. */
export function withoutLocals(
  variables: KnownVariables,
  names: Iterable<string>,
  outer: KnownVariables,
): KnownVariables {
  const locals = new Map(variables.locals);
  for (const name of names) {
    const hidden = outer.locals.get(name);
    if (hidden) locals.set(name, hidden);
    else locals.delete(name);
  }
  return { ...variables, locals };
}

export function hasField(owners: Shape, name: string): boolean {
  return membersOf(owners).some((owner) => ownField(owner, name));
}

/** Like `hasField`, but the keys of a `Record<string, …>` are not taken to hide other variables. */
export function declaresField(owners: Shape, name: string): boolean {
  return membersOf(owners).some((owner) =>
    isObject(owner) && owner.entry ? owner.field(name) : ownField(owner, name)
  );
}

/** Whether the name stands for the data as a whole, unless something else has it. */
export function meansAllData({ data }: KnownVariables, name: string): boolean {
  if (name === "items") return membersOf(data).some(({ kind }) => kind === "list");
  return name === "data" && data !== NEVER;
}

/** `undefined` if no value of this variant has a `path` that passes the test. */
function narrowVariant(
  owner: Variant,
  [key, ...rest]: readonly string[],
  test: VariantTest,
): Variant | undefined {
  if (owner.kind === "unknown") return owner;
  const allowsNil = test({ kind: "nil" });
  const field = pathStep(owner, key);
  if (!field) return allowsNil ? owner : undefined;
  const shape = narrowShape(field.shape, rest, test);
  const isOptional = field.isOptional && allowsNil;
  if (shape.variants.length === 0 && !isOptional) return undefined;
  if (!isObject(owner) || (shape === field.shape && isOptional === field.isOptional)) return owner;
  const fields = new Map(owner.narrowed?.fields).set(key, { shape, isOptional });
  const isTested = rest.length === 0 || !!owner.narrowed?.isTested;
  return { ...owner, narrowed: { from: owner, fields, isTested } };
}

/** The shape, given that the value at `path` inside it passes the test. */
export function narrowShape(shape: Shape, path: readonly string[], test: VariantTest): Shape {
  if (path.length === 0) return keeping(shape, (one) => one.kind === "unknown" || test(one));
  const narrowed = shape.variants.map((owner) => narrowVariant(owner, path, test));
  if (narrowed.every((owner, i) => owner === shape.variants[i])) return shape;
  return {
    variants: narrowed.filter((owner) => owner !== undefined),
    ruledOut: [...shape.ruledOut, ...shape.variants.filter((_, i) => !narrowed[i])],
  };
}

/** The variables, given that the value at `path` passes the test. */
export function narrowVariables(
  variables: KnownVariables,
  path: readonly string[],
  test: VariantTest,
): KnownVariables {
  const [name, ...rest] = path;
  const changed = (shape: Shape, change: Partial<KnownVariables>) => (
    { ...variables, ...change, isReachable: variables.isReachable && shape.variants.length > 0 }
  );
  const narrowMember = (member: "data" | "context" | "inputs", steps: readonly string[]) => {
    const shape = narrowShape(variables[member], steps, test);
    return changed(shape, { [member]: shape });
  };

  const local = variables.locals.get(name);
  if (local) {
    const shape = narrowShape(local, rest, test);
    return changed(shape, { locals: new Map(variables.locals).set(name, shape) });
  }
  const assigned = variables.assigned.get(name);
  if (assigned) {
    const shape = narrowShape(assigned.shape, rest, test);
    const narrowed = { assigned: new Map(variables.assigned).set(name, { ...assigned, shape }) };
    return assigned.isOptional ? { ...variables, ...narrowed } : changed(shape, narrowed);
  }
  const isInData = declaresField(variables.data, name);
  const isInContext = hasField(variables.context, name);
  if (isInData && isInContext) return variables;
  if (isInData) return narrowMember("data", path);
  if (isInContext) return narrowMember("context", path);
  if (meansAllData(variables, name)) return narrowMember("data", rest);
  if (hasField(variables.inputs, name)) return narrowMember("inputs", path);
  if (hasField(variables.data, name)) return narrowMember("data", path);
  return changed(keeping(shapeOf({ kind: "nil" }), test), {});
}

/** The variables after branches have joined again. */
export function mergeVariables(branches: readonly KnownVariables[]): KnownVariables {
  const reachable = branches.filter(({ isReachable }) => isReachable);
  const possible = reachable.length > 0 ? reachable : branches;
  // What an unreachable branch assigns still exists as a name, so that reading it is no problem.
  const merge = (pick: (branch: KnownVariables) => Shape | undefined) =>
    unionOf(branches.flatMap((branch) => {
      const shape = pick(branch);
      if (!shape) return [];
      return possible.includes(branch) ? shape : allRuledOut(shape);
    }));
  const mergeAssigned = (name: string): FieldShape => ({
    shape: merge(({ assigned }) => assigned.get(name)?.shape),
    isOptional: possible.some(({ assigned }) =>
      !assigned.has(name) || assigned.get(name)!.isOptional
    ),
  });
  const localNames = [...branches[0].locals.keys()];
  const assignedNames = [...new Set(branches.flatMap(({ assigned }) => [...assigned.keys()]))];
  return {
    locals: new Map(localNames.map((name) => [name, merge(({ locals }) => locals.get(name))])),
    assigned: new Map(assignedNames.map((name) => [name, mergeAssigned(name)])),
    data: merge(({ data }) => data),
    context: merge(({ context }) => context),
    inputs: merge(({ inputs }) => inputs),
    isReachable: reachable.length > 0,
  };
}
