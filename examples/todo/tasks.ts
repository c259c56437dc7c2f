// The rules of a task list. Nothing here knows of files or the command line.

export const PRIORITIES = ["low", "normal", "high"] as const;
export const STATUSES = ["open", "done"] as const;

export interface Task {
  id: number;
  title: string;
  status: typeof STATUSES[number];
  priority: typeof PRIORITIES[number];
  /** A day, such as 2026-03-04. */
  due?: string;
}

export function addTask(tasks: Task[], fields: Omit<Task, "id" | "status">): Task {
  const title = fields.title.trim();
  if (title === "") throw new Error("A task needs a title");
  const id = tasks.reduce((highest, task) => Math.max(highest, task.id), 0) + 1;
  const task: Task = { id, title, status: "open", priority: fields.priority };
  if (fields.due) task.due = fields.due;
  tasks.push(task);
  return task;
}

/** Changes all of them or, if one is not there, none. */
export function completeTasks(tasks: Task[], ids: readonly number[]): Task[] {
  const found = [...new Set(ids)].map((id) => {
    const task = tasks.find((task) => task.id === id);
    if (!task) throw new Error(`There is no task ${id}`);
    return task;
  });
  for (const task of found) task.status = "done";
  return found;
}
