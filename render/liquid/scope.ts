import { ABSENT, fieldNames, readField } from "../../internal/data/fields.ts";
import { isIterator } from "../../internal/data/shape.ts";
import type { AllLimits } from "../../internal/limits.ts";
import { Styled } from "../../internal/text/styled.ts";
import { toShowable } from "../views/showable.ts";
import { CustomContext, readDropField, UndefinedVariable } from "./internals.ts";
import { Drop, type Liquid, type Template } from "./liquidjs.ts";
import type { MissingStyle, TemplateInputs } from "./types.ts";

/** The state of one rendering. */
export interface Job {
  readonly limits: AllLimits;
  /** The width available to tables and wrapping. A panel or `{% below %}` reduces it. */
  width: number | undefined;
  /** Whether the output shows styles. */
  readonly isStyled: boolean;
  readonly missingStyle: MissingStyle | undefined;
  /** How many partials are open. */
  depth: number;
  /** The variables of the `context` option. Partials see them too. */
  readonly context: object;
  readonly inputs?: TemplateInputs;
  readonly partial: (name: string) => Template[];
  /**
   * Charges the budget for characters or items that are about to be made, and checks the time.
   * Only an end user's template has a budget.
   */
  readonly spend: (count: number) => void;
  /** Charges the budget for the size of a value that already exists. */
  readonly spendOn: (value: unknown) => void;
}

/** Strings shorter than this are cheap to scan or copy repeatedly, so they need no `StyledDrop`. */
export const LONG_TEXT = 256;

/**
 * Wraps styled text as a Liquid value. Liquid's own filters and operators see the plain text. A
 * long text that a template builds is wrapped even if it has no styles, so that printing it does
 * not scan it for control characters again.
 */
export class StyledDrop extends Drop {
  readonly text: Styled;

  constructor(text: Styled) {
    super();
    this.text = text;
  }

  get size(): number {
    return this.valueOf().length;
  }

  override valueOf(): string {
    return this.text.toString();
  }

  override toString(): string {
    return this.valueOf();
  }

  toJSON(): string {
    return this.valueOf();
  }
}

/**
 * Converts a value for liquidjs: styled text becomes a `StyledDrop`, and a set or an iterator an
 * array. liquidjs would mistake an iterator for one of its own generators, and run it.
 */
export function toLiquid(value: unknown): unknown {
  return value instanceof Styled ? new StyledDrop(value) : toShowable(value);
}

/**
 * Unwraps a value from liquidjs: a `StyledDrop`, or the drop for a literal such as `nil` or
 * `empty`.
 */
export function fromLiquid(value: unknown): unknown {
  if (!(value instanceof Drop)) return value;
  return value instanceof StyledDrop && value.text.hasSpans ? value.text : value.valueOf();
}

/** Like `fromLiquid`, and for the items of a list too, such as the styled parts that `split` gives. */
export function itemsFromLiquid(value: unknown): unknown {
  const holdsDrop = Array.isArray(value) && value.some((item) => item instanceof Drop);
  return holdsDrop ? value.map(fromLiquid) : fromLiquid(value);
}

const LOOP_FIELDS = "index index0 rindex rindex0 first last length name parentloop".split(" ");

/** Reads one step of a path such as `tasks.first.title`, or gives `ABSENT`. */
function readStep(owner: unknown, key: unknown): unknown {
  if (owner instanceof StyledDrop || owner instanceof Styled) owner = owner.toString();
  if (Array.isArray(owner)) {
    if (typeof key === "number") return owner.at(key);
    if (key === "first") return owner.at(0);
    if (key === "last") return owner.at(-1);
  } else if (owner instanceof Drop) {
    // The drops that have fields are `forloop` and `block`.
    const isField = typeof key === "string" && (LOOP_FIELDS.includes(key) || key === "super");
    return isField ? readDropField(owner, key) : ABSENT;
  }
  const value = readField(owner, String(key));
  if (value !== ABSENT) return value;
  if (owner instanceof Map && owner.has(key)) return owner.get(key);
  if (owner instanceof Set || isIterator(owner)) return readStep(toShowable(owner), key);
  if (typeof owner === "string" || Array.isArray(owner)) {
    return key === "size" || key === "length" ? owner.length : ABSENT;
  }
  return key === "size" && typeof owner === "object" ? fieldNames(owner).length : ABSENT;
}

/** The names to suggest when a step is not found in `owner`. */
function stepNames(owner: unknown): string[] {
  if (owner instanceof Drop) return LOOP_FIELDS;
  return Array.isArray(owner) ? ["size", "first", "last"] : fieldNames(owner);
}

/**
 * Reads the steps of `path` from index `from` on, starting at `value`. Any step after nil gives
 * nil.
 */
function follow(
  value: unknown,
  path: readonly unknown[],
  from: number,
  isStrict: boolean,
): unknown {
  for (let i = from; i < path.length && value != null; i++) {
    const owner = value;
    value = readStep(owner, fromLiquid(path[i]));
    if (value !== ABSENT) continue;
    if (isStrict) throw new UndefinedVariable(path, i, () => stepNames(owner));
    return undefined;
  }
  return toLiquid(value);
}

/** How templates read data: fields and getters, never methods or prototypes. */
export class Scope extends CustomContext {
  readonly job: Job;
  /** `ABSENT` in a partial, which sees only what it is given. */
  readonly #data: unknown;
  /** Whether an undefined variable is an error. */
  readonly #isStrict: boolean;

  constructor(liquid: Liquid, job: Job, data: unknown, isStrict = true) {
    super(liquid, job.spend);
    this.job = job;
    this.#data = data;
    this.#isStrict = isStrict;
  }

  /** A variable of `for`, `assign` or the like, or `ABSENT`. */
  local(name: string): unknown {
    const { locals } = this;
    for (let i = locals.length - 1; i >= 0; i--) {
      if (Object.hasOwn(locals[i], name)) return locals[i][name];
    }
    return ABSENT;
  }

  #lookUp(name: string): unknown {
    const local = this.local(name);
    if (local !== ABSENT) return local;
    const data = this.#data;
    for (const owner of [this.counters, data, this.job.context]) {
      const value = readField(owner, name);
      if (value !== ABSENT) return value;
    }
    const meansAllData = name === "data" || (name === "items" && Array.isArray(data));
    return meansAllData ? data : ABSENT;
  }

  #variableNames(): string[] {
    const fields = Array.isArray(this.#data) ? ["items"] : fieldNames(this.#data);
    const others = [...this.locals, this.job.context].flatMap(Object.keys);
    return [...new Set([...fields, ...others])];
  }

  protected readVariable(path: readonly unknown[]): unknown {
    const value = this.#lookUp(String(path[0]));
    if (value !== ABSENT) return follow(value, path, 1, this.#isStrict);
    const inputs = this.job.inputs?.get(String(path[0]));
    if (inputs && path.length > 1) {
      if (Object.hasOwn(inputs, String(path[1]))) return follow(inputs, path, 1, this.#isStrict);
      if (this.#isStrict) throw new UndefinedVariable(path, 1, () => Object.keys(inputs));
    }
    if (this.#isStrict) throw new UndefinedVariable(path, 0, () => this.#variableNames());
    return undefined;
  }

  protected readFrom(owner: unknown, path: readonly unknown[], isStrict: boolean): unknown {
    // Filters such as `map` come here for each item, which is a chance to check the time.
    this.job.spend(0);
    return follow(owner, path, 0, isStrict);
  }

  protected forPartial(): Scope {
    this.job.spend(0);
    return new Scope(this.liquid, this.job, ABSENT);
  }

  /**
   * An item's scope is not strict: to `where`, an item that lacks the field just does not match.
   */
  protected forItem(item: unknown): Scope {
    this.job.spend(0);
    return new Scope(this.liquid, { ...this.job, context: {}, inputs: undefined }, item, false);
  }

  /** The same variables, where an undefined one is nil. */
  lenient(): Scope {
    const copy = new Scope(this.liquid, this.job, this.#data, false);
    copy.locals.push(...this.locals);
    return copy;
  }
}
