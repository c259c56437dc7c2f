import { toRows } from "../../tabular/engine.ts";
import type { Column, TableOptions } from "../../tabular/options.ts";

/** A remark under a view. */
export interface ViewMessage {
  /** Also the name of its style. */
  readonly level: "info" | "success" | "warning" | "error";
  /** What it says. */
  readonly text: string;
}

/** Text to show above and below a view. */
export interface ViewOptions {
  /** A line above it. */
  readonly intro?: string;
  /** A line below it. */
  readonly ending?: string;
  /** Remarks at the end. A string has the level `"info"`. */
  readonly messages?: readonly (string | ViewMessage)[];
}

/** Options for {@linkcode listView}: the text around the list, and any option of its table. */
export interface ListViewOptions<T> extends ViewOptions, TableOptions<T> {
  /** What shows in place of an empty list. Default `"No items."`. */
  readonly empty?: string;
  /** How many items there are in all, where the list is only a part. */
  readonly total?: number;
  /** How the list was filtered, in words. */
  readonly filterSummary?: string;
}

/** Options for {@linkcode detailView}. */
export interface DetailViewOptions<T> extends ViewOptions {
  /** The fields to show, a line for each. Default: all. */
  readonly columns?: readonly Column<T>[];
}

/** A list with its presentation. Structured formats get the items alone. */
export interface ListView<T> extends Pick<ListViewOptions<T>, "intro" | "ending"> {
  /** The items. */
  readonly items: readonly T[];
  /** How many there are in all. */
  readonly total: number;
  /** What shows in place of an empty list. */
  readonly empty: string;
  /** How the list was filtered, in words. */
  readonly filterSummary?: string;
  /** Remarks at the end. */
  readonly messages: readonly ViewMessage[];
  /** How the table looks. */
  readonly table: TableOptions<T>;
}

/** One record with its presentation. Structured formats get the record alone. */
export interface DetailView<T> extends Pick<DetailViewOptions<T>, "intro" | "ending" | "columns"> {
  /** The record. */
  readonly item: T;
  /** Remarks at the end. */
  readonly messages: readonly ViewMessage[];
}

// A view is recognised by its prototype, which no ordinary data has. The prototype's `toJSON` is
// what gives structured formats the data alone.
const LIST_PROTOTYPE = {
  toJSON(this: ListView<unknown>): unknown {
    return this.items;
  },
};

const DETAIL_PROTOTYPE = {
  toJSON(this: DetailView<unknown>): unknown {
    return this.item;
  },
};

function hasPrototype(value: unknown, prototype: object): boolean {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === prototype;
}

export function isListView(value: unknown): value is ListView<unknown> {
  return hasPrototype(value, LIST_PROTOTYPE);
}

export function isDetailView(value: unknown): value is DetailView<unknown> {
  return hasPrototype(value, DETAIL_PROTOTYPE);
}

/** A copy of a view with some of its fields changed. */
export function changeView<V extends object>(view: V, changes: Partial<V>): V {
  return Object.assign(Object.create(Object.getPrototypeOf(view)), view, changes);
}

function toMessages(messages: ViewOptions["messages"] = []): ViewMessage[] {
  return messages.map((text) => typeof text === "string" ? { level: "info", text } : text);
}

/**
 * A list for a handler to return. The template `standout/list` shows it.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { App, listView } from "@standout/core";
 * import { runApp } from "@standout/core/testing";
 *
 * const tasks = [{ id: 7, title: "Tea", done: false }];
 * const app = App.builder({ name: "todo" })
 *   .command("list", () => listView(tasks, { columns: ["id", "title"] }))
 *   .build();
 * assert.equal((await runApp(app, ["list"])).stdout, "id  title\n 7  Tea\n");
 * ```
 */
export function listView<T>(
  items: Iterable<T>,
  options: ListViewOptions<NoInfer<T>> = {},
): ListView<T> {
  const { intro, ending, messages, empty = "No items.", total, filterSummary, ...table } = options;
  const rows = toRows(items);
  return Object.assign(Object.create(LIST_PROTOTYPE), {
    items: rows,
    total: total ?? rows.length,
    intro,
    ending,
    empty,
    filterSummary,
    messages: toMessages(messages),
    table,
  });
}

/**
 * One record for a handler to return. The template `standout/detail` shows it.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { App, detailView } from "@standout/core";
 * import { runApp } from "@standout/core/testing";
 *
 * const task = { id: 7, title: "Tea", done: false };
 * const app = App.builder({ name: "todo" })
 *   .command("show", () => detailView(task, { columns: ["id", "title"] }))
 *   .build();
 * assert.equal((await runApp(app, ["show"])).stdout, "id     7\ntitle  Tea\n");
 * ```
 */
export function detailView<T>(item: T, options: DetailViewOptions<NoInfer<T>> = {}): DetailView<T> {
  const { intro, ending, columns, messages } = options;
  const fields = { item, intro, ending, columns, messages: toMessages(messages) };
  return Object.assign(Object.create(DETAIL_PROTOTYPE), fields);
}

/** The built-in template for data that has none of its own. */
export function viewTemplate(data: unknown): string {
  if (isListView(data)) return "standout/list";
  return isDetailView(data) ? "standout/detail" : "standout/auto";
}
