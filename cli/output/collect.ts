// Returns a handler's result as data, for `app.invoke` and MCP calls, in place of writing it.

import { copyKeepingTypes } from "../../internal/data/capture.ts";
import { isStream } from "../../internal/data/shape.ts";
import { isDetailView, isListView } from "../../render/views/views.ts";
import { during } from "../define/failure.ts";
import { isOutcome, type Outcome } from "../define/outcome.ts";
import type { Collected } from "../session/caller.ts";
import type { Session } from "../session/session.ts";
import type { Fields } from "./fields.ts";
import { applyReturned, drain, type ItemSource, refuseOutcome } from "./generator.ts";
import { itemsOrWarn, reportViewMessages, requestedFields, tableOf } from "./render_data.ts";
import { selectRows, StreamSelector } from "./selection.ts";
import type { Shaping } from "./shaping.ts";

/** The longest, in milliseconds, that a busy generator may keep other calls and a signal waiting. */
const LONGEST_BUSY_TIME = 20;

async function collectStream(
  session: Session,
  source: ItemSource,
  { selection }: Shaping,
  fields: Fields | undefined,
): Promise<Collected> {
  const { lifetime, hooks } = session;
  const { acceptItem, maxSorted = Infinity, maxRead = Infinity, maxReadTime = Infinity } = session
    .caller!;
  const items: unknown[] = [];
  const copy = (item: unknown) => copyKeepingTypes(fields ? fields.pick(item) : item);
  const selector = new StreamSelector(selection, copy);
  const deadline = performance.now() + maxReadTime;
  let read = 0;
  let isOverLimit = false;
  let isCut = false;
  const add = (item: unknown) => {
    if (acceptItem?.(item) === false) isCut = true;
    else items.push(item);
  };
  const select = (item: unknown) => {
    fields?.see(item);
    if (selector.admit(item)) add(copy(item));
  };
  let yieldDue = performance.now() + LONGEST_BUSY_TIME;
  const consume = async (item: unknown) => {
    if (isOutcome(item)) refuseOutcome();
    select(hooks?.onData ? await hooks.onData(item) : item);
    const now = performance.now();
    isOverLimit = ++read > maxRead || selector.heldCount > maxSorted || now > deadline;
    if (now < yieldDue) return;
    await new Promise((resolve) => setTimeout(resolve));
    yieldDue = performance.now() + LONGEST_BUSY_TIME;
  };
  const isDone = () => isCut || isOverLimit || selector.hasEnough || lifetime.reason !== undefined;

  lifetime.listen({ workCleansUp: true });
  applyReturned(session, await during("handler", () => drain(source, consume, isDone)));
  fields?.check({ hasSeenAll: !isDone() });
  const stoppedAfter = isOverLimit && !isCut && !selector.hasEnough ? read : undefined;
  for (const item of selector.takeSorted()) if (!isCut) add(item);
  return { data: items, items, replace: (others) => others, isCut, stoppedAfter };
}

/** A view's data without its presentation, as in a format. */
function withoutView(data: unknown): unknown {
  if (isListView(data)) return data.items;
  return isDetailView(data) ? data.item : data;
}

export async function collect(
  session: Session,
  result: Outcome,
  shaping: Shaping,
): Promise<Collected> {
  const { hooks, request: { node } } = session;
  const fieldsOf = (data: unknown) => requestedFields(session, shaping, tableOf(session, data));
  if (result.kind !== "data") return { data: result.data };
  if (isStream(result.data)) {
    return collectStream(session, result.data, shaping, fieldsOf(undefined));
  }

  const data = hooks?.onData ? await hooks.onData(result.data) : result.data;
  if (data === undefined) return { data };
  const fields = fieldsOf(data);
  const selected = selectRows(data, node.definition, { selection: shaping.selection, fields });
  reportViewMessages(session, selected.data);
  const items = fields
    ? itemsOrWarn(session, selected).map((item) => fields.pick(item))
    : selected.items;
  if (!selected.replace) return { data: fields ? items[0] : withoutView(selected.data) };
  const replace = (others: readonly unknown[]) => withoutView(selected.replace!(others));
  return { data: fields ? replace(items) : withoutView(selected.data), items, replace };
}
