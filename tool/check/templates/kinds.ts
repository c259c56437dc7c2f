// The kinds of value that loops and some filters need.
import { tableRowsOf } from "./fields.ts";
import { describeShape, isObject, membersOf, type Shape, type Variant } from "./shape.ts";
import { judge, placeAt, type Situation, strict } from "./situation.ts";

export interface NeededKind {
  /** Such as "a number". */
  readonly name: string;
  /** Whether some value of the variant will do. */
  accepts(variant: Variant): boolean;
}

function isNumeric(variant: Variant): boolean {
  if (variant.kind !== "string") return variant.kind === "number";
  return variant.value === undefined || !!variant.writtenAt || !Number.isNaN(Number(variant.value));
}

export const A_NUMBER: NeededKind = { name: "a number", accepts: isNumeric };

export const A_COUNT: NeededKind = {
  name: "a number or a list",
  accepts: (variant) => variant.kind === "list" || isNumeric(variant),
};

export const A_TIME: NeededKind = {
  name: "a time",
  accepts: ({ kind }) => kind === "time" || kind === "string" || kind === "number",
};

export const ROWS: NeededKind = {
  name: "a list",
  accepts: (variant) => tableRowsOf(variant) !== undefined,
};

export const A_RECORD: NeededKind = {
  name: "a record",
  accepts: (variant) => variant.kind === "record" || (isObject(variant) && !!variant.json),
};

export const A_COLLECTION: NeededKind = {
  name: "a list",
  accepts: ({ kind }) => kind === "list" || kind === "record" || kind === "string",
};

/** Reports a value that is never of the kind that `user`, a tag or a filter, needs. */
export function checkKind(
  at: Situation,
  shape: Shape,
  { user, start, needs }: { user: string; start: number; needs: NeededKind },
): void {
  const members = membersOf(shape);
  if (members.length === 0) return;
  const complaint = members.some((one) => one.kind === "unknown" || needs.accepts(one))
    ? undefined
    : { message: `"${user}" needs ${needs.name}, not ${describeShape(shape)}` };
  judge(strict(at), { test: "kind", place: placeAt(at, start), complaint });
}
