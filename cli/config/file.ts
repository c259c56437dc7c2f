// Reads one config file of any format, and matches its entries with the app's keys.
import { StandoutError } from "../../internal/error.ts";
import { statFile } from "../../internal/files/stat.ts";
import { readText } from "../../internal/files/text_file.ts";
import type { Host } from "../../internal/host/host.ts";
import { fileError, systemError } from "../../internal/host/system_error.ts";
import { quote } from "../../internal/inert.ts";
import { type AllLimits, guardStack } from "../../internal/limits.ts";
import { CliError } from "../define/cli_error.ts";
import { doubtAbout } from "./doubts.ts";
import type { ConfigKey, ConfigKeys } from "./keys.ts";
import { keylessMistake, nameInvisible } from "./mistakes.ts";
import { type ConfigLeaf, ConfigSource, type ConfigValue } from "./tree.ts";

/** A key of a config file that has a value rather than nested keys. */
interface ConfigEntry {
  /** The keys that lead to it, as written. Only TOML's unquoted dots separate keys. */
  readonly path: readonly string[];
  /** The line of the last key, from 1. */
  readonly line: number;
  readonly value: ConfigValue;
}

/**
 * The entries of a config file, in the file's order. `text` has no BOM or CRLF, and the extension of
 * `file` gives the format. No error shows a value or a line of the file, which may be a secret.
 */
export async function parseConfig(
  text: string,
  file: string,
  limits: AllLimits,
): Promise<ConfigEntry[]> {
  const read = await loadReader(file);
  const source = new ConfigSource(text, file, limits);
  return guardStack(() => read(source)).map(({ path, offset, value }) => ({
    path,
    line: source.lineAt(offset),
    value,
  }));
}

async function loadReader(file: string): Promise<(source: ConfigSource) => ConfigLeaf[]> {
  switch (/\.(\w+)$/.exec(file)?.[1].toLowerCase()) {
    case "toml":
      return (await import("./toml.ts")).readToml;
    case "yaml":
    case "yml":
      return (await import("./yaml.ts")).readYaml;
    case "json":
    case "jsonc":
      return (await import("./json.ts")).readJson;
    default:
      throw new StandoutError("file", `Cannot tell the format of the config file "${file}"`, {
        hint: "End its name with .toml, .yaml, .yml, .json or .jsonc.",
      });
  }
}

/** The value that a file gives to one key. */
export interface Assignment {
  /** The key as the file spells it. */
  readonly key: string;
  readonly line: number;
  readonly value: ConfigValue;
}

interface FileContext {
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

/** The warning for a key that sets nothing. */
function describeUnknown({ key, line, value }: Assignment, file: string, keys: ConfigKeys): string {
  // YAML reads `{ token:abc }` as a key alone, so what follows a ":" or "=" may be a value.
  const [start] = key.split(/[:=]/, 1);
  const hasValueInside = start !== key && (value.kind === "null" || keys.find(start.trim()));
  const shown = `${quote(hasValueInside ? `${start}…` : key)} in ${file}:${line}`;
  const invisible = nameInvisible(start);
  if (invisible) return `Unknown key ${shown}: it has ${invisible}. Type the key again.`;

  // YAML reads `limit:5` below `list:` as the value of `list`.
  const isTextForTable = value.kind === "scalar" && keys.isTable(key);
  if (isTextForTable || hasValueInside) {
    const mistake = keylessMistake(
      isTextForTable ? value.text : key.slice(key.lastIndexOf(".", start.length) + 1),
    );
    const where = isTextForTable
      ? `the table ${quote(key)} in ${file}:${value.line ?? line}`
      : shown;
    if (mistake) {
      return `Ignored ${where}: ${mistake.reason}.${mistake.hint ? ` ${mistake.hint}` : ""}`;
    }
  }

  const alike = keys.matching(key).map(({ name }) => quote(name)).join(" or ");
  if (alike) return `Ignored ${shown}: it could mean ${alike}. Spell it as one of them.`;
  const hint = keys.suggest(start);
  return `Unknown key ${shown}${hint ? `. ${hint}` : ""}`;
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
      const doubt = doubtAbout(value, key);
      if (doubt) warn(`The value of ${quote(name)} in ${file}:${line} ${doubt}`);
    } else if (above) {
      if (assignments.get(above)?.value.kind === "table") continue;
      assignments.set(above, { key: above.name, line, value: { kind: "table" } });
    } else {
      warn(describeUnknown({ key: name, line, value }, file, keys));
    }
  }
  return assignments;
}
