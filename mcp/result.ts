// The result of a tool call. Some clients show the model only the text, and others only the
// structured content, so both have the full result.

import type { CallToolResult } from "@modelcontextprotocol/server";
import type { CallFailure, CallResult } from "../cli/invoke.ts";
import { toJson } from "../internal/data/json.ts";
import { mapStrings } from "../internal/data/map_strings.ts";
import { isRecord, type Plain, type PlainRecord } from "../internal/data/normalize.ts";
import type { FittedData } from "./size_limit.ts";

const MAX_WARNINGS = 20;
/** The most characters of a warning, or of a part of a failure. */
const MAX_MESSAGE = 4000;

type CallStatus = Pick<CallResult, "warnings" | "exitCode">;

/** Replaces each half of a surrogate pair. Some clients drop a message that has one. */
export function wellFormed<T>(value: T): T {
  return mapStrings(value, (text) => text.toWellFormed());
}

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
    content: [{ type: "text", text: toJson(wellFormed(body)) }],
    structuredContent: withoutBigints(body) as Record<string, unknown>,
    ...(exitCode !== 0 && { isError: true }),
  };
}

export function failedResult(
  failure: Pick<CallFailure, "message" | "hint" | "causes"> & { readonly details?: Plain },
  status?: CallStatus,
  /** The items that a stream gave before it failed. */
  partial?: FittedData,
): CallToolResult {
  const message = shorten(failure.message || `The command ended with code ${status?.exitCode}`);
  const hint = failure.hint && shorten(failure.hint);
  const causes = failure.causes.map(shorten);
  const warnings = firstWarnings(status?.warnings ?? []);
  const { details = null } = failure;
  const detailsText = toJson(wellFormed(details));
  // Details that are too long are given as the start of their JSON.
  const shownDetails = detailsText.length > MAX_MESSAGE ? shorten(detailsText) : details;
  const lines = [
    message,
    ...causes.map((cause) => `cause: ${cause}`),
    ...(hint ? [`hint: ${hint}`] : []),
    ...(details === null ? [] : [`details: ${shorten(detailsText)}`]),
    ...warnings.map((warning) => `warning: ${warning}`),
    ...(partial ? [`data before the failure: ${toJson(wellFormed(partial.data))}`] : []),
    ...(partial?.cut ? [partial.cut.message] : []),
  ];
  return {
    content: [{ type: "text", text: lines.join("\n") }],
    structuredContent: {
      error: {
        message,
        ...(hint && { hint }),
        ...(causes.length > 0 && { causes }),
        ...(details !== null && { details: withoutBigints(shownDetails) }),
      },
      ...(partial && { data: withoutBigints(partial.data) }),
      ...(partial?.cut && { cut: partial.cut }),
      ...(warnings.length > 0 && { warnings }),
      ...(status && { exitCode: status.exitCode }),
    },
    isError: true,
  };
}
