// The result of a tool call. Some clients show the model only the text, and others only the
// structured content, so both have the full result.

import type { CallToolResult } from "@modelcontextprotocol/server";
import type { CallFailure, CallResult } from "../cli/invoke.ts";
import { toJson } from "../internal/data/json.ts";
import { isRecord, type Plain, type PlainRecord } from "../internal/data/normalize.ts";
import type { FittedData } from "./size_limit.ts";

const MAX_WARNINGS = 20;
/** The most characters of a warning, or of a part of a failure. */
const MAX_MESSAGE = 4000;

type CallStatus = Pick<CallResult, "warnings" | "exitCode">;

function shorten(text: string): string {
  return text.length > MAX_MESSAGE ? `${text.slice(0, MAX_MESSAGE)}…` : text;
}

function firstWarnings(warnings: readonly string[]): string[] {
  const first = warnings.slice(0, MAX_WARNINGS).map((warning) => shorten(String(warning)));
  const others = warnings.length - first.length;
  return others > 0 ? [...first, `And ${others} more`] : first;
}

/** The SDK writes with `JSON.stringify`, which refuses a bigint. */
function withoutBigints(value: Plain): unknown {
  if (typeof value === "bigint") {
    if (Number.isSafeInteger(Number(value))) return Number(value);
    // Node 20 lacks this function. A string at least keeps the digits.
    const { rawJSON = String } = JSON as { rawJSON?: (text: string) => unknown };
    return rawJSON(String(value));
  }
  if (Array.isArray(value)) return value.map(withoutBigints);
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, one]) => [key, withoutBigints(one)]));
}

export function toolResult(
  { data, cut }: FittedData,
  { warnings, exitCode }: CallStatus,
): CallToolResult {
  const body: PlainRecord = { data };
  if (cut) body.cut = cut;
  if (warnings.length > 0) body.warnings = firstWarnings(warnings);
  if (exitCode !== 0) body.exitCode = exitCode;
  return {
    content: [{ type: "text", text: toJson(body) }],
    structuredContent: withoutBigints(body) as Record<string, unknown>,
    ...(exitCode !== 0 && { isError: true }),
  };
}

export function failedResult(
  failure: Omit<CallFailure, "error">,
  status?: CallStatus,
): CallToolResult {
  const message = shorten(failure.message || `The command ended with code ${status?.exitCode}`);
  const hint = failure.hint && shorten(failure.hint);
  const causes = failure.causes.map(shorten);
  const warnings = firstWarnings(status?.warnings ?? []);
  const lines = [
    message,
    ...causes.map((cause) => `cause: ${cause}`),
    ...(hint ? [`hint: ${hint}`] : []),
    ...warnings.map((warning) => `warning: ${warning}`),
  ];
  return {
    content: [{ type: "text", text: lines.join("\n") }],
    structuredContent: {
      error: { message, ...(hint && { hint }), ...(causes.length > 0 && { causes }) },
      ...(warnings.length > 0 && { warnings }),
      ...(status && { exitCode: status.exitCode }),
    },
    isError: true,
  };
}
