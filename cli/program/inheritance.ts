// What a command has from the groups above it: their options, and the framework's flags.
import { type FlagSettings, globalFlags, mergeFlags } from "../define/flags.ts";
import { longNames, type Param, spellings } from "../define/param.ts";

export interface Inherited {
  readonly flags: FlagSettings;
  /** The options of the app and of its groups, outermost first. */
  readonly options: readonly Param[];
  readonly builtins: readonly Param[];
  /** Both of those. Nodes that change neither share one list. */
  readonly globals: readonly Param[];
}

export function inheritedFromApp(flags: FlagSettings): Inherited {
  const builtins = globalFlags(flags);
  return { flags, options: [], builtins, globals: builtins };
}

/** Applies a command's or a group's own `flags`. */
export function withFlags(outer: Inherited, own: FlagSettings | undefined): Inherited {
  if (!own) return outer;
  const flags = mergeFlags(outer.flags, own);
  // An unchanged flag stays the same object, since the parser compares params by identity.
  const builtins = globalFlags(flags).map((param) => {
    const key = param.key as keyof FlagSettings;
    return flags[key] === outer.flags[key] && outer.builtins.find((one) => one.key === key) ||
      param;
  });
  return { flags, options: outer.options, builtins, globals: [...outer.options, ...builtins] };
}

function sharesSpelling(a: Param, b: Param): boolean {
  return spellings(a).some((spelling) => spellings(b).includes(spelling));
}

/** An option that is declared again keeps whatever the new declaration does not mention. */
function redeclared(param: Param, outer: Param): Param {
  const stated = Object.fromEntries(
    Object.entries(param).filter(([, value]) => value !== undefined),
  );
  const merged = { ...outer, ...stated, redeclares: outer };
  const otherNames = longNames(outer).filter((name) => name !== param.long);
  return {
    ...merged,
    aliases: [...new Set([...otherNames, ...param.aliases ?? []])],
    type: param.type,
    isList: param.isList,
    negatable: outer.negatable || param.negatable,
    secret: outer.secret || param.secret,
    required: param.required || (outer.required && param.default === undefined),
    default: param.required ? param.default : merged.default,
  };
}

/** A flag that a variable or a file can turn on needs a way to be turned off again. */
function withNegation(param: Param, others: readonly Param[]): Param {
  const canBeSetElsewhere = !param.type && (param.env || param.configKey);
  if (!canBeSetElsewhere || param.negatable || longNames(param).length === 0) return param;
  const taken = others.flatMap(spellings);
  const isFree = longNames(param).every((name) => !taken.includes(`--no-${name}`));
  return isFree ? { ...param, negatable: true, yieldsNegation: true } : param;
}

/** A command's `args` or a group's `options`, as they are below what it inherits. */
export function declareBelow(outer: Inherited, params: readonly Param[]): Param[] {
  return params.map((param) => {
    const same = outer.options.find((one) => one.key === param.key && sharesSpelling(one, param));
    const others = [
      ...outer.builtins.filter(({ key }) => key !== "noConfig"),
      ...outer.options,
      ...params,
    ];
    return withNegation(same ? redeclared(param, same) : param, others);
  });
}

/** Takes in a node's own params. A group's are passed on to its commands. */
export function withDeclared(
  outer: Inherited,
  declared: readonly Param[],
  { isGroup }: { isGroup: boolean },
): Inherited {
  const kept = outer.options.filter((option) => !declared.some((one) => one.redeclares === option));
  const options = isGroup ? [...kept, ...declared] : kept;
  // An app that has an option --no-config of its own keeps it.
  const isTaken = (flag: Param) =>
    flag.key === "noConfig" && [...options, ...declared].some((one) => sharesSpelling(one, flag));
  const globals = [...options, ...outer.builtins.filter((flag) => !isTaken(flag))];
  const isUnchanged = globals.length === outer.globals.length &&
    globals.every((param, i) => param === outer.globals[i]);
  return isUnchanged ? outer : { ...outer, options, globals };
}
