// The task file: { "version": 1, "tasks": [...] }. Fields that it does not know are kept.
import { PRIORITIES, STATUSES, type Task } from "./tasks.ts";

export interface TaskFile {
  version: 1;
  tasks: Task[];
}

/** A legacy code page would be a guess, and a wrong one would be written back. */
function decode(bytes: Uint8Array): string {
  const isLittle = bytes[0] === 0xff || bytes[1] === 0;
  const encoding = isLittle
    ? "utf-16le"
    : bytes[0] === 0xfe || bytes[0] === 0
    ? "utf-16be"
    : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error("it is not saved as UTF-8 or UTF-16");
  }
}

function faultOf(task: Partial<Task> | null): string | undefined {
  if (!Number.isSafeInteger(task?.id)) return "a whole number as its id";
  const { title, status, priority, due } = task as Task;
  if (typeof title !== "string") return "a title";
  if (!STATUSES.includes(status)) return `a status of ${STATUSES.join(" or ")}`;
  if (!PRIORITIES.includes(priority)) return `a priority of ${PRIORITIES.join(" or ")}`;
  if (due != null && new Date(due).toJSON()?.slice(0, 10) !== due) {
    return "a due day such as 2027-03-04";
  }
}

/** Throws, with the reason, on anything but a task file or an empty one. */
export function parseTaskFile(bytes: Uint8Array): TaskFile {
  if (bytes.length === 0) return { version: 1, tasks: [] };
  const file = JSON.parse(decode(bytes));
  if (file?.version > 1) throw new Error(`it has version ${file.version}, from a newer todo`);
  if (file?.version !== 1 || !Array.isArray(file.tasks)) {
    throw new Error('it needs "version": 1 and a list of "tasks"');
  }
  for (const [i, task] of file.tasks.entries()) {
    const fault = faultOf(task);
    if (fault) throw new Error(`entry ${i + 1} needs ${fault}`);
  }
  const ids = new Set(file.tasks.map((task: Task) => task.id));
  if (ids.size < file.tasks.length) throw new Error("two tasks have the same id");
  return file;
}
