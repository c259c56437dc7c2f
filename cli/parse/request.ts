import type { Host } from "../../host/host.ts";
import type { OutputMode } from "../../render/formats/modes.ts";
import type { CommandNode } from "../define/command_tree.ts";
import type { Failure } from "../define/failure.ts";
import type { FlagValues } from "../define/flags.ts";
import type { Program, Settings } from "../define/program.ts";
import { Converter } from "./convert.ts";
import { Scan } from "./scan.ts";
import { readSettings } from "./settings.ts";

/** A command line, understood as far as it can be. */
export interface Request {
  /** What it asks for. `"usage"` is a group with no command named. */
  readonly wants: "command" | "help" | "version" | "usage";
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
  /** Whether it names none of the app's commands. */
  readonly isForeign: boolean;
}

function isForeign({ node, named, hasUnknownCommand, error, given }: Scan): boolean {
  if (hasUnknownCommand || node.children) return true;
  if (node.builtin !== "help") return node !== named && error !== undefined;
  const [subject] = given.get(node.positionals[0]) ?? [];
  return subject === undefined ? !node.parent!.parent : !node.parent!.child(subject);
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

export async function readRequest(
  program: Program,
  host: Host,
  words: readonly string[],
): Promise<Request> {
  const scan = await Scan.of(program.root, program.globals, words.map(String));
  const all = [...scan.node.params, ...program.globals];
  // Each converter keeps its own first error, since not all of them count for every request.
  const flagConverter = new Converter(host, scan.given, all);
  const optionConverter = new Converter(host, scan.given, all);
  const argConverter = new Converter(host, scan.given, all);
  const flags: FlagValues = await flagConverter.values(all.filter((param) => param.isBuiltin));
  const options = await optionConverter.values(program.globals.filter((param) => !param.isBuiltin));
  const asked = helpOrVersion(scan, flags);
  const wants = asked ?? (scan.node.children ? "usage" : "command");
  const own = wants === "command" ? scan.node.params.filter((param) => !param.isBuiltin) : [];
  const args = await argConverter.values(own);
  // Help works whatever else is wrong, also without a required option.
  const needsOptions = wants === "command" && !scan.node.builtin;
  const { settings, failures, warnings } = await readSettings(program, host, {
    options,
    loadTheme: !needsOptions,
  });
  const error = asked
    ? flagConverter.error
    : scan.error ?? flagConverter.error ?? argConverter.error ??
      (needsOptions ? optionConverter.error ?? failures[0] : undefined);
  // Settings made from missing or bad options are expected to be bad, and not worth a warning.
  const ignored = error || optionConverter.error ? [] : failures;
  const typed = [...scan.given].filter(([param]) => !param.isBuiltin);
  return {
    wants,
    node: asked ? scan.named : scan.node,
    args,
    options,
    flags,
    matches: Object.fromEntries(typed.map(([param, texts]) => [param.key, texts])),
    settings,
    mode: modeOf(flags, settings),
    error,
    warnings: [...warnings, ...ignored.map(asWarning)],
    isForeign: isForeign(scan) || asked !== undefined && !scan.named.parent,
  };
}
