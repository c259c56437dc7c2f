/** The code of an error from the operating system, such as "ENOENT". */
export function errorCode(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

/** Returns what `work` returns, or `undefined` if it throws. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Runs `stat`. Returns `undefined` if the path leads nowhere, and throws any other error. */
export function unlessMissing<T>(stat: () => T): T | undefined {
  try {
    return stat();
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "ELOOP"].includes(errorCode(error) ?? "")) return undefined;
    throw error;
  }
}
