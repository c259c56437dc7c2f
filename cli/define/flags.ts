import { COLOR_CHOICES, type ColorChoice } from "../../internal/host/terminal.ts";
import { oneOf } from "../../internal/suggest.ts";
import { OUTPUT_MODES, type OutputMode } from "../../render/formats/modes.ts";
import { arg, flag } from "./arg.ts";
import type { Arg, ArgValues } from "./arg_types.ts";
import { type Param, toParams } from "./param.ts";

/**
 * `false` removes a flag, `true` opts in, and a string renames it. An object changes its line in
 * help, or sets both names: with `long` and no `short`, it has no short name.
 */
export type FlagSetting =
  | boolean
  | string
  | { readonly long?: string; readonly short?: string; readonly help?: string };

/** The framework's flags. */
export interface FlagSettings {
  /** `--output <mode>` */
  readonly output?: FlagSetting;
  /** `--output-file <path>` */
  readonly outputFile?: FlagSetting;
  /** `--color <when>` */
  readonly color?: FlagSetting;
  /** `--no-pager` */
  readonly noPager?: FlagSetting;
  /** `-h, --help` */
  readonly help?: FlagSetting;
  /** `--version`, if the app has one. */
  readonly version?: FlagSetting;
  /**
   * Opt-in `--json`, short for `--output json`, or for another `format`. With `fields: true` it takes
   * an optional list.
   */
  readonly json?:
    | FlagSetting
    | Extract<FlagSetting, object> & {
      readonly fields?: boolean;
      readonly format?: "json" | "ndjson";
    };
  /** `--completions <shell>`, in a program made with `.main()` and `.completions()`. */
  readonly completions?: FlagSetting;
  /** `--man`, in a program made with `.main()` and `.manPage()`. */
  readonly man?: FlagSetting;
  /** `--help-topic <name>`, in a program made with `.main()` that has topics. */
  readonly helpTopic?: FlagSetting;
  /** `--config <file>`, in an app with `.config()`. */
  readonly config?: FlagSetting;
  /** `--no-config`, in an app with `.config()`. */
  readonly noConfig?: FlagSetting;
  /** `--show-config [key]`, in a program made with `.main()` and `.config()`. */
  readonly showConfig?: FlagSetting;
  /** `--show-config-path`, in a program made with `.main()` and `.config()`. */
  readonly showConfigPath?: FlagSetting;
  /** Opt-in `--fields <list>` */
  readonly fields?: FlagSetting;
  /** Opt-in `--template <text>` */
  readonly template?: FlagSetting;
  /** Opt-in `-q, --quiet` */
  readonly quiet?: FlagSetting;
  /** Opt-in `-v, --verbose` */
  readonly verbose?: FlagSetting;
  /** `-y, --yes`, on a command whose `effect` is `"destructive"`. Any other can opt in. */
  readonly yes?: FlagSetting;
  /** `--where <condition>`, on a command with a `query`. */
  readonly where?: FlagSetting;
  /** `--sort <fields>`, on a command with a `query`. */
  readonly sort?: FlagSetting;
  /** `--limit <count>`, on a command with a `query`. */
  readonly limit?: FlagSetting;
  /** `--offset <count>`, on a command with a `query`. */
  readonly offset?: FlagSetting;
}

export const SHELLS = ["bash", "zsh", "fish", "powershell"] as const;

const OPT_IN = [
  "json",
  "fields",
  "template",
  "quiet",
  "verbose",
  "completions",
  "man",
  "helpTopic",
  "config",
  "noConfig",
  "showConfig",
  "showConfigPath",
];

export const OUTPUT: Arg<OutputMode | undefined, false> = arg.choice(OUTPUT_MODES, {
  valueName: "mode",
  help: "How to write the result",
});
export const COLOR: Arg<ColorChoice | undefined, false> = arg.choice(COLOR_CHOICES, {
  valueName: "when",
  implied: "always",
  help: "When to use colour",
});

const GLOBAL = {
  output: OUTPUT,
  json: flag({ help: "Write the result as JSON" }),
  outputFile: arg.path({ valueName: "path", help: "Write the result to a file" }),
  fields: arg.string({
    valueName: "list",
    repeated: true,
    help: "Show only these fields, as in id,owner.name",
  }),
  template: arg.string({
    valueName: "text",
    help: 'Write each item with this Liquid template\nFor a tab, write {{ "\\t" }}',
  }),
  config: arg.path({ valueName: "file", help: "Read a config file" }),
  noConfig: flag({ help: "Read no config file" }),
  color: COLOR,
  noPager: flag({ help: "Never use a pager" }),
  quiet: flag({ short: "q", help: "Show no progress or warnings" }),
  verbose: flag({ short: "v", help: "Say more about the work" }),
  help: flag({ short: "h", help: "Show help" }),
  version: flag({ help: "Show the version" }),
  helpTopic: arg.string({
    valueName: "name",
    implied: "topics",
    help: "Show a help topic, or list them",
  }),
  completions: arg.choice(SHELLS, {
    valueName: "shell",
    help: "Print a completion script for a shell",
  }),
  man: flag({ help: "Print the manual page" }),
  showConfig: arg.string({
    valueName: "key",
    implied: true,
    help: "Show the configuration, or the value of one key",
  }),
  showConfigPath: flag({ help: "List where config files are looked for" }),
};

const JSON_WITH_FIELDS = arg.string({
  valueName: "fields",
  separator: ",",
  implied: [],
  help: "Write the result as JSON, or just these fields",
});

const CONFIRMATION = { yes: flag({ short: "y", help: "Answer yes to every question" }) };

function queryArgs(schema: object) {
  const hasTimestamp = Object.values(schema).includes("timestamp");
  return {
    where: arg.string({
      valueName: "condition",
      repeated: true,
      help: [
        "Keep what matches, as in 'field>=value'. Repeatable",
        "Operators: = != < <= > >= in, ~ (contains), =~ (regex)",
        ...hasTimestamp ? ["A day, such as 2026-03-01, is the whole day in UTC"] : [],
        `Fields: ${Object.keys(schema).join(", ")}`,
      ].join("\n"),
    }),
    sort: arg.string({
      valueName: "fields",
      repeated: true,
      help: "Sort by these fields; -field reverses",
    }),
    limit: arg.integer({ valueName: "count", min: 0, help: "Show at most this many" }),
    offset: arg.integer({ valueName: "count", min: 0, help: "Skip this many first" }),
  };
}

const FLAG_NAMES: readonly string[] = [
  ...Object.keys(GLOBAL),
  "yes",
  "where",
  "sort",
  "limit",
  "offset",
];

/** The values of the framework's flags. One that the app does not have is `undefined`. */
export type FlagValues = Partial<
  & ArgValues<Omit<typeof GLOBAL, "json"> & typeof CONFIRMATION & ReturnType<typeof queryArgs>>
  & { json: boolean | string[] }
>;

function namesOf(
  param: Param,
  setting: Exclude<FlagSetting, false>,
): Pick<Param, "long" | "short"> {
  const { long = param.long, short } = typeof setting === "object"
    ? setting
    : { long: setting === true ? undefined : setting, short: param.short };
  const changesHelpOnly = typeof setting === "object" && "help" in setting && !setting.long &&
    !short;
  return { long: long.replace(/^--/, ""), short: changesHelpOnly ? param.short : short };
}

function configured(params: readonly Param[], settings: FlagSettings): Param[] {
  return params.flatMap((param) => {
    const setting = settings[param.key as keyof FlagSettings] ?? !OPT_IN.includes(param.key);
    if (setting === false) return [];
    const help = typeof setting === "object" ? setting.help : undefined;
    return [{ ...param, ...namesOf(param, setting), help: help ?? param.help, isBuiltin: true }];
  });
}

/** The checks of an app's or a command's `flags`. Each throws if it finds a mistake. */
export function flagChecks(settings: FlagSettings | undefined): (() => void)[] {
  const { format = "json" } = Object(settings?.json);
  return [
    ...Object.keys(settings ?? {}).map((key) => () => oneOf(key, FLAG_NAMES, "framework flag")),
    () => oneOf(format, ["json", "ndjson"], "format for --json"),
  ];
}

/** The settings of a command, over those of its group. `true` keeps a name that the group gave. */
export function mergeFlags(outer: FlagSettings, own: FlagSettings): FlagSettings {
  const merged: Record<string, unknown> = { ...outer };
  for (const [key, setting] of Object.entries(own)) {
    if (setting === undefined || (setting === true && merged[key])) continue;
    // A command that only says what --json means keeps the names that its group gave.
    const isFormatOnly = typeof setting === "object" && "format" in setting && !setting.long;
    const inherited = typeof merged[key] === "string" ? { long: merged[key] } : merged[key];
    merged[key] = isFormatOnly ? { ...Object(inherited), ...setting } : setting;
  }
  return merged;
}

export function globalFlags(settings: FlagSettings): Param[] {
  const { fields, format = "json" } = Object(settings.json);
  const params = toParams(fields ? { ...GLOBAL, json: JSON_WITH_FIELDS } : GLOBAL).map((param) =>
    param.key === "json"
      ? { ...param, format, help: param.help!.replace("JSON", String(format).toUpperCase()) }
      : param
  );
  return configured(params, settings);
}

export function queryFlags(schema: object, settings: FlagSettings): Param[] {
  return configured(toParams(queryArgs(schema)), settings);
}

export function confirmationFlags(settings: FlagSettings, isDestructive: boolean): Param[] {
  return settings.yes || isDestructive ? configured(toParams(CONFIRMATION), settings) : [];
}
