import { arg, command, type Context, flag, outcome } from "@standout/core";
import { addIssue, checkTitle, closeIssue, findIssue, STATES } from "./issues.ts";
import type { Store } from "./store.ts";

async function issueIds(_prefix: string, ctx: Context<Store>) {
  const { issues } = await ctx.state.read();
  return issues.map(({ id, title }) => ({ value: String(id), description: title }));
}

const id = { positional: true, required: true, complete: issueIds } as const;

export const list = command({
  name: "list",
  about: "List issues, newest first",
  section: "Reading",
  effect: "read",
  args: {
    all: flag({ short: "a", help: "Show closed issues too" }),
    label: arg.string({ short: "l", help: "Only those with this label" }),
  },
  rows: "issues",
  query: { id: "number", title: "string", state: STATES, author: "string", createdAt: "timestamp" },
  examples: ["issues list --label bug", "issues list --all --where author=mei --sort title"],
  async handler({ all, label }, ctx: Context<Store>) {
    const { issues, labels } = await ctx.state.read();
    const shown = issues
      .filter((issue) => all || issue.state === "open")
      .filter((issue) => !label || issue.labels.includes(label));
    return { issues: shown.sort((a, b) => b.id - a.id), total: issues.length, palette: labels };
  },
});

export const view = command({
  name: "view",
  about: "Show an issue",
  section: "Reading",
  effect: "read",
  args: { id: arg.integer({ ...id, help: "The issue's number" }) },
  rows: false,
  pager: true,
  async handler({ id }, ctx: Context<Store>) {
    const tracker = await ctx.state.read();
    return { ...findIssue(tracker, id), palette: tracker.labels };
  },
});

export const create = command({
  name: "create",
  about: "Open a new issue",
  section: "Writing",
  effect: "write",
  args: {
    title: arg.custom(checkTitle, { positional: true, required: true, help: "What it is about" }),
    labels: arg.string({ short: "l", separator: ",", config: true, help: "Its labels" }),
    author: arg.string({ default: "anonymous", config: "author", help: "Who reports it" }),
    body: arg.text({ short: "b", from: ["file", "stdin", "editor"], help: "Details, in Markdown" }),
  },
  rows: false,
  examples: ['issues create "Crash on start" --labels bug --body-file report.md'],
  handler: ({ body = "", ...fields }, ctx: Context<Store>) =>
    ctx.state.change((tracker) => addIssue(tracker, { ...fields, body })),
});

export const close = command({
  name: "close",
  about: "Close issues",
  section: "Writing",
  effect: "destructive",
  args: { id: arg.integer({ ...id, repeated: true, help: "The issues' numbers" }) },
  examples: ["issues close 3 5 --yes"],
  async handler({ id }, ctx: Context<Store>) {
    const tracker = await ctx.state.read();
    const issues = [...new Set(id)].map((id) => findIssue(tracker, id));
    const names = issues.map(({ id, title }) => `#${id} (${title})`).join(", ");
    if (!await ctx.confirm(`Close ${names}?`)) return outcome.silent({ exitCode: 1 });

    const bar = ctx.progress({ label: "Closing", total: issues.length });
    const closed = [];
    for (const { id } of issues) {
      ctx.signal.throwIfAborted();
      closed.push(await ctx.state.change((tracker) => closeIssue(tracker, id)));
      bar.advance();
    }
    return closed;
  },
});
