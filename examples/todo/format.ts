// The task file: { "version": 1, "tasks": [...] }. Fields that it does not know are kept.
import { PRIORITIES, STATUSES, type Task } from "./tasks.ts";

export interface TaskFile {
  version: 1;
  tasks: Task[];
}

/** Editors may have saved it as UTF-16 or Windows-1252. */
function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

function isTask(task: Task | null): boolean {
  return Number.isSafeInteger(task?.id) && typeof task!.title === "string" &&
    STATUSES.includes(task!.status) && PRIORITIES.includes(task!.priority) &&
    typeof (task!.due ?? "") === "string";
}

/** Throws, with the reason, on anything but a task file or an empty one. */
export function parseTaskFile(bytes: Uint8Array): TaskFile {
  if (bytes.length === 0) return { version: 1, tasks: [] };
  const file = JSON.parse(decode(bytes));
  if (file?.version > 1) throw new Error(`it has version ${file.version}, from a newer todo`);
  if (file?.version !== 1 || !Array.isArray(file.tasks)) throw new Error("it is no task list");
  const bad = file.tasks.findIndex((task: Task) => !isTask(task));
  if (bad >= 0) throw new Error(`entry ${bad + 1} is not a valid task`);
  const ids = new Set(file.tasks.map((task: Task) => task.id));
  if (ids.size < file.tasks.length) throw new Error("two tasks have the same id");
  return file;
}
