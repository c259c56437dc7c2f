// What an app declares about config files. The code that reads them is in cli/config/.

import { arg } from "./arg.ts";
import type { Mountable } from "./command_types.ts";
import { type Definition, withDefinition } from "./definition.ts";
import type { Param } from "./param.ts";

/** Options for `.config()`. */
export interface ConfigOptions {
  /** The project file's name without its extension. Default `.<app>`; `false` reads none. */
  readonly projectFile?: string | false;
  /**
   * The folder of the user's `config.<ext>`: a path below the system's config folder, or one that
   * starts with `/` or `~/`. Default: the app's name; `false` reads no such file.
   */
  readonly userFolder?: string | false;
  /** An environment variable that, if set, gives the full path of the user's folder. */
  readonly userFolderEnv?: string;
  /** Another name for the `config` command; `false` leaves it out. */
  readonly command?: string | false;
}

/**
 * Sets `configKey` on each param that declares `config`. With `config: true` and the `path`
 * `["close"]`, the option `--limit` gets the key `close.limit`.
 */
export function withConfigKeys(params: Param[], path: readonly string[]): Param[] {
  return params.map((param) => {
    const { config, long } = param;
    if (!config) return param;
    return { ...param, configKey: config === true ? [...path, long].join(".") : config };
  });
}

export function configCommand(name = "config"): Definition {
  const key = arg.string({ positional: true, required: true, help: "A key, as listed" });
  const commands = [
    { name: "list", about: "List each key with its value and where that came from" },
    { name: "get", about: "Print the value of one key", args: { key }, rows: false },
    { name: "path", about: "List where config files are looked for" },
  ];
  return {
    name,
    about: "Show the configuration",
    defaultCommand: "list",
    commands: commands.map((definition) => withDefinition({} as Mountable, definition)),
  };
}
