// Checks the values that `app.invoke` or an MCP call gives in place of a command line.

import { quote } from "../../internal/inert.ts";
import { chooseFrom } from "../../internal/suggest.ts";
import { usageError } from "../define/failure.ts";
import { label, type Param } from "../define/param.ts";
import { Rational } from "../define/rational.ts";
import { parseValue } from "./convert.ts";
import type { Scan } from "./scan.ts";

/** For each argument type, the JavaScript types that are converted to a string and then parsed. */
const PARSED_TYPES: Record<string, readonly string[]> = {
  integer: ["number"],
  number: ["number"],
  bigint: ["bigint", "number"],
  boolean: ["boolean"],
  rational: ["number"],
  custom: ["number", "bigint", "boolean"],
};
/** These argument types refuse a string, since JSON and TypeScript both have a type for them. */
const NOT_TEXT = ["integer", "number", "boolean"];

/** Whether a value is an object that needs no parsing, such as a `Date` for `arg.date`. */
function isParsed(typeName: string, value: unknown): boolean {
  if (typeName === "date") return value instanceof Date && !Number.isNaN(value.getTime());
  if (typeName === "bytes") return value instanceof Uint8Array;
  if (typeName === "rational") return value instanceof Rational;
  return typeName === "custom" && typeof value === "object" && value !== null;
}

function refuse(param: Param, value: unknown, expected: string): never {
  const shown = param.secret ? "" : ` ${quote(value)}`;
  throw usageError(`Invalid value${shown} for ${quote(param.key)}: expected ${expected}`);
}

function checkOne(param: Param, value: unknown): unknown {
  const { name } = param.type!;
  if ((value === true && param.implied === true) || isParsed(name, value)) return value;
  // Such a number may have been rounded on its way here, as by `JSON.parse`.
  const mayBeRounded = typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER;
  if (mayBeRounded && ["bigint", "rational"].includes(name)) {
    refuse(param, value, "a string, since it is so large");
  }
  const isText = typeof value === "string" && !NOT_TEXT.includes(name);
  if (isText || PARSED_TYPES[name]?.includes(typeof value)) {
    return parseValue(param, String(value), { name: quote(param.key) });
  }
  const expected = { integer: "a number", number: "a number", boolean: "true or false" }[name];
  return refuse(param, value, expected ?? "a string");
}

async function checkValue(param: Param, value: unknown): Promise<unknown> {
  if (param.counted) {
    const isCount = Number.isSafeInteger(value) && (value as number) >= 0;
    return isCount ? value : refuse(param, value, "a whole number of 0 or more");
  }
  if (!param.type) {
    return typeof value === "boolean" ? value : refuse(param, value, "true or false");
  }
  if (!param.isList) return await checkOne(param, value);
  const items: unknown[] = [];
  for (const item of Array.isArray(value) ? value : [value]) {
    items.push(await checkOne(param, item));
  }
  return items;
}

/** What would have been typed, for `ctx.matches`, `conflicts` and the masking of secrets. */
function asTyped(param: Param, value: unknown): string[] {
  if (!param.type) return value ? [label(param)] : [];
  return [value].flat().map((one) => typeof one === "object" ? quote(one) : String(one));
}

/** Puts values into a scan by key. Null and undefined count as not given. Throws on a bad one. */
export async function giveValues(
  scan: Scan,
  params: readonly Param[],
  values: object,
  what: "argument" | "option",
): Promise<void> {
  for (const [key, value] of Object.entries(values)) {
    const param = params.find((one) => one.key === key);
    if (!param) {
      const known = params.filter(({ hidden }) => !hidden).map((one) => one.key);
      throw usageError(`Unknown ${what} ${quote(key)}`, chooseFrom(key, known, `${what}s`));
    }
    if (value == null) continue;
    scan.values.set(param, await checkValue(param, value));
    scan.given.set(param, asTyped(param, value));
  }
}
