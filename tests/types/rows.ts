import { arg, command, outcome } from "@standout/core";

const page = { total: 1, tasks: [{ id: 1 }], inner: { tags: new Set<string>() }, name: "x" };
const args = { all: arg.string() };

command({ name: "a", rows: "tasks", handler: () => page });
command({
  name: "a",
  rows: "inner.tags",
  args,
  handler: ({ all }) => Promise.resolve({ ...page, all }),
});
command({ name: "a", rows: false, handler: () => page });
command({ name: "a", rows: "tasks", handler: (): unknown => page });
command({ name: "a", rows: "tasks", handler: (): { tasks?: number[] } => ({}) });
command({
  name: "a",
  rows: "tasks",
  args,
  handler: ({ all }) =>
    all ? outcome.data(page, { exitCode: 1 }) : all === "" ? page : outcome.silent(),
});

// @ts-expect-error: it is a number
command({ name: "a", rows: "total", handler: () => page });
// @ts-expect-error: it is a string
command({ name: "a", rows: "name", args, handler: ({ all }) => ({ ...page, all }) });
// @ts-expect-error: there is no such key
command({ name: "a", rows: "task", args, handler: ({ all }) => Promise.resolve({ ...page, all }) });
// @ts-expect-error: there is no such key in the outcome's data
command({ name: "a", rows: "data", handler: () => outcome.data(page) });
