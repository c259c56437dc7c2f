import type { AllLimits } from "../../internal/limits.ts";
import type { TemplateContext, Templates } from "../../render/templates.ts";
import type { TopicRegistry } from "../../topics/registry.ts";
import type { Settings, Startup, UntypedAppDefinition } from "../define/app_definition.ts";
import type { CallSite } from "../define/call_site.ts";
import type { ConfigOptions } from "../define/config.ts";
import type { Hooks } from "../define/context.ts";
import type { CommandNode } from "./command_tree.ts";
import type { Themes } from "./themes.ts";

/** A call of one of the builder's methods, with the options, hooks, filters or the like given. */
export interface BuilderCall {
  readonly site: CallSite;
  readonly given: object;
}

/** A built app, as its runs see it. Only its caches change. */
export interface Program {
  readonly root: CommandNode;
  readonly version: string | undefined;
  readonly state: unknown;
  readonly structuredError: UntypedAppDefinition["structuredError"];
  /** What `App.builder()` and `.commands()` were given, in which a check looks for slips. */
  readonly given: { readonly definition: object; readonly commandLists: readonly unknown[] };
  readonly settings: ((startup: Startup<never>) => Settings) | undefined;
  /** `undefined` unless the app called `.config()`. */
  readonly config: ConfigOptions | undefined;
  readonly hooks: readonly Hooks[];
  readonly templates: Templates;
  readonly context: TemplateContext;
  readonly themes: Themes;
  readonly topics: readonly TopicRegistry[];
  readonly limits: AllLimits;
  /** Empty, except under `standout check`. */
  readonly calls: readonly BuilderCall[];
}

export const PROGRAM: unique symbol = Symbol("program");

export function programOf(app: object): Program {
  return (app as { [PROGRAM]: Program })[PROGRAM];
}

/** The name by which a shell starts the app: "deno deploy" is installed as "deno-deploy". */
export function executableName({ root }: Program): string {
  return root.fullName.trim().replace(/\s+/g, "-");
}
