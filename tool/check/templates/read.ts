// Reads variables and fields, and reports those that the types lack.
import { quote } from "../../../internal/inert.ts";
import { didYouMean, listNames } from "../../../internal/suggest.ts";
import type { PathStep, PathTerm, Term } from "./expression.ts";
import {
  anyFieldOf,
  columnStep,
  type FieldRule,
  leadingKey,
  namesIn,
  ownField,
  pathStep,
} from "./fields.ts";
import type { Complaint } from "./findings.ts";
import {
  describeShape,
  isObject,
  isPending,
  isScalar,
  listShape,
  mapShape,
  membersOf,
  NEVER,
  NIL,
  NUMBER,
  orNil,
  type Shape,
  shapeOf,
  type TemplatePlace,
  unionOf,
  UNKNOWN,
  type Variant,
} from "./shape.ts";
import {
  isCertain,
  judge,
  judgeTogether,
  placeAt,
  type Situation,
  strict,
  warn,
} from "./situation.ts";
import { declaresField, hasField, meansAllData } from "./variables.ts";

/** A name, and where it is written. */
export interface WrittenName {
  readonly name: string;
  readonly place: TemplatePlace;
}

const GUARD_HINT = 'Test it with "if", or give it a "default".';

function suggestion(name: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  return didYouMean(name, known) ?? `Valid names: ${listNames(new Set(known))}.`;
}

export function unknownField(owners: Shape, name: string): Complaint {
  const members = membersOf(owners);
  const field = `${quote(name)} of ${describeShape(owners)}`;
  if (members.some((owner) => isObject(owner) && owner.hasMethod?.(name))) {
    const hint = "A template calls no methods. Use a getter or a filter.";
    return { message: `${field} is a method, not a field`, hint };
  }
  return { message: `Unknown field ${field}`, hint: suggestion(name, members.flatMap(namesIn)) };
}

/** The field of each owner that has it. An owner that lacks it gives nil. */
function fieldOfEach(owners: Shape, name: string, rule: FieldRule): Shape {
  return mapShape(owners, (owner) => {
    const field = rule(owner, name);
    if (!field) return NIL;
    return field.isOptional ? orNil(field.shape) : field.shape;
  });
}

/** A test of one field may vouch for another, as in `{% if task.done %}{{ task.doneAt }}`. */
function isVouchedFor(owner: Variant, name: string): boolean {
  return isObject(owner) && !!owner.narrowed?.isTested && !owner.narrowed.fields.has(name);
}

function mayBeAbsent(at: Situation, owners: Shape, name: string, rule: FieldRule): boolean {
  const isUnsure = (owner: Variant) => rule(owner, name)?.isOptional && !isVouchedFor(owner, name);
  if (owners.variants.some(isUnsure)) return true;
  // A condition may tell the members of a union apart in a way that their types do not show.
  return at.guard === undefined && owners.variants.some((owner) => !rule(owner, name));
}

/** Reports a promise, which fails wherever a template reads it. */
function withoutPromise(at: Situation, shape: Shape, { name, place }: WrittenName): Shape {
  const members = membersOf(shape);
  if (!members.some(isPending)) return shape;
  const complaint = members.every(isPending)
    ? { message: `${quote(name)} is a promise or a stream`, hint: "Await it in the handler." }
    : undefined;
  judgeTogether(at, { test: "promise", place, complaint });
  return UNKNOWN;
}

/** Warns of `.size` on a record that has no such field, where Liquid counts its fields instead. */
function checkSize(at: Situation, owners: Shape, place: TemplatePlace): void {
  const countsFields = membersOf(owners).every((owner) =>
    owner.kind === "record" && !owner.entry && !owner.field("size") &&
    owner.fieldNames().some((name) => !owner.field(name)?.isOptional)
  );
  const complaint = countsFields
    ? { message: `${describeShape(owners)} has no field "size", so this counts its fields` }
    : undefined;
  judgeTogether(at, { test: "size", place, complaint }, "warning");
}

/** A complaint if conditions have left only the members of a union that lack the field. */
function absentInBranch(owners: Shape, name: string, rule: FieldRule): Complaint | undefined {
  const { variants } = owners;
  if (variants.length === 0 || variants.some((owner) => rule(owner, name))) return undefined;
  const remaining = describeShape(shapeOf(...variants));
  return {
    message: `${quote(name)} is always absent here, where the value is ${remaining}`,
    hint: suggestion(name, variants.flatMap(namesIn)),
  };
}

/** Warns of a field that the type has, but that the value at this place may lack. */
function checkPresent(
  at: Situation,
  owners: Shape,
  { name, place }: WrittenName,
  { rule, hint }: { rule: FieldRule; hint: string },
): void {
  const alwaysAbsent = absentInBranch(owners, name, rule);
  if (at.isLenient) {
    // In a condition or before `default`, an absent field is no error. So warn only if it is
    // absent for every command and call that uses this template.
    const complaint = isCertain(at) ? alwaysAbsent : undefined;
    judgeTogether(at, { test: "present", place, complaint }, "warning");
  } else if (alwaysAbsent) {
    warn(at, place, alwaysAbsent);
  } else if (mayBeAbsent(at, owners, name, rule)) {
    warn(at, place, { message: `${quote(name)} of ${describeShape(owners)} may be absent`, hint });
  }
}

export function readField(
  at: Situation,
  owners: Shape,
  written: WrittenName,
  { rule = pathStep, hint = GUARD_HINT } = {},
): Shape {
  const { name, place } = written;
  const members = membersOf(owners);
  if (members.length === 0) return owners;
  if (at.rendering.addedFields.has(name)) {
    judge(at, { test: "exists", place, complaint: undefined });
    return UNKNOWN;
  }
  const exists = members.some((owner) => rule(owner, name));
  judge(at, { test: "exists", place, complaint: exists ? undefined : unknownField(owners, name) });
  if (exists) checkPresent(at, owners, written, { rule, hint });
  if (name === "size") checkSize(at, owners, place);
  return withoutPromise(at, fieldOfEach(owners, name, rule), written);
}

/** Reads a key such as `"owner.name"`. */
export function readKey(
  at: Situation,
  owners: Shape,
  { name, place }: WrittenName,
  options: { rule?: FieldRule; hint?: string } = {},
): Shape {
  const first = options.rule === columnStep ? leadingKey(owners, name) : name.split(".")[0];
  const value = readField(at, owners, { name: first, place }, options);
  if (first === name) return value;
  const restAt = first.length + ".".length;
  const rest = { name: name.slice(restAt), place: { ...place, offset: place.offset + restAt } };
  return readKey(at, value, rest, options);
}

function unknownVariable({ variables, caller }: Situation, name: string): Complaint {
  const { locals, assigned, data, context } = variables;
  const ofData = membersOf(data).flatMap((one) => one.kind === "list" ? ["items"] : namesIn(one));
  const known = [
    ...ofData,
    ...locals.keys(),
    ...assigned.keys(),
    ...context.variants.flatMap(namesIn),
  ];
  const variable = `Unknown variable ${quote(name)}`;
  const hint = /^(args|options)$/.test(name)
    ? `Only its fields can be read, as in ${name}.key.`
    : suggestion(name, known);
  if (caller !== undefined) return { message: `${variable} in the call from ${caller}`, hint };
  if (membersOf(data).length === 0) return { message: `${variable}. There is no data`, hint };
  return { message: `${variable} in ${describeShape(data)}`, hint };
}

/** Looks a name up in the order of `Scope` in render/liquid/scope.ts; `undefined` if nothing has it. */
function lookUpUnassigned(
  at: Situation,
  written: WrittenName,
  hasSteps: boolean,
): Shape | undefined {
  const { name } = written;
  const { data, context, inputs } = at.variables;
  let other: Shape | undefined;
  if (hasField(context, name)) other = fieldOfEach(context, name, ownField);
  else if (meansAllData(at.variables, name)) other = data;
  else if (hasSteps && hasField(inputs, name)) other = fieldOfEach(inputs, name, ownField);

  if (!hasField(data, name) && !at.rendering.addedFields.has(name)) return other;
  if (!other) return readField(at, data, written, { rule: ownField });
  if (!declaresField(data, name)) return other;
  const isAlwaysInData = !mayBeAbsent({ ...at, guard: undefined }, data, name, ownField);
  const own = mapShape(data, (owner) => ownField(owner, name)?.shape ?? NEVER);
  return isAlwaysInData ? own : unionOf([own, other]);
}

function readVariable(at: Situation, written: WrittenName, hasSteps: boolean): Shape {
  const { name, place } = written;
  const assigned = at.variables.assigned.get(name);
  let shape = at.variables.locals.get(name) ?? assigned?.shape;
  if (!shape) shape = lookUpUnassigned(at, written, hasSteps);
  else if (assigned?.isOptional && !at.variables.locals.has(name)) {
    // Only some branches assign it. Conditions that the check cannot follow may make that safe.
    shape = unionOf([shape, lookUpUnassigned({ ...at, isSilent: true }, written, hasSteps) ?? NIL]);
  }
  judge(at, { test: "exists", place, complaint: shape ? undefined : unknownVariable(at, name) });
  return withoutPromise(at, shape ?? NIL, written);
}

/** A step's key, unless that is computed at run time. */
export function fixedKeyOf({ key }: PathStep): string | undefined {
  if (typeof key === "string") return key;
  return key.kind === "literal" ? String(key.value) : undefined;
}

/** Reads `owners[key]`, where the key is a variable. */
function readComputedField(owners: Shape, keys: Shape): Shape {
  const members = membersOf(keys);
  const names = members.flatMap((key) => isScalar(key) && !key.writtenAt ? key.value ?? [] : []);
  if (names.length === 0 || names.length < members.length) return anyFieldOf(owners);
  return unionOf(names.map((name) => fieldOfEach(owners, String(name), pathStep)));
}

function readPath(at: Situation, { base, steps }: PathTerm): Shape {
  let shape = base && readTerm(at, base);
  for (const step of steps) {
    const name = fixedKeyOf(step);
    if (name === undefined) {
      const keys = readTerm(strict(at), step.key as Term);
      shape = shape ? readComputedField(shape, keys) : UNKNOWN;
    } else {
      const written = { name, place: placeAt(at, step.start) };
      shape = shape ? readField(at, shape, written) : readVariable(at, written, steps.length > 1);
    }
  }
  return shape!;
}

export function readTerm(at: Situation, term: Term): Shape {
  if (term.kind === "path") return readPath(at, term);
  if (term.kind === "keyword") return UNKNOWN;
  if (term.kind === "range") {
    readTerm(at, term.from);
    readTerm(at, term.to);
    return listShape(NUMBER);
  }
  const { value, start } = term;
  if (value === null) return NIL;
  const writtenAt = placeAt(at, typeof value === "string" ? start + '"'.length : start);
  if (typeof value === "boolean") return shapeOf({ kind: "boolean", value, writtenAt });
  return shapeOf({ kind: typeof value === "string" ? "string" : "number", value, writtenAt });
}

/** The strings that the template itself gives as this value, or as its items. */
export function writtenNames(shape: Shape): WrittenName[] {
  const values = shape.variants.flatMap((one) => one.kind === "list" ? one.item!().variants : one);
  return values.flatMap((one) =>
    one.kind === "string" && one.writtenAt && one.value
      ? { name: String(one.value), place: one.writtenAt }
      : []
  );
}
