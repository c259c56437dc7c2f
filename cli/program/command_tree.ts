import type { TemplateRef } from "../../render/templates.ts";
import type { TableOptions } from "../../tabular/options.ts";
import { arg, flag } from "../define/arg.ts";
import type { Commands } from "../define/command_types.ts";
import { configCommand, withConfigKeys } from "../define/config.ts";
import { type Definition, definitionOf } from "../define/definition.ts";
import { confirmationFlags, type FlagSettings, queryFlags, SHELLS } from "../define/flags.ts";
import { type Param, toParams, withFileOptions } from "../define/param.ts";
import { declareBelow, type Inherited, withDeclared, withFlags } from "./inheritance.ts";

export type Builtin = "help" | "completions" | "man" | "config";

const BUILTINS: Record<Exclude<Builtin, "config">, Definition> = {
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
  /** The options of the app and of the groups down to here, then the framework's flags. */
  readonly globals: readonly Param[];
  /** In a group, the options that it declares itself. The root's are the app's. */
  readonly ownOptions: readonly Param[];
  /** In a group, the command that runs when none is named, and whose own name is never typed. */
  readonly main: CommandNode | undefined;
  /** Its own flags and arguments, with those that the framework adds, as for a `query`. */
  readonly params: readonly Param[];
  /** `undefined` for a command; a list for a group. */
  readonly children: CommandNode[] | undefined;
  readonly builtin: Builtin | undefined;
  /** Whether it is its group's `main`. */
  readonly isMain: boolean;
  /** The entries of `commands` that are neither a command nor a group. */
  readonly invalidMembers: unknown[] = [];
  readonly #inherited: Inherited;

  constructor(
    definition: Definition,
    parent: CommandNode | undefined,
    outer: Inherited,
    { builtin, isMain = false }: { builtin?: Builtin; isMain?: boolean } = {},
  ) {
    const { name, commands, main } = definition;
    const isGroup = !!(commands || main);
    this.definition = definition;
    this.parent = parent;
    this.path = parent ? [...parent.path, name] : [];
    this.builtin = builtin;
    this.isMain = isMain;
    const above = withFlags(outer, definition.flags);
    const declared = this.#declare(above, isGroup);
    this.#inherited = withDeclared(above, declared, { isGroup });
    this.globals = this.#inherited.globals;
    this.ownOptions = isGroup ? declared : [];
    this.params = isGroup ? [] : this.#withFrameworkParams(declared);
    if (!isGroup) return;
    this.children = [];
    if (main !== undefined) this.main = this.#addChild(main, { isMain: true });
    for (const member of Object.values((commands ?? []) as Commands)) this.#addChild(member);
  }

  #addChild(member: unknown, { isMain = false } = {}): CommandNode | undefined {
    const definition = definitionOf(member);
    if (!definition) return void this.invalidMembers.push(member);
    const child = new CommandNode(definition, this, this.#inherited, {
      builtin: this.builtin,
      isMain,
    });
    this.children!.push(child);
    return child;
  }

  /** A group's options, or a command's arguments. */
  #declare(above: Inherited, isGroup: boolean): Param[] {
    const { parent, builtin, definition: { name, args, options, hidden } } = this;
    // Users do not know the name of a main command, or of a hidden default one.
    const isUnnamed = this.isMain || (hidden && parent?.definition.defaultCommand === name);
    const params = withConfigKeys(
      toParams(isGroup ? options : args),
      isUnnamed ? parent!.path : this.path,
    );
    if (builtin) return params;
    return declareBelow(
      above,
      parent ? params : params.map((one) => ({ ...one, isAppWide: true })),
    );
  }

  #withFrameworkParams(declared: Param[]): Param[] {
    const { query, effect } = this.definition;
    const { flags } = this.#inherited;
    return [
      ...withFileOptions(declared),
      ...(query ? queryFlags(query, flags) : []),
      ...(this.builtin ? [] : confirmationFlags(flags, effect === "destructive")),
    ];
  }

  /** The params whose values are `ctx.options`: those that it inherits, or declares again. */
  get options(): Param[] {
    return [
      ...this.globals.filter((param) => !param.isBuiltin),
      ...this.params.filter((param) => param.redeclares),
    ];
  }

  get names(): string[] {
    return [this.definition.name, ...this.definition.aliases ?? []];
  }

  /** What a user types to run it, such as "git remote add". */
  get fullName(): string {
    if (this.isMain) return this.parent!.fullName;
    // The commands of a hidden default group are typed without the group's name.
    const { name } = this.definition;
    const outer = this.parent?.parent;
    const isInHiddenDefault = this.parent?.definition.hidden && outer?.defaultChild === this.parent;
    if (isInHiddenDefault && !outer!.child(name)) return `${outer!.fullName} ${name}`;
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

  /** The children that a word names. Beside the app's main, the framework's commands are flags. */
  get subcommands(): CommandNode[] {
    const hasFlagsInstead = this.main && !this.parent;
    return (this.children ?? []).filter(({ isMain, builtin }) =>
      !isMain && !(builtin && hasFlagsInstead)
    );
  }

  /** The children that help and completions list. */
  get visible(): CommandNode[] {
    return this.subcommands.filter((child) => !child.definition.hidden);
  }

  /** The node at which a command line starts: the root, or its main if that is its only command. */
  get start(): CommandNode {
    return this.main && this.subcommands.length === 0 ? this.main : this;
  }

  /** Whether it is the root of an app that has no commands of its own. */
  get isEmpty(): boolean {
    return !this.parent && this.children!.every((child) => child.builtin);
  }

  get defaultChild(): CommandNode | undefined {
    if (this.main) return this.main;
    const name = this.definition.defaultCommand;
    return name === undefined ? undefined : this.child(name);
  }

  /** What runs if no further command is named: this node, or its default command's default leaf. */
  get defaultLeaf(): CommandNode {
    return this.defaultChild?.defaultLeaf ?? this;
  }

  /**
   * The command that help and errors present as this group's own: its main command, or a default
   * command that is hidden. `undefined` if it has none.
   */
  get ownCommand(): CommandNode | undefined {
    const child = this.defaultChild;
    if (!child || !(this.main || child.definition.hidden)) return undefined;
    return child.children ? child.ownCommand : child;
  }

  /** The node that help shows this one as: the group whose `ownCommand` it is, or else itself. */
  get shownAs(): CommandNode {
    return this.pathNodes.find((node) => node.ownCommand === this) ?? this;
  }

  /** One of the framework's flags, under whatever name it has here. */
  builtinFlag(key: keyof FlagSettings): Param | undefined {
    return [...this.globals, ...this.params].find((param) => param.isBuiltin && param.key === key);
  }

  /** The nodes from the root down to this one. */
  get pathNodes(): CommandNode[] {
    return [...this.parent?.pathNodes ?? [], this];
  }

  /** This node and all below it. */
  get all(): CommandNode[] {
    return this.children ? [this, ...this.children.flatMap((child) => child.all)] : [this];
  }

  /** The child with this name or alias. */
  child(name: string): CommandNode | undefined {
    return this.subcommands.find(({ definition }) =>
      definition.name === name || definition.aliases?.includes(name)
    );
  }

  /** Only the `config` command can be given another `name`. */
  addBuiltin(builtin: Builtin, name?: string): void {
    const declared = builtin === "config" ? configCommand(name) : BUILTINS[builtin];
    // Every group answers to "help", but only the root lists it.
    const definition = { ...declared, hidden: this.parent !== undefined };
    this.children!.push(new CommandNode(definition, this, this.#inherited, { builtin }));
  }
}
