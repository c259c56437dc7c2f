import type { Host } from "../../internal/host/host.ts";
import { quote } from "../../internal/inert.ts";
import type { OutputMode } from "../../render/formats/modes.ts";
import type { Config } from "../config/config.ts";
import type { Settings } from "../define/app_definition.ts";
import { type Failure, usageError } from "../define/failure.ts";
import type { FlagValues } from "../define/flags.ts";
import { label, type Param } from "../define/param.ts";
import type { Builtin, CommandNode } from "../program/command_tree.ts";
import type { Program } from "../program/program.ts";
import { Converter, deprecation } from "./convert.ts";
import { Scan } from "./scan.ts";
import { readSettings } from "./settings.ts";

/** A command line, understood as far as it can be. */
export interface Request {
  /** What it asks for. `"usage"` is a group with no command named; `"candidates"` comes from Tab. */
  readonly wants: "command" | "help" | "version" | "usage" | "candidates";
  readonly node: CommandNode;
  readonly args: Record<string, unknown>;
  readonly options: Record<string, unknown>;
  readonly flags: FlagValues;
  readonly matches: Record<string, string[]>;
  readonly settings: Settings;
  readonly mode: OutputMode;
  /** What keeps it from being carried out. */
  readonly error: Failure | undefined;
  /** What is wrong, but does not keep it from being carried out. */
  readonly warnings: string[];
  /** The config files that were read, in an app with `.config()`. */
  readonly config?: Config;
  /** The words as they were sorted, before any was converted. */
  readonly scan?: Scan;
  /** Masks the values of `secret` options in a message. `undefined` if there are none. */
  readonly hideSecrets?: (text: string) => string;
  /** The secret long texts that have been read so far. `hideSecrets` masks them too. */
  readonly secretTexts?: string[];
  /** Whether it names none of the app's commands. */
  readonly isForeign: boolean;
}

function isForeign(
  { node, named, hasUnknownCommand, error, given }: Scan,
  asksForHelp: boolean,
): boolean {
  if (named.main) return false;
  if (hasUnknownCommand || node.children || (asksForHelp && !named.parent)) return true;
  if (node.builtin !== "help") return node !== named && error !== undefined;
  const [subject] = given.get(node.positionals[0]) ?? [];
  return subject == null ? !node.parent!.parent : !node.parent!.child(subject);
}

/** The framework's flags of the command, and any that were typed before it changed them. */
function builtinParams({ node, given }: Scan): Param[] {
  const own = [...node.params, ...node.globals].filter((param) => param.isBuiltin);
  const typed = [...given.keys()].filter((param) => param.isBuiltin);
  return [...own.filter(({ key }) => !typed.some((param) => param.key === key)), ...typed];
}

/** Turns `--json` into the `--output` and `--fields` that it stands for. */
function withJson(flags: FlagValues, { given }: Scan): FlagValues {
  const typed = (key: string) =>
    [...given.keys()].find((param) => param.isBuiltin && param.key === key);
  const json = typed("json");
  if (!json) return flags;
  if (flags.output && flags.output !== "json") {
    throw usageError(
      `${label(json)} cannot be used with ${label(typed("output")!)} ${flags.output}`,
    );
  }
  const fields = [...flags.fields ?? [], ...(Array.isArray(flags.json) ? flags.json : [])];
  return { ...flags, output: "json", fields };
}

/** In a program with one job, the framework's command that a flag stands for, with its arguments. */
function builtinCommand(
  root: CommandNode,
  flags: FlagValues,
): Pick<Request, "node" | "args"> | undefined {
  const find = (name: Builtin) => root.children!.find(({ builtin }) => builtin === name)!;
  if (flags.completions) return { node: find("completions"), args: { shell: flags.completions } };
  if (flags.man) return { node: find("man"), args: {} };
  if (flags.helpTopic !== undefined) {
    return { node: find("help"), args: { subject: [flags.helpTopic] } };
  }
  const { showConfig: key, showConfigPath } = flags;
  if (key === undefined && !showConfigPath) return undefined;
  const name = showConfigPath ? "path" : key === true ? "list" : "get";
  return { node: find("config").child(name)!, args: { key } };
}

async function readConfig(program: Program, host: Host, flags: FlagValues) {
  return program.config &&
    (await import("../config/config.ts")).Config.read(program, host, flags.config);
}

function deprecatedCommands(node: CommandNode): string[] {
  return node.pathNodes.flatMap(({ definition: { deprecated }, shownAs }) =>
    deprecated ? [deprecation(quote(shownAs.fullName), deprecated)] : []
  );
}

function helpOrVersion(scan: Scan, flags: FlagValues): "help" | "version" | undefined {
  if (scan.hasUnknownCommand) return undefined;
  if (flags.help) return "help";
  return flags.version ? "version" : undefined;
}

function modeOf(flags: FlagValues, { output = "auto" }: Settings): OutputMode {
  if (flags.output) return flags.output;
  // These two modes only turn colour on or off, which a typed --color decides.
  const choosesColor = output === "term" || output === "text";
  return choosesColor && flags.color ? "auto" : output;
}

function asWarning({ message, hint }: Failure): string {
  return hint ? `${message}. ${hint}` : message;
}

/**
 * Starts a completion script's request: `---complete <name> <prefix> <words before the cursor>`.
 * No option can have this name, and a first word is no option's value, so no valid line starts so.
 */
export const CANDIDATES_WORD = "---complete";

/** The line is unfinished, so its mistakes do not count. Nor do flags such as `--output-file`. */
async function readCandidatesRequest(
  program: Program,
  host: Host,
  [, name = "", prefix = "", ...words]: readonly string[],
): Promise<Request> {
  const scan = await Scan.of(program.root, words);
  const { node } = scan;
  const all = [...node.params, ...node.globals];
  const flags = await new Converter(host, scan, all).values(builtinParams(scan));
  const converter = new Converter(host, scan, all, await readConfig(program, host, flags));
  return {
    wants: "candidates",
    node,
    args: { name, prefix },
    options: await converter.values(node.globals.filter((param) => !param.isBuiltin)),
    flags: {},
    matches: matchesOf(scan),
    settings: {},
    mode: "text",
    error: undefined,
    warnings: [],
    isForeign: false,
  };
}

function matchesOf({ given }: Scan): Request["matches"] {
  const own = [...given].filter(([param]) => !param.isBuiltin);
  return Object.fromEntries(
    own.map(([{ key }, texts]) => [key, texts.filter((text) => text !== null)]),
  );
}

export async function readRequest(
  program: Program,
  host: Host,
  words: readonly string[],
): Promise<Request> {
  if (
    words[0] === CANDIDATES_WORD &&
    program.root.children!.some(({ builtin }) => builtin === "completions")
  ) return readCandidatesRequest(program, host, words);
  return await toRequest(program, host, await Scan.of(program.root, words.map(String)), words);
}

/** Adds the variables, config files, defaults and settings to what was given. */
export async function toRequest(
  program: Program,
  host: Host,
  scan: Scan,
  words: readonly string[] = [],
): Promise<Request> {
  const builtins = builtinParams(scan);
  const isOwn = (param: Param) => !param.isBuiltin;
  const all = [...[...scan.node.params, ...scan.node.globals].filter(isOwn), ...builtins];
  // Each converter keeps its own first error, since not all of them count for every request.
  const flagConverter = new Converter(host, scan, all);
  let flags: FlagValues = await flagConverter.values(builtins);
  try {
    flags = withJson(flags, scan);
  } catch (error) {
    flagConverter.error ??= error as Failure;
  }
  // The framework's flags are settled by now, so no file can reach them.
  const config = await readConfig(program, host, flags);
  const optionConverter = new Converter(host, scan, all, config);
  const argConverter = new Converter(host, scan, all, config);
  const options = await optionConverter.values(scan.node.globals.filter(isOwn));
  const asked = helpOrVersion(scan, flags);
  const instead = asked ? undefined : builtinCommand(program.root, flags);
  const node = asked ? scan.named : instead?.node ?? scan.node;
  const wants = asked ?? (node.children ? "usage" : "command");
  const args = instead?.args ??
    await argConverter.values(wants === "command" ? node.params.filter(isOwn) : []);
  // Help works whatever else is wrong, also without a required option.
  const needsOptions = wants === "command" ? !node.builtin : wants === "usage" && node.isEmpty;
  const { settings, failures, warnings } = await readSettings(program, host, {
    options,
    loadTheme: !needsOptions,
  });
  const configError = needsOptions ? config?.error : undefined;
  const error = asked
    ? flagConverter.error
    : scan.error ?? flagConverter.error ?? configError ?? argConverter.error ??
      (needsOptions ? optionConverter.error ?? failures[0] : undefined);
  // Settings made from missing or bad options are expected to be bad, and not worth a warning.
  const ignored = error || optionConverter.error ? [] : failures;
  const notices = needsOptions
    ? [
      ...config?.warnings ?? [],
      ...deprecatedCommands(node),
      ...flagConverter.warnings,
      ...optionConverter.warnings,
      ...argConverter.warnings,
    ]
    : [];
  const secretTexts: string[] = [];
  return {
    wants,
    node,
    args,
    options,
    flags,
    matches: matchesOf(scan),
    settings,
    mode: modeOf(flags, settings),
    error,
    warnings: [...notices, ...warnings, ...ignored.map(asWarning)],
    config,
    scan,
    hideSecrets: all.some((param) => param.secret) || config?.hasSecrets
      ? (await import("./secrets.ts")).secretHider(all, { host, scan, words, config, secretTexts })
      : undefined,
    secretTexts,
    isForeign: isForeign(scan, asked !== undefined),
  };
}
