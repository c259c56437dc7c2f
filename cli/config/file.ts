// Reads one config file, and matches what it holds with the app's keys.

import { statFile } from "../../internal/files/stat.ts";
import { readText } from "../../internal/files/text_file.ts";
import { fileError, systemError } from "../../internal/host/file_error.ts";
import type { Host } from "../../internal/host/host.ts";
import { quote } from "../../internal/inert.ts";
import type { AllLimits } from "../../internal/limits.ts";
import { CliError } from "../define/cli_error.ts";
import { type ConfigEntry, type ConfigValue, parseConfig } from "./formats.ts";
import type { ConfigKey, ConfigKeys } from "./keys.ts";

/** What a file says of one key. */
export interface Assignment {
  /** The key as the file spells it. */
  readonly key: string;
  readonly line: number;
  readonly value: ConfigValue;
}

export interface FileContext {
  readonly host: Host;
  readonly limits: AllLimits;
  readonly keys: ConfigKeys;
  readonly warn: (message: string) => void;
}

function checkIsFile(host: Host, file: string): void {
  const kind = statFile(host, file)?.kind;
  if (kind === undefined) throw fileError("read", file, systemError("ENOENT"));
  if (kind === "directory") throw fileError("read", file, systemError("EISDIR"));
  // Reading a pipe or a device might never end.
  if (kind === "other") throw fileError("read", file, new Error("it is not a regular file"));
}

function readEntries(file: string, { host, limits, warn }: FileContext): Promise<ConfigEntry[]> {
  checkIsFile(host, file);
  const text = readText(host, file, limits, ({ summary, hint }) => warn(`${summary}. ${hint}`));
  return parseConfig(text, file, limits);
}

function setTwice(file: string, first: Assignment, { key, line }: Assignment): CliError {
  const earlier = `${quote(first.key)} on line ${first.line}`;
  return new CliError(`The key ${quote(key)} in ${file}:${line} repeats ${earlier}`, {
    hint: "Remove one of them.",
    details: { file, line, key },
  });
}

/** Throws if the file cannot be used at all. A wrong value fails only the option that takes it. */
export async function readAssignments(
  file: string,
  context: FileContext,
): Promise<Map<ConfigKey, Assignment>> {
  const { keys, warn } = context;
  const assignments = new Map<ConfigKey, Assignment>();
  for (const { path, line, value } of await readEntries(file, context)) {
    const name = path.join(".");
    const isEmptyTable = (value.kind === "null" || value.kind === "table") && keys.isTable(name);
    // "$schema" is for the user's editor.
    if (isEmptyTable || name === "$schema") continue;
    const key = keys.find(name);
    const above = key ? undefined : keys.above(name);
    if (key) {
      const assignment = { key: name, line, value };
      if (assignments.has(key)) throw setTwice(file, assignments.get(key)!, assignment);
      assignments.set(key, assignment);
    } else if (above) {
      if (assignments.get(above)?.value.kind === "table") continue;
      assignments.set(above, { key: above.name, line, value: { kind: "table" } });
    } else {
      const hint = keys.suggest(name);
      warn(`Unknown key ${quote(name)} in ${file}:${line}${hint ? `. ${hint}` : ""}`);
    }
  }
  return assignments;
}
