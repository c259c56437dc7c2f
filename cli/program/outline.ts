// Describes an app as plain data, for the check of its templates against its types. That check runs
// in a process of its own (tool/check/), which has the compiler but not the app.
import type { Resources } from "../../internal/files/registry.ts";
import { embeddedText } from "../../internal/files/text_file.ts";
import { systemHost } from "../../internal/host/system.ts";
import { attempt } from "../../internal/host/system_error.ts";
import { ignoredLines } from "../../render/check_template.ts";
import type { TemplateToken } from "../../render/liquid/mod.ts";
import { resolveName } from "../../render/templates.ts";
import type { Schema } from "../../seeker/schema.ts";
import { resolveTheme } from "../../theme/theme.ts";
import type { CallSite } from "../define/call_site.ts";
import type { Hooks } from "../define/context.ts";
import { declarationOf } from "../define/definition.ts";
import type { Param } from "../define/param.ts";
import type { CommandNode } from "./command_tree.ts";
import type { Program } from "./program.ts";

/** A key of an object that was given to the library, and the call in which it was given. */
export interface GivenKey {
  readonly key: string;
  readonly site: CallSite | undefined;
}

export interface TemplateOutline {
  /** What commands and other templates call it. */
  readonly name: string;
  /** What messages call it. */
  readonly file: string;
  readonly text: string;
  /** `undefined` if it has a syntax error. */
  readonly tokens: readonly TemplateToken[] | undefined;
  readonly ignoredLines: readonly number[];
  /** Where its text was given, if that is not read from a file. */
  readonly given: (GivenKey & { readonly commandName?: string }) | undefined;
}

export interface ArgumentOutline extends GivenKey {
  /** The member of the definition that declares it. */
  readonly member: "args" | "options";
  readonly isSecret: boolean;
}

export interface HookOutline {
  readonly name: "onData" | "onError";
  readonly site: CallSite | undefined;
}

export interface CommandOutline {
  readonly name: string;
  /** What a user types to run it. */
  readonly fullName: string;
  readonly site: CallSite | undefined;
  /** The name of its own template, if it has one. */
  readonly template: string | undefined;
  readonly otherTemplates: readonly string[];
  readonly args: readonly ArgumentOutline[];
  readonly options: readonly ArgumentOutline[];
  /** In the order in which they run. */
  readonly hooks: readonly HookOutline[];
  readonly rows: string | false | undefined;
  readonly query: Schema;
  /** The keys that the columns of its `table` read. */
  readonly columnKeys: readonly string[];
}

export interface AppOutline {
  readonly templates: readonly TemplateOutline[];
  /** The commands that have a handler. */
  readonly commands: readonly CommandOutline[];
  readonly context: readonly GivenKey[];
  readonly filters: readonly GivenKey[];
  /** The styles of the default theme; `undefined` if that cannot be read. */
  readonly styles: readonly string[] | undefined;
}

function keysGivenTo({ calls }: Program, called: CallSite["called"]): GivenKey[] {
  return calls.filter(({ site }) => site.called === called)
    .flatMap(({ site, given }) => Object.keys(given ?? {}).map((key) => ({ key, site })));
}

function outlineTemplates(
  program: Program,
  resources: Resources,
  nodes: readonly CommandNode[],
): TemplateOutline[] {
  const { templates, limits } = program;
  const embedded = new Map(keysGivenTo(program, ".templates").map((given) => [given.key, given]));
  const named = Array.from(resources.values(), ({ name, file, read, onDisk }) => (
    { name, file, read, given: onDisk ? undefined : embedded.get(file) }
  ));
  const inline = nodes.flatMap(({ inlineTemplate, definition }) => {
    if (!inlineTemplate) return [];
    const { file, text } = inlineTemplate;
    const given = {
      key: "inlineTemplate",
      site: declarationOf(definition),
      commandName: definition.name,
    };
    return { name: file, file, read: () => embeddedText(text, file, limits), given };
  });
  const inspector = templates.inspector();
  return [...named, ...inline].map(({ name, file, read, given }) => {
    const text = attempt(() => read());
    const parsed = attempt(() => inspector.inspect(file, text!, limits));
    const tokens = !parsed || parsed.hasSyntaxError ? undefined : parsed.tokens();
    return { name, file, text: text ?? "", tokens, ignoredLines: ignoredLines(text ?? ""), given };
  });
}

function outlineHooks({ calls }: Program, node: CommandNode): HookOutline[] {
  const ofApp = calls.filter(({ site }) => site.called === ".hooks")
    .map(({ site, given }) => ({ site, hooks: given as Hooks }));
  const ofNodes = node.pathNodes.map(({ definition }) => (
    { site: declarationOf(definition), hooks: definition.hooks }
  ));
  return [...ofApp, ...ofNodes].reverse().flatMap(({ site, hooks }) =>
    (["onData", "onError"] as const).filter((name) => hooks?.[name]).map((name) => ({ name, site }))
  );
}

function outlineArguments(
  program: Program,
  node: CommandNode,
  params: readonly Param[],
): ArgumentOutline[] {
  const appSite = program.calls.find(({ site }) => site.called === "App.builder")?.site;
  return params.filter(({ isBuiltin }) => !isBuiltin).map((param) => {
    const owner = node.pathNodes.find(({ ownOptions }) => ownOptions.includes(param)) ?? node;
    return {
      key: param.key,
      site: owner.parent ? declarationOf(owner.definition) : appSite,
      member: owner.children ? "options" : "args",
      isSecret: !!param.secret,
    };
  });
}

function columnKeysOf({ table }: CommandNode): string[] {
  const columns: readonly unknown[] = Array.isArray(table.columns) ? table.columns : [];
  return columns.flatMap((column) => {
    const { key, value } = typeof column === "string" ? { key: column } : Object(column);
    return typeof key === "string" && value === undefined ? key : [];
  });
}

function outlineCommand(program: Program, resources: Resources, node: CommandNode): CommandOutline {
  const { definition, inlineTemplate, templateName } = node;
  const { name, template, otherTemplates = [], rows, query = {} } = definition;
  const site = declarationOf(definition);
  return {
    name,
    fullName: node.fullName,
    site,
    template: inlineTemplate?.file ?? resolveName(resources, template ?? templateName),
    otherTemplates: otherTemplates.flatMap((other) => resolveName(resources, other) ?? []),
    args: outlineArguments(program, node, node.params),
    options: outlineArguments(program, node, node.options),
    hooks: outlineHooks(program, node),
    rows,
    query,
    columnKeys: columnKeysOf(node),
  };
}

function styleNames({ themes }: Program): string[] | undefined {
  return attempt(() => {
    const theme = themes.compose(themes.open(systemHost), undefined, () => {});
    return [...resolveTheme(theme).styles.keys()];
  });
}

export function outlineOf(program: Program): AppOutline {
  const { root, templates, limits } = program;
  // `checkFiles` reports a folder that cannot be read.
  const resources = attempt(() => templates.registry.open(systemHost, limits)) ?? new Map();
  const nodes = root.all.filter(({ children, builtin }) => !children && !builtin);
  return {
    templates: outlineTemplates(program, resources, nodes),
    commands: nodes.filter(({ definition }) => definition.handler)
      .map((node) => outlineCommand(program, resources, node)),
    context: keysGivenTo(program, ".context"),
    filters: keysGivenTo(program, ".filters"),
    styles: styleNames(program),
  };
}
