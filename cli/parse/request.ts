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
import { Secrets } from "./secrets.ts";
import { readSettings } from "./settings.ts";

/** A parsed command line. It exists even if the line has an error. */
export interface Request {
  /**
   * What the line asks for. `"usage"` is a group with no command named, and `"candidates"` is a
   * request from a completion script.
   */
  readonly wants: "command" | "help" | "version" | "usage" | "candidates";
  readonly node: CommandNode;
  readonly args: Record<string, unknown>;
  readonly options: Record<string, unknown>;
  readonly flags: FlagValues;
  readonly matches: Record<string, string[]>;
  readonly settings: Settings;
  readonly mode: OutputMode;
  /** The error that stops the request from running. */
  readonly error: Failure | undefined;
  /** Problems that do not stop the request from running. */
  readonly warnings: string[];
  /** The config files that were read, in an app with `.config()`. */
  readonly config?: Config;
  /** The arguments as text, assigned to their params. */
  readonly scan?: Scan;
  readonly secrets: Secrets;
  /** Whether the line names none of the app's commands, so that `app.tryRun` hands it back. */
  readonly isForeign: boolean;
}

function isForeign(
  { node, named, hasUnknownCommand, error, given }: Scan,
  asksForHelp: boolean,
): boolean {
  if (!named.parent && named.start !== named) return false;
  if (hasUnknownCommand || node.children || (asksForHelp && !named.parent)) return true;
  if (node.builtin !== "help") return node !== named && error !== undefined;
  const [subject] = given.get(node.positionals[0]) ?? [];
  return subject == null ? !node.parent!.parent : !node.parent!.child(subject);
}

/**
 * The framework's flags for the command. A flag that was typed before the command's name is kept as
 * the group defines it, even if the command renames or removes it.
 */
function builtinParams({ node, given }: Scan): Param[] {
  const own = [...node.params, ...node.globals].filter((param) => param.isBuiltin);
  const typed = [...given.keys()].filter((param) => param.isBuiltin);
  return [...own.filter(({ key }) => !typed.some((param) => param.key === key)), ...typed];
}

/** Turns `--json` into the `--output` and `--fields` that it stands for. */
function withJson(flags: FlagValues, { given, node }: Scan): FlagValues {
  const typed = (key: string) =>
    [...given.keys()].find((param) => param.isBuiltin && param.key === key);
  const json = typed("json");
  if (!json) return flags;
  // It may be typed before the command's name, but the command says what it means.
  const output = (node.builtinFlag("json") ?? json).format;
  if (flags.output && flags.output !== output) {
    throw usageError(
      `${label(json)} cannot be used with ${label(typed("output")!)} ${flags.output}`,
    );
  }
  const fields = [...flags.fields ?? [], ...(Array.isArray(flags.json) ? flags.json : [])];
  return { ...flags, output, fields };
}

function refuseTwoConfigFlags({ config, noConfig }: FlagValues, { node }: Scan): void {
  const [none, named] = [node.builtinFlag("noConfig"), node.builtinFlag("config")];
  if (!noConfig || config === undefined || !none || !named) return;
  throw usageError(`${label(none)} cannot be used with ${label(named)}`);
}

/** In a `.main()` program, the framework's command that a flag such as `--man` stands for. */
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
    (await import("../config/config.ts")).Config.read(program, host, flags);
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
 * The first argument when a completion script runs the app: `---complete <name> <prefix> <arguments
 * before the cursor>`. No valid command line starts like this, since no option can have this name
 * and a first argument is never an option's value.
 */
export const COMPLETE_ARGUMENT = "---complete";

/**
 * PowerShell sends what follows `COMPLETE_ARGUMENT` as one word: joined by NULs, and in hexadecimal
 * UTF-8. The app may be behind a batch file, which would read `&` or `%` in a word as a command.
 */
function unpacked(words: readonly string[]): readonly string[] {
  if (words.length !== 1 || !/^([\dA-F]{2})+$/.test(words[0])) return words;
  const bytes = Uint8Array.from(words[0].match(/../g)!, (pair) => parseInt(pair, 16));
  return new TextDecoder().decode(bytes).split("\0");
}

/** The line is unfinished, so its errors are ignored, and so are flags such as `--output-file`. */
async function readCandidatesRequest(
  program: Program,
  host: Host,
  [name = "", prefix = "", ...argv]: readonly string[],
): Promise<Request> {
  const scan = await Scan.of(program.root, argv);
  const { node } = scan;
  const all = [...node.params, ...node.globals];
  const flags = await new Converter(host, scan, all).values(builtinParams(scan));
  const config = await readConfig(program, host, flags);
  const converter = new Converter(host, scan, all, config);
  return {
    wants: "candidates",
    node,
    args: { name, prefix },
    options: await converter.values(node.options),
    flags: {},
    matches: matchesOf(scan),
    settings: {},
    mode: "text",
    error: undefined,
    warnings: [],
    secrets: new Secrets(all, { host, scan, argv, config }),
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
  argv: readonly string[],
): Promise<Request> {
  if (
    argv[0] === COMPLETE_ARGUMENT &&
    program.root.children!.some(({ builtin }) => builtin === "completions")
  ) return readCandidatesRequest(program, host, unpacked(argv.slice(1)));
  return await toRequest(program, host, await Scan.of(program.root, argv.map(String)), argv);
}

/** Adds the variables, config files, defaults and settings to what was given. */
export async function toRequest(
  program: Program,
  host: Host,
  scan: Scan,
  argv: readonly string[] = [],
): Promise<Request> {
  const builtins = builtinParams(scan);
  const isOwn = (param: Param) => !param.isBuiltin;
  const all = [...[...scan.node.params, ...scan.node.globals].filter(isOwn), ...builtins];
  // Each converter keeps its own first error, since not all of them count for every request.
  const flagConverter = new Converter(host, scan, all);
  let flags: FlagValues = await flagConverter.values(builtins);
  try {
    flags = withJson(flags, scan);
    refuseTwoConfigFlags(flags, scan);
  } catch (error) {
    flagConverter.error ??= error as Failure;
  }
  // The framework's flags are already parsed, so a config file cannot set them.
  const config = await readConfig(program, host, flags);
  const optionConverter = new Converter(host, scan, all, config);
  const argConverter = new Converter(host, scan, all, config);
  const options = await optionConverter.values(scan.node.options);
  const asked = helpOrVersion(scan, flags);
  const instead = asked ? undefined : builtinCommand(program.root, flags);
  const node = asked ? scan.named : instead?.node ?? scan.node;
  const wants = asked ?? (node.children ? "usage" : "command");
  const ownParams = wants === "command" ? node.params.filter(isOwn) : [];
  const redeclared = ownParams.filter(({ redeclares }) => redeclares);
  const args = instead?.args ?? {
    ...Object.fromEntries(redeclared.map(({ key }) => [key, options[key]])),
    ...await argConverter.values(ownParams.filter(({ redeclares }) => !redeclares)),
  };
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
  const appParams = program.root.all.flatMap((
    { ownOptions, params },
  ) => [...ownOptions, ...params]);
  const secrets = new Secrets(appParams, { host, scan, argv, config });
  secrets.addValues(scan.node.options, options);
  secrets.addValues(ownParams, args);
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
    secrets,
    isForeign: isForeign(scan, asked !== undefined),
  };
}
