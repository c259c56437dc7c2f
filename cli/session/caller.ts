import type { Progress, ProgressOptions } from "../define/context.ts";
import type { Failure } from "../define/failure.ts";

/** The result of a call from code. */
export interface Collected {
  /** The handler's data, after its hooks, the query and the fields. A stream's items are a list. */
  readonly data: unknown;
  /** The rows in the data, if it has any. */
  readonly items?: readonly unknown[];
  /** Gives the data with other rows in their place. */
  readonly replace?: (items: readonly unknown[]) => unknown;
  /** Whether `acceptItem` ended a stream early. */
  readonly isCut?: boolean;
  /** How many items a stream had given, if `maxRead`, `maxReadTime` or `maxSorted` ended it. */
  readonly stoppedAfter?: number;
}

/** What code that calls a command may do in place of a user at a terminal. */
export interface CallerOptions {
  /** Answers `ctx.confirm`. Without it, a question is a usage error. */
  readonly confirm?: (question: string) => boolean | Promise<boolean>;
  readonly startProgress?: (options: ProgressOptions) => Progress;
  /**
   * Gets each item of a stream, after the query and the fields. Returning false drops the item and
   * ends the stream.
   */
  readonly acceptItem?: (item: unknown) => boolean;
  /** The most items of a stream that may be buffered for sorting. */
  readonly maxSorted?: number;
  /** The most items to read from a stream, whether they match or not. */
  readonly maxRead?: number;
  /** The time limit for reading a stream, in milliseconds. It is checked after each item. */
  readonly maxReadTime?: number;
}

/** Takes the place of stdout and stderr in a run that code has started. */
export interface Caller extends CallerOptions {
  result: Collected;
  readonly failures: Failure[];
}
