import { CliError } from "@standout/core";
import { parseTracker } from "./format.ts";
import type { Tracker } from "./issues.ts";

export interface Store {
  read(): Promise<Tracker>;
  /** Lets `edit` change the tracker, and saves it unless `edit` throws. Other writers wait. */
  change<T>(edit: (tracker: Tracker) => T): Promise<T>;
}

function ifMissing<T>(fallback: T): (error: unknown) => T {
  return (error) => {
    if (error instanceof Deno.errors.NotFound) return fallback;
    throw error;
  };
}

async function load(path: string): Promise<Tracker> {
  try {
    return parseTracker(await Deno.readFile(path).catch(ifMissing(new Uint8Array())));
  } catch (cause) {
    throw new CliError(`Cannot read the issues in "${path}"`, {
      cause,
      hint: "The file was left as it is. Correct it, or choose another with --store.",
    });
  }
}

/** Writes beside the file and then renames, so a reader or a crash never meets half of it. */
async function save(path: string, tracker: Tracker): Promise<void> {
  const next = `${path}.new`;
  const old = await Deno.stat(path).catch(ifMissing(undefined));
  using file = await Deno.create(next);
  if (old?.mode) await Deno.chmod(next, old.mode);
  await Deno.writeTextFile(next, `${JSON.stringify(tracker, null, 2)}\n`);
  await file.sync();
  await Deno.rename(next, path);
}

async function changeUnderLock<T>(path: string, edit: (tracker: Tracker) => T): Promise<T> {
  const target = await Deno.realPath(path).catch(ifMissing(path));
  // The system frees this lock when its process ends, even by a kill. The empty file stays:
  // if it were removed, two runs could each lock a different file of that name.
  using lock = await Deno.open(`${target}.lock`, { write: true, create: true }).catch((cause) => {
    const hint = "Its folder must exist, and you must be allowed to write there.";
    throw new CliError(`Cannot change "${path}"`, { cause, hint });
  });
  await lock.lock(true);
  const tracker = await load(path);
  const result = edit(tracker);
  await save(target, tracker);
  return result;
}

// Waiting for a lock takes up one of Deno's few I/O threads. If many calls waited at once, none
// would be left for the call that has the lock. So the calls of one process take turns.
let lastChange: Promise<unknown> = Promise.resolve();

/** A tracker in a JSON file, which the first change creates. */
export function fileStore(path: string): Store {
  if (path === "") throw new CliError("The store's path is empty", { hint: "Name a JSON file." });
  return {
    read: () => load(path),
    change(edit) {
      const result = lastChange.then(() => changeUnderLock(path, edit));
      lastChange = Promise.allSettled([result]);
      return result;
    },
  };
}
