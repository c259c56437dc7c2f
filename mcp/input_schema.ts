// The JSON Schema of a command's arguments.

import type { BytesOptions, DayOptions } from "../cli/define/arg_types.ts";
import type { Param } from "../cli/define/param.ts";
import type { CommandNode } from "../cli/program/command_tree.ts";
import { quote } from "../internal/inert.ts";
import type { FieldType, Schema } from "../seeker/schema.ts";

/** The part of JSON Schema that describes one argument. */
type PropertySchema = {
  type?: "string" | "integer" | "number" | "boolean" | "array";
  description?: string;
  enum?: string[];
  const?: true;
  anyOf?: PropertySchema[];
  format?: string;
  pattern?: string;
  contentEncoding?: string;
  minimum?: number;
  maximum?: number;
  items?: PropertySchema;
  minItems?: number;
  default?: unknown;
  deprecated?: true;
};

export type InputSchema = {
  type: "object";
  properties: Record<string, PropertySchema>;
  required?: string[];
  additionalProperties: false;
};

type Sentence = string | false | undefined;

/** Joins notes as sentences. */
function sentences(notes: readonly Sentence[]): string {
  const texts = notes.flatMap((note) => note ? note.trim() : []);
  return texts.map((text) => /[.!?]$/.test(text) ? text : `${text}.`).join(" ");
}

function encodingOf(param: Param): NonNullable<BytesOptions["encoding"]> {
  return (param.declared as BytesOptions).encoding ?? "base64";
}

const BYTES: Record<ReturnType<typeof encodingOf>, PropertySchema> = {
  base64: { type: "string", contentEncoding: "base64", description: "Bytes, in base64" },
  hex: { type: "string", contentEncoding: "base16", description: "Bytes, in hexadecimal" },
  utf8: { type: "string" },
};

/** One value of a param. Its description says how to write the value. */
function valueSchema(param: Param): PropertySchema {
  const { type, min, max } = param;
  if (!type) return param.counted ? { type: "integer", minimum: 0 } : { type: "boolean" };
  switch (type.name) {
    case "boolean":
      return { type: "boolean" };
    case "integer":
    case "number":
      return {
        type: type.name,
        ...Number.isFinite(min) && { minimum: min as number },
        ...Number.isFinite(max) && { maximum: max as number },
      };
    case "bigint": {
      const parts = [
        "A whole number, written as a string",
        min !== undefined && `at least ${min}`,
        max !== undefined && `at most ${max}`,
      ];
      const description = parts.filter(Boolean).join(", ");
      return { type: "string", pattern: "^[+-]?[0-9]+$", description };
    }
    // The format "date-time" would refuse a plain day, and a time without an offset.
    case "date":
      return {
        type: "string",
        description:
          "An ISO 8601 date or time, such as 2026-03-04T15:30; UTC unless it has an offset",
      };
    case "day":
      return {
        type: "string",
        ...!(param.declared as DayOptions).allowTime && { format: "date" },
        description: "A day, such as 2026-03-04",
      };
    case "path":
      return {
        type: "string",
        description: "A path. A relative one starts from the server's folder",
      };
    case "uuid":
      return { type: "string", format: "uuid" };
    case "bytes":
      return BYTES[encodingOf(param)];
    case "rational":
      return { type: "string", description: "A fraction such as 1/3, or a decimal, as a string" };
    default:
      return { type: "string", ...type.choices && { enum: [...type.choices] } };
  }
}

function encodeBytes(bytes: Uint8Array, param: Param): string {
  const encoding = encodingOf(param);
  if (encoding === "utf8") return new TextDecoder().decode(bytes);
  return encoding === "hex"
    ? Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("")
    : btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/** A value as a caller would give it, or `undefined` if that is not known. */
function asInput(value: unknown, param: Param): unknown {
  const name = param.type?.name;
  if (value == null) return undefined;
  // Only the author knows which text a parser of their own turns into this value.
  if (name === "custom") return typeof value === "string" ? value : undefined;
  if (name === "bigint" || name === "rational") return String(value);
  if (value instanceof Date) return value.toJSON() ?? undefined;
  if (value instanceof Uint8Array) return encodeBytes(value, param);
  return typeof value === "number" && !Number.isFinite(value) ? undefined : value;
}

function defaultInput(param: Param): unknown {
  if (!param.isList || param.default === undefined) return asInput(param.default, param);
  const items = [param.default].flat().map((item) => asInput(item, param));
  return items.includes(undefined) ? undefined : items;
}

export function deprecationNote(deprecated: string | boolean | undefined): Sentence {
  return deprecated && (deprecated === true ? "Deprecated." : `Deprecated. ${deprecated}`);
}

function hasOtherSource({ env, configKey }: Param): boolean {
  return !!(env || configKey);
}

function propertySchema(param: Param, exposed: readonly Param[]): PropertySchema {
  const { description: howToWrite, ...value } = valueSchema(param);
  const one: PropertySchema = param.implied === true ? { anyOf: [value, { const: true }] } : value;
  const listed = (keys: readonly string[] = []) =>
    keys.filter((key) => exposed.some((other) => other.key === key)).map((key) => quote(key))
      .join(", ");
  const conflicts = listed(param.conflicts);
  const requires = listed(param.requires);
  const description = sentences([
    param.help,
    howToWrite,
    conflicts && `Not together with ${conflicts}`,
    requires && `Needs ${requires} too`,
    hasOtherSource(param) &&
    (param.required
      ? "Required, unless the user has configured it"
      : "If left out, the user's configuration may set it"),
    deprecationNote(param.deprecated),
  ]);
  const fallback = defaultInput(param);
  return {
    ...param.isList ? { type: "array", items: one, ...param.required && { minItems: 1 } } : one,
    ...description && { description },
    ...fallback !== undefined && { default: fallback },
    ...param.deprecated && { deprecated: true },
  };
}

function describeField([name, type]: [string, FieldType]): string {
  if (typeof type !== "string") return `${name} (one of ${type.join(", ")})`;
  return `${name} (${type === "natural" ? "string" : type})`;
}

function strings(description: string): PropertySchema {
  return { type: "array", items: { type: "string" }, description };
}

function queryProperties(query: Schema): Record<string, PropertySchema> {
  const names = Object.keys(query);
  return {
    where: strings(sentences([
      'Keep the items that meet all these conditions, each written as in "field>=value", ' +
      "with no quotes around the value",
      'Any field takes = and !=, and "field in a,b"',
      "A number or timestamp (ISO 8601) also takes <, <=, > and >=",
      Object.values(query).includes("timestamp") &&
      "A day, such as 2026-03-01, is the whole day in UTC",
      "A string also takes ~ (contains), ^= (starts with), $= (ends with) and =~ (regex), " +
      "which heed case",
      'Put "not " before a condition to negate it, or "or " before each of several ' +
      "of which one must hold",
      `Fields: ${Object.entries(query).map(describeField).join(", ")}`,
    ])),
    sort: strings(sentences([
      'Sort by these fields, in this order; "-field" sorts in descending order',
      `Fields: ${names.join(", ")}`,
    ])),
    limit: { type: "integer", minimum: 0, description: "Return at most this many items." },
    offset: { type: "integer", minimum: 0, description: "Skip this many items first." },
  };
}

/** The arguments of the command, and the options of its groups, that a caller may give. */
export function exposedParams(node: CommandNode): Param[] {
  // A group's option gives way to a different argument under the same key.
  const ofGroups = node.globals.filter(({ key }) =>
    !node.params.some((param) => param.key === key)
  );
  return [...node.params, ...ofGroups]
    .filter(({ isBuiltin, isAppWide, hidden, secret }) =>
      !isBuiltin && !isAppWide && !hidden && !secret
    );
}

export function inputSchemaOf(node: CommandNode): InputSchema {
  const exposed = exposedParams(node);
  const entries = exposed.map((param) => [param.key, propertySchema(param, exposed)] as const);
  const { query } = node.definition;
  for (const [key, property] of Object.entries(query ? queryProperties(query) : {})) {
    // A value goes to the command's own argument of that key first, even to a hidden one.
    if (node.params.find((param) => param.key === key)?.isBuiltin) entries.push([key, property]);
  }
  if (!exposed.some(({ key }) => key === "fields")) {
    entries.push([
      "fields",
      strings('Return only these fields of each item. A dot reaches inside, as in "owner.name".'),
    ]);
  }
  const required = exposed.filter((param) => param.required && !hasOtherSource(param));
  return {
    type: "object",
    properties: Object.fromEntries(entries),
    ...required.length > 0 && { required: required.map(({ key }) => key) },
    additionalProperties: false,
  };
}
