import { oneOf } from "../../base/options.ts";
import type { Host } from "../../host/host.ts";
import { COLOR_CHOICES } from "../../host/terminal.ts";
import { OUTPUT_MODES, type OutputMode } from "../../render/formats/modes.ts";
import type { Node } from "../define/command_tree.ts";
import { during, type Failure } from "../define/failure.ts";
import type { FlagValues } from "../define/flags.ts";
import type { Program, Settings } from "../define/program.ts";
import { Converter } from "./convert.ts";
import { Scan } from "./scan.ts";

/** A command line, understood as far as it can be. */
export interface Request {
  /** What it asks for. `"usage"` is a group with no command named. */
  readonly wants: "command" | "help" | "version" | "usage";
  readonly node: Node;
  readonly args: Record<string, unknown>;
  readonly options: Record<string, unknown>;
  readonly flags: FlagValues;
  readonly matches: Record<string, string[]>;
  readonly settings: Settings;
  readonly mode: OutputMode;
  /** What keeps it from being carried out. */
  readonly error: Failure | undefined;
  /** Whether it names none of the app's commands. */
  readonly isForeign: boolean;
}

function isForeign({ node, named, hasUnknownCommand, error, given }: Scan): boolean {
  if (hasUnknownCommand || node.children) return true;
  if (node.builtin !== "help") return node !== named && error !== undefined;
  const [subject] = given.get(node.positionals[0]) ?? [];
  return subject === undefined ? !node.parent!.parent : !node.parent!.child(subject);
}

function settingsOf(program: Program, host: Host, options: object): Settings {
  const settings = during(
    "setup",
    () => program.settings?.({ options: options as never, env: host.env }) ?? {},
  );
  // They usually come from the user's own flags or variables.
  during("usage", () => {
    oneOf(settings.output ?? "auto", OUTPUT_MODES, "output mode");
    oneOf(settings.color ?? "auto", COLOR_CHOICES, "colour choice");
  });
  return settings;
}

export async function readRequest(
  program: Program,
  host: Host,
  words: readonly string[],
): Promise<Request> {
  const scan = await Scan.of(program.root, program.globals, words.map(String));
  const all = [...scan.node.params, ...program.globals];
  const convert = () => new Converter(host, scan.given, all);
  const [ofFlags, ofOptions, ofArgs] = [convert(), convert(), convert()];
  const flags: FlagValues = await ofFlags.values(all.filter((param) => param.isBuiltin));
  const options = await ofOptions.values(program.globals.filter((param) => !param.isBuiltin));
  let settings: Settings = {};
  let settingsError: Failure | undefined;
  try {
    settings = settingsOf(program, host, options);
  } catch (error) {
    settingsError = error as Failure;
  }
  const asked = scan.hasUnknownCommand
    ? undefined
    : flags.help
    ? "help"
    : flags.version
    ? "version"
    : undefined;
  const wants = asked ?? (scan.node.children ? "usage" : "command");
  const own = wants === "command" ? scan.node.params.filter((param) => !param.isBuiltin) : [];
  const args = await ofArgs.values(own);
  // Help must be had whatever else is wrong, and needs no required option.
  const needsOptions = wants === "command" && !scan.node.builtin;
  const error = asked ? ofFlags.error : scan.error ?? ofFlags.error ?? ofArgs.error ??
    (needsOptions ? ofOptions.error ?? settingsError : undefined);
  const typed = [...scan.given].filter(([param]) => !param.isBuiltin);
  return {
    wants,
    node: asked ? scan.named : scan.node,
    args,
    options,
    flags,
    matches: Object.fromEntries(typed.map(([param, texts]) => [param.key, texts])),
    settings,
    mode: flags.output ?? settings.output ?? "auto",
    error,
    isForeign: isForeign(scan) || asked !== undefined && !scan.named.parent,
  };
}
