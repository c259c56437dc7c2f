// Loads the config files of one run, and looks up the value that they give to a param.

import { parseBoolean } from "../../internal/data/scalar.ts";
import type { Host } from "../../internal/host/host.ts";
import { quote } from "../../internal/inert.ts";
import { CliError } from "../define/cli_error.ts";
import { ConfigFailure, type Failure } from "../define/failure.ts";
import type { FlagValues } from "../define/flags.ts";
import type { Param } from "../define/param.ts";
import type { Program } from "../program/program.ts";
import { isNumeric } from "./doubts.ts";
import { type Assignment, readAssignments } from "./file.ts";
import { type ConfigKey, ConfigKeys } from "./keys.ts";
import { ConfigSearch, type SearchedPlace } from "./places.ts";
import type { ConfigValue } from "./tree.ts";

/** The most warnings for one file. A file with more is most likely not meant for this app. */
const MAX_WARNINGS = 20;

const NO_FILES = { projectFile: false, userFolder: false } as const;

/** A number with a larger exponent is not written out, and so is refused. */
const MAX_EXPONENT = 1000;

/** A value from a layer below the command line: an environment variable or a config file. */
export interface LayerValue {
  readonly source: "variable" | "file" | "project" | "user";
  /** The layer with the lowest rank wins. An environment variable has 0. */
  readonly rank: number;
  /** The variable's name, or the file and line. */
  readonly origin: string;
  /** Where a config file sets the value. Structured errors have this as their `details`. */
  readonly details?: { readonly file: string; readonly line: number; readonly key: string };
  /** A list is used as it is. A single string is split by the param's separator. */
  readonly value: string | readonly string[];
  /** Set if the value has the wrong shape for the param: "expected one value, not a list". */
  readonly problem?: string;
}

interface ConfigFile {
  readonly source: SearchedPlace["source"];
  readonly file: string;
  readonly assignments: ReadonlyMap<ConfigKey, Assignment>;
}

/** `1.5e3` gives `1500`, and `1e-2` gives `0.01`. It moves the point, so no digit is lost. */
function withoutExponent(text: string): string {
  const [, sign, whole, fraction = "", exponent] = /^(-?)(\d*)(?:\.(\d*))?e(.+)$/i.exec(text) ?? [];
  if (exponent === undefined || Math.abs(Number(exponent)) > MAX_EXPONENT) return text;
  const point = whole.length + Number(exponent);
  const digits = (whole + fraction).padEnd(point, "0");
  if (point <= 0) return `${sign}0.${"0".repeat(-point)}${digits}`;
  return `${sign}${digits.slice(0, point)}.${digits.slice(point)}`;
}

/** What a user would type for this value. Only a numeric option sees `0x10` as 16. */
function asTyped(param: Param, value: Extract<ConfigValue, { kind: "scalar" }>): string {
  if (param.counted && value.type === "boolean") return parseBoolean(value.text) ? "1" : "0";
  if (!isNumeric(param) || value.type !== "number") return value.text;
  const decimal = value.decimal ?? value.text;
  const plain = param.type?.name === "number" ? decimal : withoutExponent(decimal);
  // Some programs write the whole number 5 as 5.0.
  return plain.replace(/(?<=\d)\.0*$/, "");
}

function contentOf(param: Param, value: ConfigValue): Pick<LayerValue, "value" | "problem"> {
  if (value.kind === "scalar") return { value: asTyped(param, value) };
  if (value.kind !== "list" || !param.isList) {
    const expected = param.isList ? "a list or one value" : "one value";
    return { value: [], problem: `expected ${expected}, not a ${value.kind}` };
  }
  const texts: string[] = [];
  for (const item of value.items) {
    if (item.kind !== "scalar") {
      return { value: [], problem: `expected a list of values, but it holds a ${item.kind}` };
    }
    texts.push(asTyped(param, item));
  }
  return { value: texts };
}

function textsIn(value: ConfigValue): string[] {
  if (value.kind === "list") return value.items.flatMap(textsIn);
  return value.kind === "scalar" ? [value.text] : [];
}

export class Config {
  readonly keys: ConfigKeys;
  readonly search: ConfigSearch;
  readonly warnings: string[];
  /** The error of the first unusable file. The other files still apply, so help keeps its theme. */
  error: Failure | undefined;
  /** From the highest layer to the lowest. */
  readonly #files: ConfigFile[] = [];

  private constructor(keys: ConfigKeys, search: ConfigSearch) {
    this.keys = keys;
    this.search = search;
    this.warnings = [...search.warnings];
  }

  /** Never throws. */
  static async read(program: Program, runHost: Host, flags: FlagValues): Promise<Config> {
    const host = runHost.forConfig ?? runHost;
    const options = flags.noConfig ? NO_FILES : program.config!;
    const search = new ConfigSearch(host, program.root.fullName, options, flags.config);
    const config = new Config(new ConfigKeys(program.root), search);
    for (const place of search.places) {
      await config.#add(place, host, program).catch((error) => {
        config.error ??= new ConfigFailure(error);
      });
    }
    return config;
  }

  async #add(
    { source, pattern, found }: SearchedPlace,
    host: Host,
    { limits }: Program,
  ): Promise<void> {
    if (found.length > 1) {
      const names = found.map(quote).join(" and ");
      throw new CliError(`There are several config files in one place: ${names}`, {
        hint: "Keep only one.",
      });
    }
    // The file that --config names must exist, so it is read even if it was not found.
    const file = source === "file" ? pattern : found.at(0);
    if (file === undefined) return;
    let count = 0;
    const warn = (message: string) => {
      if (++count <= MAX_WARNINGS) this.warnings.push(message);
    };
    const assignments = await readAssignments(file, { host, limits, keys: this.keys, warn });
    if (count > MAX_WARNINGS) {
      this.warnings.push(`${count - MAX_WARNINGS} more keys in ${file} are unknown or doubtful`);
    }
    this.#files.push({ source, file, assignments });
  }

  get hasSecrets(): boolean {
    return this.keys.all.some((key) => key.isSecret);
  }

  /** The texts that any file gives to a secret key. */
  get secrets(): string[] {
    return this.#files.flatMap(({ assignments }) =>
      [...assignments].flatMap(([key, { value }]) => key.isSecret ? textsIn(value) : [])
    );
  }

  /** The value from the highest-priority file that sets the param's key to anything but null. */
  valueFor(param: Param): LayerValue | undefined {
    const configKey = param.configKey && this.keys.find(param.configKey);
    if (!configKey) return undefined;
    for (const [index, { source, file, assignments }] of this.#files.entries()) {
      const assignment = assignments.get(configKey);
      if (!assignment || assignment.value.kind === "null") continue;
      const { key, line, value } = assignment;
      const origin = `${file}:${line}`;
      const details = { file, line, key };
      return { source, rank: index + 1, origin, details, ...contentOf(param, value) };
    }
    return undefined;
  }
}
