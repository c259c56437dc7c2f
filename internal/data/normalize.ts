import { StandoutError } from "../error.ts";
import { inertLine } from "../inert.ts";
import { type AllLimits, limitError } from "../limits.ts";

/** JSON-like data, plus bigints: the input of every output format. */
export type Plain = null | boolean | number | bigint | string | Plain[] | PlainRecord;
export type PlainRecord = { [key: string]: Plain };

export function isRecord(value: unknown): value is PlainRecord {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** How many bytes go into one call as arguments. Many more would overflow the stack. */
const BYTES_PER_CALL = 8192;
/** A cycle makes data endlessly deep, so only data this deep needs to be searched for one. */
const CYCLE_CHECK_DEPTH = 32;

function base64(bytes: Uint8Array): string {
  let binary = "";
  for (let i = 0; i < bytes.length; i += BYTES_PER_CALL) {
    binary += String.fromCharCode(...bytes.subarray(i, i + BYTES_PER_CALL));
  }
  return btoa(binary);
}

/** Whether a map's keys make distinct property names, so that it can stand for a record. */
export function hasNamedKeys(map: Map<unknown, unknown>): boolean {
  const keys = [...map.keys()];
  if (keys.every((key) => typeof key === "string")) return true;
  return keys.every((key) => typeof key !== "object" && typeof key !== "function") &&
    new Set(keys.map(String)).size === keys.length;
}

/** An object if the keys allow it; otherwise a list of pairs. */
function fromMap(map: Map<unknown, unknown>): unknown {
  if (!hasNamedKeys(map)) return [...map];
  return Object.fromEntries([...map].map(([key, value]) => [String(key), value]));
}

/** Converts an object such as a date, map or set to plain data, one level deep. */
function simplify(value: object): unknown {
  if (value instanceof Uint8Array) return base64(value);
  const { toJSON } = value as { toJSON?: unknown };
  if (typeof toJSON === "function") return toJSON.call(value);
  if (value instanceof Map) return fromMap(value);
  if (value instanceof ArrayBuffer) return base64(new Uint8Array(value));
  if (value instanceof RegExp || value instanceof String) return String(value);
  if (value instanceof Number || value instanceof Boolean) return value.valueOf();
  if (value instanceof Error) return { ...value, name: value.name, message: value.message };
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>);
  return { ...value };
}

export function isPlainObject(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** Converts only the top level of a value: to a plain object, an array or a primitive. */
export function plainForm(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  const hasToJson = typeof (value as { toJSON?: unknown }).toJSON === "function";
  if (!hasToJson && (Array.isArray(value) || isPlainObject(value))) return value;
  const simple = simplify(value);
  if (!isRecord(simple)) return simple;
  if (simple !== value && !isPlainObject(simple)) return plainForm(simple);
  // As in `JSON.stringify`, `toJSON` is not called again on its own result.
  const fields = { ...simple };
  if (typeof fields.toJSON === "function") delete fields.toJSON;
  return fields;
}

/** Converts a `Date`, for a format that does not want the default ISO 8601 string. */
type ConvertDate = (date: Date) => unknown;

/** Walks data and copies only the parts that change, so plain data costs no memory. */
class Normalizer {
  readonly #limits: AllLimits;
  readonly #convertDate: ConvertDate | undefined;
  /** By depth: the objects on the way to the current value, and the key followed in each. */
  readonly #parents: object[] = [];
  readonly #keys: (string | number)[] = [];

  constructor(limits: AllLimits, convertDate?: ConvertDate) {
    this.#limits = limits;
    this.#convertDate = convertDate;
  }

  /** `undefined` for what JSON leaves out: functions, symbols and `undefined` itself. */
  visit(value: unknown, depth: number): Plain | undefined {
    if (typeof value !== "object") {
      return typeof value === "function" || typeof value === "symbol" ? undefined : value as Plain;
    }
    if (value === null) return null;
    this.#parents[depth] = value;
    if (depth >= CYCLE_CHECK_DEPTH || depth >= this.#limits.depth) this.#checkDepth(depth);
    if (Array.isArray(value) && !("toJSON" in value)) return this.#list(value, depth);
    if (isPlainObject(value) && typeof (value as { toJSON?: unknown }).toJSON !== "function") {
      return this.#record(value as PlainRecord, depth);
    }
    if (value instanceof Promise || Symbol.asyncIterator in value) {
      const summary = `The data holds a promise or stream at ${this.#path(depth)}`;
      throw new StandoutError("data", summary, { hint: "Await it before you return the data." });
    }
    if (this.#convertDate && value instanceof Date) return this.#convertDate(value) as Plain;
    const simple = plainForm(value);
    if (Array.isArray(simple)) return this.#list(simple, depth);
    return isRecord(simple) ? this.#record(simple, depth) : this.visit(simple, depth);
  }

  #list(list: unknown[], depth: number): Plain[] {
    let result = list as Plain[];
    for (let i = 0; i < list.length; i++) {
      this.#keys[depth] = i;
      const item = this.visit(list[i], depth + 1) ?? null;
      if (item === list[i]) continue;
      if (result === list) result = list.slice() as Plain[];
      result[i] = item;
    }
    return result;
  }

  #record(record: PlainRecord, depth: number): PlainRecord {
    let result = record;
    for (const key in record) {
      const before = record[key];
      const type = typeof before;
      if (type === "string" || type === "number" || type === "boolean") continue;
      this.#keys[depth] = key;
      const after = this.visit(before, depth + 1);
      if (after === before && after !== undefined) continue;
      // Spreading defines "__proto__" as an own key, after which assigning to it is ordinary.
      if (result === record) result = { ...record };
      if (after === undefined) delete result[key];
      else result[key] = after;
    }
    return result;
  }

  #path(depth: number): string {
    const steps = this.#keys.slice(0, depth).map((key) =>
      typeof key === "number" ? `[${key}]` : `.${key}`
    );
    return inertLine(`data${steps.join("")}`);
  }

  #checkDepth(depth: number): void {
    const parents = this.#parents;
    if (parents.indexOf(parents[depth]) < depth) {
      const again = parents.findIndex((parent, i) => parents.indexOf(parent) < i);
      const first = parents.indexOf(parents[again]);
      const summary = `The data has a cycle: ${this.#path(again)} is ${this.#path(first)} again`;
      throw new StandoutError("data", summary, {
        hint: "Leave the field out, or give the object a toJSON method.",
        path: this.#keys.slice(0, again).map(String),
      });
    }
    if (depth >= this.#limits.depth) {
      throw limitError("depth", this.#limits, "The data is nested too deeply");
    }
  }
}

/**
 * Whether a value is a plain object of strings, numbers and booleans: the fast path for most
 * streamed items.
 */
function isFlatRecord(value: unknown): value is PlainRecord {
  if (typeof value !== "object" || value === null) return false;
  if (Object.getPrototypeOf(value) !== Object.prototype) return false;
  for (const key in value) {
    const type = typeof (value as PlainRecord)[key];
    if (type !== "string" && type !== "number" && type !== "boolean") return false;
  }
  return true;
}

/** Converts any data to `Plain`. Every structured format starts here, so they all agree. */
export function normalize(data: unknown, limits: AllLimits, convertDate?: ConvertDate): Plain {
  return isFlatRecord(data) ? data : new Normalizer(limits, convertDate).visit(data, 0) ?? null;
}
