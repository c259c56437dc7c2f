import { StandoutError } from "../../base/error.ts";
import type { AllLimits } from "../../base/limits.ts";
import { ABSENT, fieldNames, readField } from "../../data/fields.ts";
import { Styled } from "../../text/styled.ts";
import { Context, Drop, type Liquid, type Template, toValueSync } from "./liquidjs.ts";

/** What one rendering knows and has spent. */
export interface Job {
  readonly limits: AllLimits;
  /** The room for a table or for wrapping. A panel narrows it for its content. */
  width: number | undefined;
  /** How many partials are open. */
  depth: number;
  /** Injected values. Partials see them too. */
  readonly context: object;
  readonly partial: (name: string) => Template[];
  /** Counts characters or items that are about to be made, where there is a budget. */
  readonly spend: (count: number) => void;
  /** The same for a value that has been made. */
  readonly spendOn: (value: unknown) => void;
}

/** Styled text while Liquid holds it. Liquid's own filters and operators see the plain text. */
export class Rich extends Drop {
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

/** A value on its way into Liquid, which would drive an iterator as if it were its own. */
export function toLiquid(value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  if (value instanceof Styled) return new Rich(value);
  if (value instanceof Set || "next" in value && Symbol.iterator in value) {
    return Array.from(value as Iterable<unknown>);
  }
  if (!(Symbol.asyncIterator in value) && !(value instanceof Promise)) return value;
  throw new StandoutError("data", "A template cannot show a promise or stream", {
    hint: "Await it before you return the data.",
  });
}

export function fromLiquid(value: unknown): unknown {
  return value instanceof Drop ? value instanceof Rich ? value.text : value.valueOf() : value;
}

/** An undefined variable. Not an `Error`, since `{% if %}` meets many and a stack trace is dear. */
export class Missing {
  /** Liquid forgives, in a condition, what has this name. */
  readonly name = "InternalUndefinedVariableError";
  readonly message = "undefined variable";
  readonly path: readonly unknown[];
  readonly index: number;
  readonly known: () => string[];

  constructor(path: readonly unknown[], index: number, known: () => string[]) {
    this.path = path;
    this.index = index;
    this.known = known;
  }
}

const LOOP_FIELDS = "index index0 rindex rindex0 first last length name parentloop".split(" ");

function step(owner: unknown, key: unknown): unknown {
  if (owner instanceof Rich || owner instanceof Styled) owner = owner.toString();
  if (Array.isArray(owner)) {
    if (typeof key === "number") return owner.at(key);
    if (key === "first" || key === "last") return owner.at(key === "first" ? 0 : -1);
  } else if (owner instanceof Drop) {
    if (!LOOP_FIELDS.includes(key as string) && key !== "super") return ABSENT;
    const field = (owner as unknown as Record<string, unknown>)[key as string];
    return typeof field === "function" ? toValueSync(field.call(owner)) : field;
  }
  const value = readField(owner, String(key));
  if (value !== ABSENT) return value;
  if (owner instanceof Map && owner.has(key)) return owner.get(key);
  const isSequence = typeof owner === "string" || Array.isArray(owner);
  if (isSequence && (key === "size" || key === "length")) return (owner as string).length;
  return key === "size" && typeof owner === "object" ? fieldNames(owner).length : ABSENT;
}

/** How templates read data: fields and getters, never methods or prototypes. */
export class Scope extends Context {
  readonly job: Job;
  /** `ABSENT` in a partial, which sees only what it is given. */
  readonly #data: unknown;
  readonly #isStrict: boolean;

  constructor(liquid: Liquid, job: Job, data: unknown, isStrict = true) {
    // `increment` writes to the first argument, so the data is kept apart.
    super(Object.create(null), liquid.options, { sync: true }, {
      liquid,
      memoryLimit: { use: job.spend, check: job.spend } as never,
    });
    this.job = job;
    this.#data = data;
    this.#isStrict = isStrict;
  }

  get #locals(): Record<string, unknown>[] {
    return (this as unknown as { scopes: Record<string, unknown>[] }).scopes;
  }

  #variable(name: string): unknown {
    const locals = this.#locals;
    for (let i = locals.length - 1; i >= 0; i--) {
      if (Object.hasOwn(locals[i], name)) return locals[i][name];
    }
    const data = this.#data;
    for (const owner of [this.environments, data, this.job.context]) {
      const value = readField(owner, name);
      if (value !== ABSENT) return value;
    }
    return name === "data" || name === "items" && Array.isArray(data) ? data : ABSENT;
  }

  #names(): string[] {
    const fields = Array.isArray(this.#data) ? ["items"] : fieldNames(this.#data);
    return [...new Set([...fields, ...[...this.#locals, this.job.context].flatMap(Object.keys)])];
  }

  #walk(value: unknown, path: readonly unknown[], from: number, isStrict: boolean): unknown {
    for (let i = from; i < path.length && value != null; i++) {
      const owner = value;
      value = step(owner, fromLiquid(path[i]));
      if (value !== ABSENT) continue;
      if (!isStrict) return undefined;
      const fields = Array.isArray(owner) ? ["size", "first", "last"] : undefined;
      throw new Missing(
        path,
        i,
        () => owner instanceof Drop ? LOOP_FIELDS : fields ?? fieldNames(owner),
      );
    }
    return toLiquid(value);
  }

  override _get(path: unknown[]): never {
    const value = this.#variable(String(path[0]));
    if (value !== ABSENT) return this.#walk(value, path, 1, this.#isStrict) as never;
    if (this.#isStrict) throw new Missing(path, 0, () => this.#names());
    return undefined as never;
  }

  override _getFromScope(owner: unknown, path: unknown[] | string, isStrict = true): never {
    // Filters such as `map` come here for each item, and may run out of time in between.
    this.job.spend(0);
    return this.#walk(
      owner,
      typeof path === "string" ? path.split(".") : path,
      0,
      isStrict,
    ) as never;
  }

  /** The same variables, where an undefined one is nil. */
  lenient(): Scope {
    const copy = new Scope(this.liquid!, this.job, this.#data, false);
    copy.#locals.push(...this.#locals);
    return copy;
  }

  /** With an item, for filters such as `where`, to which an absent field is just no match. */
  override spawn(...item: [object?]): Scope {
    this.job.spend(0);
    return item.length > 0
      ? new Scope(this.liquid!, { ...this.job, context: {} }, item[0], false)
      : new Scope(this.liquid!, this.job, ABSENT);
  }
}
