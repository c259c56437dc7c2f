import * as yaml from "js-yaml";
import { CliError } from "../cli/mod.ts";
import { WHOLE } from "../internal/data/scalar.ts";
import { messageOf } from "../internal/error.ts";
import { readText } from "../internal/files/text_file.ts";
import { systemHost } from "../internal/host/system.ts";
import { quote } from "../internal/inert.ts";
import { DEFAULT_LIMITS } from "../internal/limits.ts";

const CONVERT_HINT =
  "Convert it to JSON or YAML. An app writes its data as JSON with --output json.";

/** Keeps every digit of a whole number that is too large for a `number`. */
function parseJson(text: string, path: string): unknown {
  const keepDigits = (_key: string, value: unknown, context?: { source?: string }): unknown => {
    if (typeof value !== "number" || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
    // Node 20 does not say how the number was written.
    if (context?.source === undefined) {
      throw new CliError(`${quote(path)} has a number too large to read exactly: about ${value}`, {
        hint: "Put it in quotes, or name the file .yaml, which reads JSON too.",
      });
    }
    return WHOLE.test(context.source) ? BigInt(context.source) : value;
  };
  try {
    // A safe integer has at most 16 digits.
    return JSON.parse(text, /\d{16}/.test(text) ? keepDigits : undefined);
  } catch (cause) {
    if (cause instanceof CliError) throw cause;
    throw new CliError(`${quote(path)} is not valid JSON: ${messageOf(cause)}`, { cause });
  }
}

/** YAML 1.2 with merge keys (`<<`), and with a `bigint` for a whole number too large for a `number`. */
function yamlSchema(): yaml.Schema {
  return yaml.CORE_SCHEMA.withTags(yaml.mergeTag, {
    ...yaml.intCoreTag,
    resolve(source, isExplicit, tagName) {
      const value = yaml.intCoreTag.resolve(source, isExplicit, tagName);
      if (typeof value !== "number" || Number.isSafeInteger(value)) return value;
      // `BigInt` takes no sign before 0x or 0o.
      const size = BigInt(source.replace(/^[+-]/, ""));
      return value < 0 ? -size : size;
    },
  });
}

function parseYaml(text: string, path: string): unknown {
  let documents: unknown[];
  try {
    documents = yaml.loadAll(text, { schema: yamlSchema(), maxDepth: DEFAULT_LIMITS.depth });
  } catch (cause) {
    if (!(cause instanceof yaml.YAMLException)) throw cause;
    const line = cause.mark ? ` (line ${cause.mark.line + 1})` : "";
    throw new CliError(`${quote(path)} is not valid YAML: ${cause.reason}${line}`);
  }
  // A stray `---` makes an empty document, which holds nothing to lose.
  const filled = documents.filter((document) => document != null);
  if (filled.length <= 1) return filled[0] ?? null;
  throw new CliError(
    `${quote(path)} holds ${filled.length} YAML documents, and a preview shows one`,
    {
      hint: 'Keep one, or make them the items of a list. A line of "---" starts a new document.',
    },
  );
}

/** Reads JSON if the file's extension says so, and otherwise YAML. */
export function readData(path: string): unknown {
  const otherFormat = /\.(csv|tsv|xml|toml|ini|xlsx?)$/i.exec(path)?.[1].toUpperCase();
  if (otherFormat) {
    const message = `${quote(path)} is ${otherFormat}, and --data reads only JSON and YAML`;
    throw new CliError(message, { hint: CONVERT_HINT });
  }
  const text = readText(systemHost, path, DEFAULT_LIMITS);
  if (/\.json$/i.test(path)) return parseJson(text, path);
  const data = parseYaml(text, path);
  // Nearly any text is valid YAML: one string, with its lines joined by spaces.
  const isJoinedLines = typeof data === "string" && !/^["'|>]/.test(text) &&
    text.trim().includes("\n");
  if (isJoinedLines && !/\.ya?ml$/i.test(path)) {
    throw new CliError(`${quote(path)} is neither JSON nor YAML`, { hint: CONVERT_HINT });
  }
  return data;
}
