// Reads a config file of any format into one list of keys and values.
import { StandoutError } from "../../internal/error.ts";
import { type AllLimits, guardStack } from "../../internal/limits.ts";
import { ConfigSource } from "./source.ts";
import type { ConfigLeaf, ConfigValue } from "./tree.ts";

export type { ConfigValue };

/** One key of a config file that holds a value rather than more keys. */
export interface ConfigEntry {
  /** The keys that lead to it, as written. Only TOML's unquoted dots separate keys. */
  readonly path: readonly string[];
  /** The line of the last key, from 1. */
  readonly line: number;
  readonly value: ConfigValue;
}

/**
 * The entries of a config file, in the file's order. `text` has no BOM or CRLF, and the extension of
 * `file` gives the format. No error shows a value or a line of the file, which may hold a secret.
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
