// What an untrusted template may spend on one rendering, and what things cost.
import { StandoutError } from "../../internal/error.ts";
import type { AllLimits } from "../../internal/limits.ts";
import { Styled, type Text } from "../../internal/text/styled.ts";
import { fromLiquid } from "./scope.ts";

/** About the most that the escape codes take to turn a style on and off again. */
const STYLE_CODES = 64;

/** What a value would take to print. A list that holds one long string many times is large. */
export function sizeOf(value: unknown): number {
  if (typeof value === "string") return value.length + 1;
  if (typeof value === "bigint") return String(value).length;
  if (typeof value !== "object" || value === null) return 1;
  const own = fromLiquid(value);
  if (typeof own !== "object" || own === null) return sizeOf(own);
  let parts: readonly unknown[];
  if (own instanceof Styled) parts = own.pieces;
  else parts = Array.isArray(own) ? own : Object.entries(own).flat();
  return parts.reduce((total: number, part) => total + sizeOf(part), 1);
}

/**
 * What painting adds to a text. The codes of a style, and the whole address of a link, are written
 * again on every line, and an address also after each link that is nested in it.
 */
export function paintingCost(text: Text): number {
  if (typeof text === "string") return 0;
  // The address in force inside each open span, or "".
  const addresses: string[] = [];
  let written = "";
  let cost = 0;
  for (const piece of text.pieces) {
    const address = addresses.at(-1) ?? "";
    if (piece === null) addresses.pop();
    else if (typeof piece !== "string") {
      addresses.push(piece.kind === "link" ? piece.value : address);
      cost += STYLE_CODES;
    } else if (piece !== "") {
      if (address !== written) cost += address.length;
      written = address;
      if (addresses.length > 0) {
        cost += (piece.split("\n").length - 1) * (STYLE_CODES + address.length);
      }
    }
  }
  return cost;
}

/** Starts a budget of time and memory. The function charges it, and throws once it is spent. */
export function startBudget({ templateMemory, templateTime }: AllLimits): (count: number) => void {
  const deadline = performance.now() + templateTime;
  let spent = 0;
  return (count) => {
    // liquidjs may pass NaN or a negative count, as for the range `(5..1)`.
    if (count > 0) spent += count;
    if (spent > templateMemory) {
      const limit = `the limit is ${templateMemory} characters and items`;
      throw new StandoutError("limit", `The template makes too much text (${limit})`);
    }
    if (performance.now() > deadline) {
      const limit = `the limit is ${templateTime} ms`;
      throw new StandoutError("limit", `The template takes too long (${limit})`);
    }
  };
}
