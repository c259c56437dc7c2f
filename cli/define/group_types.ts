// Works out what a group needs from the app: all that its commands need, less its own options.
import type { ArgValues } from "./arg_types.ts";
import type { GroupDefinition, Mountable } from "./command_types.ts";
import type { Hooks } from "./context.ts";

/**
 * The union of the commands in a list, or in what `dispatch` gives.
 * @internal
 */
export type MemberOf<List> = List extends readonly (infer Member)[] ? Member : List[keyof List];

/**
 * The union of the `needs` functions of some commands.
 * @internal
 */
export type NeedsOf<Member> = Member extends { readonly needs?: infer Needs } ? NonNullable<Needs>
  : never;

/**
 * The state that all these commands need. A parameter inferred from a union is an intersection.
 * @internal
 */
export type StateOf<Member> = [NeedsOf<Member>] extends [(state: infer S, options: never) => void]
  ? S
  : unknown;

/**
 * The options that all these commands need.
 * @internal
 */
export type OptionsOf<Member> = [NeedsOf<Member>] extends [(state: never, options: infer O) => void]
  ? O
  : unknown;

/**
 * The keys of `Needed` that the values `Given` do not satisfy.
 * @internal
 */
export type UnmetKeys<Needed, Given> = {
  [K in keyof Needed]-?: K extends keyof Given ? Given[K] extends Needed[K] ? never : K : K;
}[keyof Needed];

/**
 * What is left of `Needed`, after a group has declared the options `O`.
 * @internal
 */
export type StillNeeded<Needed, O> = [keyof O] extends [never] ? Needed
  : [UnmetKeys<Needed, ArgValues<O>>] extends [never] ? unknown
  : Pick<Needed, UnmetKeys<Needed, ArgValues<O>>>;

/**
 * Accepts any command, but lets one that is written in place learn the app's state and options.
 * @internal
 */
export type AnyMember<State, Options> = NoInfer<Mountable<State, Options>> | {
  readonly name: string;
};

/**
 * A `GroupDefinition` from which the options `O`, the commands `List` and `Main` are inferred.
 * @internal
 */
export interface InferredGroup<State, Options, O, List, Main>
  extends Omit<GroupDefinition<State, Options>, "options" | "commands" | "main" | "hooks"> {
  /** Options that all its commands take, anywhere after its name. Handlers get `ctx.options`. */
  readonly options?: O;
  /** Its commands and groups. */
  readonly commands:
    & List
    & (readonly AnyMember<State, Options>[] | {
      readonly [key: string]: AnyMember<State, Options>;
    });
  /** The command that runs when none is named. Its own name is never typed. */
  readonly main?: Main & AnyMember<State, Options>;
  /** Code that runs around each of its handlers. */
  readonly hooks?: Hooks<
    State & NoInfer<StateOf<MemberOf<List> | Main>>,
    Options & NoInfer<OptionsOf<MemberOf<List> | Main> & ArgValues<O>>
  >;
}

/**
 * What `group` gives.
 * @internal
 */
export type Grouped<State, Options, O, Member> = Mountable<
  State & StateOf<Member>,
  StillNeeded<Options & OptionsOf<Member>, O>
>;
