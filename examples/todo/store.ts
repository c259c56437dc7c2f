import { parseTaskFile, type TaskFile } from "./format.ts";
import type { Task } from "./tasks.ts";

export interface Store {
  read(): Promise<Task[]>;
  /** Lets `edit` change the tasks, and keeps them unless it throws. */
  change<T>(edit: (tasks: Task[]) => T): Promise<T>;
}

function ifMissing<T>(fallback: T): (error: unknown) => T {
  return (error) => {
    if (error instanceof Deno.errors.NotFound) return fallback;
    throw error;
  };
}

async function load(path: string): Promise<TaskFile> {
  const bytes = await Deno.readFile(path).catch(ifMissing(new Uint8Array()));
  try {
    return parseTaskFile(bytes);
  } catch (cause) {
    const reason = (cause as Error).message;
    throw new Error(`"${path}" is damaged, and was left as it is: ${reason}`, { cause });
  }
}

/** Only one process can create the file, so it is also the lock against a second writer. */
async function claim(path: string): Promise<Deno.FsFile> {
  for (let tries = 0; tries < 250; tries++) {
    try {
      return await Deno.open(path, { write: true, createNew: true });
    } catch (error) {
      if (!(error instanceof Deno.errors.AlreadyExists)) throw error;
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  }
  throw new Error(`Another todo is writing. If none is running, remove "${path}"`);
}

/** Tasks in a JSON file. A new version is written beside it, and then renamed over it. */
export function fileStore(path: string): Store {
  return {
    read: async () => (await load(path)).tasks,
    async change(edit) {
      const target = await Deno.realPath(path).catch(ifMissing(path));
      const next = `${target}.new`;
      using handle = await claim(next);
      try {
        const file = await load(path);
        const result = edit(file.tasks);
        const old = await Deno.stat(target).catch(ifMissing(undefined));
        if (old?.mode) await Deno.chmod(next, old.mode);
        await Deno.writeTextFile(next, `${JSON.stringify(file, null, 2)}\n`);
        await handle.sync();
        await Deno.rename(next, target);
        return result;
      } catch (error) {
        await Deno.remove(next);
        throw error;
      }
    },
  };
}
