import type { Schema } from "../../seeker/schema.ts";
import type { AnyColumn, TableOptions } from "../../tabular/options.ts";
import type { ArgInput, Args, ArgValues, None, RequiredKeys } from "./arg_types.ts";
import type { Context, Hooks } from "./context.ts";
import type { FlagSettings } from "./flags.ts";
import type { RowsKey } from "./rows_type.ts";

/** What help says of a command or a group. */
export interface Description {
  /** One line. */
  readonly about?: string;
  /** The text at the top of its own help. */
  readonly longAbout?: string;
  /** Other names for it. */
  readonly aliases?: readonly string[];
  /** Leave it out of help and completions. */
  readonly hidden?: boolean;
  /** Whole command lines, each with or without a note. */
  readonly examples?: readonly (string | { readonly command: string; readonly about: string })[];
  /** The heading that its parent's help lists it under. */
  readonly section?: string;
  /** Text above its help. */
  readonly beforeHelp?: string;
  /** Text below its help. */
  readonly afterHelp?: string;
  /** Replaces the usage line, program name included. A list gives a line for each form. */
  readonly usage?: string | readonly string[];
  /** It still works, but with a warning. A string is a sentence such as "Use deploy." */
  readonly deprecated?: string | boolean;
}

/** A command without its name and handler: one entry of a table for `dispatch`. */
export interface CommandSpec<A extends Args = Args> extends Description {
  /** Its flags and arguments. Positionals are taken in this order. */
  readonly args?: A;
  /** Its side effects. `"destructive"` adds `--yes`, which answers `ctx.confirm`. */
  readonly effect?: "read" | "write" | "destructive";
  /** Changes the framework's flags for this command only. */
  readonly flags?: FlagSettings;
  /** A template's name. Default: the command's path, such as `remote/add`, if there is one. */
  readonly template?: string;
  /** The template's source itself. */
  readonly inlineTemplate?: string;
  /** Templates that the handler may pick, so that `build()` and `standout check` know of them. */
  readonly otherTemplates?: readonly string[];
  /** The key of the list inside its data, or `false` if the data is one record. Default: a guess. */
  readonly rows?: string | false;
  /** How the automatic table looks. Its columns are also those of CSV. */
  readonly table?: Omit<TableOptions, "columns"> & { readonly columns?: readonly AnyColumn[] };
  /** Fields of the listed items. With them come `--where`, `--sort`, `--limit` and `--offset`. */
  readonly query?: Schema;
  /** `true` pages a view that is longer than the screen, `"always"` any view, and `false` none. */
  readonly pager?: boolean | "always";
}

/** A function from a command's arguments to data, an outcome or a generator. */
export type Handler<A, Result = unknown, State = unknown, Options = unknown> = (
  args: ArgValues<A>,
  ctx: Context<State, Options>,
) => Result;

/** What {@linkcode command} takes. */
export interface CommandDefinition<A extends Args, Result, State, Options> extends CommandSpec<A> {
  /** What users type. */
  readonly name: string;
  /** The key of the list inside its data, or `false` if the data is one record. Default: a guess. */
  readonly rows?: NoInfer<RowsKey<Result> & string> | false;
  /** A command that is only parsed, by `app.parse`, needs none. */
  readonly handler?: Handler<A, Result, State, Options>;
  /** Code that runs around the handler. */
  readonly hooks?: Hooks<State, Options>;
}

/** A command or a group that fits an app with this state and these options. */
export interface Mountable<State = unknown, Options = unknown> {
  /** What users type. */
  readonly name: string;
  /** Carries the types. It has no value at run time. */
  readonly needs?: (state: State, options: Options) => void;
}

/**
 * Commands and groups: in a list, or by name as `dispatch` gives them.
 * @internal
 */
export type Commands<State = unknown, Options = unknown> =
  | readonly Mountable<State, Options>[]
  | { readonly [key: string]: Mountable<State, Options> };

/** What {@linkcode group} takes. */
export interface GroupDefinition<State, Options> extends Description {
  /** What users type. */
  readonly name: string;
  /** Its commands and groups. */
  readonly commands: Commands<State, Options>;
  /** Options that all its commands take, anywhere after its name. Handlers get `ctx.options`. */
  readonly options?: Args;
  /** The command that runs when none is named. Its own name is never typed. */
  readonly main?: Mountable<State, Options>;
  /** Changes the framework's flags for all its commands. */
  readonly flags?: FlagSettings;
  /** The name of the one that runs when none is named. */
  readonly defaultCommand?: string;
  /** Code that runs around each of its handlers. */
  readonly hooks?: Hooks<State, Options>;
}

/** The context of a direct call: any part of it, and the state and options that it needs. */
export type CallContext<State, Options> =
  & Partial<Omit<Context<State, Options>, "stdin" | "env">>
  & {
    readonly stdin?: string | Uint8Array;
    /** The answer to each `ctx.confirm`, in turn. */
    readonly answers?: readonly (string | boolean)[];
    readonly env?: Readonly<Record<string, string>>;
    readonly files?: Readonly<Record<string, string | Uint8Array>>;
  }
  & (unknown extends State ? unknown : { readonly state: State })
  & (unknown extends Options ? unknown : { readonly options: Options });

/**
 * A parameter list with one entry, which may be left out if all its fields may.
 * @internal
 */
export type UnlessEmpty<T> = None extends T ? [value?: T] : [value: T];

/**
 * A call being put together. `run` exists once each required argument is given.
 * @internal
 */
export type Call<A, Result, Ctx, Missing = RequiredKeys<A>> =
  & {
    readonly [K in Exclude<keyof A, "run">]: (
      value: ArgValues<A>[K],
    ) => Call<A, Result, Ctx, Exclude<Missing, K>>;
  }
  & ([Missing] extends [never] ? { run(...context: UnlessEmpty<Ctx>): Promise<Awaited<Result>> }
    : { readonly run: { readonly missing: Missing } });

/** A command, for an app or for a test. */
export interface Command<A = None, Result = unknown, State = unknown, Options = unknown>
  extends Mountable<State, Options> {
  /** Its flags and arguments. */
  readonly args: A;
  /** Calls the handler with defaults filled in. Nothing is parsed or rendered, and no hook runs. */
  run(
    ...input: None extends CallContext<State, Options>
      ? [...UnlessEmpty<ArgInput<A>>, context?: CallContext<State, Options>]
      : [args: ArgInput<A>, context: CallContext<State, Options>]
  ): Promise<Awaited<Result>>;
  /** The same as `run`, with one method for each argument. */
  call(): Call<A, Result, CallContext<State, Options>>;
}

/**
 * The declarations of a table's entry.
 * @internal
 */
export type ArgsOf<Spec> = Spec extends { readonly args: infer A } ? A : None;

/**
 * The handlers that a table of commands needs.
 * @internal
 */
export type HandlersFor<Table> = {
  readonly [K in keyof Table]: (args: ArgValues<ArgsOf<Table[K]>>, ctx: never) => unknown;
};

/**
 * The commands that a table and its handlers make.
 * @internal
 */
export type Dispatched<Table, Handlers> = {
  readonly [K in keyof Table & keyof Handlers]: Handlers[K] extends
    (args: never, ctx: Context<infer State, infer Options>) => infer Result
    ? Command<ArgsOf<Table[K]>, Result, State, Options>
    : never;
};
