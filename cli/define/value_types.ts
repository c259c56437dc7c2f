import { DECIMAL, parseBoolean, parseNumber, WHOLE } from "../../internal/data/scalar.ts";
import { DATE_FORMS, parseDate, parseTime } from "../../internal/data/time.ts";
import { chooseFrom } from "../../internal/suggest.ts";
import type { BytesOptions, DayOptions, NumberOptions, StandardSchema } from "./arg_types.ts";
import { CliError } from "./cli_error.ts";
import { parseRational } from "./rational.ts";

/** How text becomes a value. `parse` throws an error whose message says what was expected. */
export interface ValueType {
  readonly name: string;
  readonly parse: (text: string) => unknown;
  readonly choices?: readonly string[];
}

function refuse(expected: string, hint?: string): never {
  throw new CliError(`expected ${expected}`, { hint });
}

function bounded<T extends number | bigint>(
  name: string,
  read: (text: string) => T,
): (options: NumberOptions<T>) => ValueType {
  return ({ min, max }) => ({
    name,
    parse(text) {
      const value = read(text);
      if (min !== undefined && value < min) refuse(`${min} or more`);
      return max !== undefined && value > max ? refuse(`${max} or less`) : value;
    },
  });
}

export const integer = bounded<number>("integer", (text) => {
  if (!WHOLE.test(text)) refuse("a whole number");
  const value = Number(text);
  if (!Number.isSafeInteger(value)) refuse(`at most ±${Number.MAX_SAFE_INTEGER}`);
  // "-0" would otherwise give a negative zero.
  return value === 0 ? 0 : value;
});

export const number = bounded<number>(
  "number",
  (text) =>
    parseNumber(text) ??
      refuse(DECIMAL.test(text) ? "a number that needs no rounding" : "a number"),
);

export const bigint = bounded<bigint>(
  "bigint",
  (text) => WHOLE.test(text) ? BigInt(text) : refuse("a whole number"),
);

export const STRING: ValueType = { name: "string", parse: (text) => text };

export const TEXT: ValueType = { name: "text", parse: (text) => text };

/** paths.ts makes the path absolute, since that depends on where the text came from. */
export const PATH: ValueType = {
  name: "path",
  // An empty path is most often a shell variable that was not set.
  parse: (text) => text || refuse("a path"),
};

export const BOOLEAN: ValueType = {
  name: "boolean",
  choices: ["true", "false"],
  parse: (text) => parseBoolean(text) ?? refuse("true or false"),
};

export const DATE: ValueType = {
  name: "date",
  parse: (text) => parseDate(text) ?? refuse("a date", DATE_FORMS),
};

export function day({ allowTime = false }: DayOptions): ValueType {
  return {
    name: "day",
    parse(text) {
      const time = parseTime(text);
      if (time && (time.kind === "day" || allowTime)) return text.slice(0, "YYYY-MM-DD".length);
      if (time) refuse("a day without a time", "Write it as 2026-03-04.");
      const isImpossible = /^\d{4}-\d\d-\d\d$/.test(text);
      return isImpossible
        ? refuse("a day that is in the calendar", "The order is year, month, day.")
        : refuse("a day", "Write it as 2026-03-04.");
    },
  };
}

export const UUID: ValueType = {
  name: "uuid",
  parse: (text) =>
    /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)
      ? text
      : refuse("a UUID such as 123e4567-e89b-12d3-a456-426614174000"),
};

export const RATIONAL: ValueType = {
  name: "rational",
  parse: (text) => parseRational(text) ?? refuse("a fraction such as 1/3, or a decimal"),
};

export function choice(choices: readonly string[]): ValueType {
  return {
    name: "choice",
    choices,
    parse(text) {
      if (choices.includes(text)) return text;
      throw new CliError("", { hint: chooseFrom(text, choices, "values") });
    },
  };
}

export function bytes({ encoding = "base64" }: BytesOptions): ValueType {
  const readers = {
    utf8: (text: string) => new TextEncoder().encode(text),
    hex: (text: string) =>
      /^[\da-f]*$/i.test(text) && text.length % 2 === 0
        ? Uint8Array.from(text.match(/../g) ?? [], (pair) => parseInt(pair, 16))
        : refuse("pairs of hexadecimal digits"),
    base64(text: string) {
      try {
        const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
        return Uint8Array.from(binary, (char) => char.charCodeAt(0));
      } catch {
        return refuse("base64");
      }
    },
  };
  return { name: "bytes", parse: readers[encoding] };
}

interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

/** "owner.name: Too short" */
function describeIssue({ message, path = [] }: SchemaIssue): string {
  const keys = path.map((step) => String(typeof step === "object" ? step.key : step));
  return keys.length > 0 ? `${keys.join(".")}: ${message}` : message;
}

export function schema(validator: StandardSchema<unknown>): ValueType {
  return {
    name: "custom",
    async parse(text) {
      const { value, issues } = await validator["~standard"].validate(text) as {
        value?: unknown;
        issues?: readonly SchemaIssue[];
      };
      if (issues) throw new CliError(issues.map(describeIssue).join("; "));
      return value;
    },
  };
}
