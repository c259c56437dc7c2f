import type { TemplateRef } from "../../render/templates.ts";
import type { TableOptions } from "../../tabular/options.ts";
import { arg, flag } from "./arg.ts";
import type { Commands } from "./command_types.ts";
import { type Definition, definitionOf } from "./definition.ts";
import { type FlagSettings, queryFlags } from "./flags.ts";
import { type Param, toParams } from "./param.ts";

export type Builtin = "help" | "completions" | "man";

export const SHELLS = ["bash", "zsh", "fish"] as const;

const BUILTINS: Record<Builtin, Definition> = {
  completions: {
    name: "completions",
    about: "Print a completion script for a shell",
    args: { shell: arg.choice(SHELLS, { positional: true, required: true, help: "The shell" }) },
  },
  man: { name: "man", about: "Print the manual page" },
  help: {
    name: "help",
    about: "Show help for a command or topic",
    args: {
      subject: arg.string({
        positional: true,
        repeated: true,
        help: 'A command, a topic or "topics"',
      }),
      page: flag({ help: "Use the pager, however short the text" }),
    },
  },
};

/** A command or a group in its place in an app. The app itself is the root group. */
export class CommandNode {
  readonly definition: Definition;
  readonly parent: CommandNode | undefined;
  readonly path: readonly string[];
  readonly params: readonly Param[];
  /** `undefined` for a command; a list for a group. */
  readonly children: CommandNode[] | undefined;
  readonly builtin: Builtin | undefined;
  /** What was listed as a command but is none. */
  readonly invalidMembers: unknown[] = [];

  constructor(
    definition: Definition,
    parent: CommandNode | undefined,
    flags: FlagSettings,
    builtin?: Builtin,
  ) {
    const { name, args, query, commands } = definition;
    this.definition = definition;
    this.parent = parent;
    this.path = parent ? [...parent.path, name] : [];
    this.params = [...toParams(args), ...(query ? queryFlags(query, flags) : [])];
    this.builtin = builtin;
    if (!commands) return;
    this.children = [];
    for (const member of Object.values(commands as Commands)) {
      const child = definitionOf(member);
      if (child) this.children.push(new CommandNode(child, this, flags));
      else this.invalidMembers.push(member);
    }
  }

  get names(): string[] {
    return [this.definition.name, ...this.definition.aliases ?? []];
  }

  /** The words that name it, such as "git remote add". */
  get fullName(): string {
    return this.parent ? `${this.parent.fullName} ${this.definition.name}` : this.definition.name;
  }

  /** The name of the template that it has by default. */
  get templateName(): string {
    return this.path.join("/");
  }

  /** Its inline template, with the name that errors call it by. */
  get inlineTemplate(): Exclude<TemplateRef, string> | undefined {
    const text = this.definition.inlineTemplate;
    return text === undefined ? undefined : { file: `${this.templateName} (inline)`, text };
  }

  get table(): TableOptions {
    return this.definition.table as TableOptions ?? {};
  }

  get positionals(): Param[] {
    return this.params.filter((param) => param.positional);
  }

  /** The children that help and completions offer. */
  get visible(): CommandNode[] {
    return (this.children ?? []).filter((child) => !child.definition.hidden);
  }

  get defaultChild(): CommandNode | undefined {
    const name = this.definition.defaultCommand;
    return name === undefined ? undefined : this.child(name);
  }

  /** What runs if no further command is named: this node, or its default command's default leaf. */
  get defaultLeaf(): CommandNode {
    return this.defaultChild?.defaultLeaf ?? this;
  }

  /** The nodes from the root down to this one. */
  get pathNodes(): CommandNode[] {
    return [...this.parent?.pathNodes ?? [], this];
  }

  /** This node and all below it. */
  get all(): CommandNode[] {
    return this.children ? [this, ...this.children.flatMap((child) => child.all)] : [this];
  }

  child(name: string): CommandNode | undefined {
    return this.children?.find(({ definition }) =>
      definition.name === name || definition.aliases?.includes(name)
    );
  }

  addBuiltin(builtin: Builtin): void {
    // Every group answers to "help", but only the root lists it.
    const definition = { ...BUILTINS[builtin], hidden: this.parent !== undefined };
    this.children!.push(new CommandNode(definition, this, {}, builtin));
  }
}
