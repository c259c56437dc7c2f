import { arg, command, type Context, flag, type Schema } from "@standout/core";
import type { Store } from "./store.ts";
import { addTask, completeTasks, PRIORITIES, STATUSES, type Task } from "./tasks.ts";

const fields = {
  id: "number",
  title: "string",
  status: STATUSES,
  priority: PRIORITIES,
  due: "timestamp",
} satisfies Schema<Task>;

export const list = command({
  name: "list",
  aliases: ["ls"],
  about: "List tasks",
  args: { all: flag({ short: "a", help: "Show done tasks too" }) },
  query: fields,
  examples: ["todo list --where priority=high --sort due"],
  async handler({ all }, ctx: Context<Store>) {
    const tasks = await ctx.state.read();
    return all ? tasks : tasks.filter((task) => task.status === "open");
  },
});

export const add = command({
  name: "add",
  about: "Add a task",
  args: {
    title: arg.string({ positional: true, required: true, repeated: true, help: "What to do" }),
    priority: arg.choice(PRIORITIES, {
      short: "p",
      default: "normal",
      help: "How much it matters",
    }),
    due: arg.day({ allowTime: true, valueName: "day", help: "When it is due, as in 2027-03-04" }),
  },
  examples: ["todo add Buy milk --priority high --due 2027-03-04"],
  handler: ({ title, priority, due }, ctx: Context<Store>) =>
    ctx.state.change((tasks) => addTask(tasks, { title: title.join(" "), priority, due })),
});

export const done = command({
  name: "done",
  about: "Mark tasks as done",
  args: {
    id: arg.integer({
      positional: true,
      required: true,
      repeated: true,
      help: "The tasks' numbers",
    }),
  },
  handler: ({ id }, ctx: Context<Store>) => ctx.state.change((tasks) => completeTasks(tasks, id)),
});
