// Returns a handler's result as data, for `app.invoke` and MCP calls, in place of writing it.

import { copyKeepingTypes } from "../../internal/data/capture.ts";
import { isStream } from "../../internal/data/shape.ts";
import { isDetailView, isListView } from "../../render/views/views.ts";
import { during } from "../define/failure.ts";
import { isOutcome, type Outcome } from "../define/outcome.ts";
import type { Collected } from "../session/caller.ts";
import type { Session } from "../session/session.ts";
import { forgive, shapedOrWhole } from "./after_write.ts";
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
  const pick = (item: unknown) => fields ? fields.pick(item) : item;
  // A command that changes things keeps its items whole, in case the fields turn out to be wrong.
  const { changesThings } = session;
  const copy = (item: unknown) => copyKeepingTypes(changesThings ? item : pick(item));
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
    if (!selector.hasEnough && selector.admit(item)) add(copy(item));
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
  const hasEnough = () => selector.hasEnough && !changesThings;
  const isDone = () => isCut || isOverLimit || hasEnough() || lifetime.reason !== undefined;
  const collected = (all: readonly unknown[]): Collected => {
    const stoppedAfter = isOverLimit && !isCut && !hasEnough() ? read : undefined;
    return { data: all, items: all, replace: (others) => others, isCut, stoppedAfter };
  };

  lifetime.listen({ workCleansUp: true });
  try {
    applyReturned(session, await during("handler", () => drain(source, consume, isDone)));
  } finally {
    for (const item of selector.takeSorted()) if (!isCut) add(item);
    // If the stream has failed, the caller still learns what it had done.
    if (items.length > 0) session.caller!.result = collected(items);
  }
  session.hasHandlerEnded = !isDone();
  try {
    fields?.check({ hasSeenAll: !isDone() });
  } catch (error) {
    session.caller!.result = { data: undefined };
    forgive(session, error);
    return collected(items);
  }
  return collected(changesThings ? items.map(pick) : items);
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
  if (result.kind !== "data") return { data: result.data };
  if (isStream(result.data)) {
    return collectStream(
      session,
      result.data,
      shaping,
      requestedFields(session, shaping, node.table),
    );
  }

  const data = hooks?.onData ? await hooks.onData(result.data) : result.data;
  if (data === undefined) return { data };
  return shapedOrWhole(session, shaping, (chosen) => collectData(session, data, chosen));
}

function collectData(session: Session, data: unknown, shaping: Shaping): Collected {
  const { node } = session.request;
  const fields = requestedFields(session, shaping, tableOf(session, data));
  const selected = selectRows(data, node.definition, { selection: shaping.selection, fields });
  reportViewMessages(session, selected.data);
  const items = fields
    ? itemsOrWarn(session, selected).map((item) => fields.pick(item))
    : selected.items;
  if (!selected.replace) return { data: fields ? items[0] : withoutView(selected.data) };
  const replace = (others: readonly unknown[]) => withoutView(selected.replace!(others));
  return { data: fields ? replace(items) : withoutView(selected.data), items, replace };
}
