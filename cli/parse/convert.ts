import { isBuilt } from "../../internal/built.ts";
import { parseBoolean } from "../../internal/data/scalar.ts";
import type { Host } from "../../internal/host/host.ts";
import { quote } from "../../internal/inert.ts";
import type { Config, LayerValue } from "../config/config.ts";
import { CliError } from "../define/cli_error.ts";
import { ConfigFailure, during, Failure, usageError } from "../define/failure.ts";
import {
  defaultOf,
  fileOptionKey,
  MASK,
  negations,
  type Param,
  paramByKey,
  textSources,
} from "../define/param.ts";
import { withPathsResolved } from "../define/paths.ts";
import { BOOLEAN, integer } from "../define/value_types.ts";
import type { Given, Scan } from "./scan.ts";
import { reasonWithoutSecret } from "./secrets.ts";

/** Adds a value's origin to a param's name, as in `--limit (from APP_LIMIT)`. */
function described(name: string, layer: LayerValue | undefined): string {
  if (!layer) return name;
  const { details, origin } = layer;
  return `${name} (from ${details ? `${quote(details.key)} in ${origin}` : origin})`;
}

function invalid(message: string, layer: LayerValue | undefined, hint?: string): Failure {
  const error = new CliError(message, { hint, details: layer?.details });
  return layer?.details ? new ConfigFailure(error) : new Failure("usage", error);
}

/** Parses one value, or throws a usage error in which the param is called `name`. */
export async function parseValue(
  param: Param,
  text: string,
  { name, layer }: { name: string; layer?: LayerValue },
): Promise<unknown> {
  const type = param.type ?? (param.counted ? integer({ min: 0 }) : BOOLEAN);
  try {
    return await type.parse(text);
  } catch (error) {
    const failure = new Failure("usage", error);
    const { message, hint } = param.secret ? reasonWithoutSecret(failure, type, text) : failure;
    const value = param.secret ? MASK : quote(text);
    const reason = message && `: ${message}`;
    throw invalid(`Invalid value ${value} for ${described(name, layer)}${reason}`, layer, hint);
  }
}

/**
 * Whether a variable or config value makes a param count as set, for `conflicts` and `requires`. A
 * flag's false or 0 does not, and nor does an empty list.
 */
function turnsOn(param: Param, layer: LayerValue | undefined): boolean {
  if (!layer) return false;
  const { value } = layer;
  if (typeof value !== "string") return value.length > 0;
  return param.type ? partsOf(param, value).length > 0 : parseBoolean(value) !== false;
}

/** Only the spellings after the last `--no-name` count. */
function flagValue(param: Param, spellings: readonly (string | null)[]): boolean | number {
  const off = negations(param);
  const count = spellings.length - 1 - spellings.findLastIndex((one) => off.includes(one!));
  return param.counted ? count : count > 0;
}

/** Splits a text by the param's separator. With ",", "a,,b," gives two values and "" gives none. */
function partsOf({ separator }: Param, text: string): string[] {
  return separator ? text.split(separator).filter((part) => part !== "") : [text];
}

export function deprecation(what: string, note: string | boolean): string {
  return typeof note === "string" ? `${what} is deprecated. ${note}` : `${what} is deprecated.`;
}

/** Turns raw matches, variables, config files and defaults into typed values. */
export class Converter {
  /** The first error. A param with an invalid value gets its default. */
  error: Failure | undefined;
  /** One for each deprecated option that was given. */
  readonly warnings: string[] = [];
  readonly #host: Host;
  readonly #scan: Scan;
  readonly #given: Given;
  readonly #allParams: readonly Param[];
  readonly #config: Config | undefined;

  /** `allParams` are all that apply to the command, the app's included. */
  constructor(host: Host, scan: Scan, allParams: readonly Param[], config?: Config) {
    this.#host = host;
    this.#scan = scan;
    this.#given = scan.given;
    this.#allParams = allParams;
    this.#config = config;
  }

  /** `undefined` for one of the framework's flags that this command has removed. */
  #byKey(key: string): Param | undefined {
    return paramByKey(this.#allParams, key);
  }

  #isTyped(param: Param): boolean {
    const texts = this.#given.get(param) ?? [];
    return param.type ? texts.length > 0 : !!flagValue(param, texts);
  }

  /** `--body-file` if that was typed in place of the long text `--body`, and otherwise `param`. */
  #orFileOption(param: Param): Param {
    const option = this.#byKey(fileOptionKey(param));
    return option && this.#isTyped(option) && !this.#isTyped(param) ? option : param;
  }

  #highestLayerValue(param: Param): LayerValue | undefined {
    const value = param.env && this.#host.env(param.env);
    if (!value) return this.#config?.valueFor(param);
    return { source: "variable", rank: 0, origin: param.env!, value };
  }

  /**
   * The value that a variable or a config file gives to a param. `undefined` if the param is on the
   * command line, or if a param that conflicts with it is set in a higher layer.
   */
  layerValueFor(param: Param): LayerValue | undefined {
    const layer = this.#given.has(param) ? undefined : this.#highestLayerValue(param);
    if (!layer) return undefined;
    const isHigher = (other: Param) =>
      this.#isTyped(this.#orFileOption(other)) ||
      (this.#highestLayerValue(other)?.rank ?? Infinity) < layer.rank && this.#isSet(other);
    const isBeaten = this.#allParams.some((other) =>
      (param.conflicts?.includes(other.key) || other.conflicts?.includes(param.key)) &&
      isHigher(other)
    );
    return isBeaten ? undefined : layer;
  }

  #isSet(param: Param): boolean {
    return this.#isTyped(param) || turnsOn(param, this.layerValueFor(param));
  }

  #checkRelations(declared: Param): void {
    const { conflicts = [], requires = [] } = declared;
    if (conflicts.length === 0 && requires.length === 0) return;
    const param = this.#orFileOption(declared);
    if (!this.#isSet(param)) return;
    const name = (one: Param) => described(this.#scan.nameOf(one), this.layerValueFor(one));
    const paramsOf = (keys: readonly string[]) =>
      keys.flatMap((key) => this.#byKey(key) ?? []).map((one) => this.#orFileOption(one));
    const conflicting = paramsOf(conflicts).find((other) => other !== param && this.#isSet(other));
    if (conflicting) {
      throw invalid(
        `${name(param)} cannot be used with ${name(conflicting)}`,
        this.layerValueFor(param),
      );
    }
    const needed = paramsOf(requires).find((other) => !this.#isSet(other));
    if (needed) throw usageError(`${name(param)} needs ${this.#scan.nameOf(needed)} too`);
  }

  #missing(param: Param): Failure {
    const { env, configKey, positional } = param;
    const isDenied = env && !this.#host.allowed("env", env);
    // The user of a built app cannot pass flags to Deno.
    const variable = isDenied ? !isBuilt() && `${env} and run Deno with --allow-env=${env}` : env;
    const message = `Missing ${positional ? "argument" : "option"} ${this.#scan.nameOf(param)}`;
    const taken = positional ? this.#scan.optionalValue : undefined;
    const ways = [variable, configKey && `${quote(configKey)} in a config file`]
      .filter(Boolean).join(", or ");
    if (!taken) return usageError(message, ways ? `Give it, or set ${ways}.` : undefined);
    const hint = `${quote(taken.argument)} was taken as a value of ${taken.spelling}.`;
    return usageError(message, `${hint} To keep them apart, put "--" before it.`);
  }

  /** Each value's text, from the command line or a lower layer. Null is a bare option. */
  textsOf(param: Param): readonly (string | null)[] {
    const split = (text: string | null) => text === null ? [null] : partsOf(param, text);
    const fromLayer = this.layerValueFor(param)?.value;
    if (typeof fromLayer === "string") return split(fromLayer);
    return fromLayer ?? this.#given.get(param)?.flatMap(split) ?? [];
  }

  async #parseAll(param: Param, layer: LayerValue | undefined): Promise<unknown[]> {
    if (layer?.problem) {
      throw invalid(
        `Invalid value for ${described(this.#scan.nameOf(param), layer)}: ${layer.problem}`,
        layer,
      );
    }
    const values: unknown[] = [];
    for (const text of this.textsOf(param)) {
      if (text === null) values.push(...param.isList ? [param.implied].flat() : [param.implied]);
      else values.push(await parseValue(param, text, { name: this.#scan.nameOf(param), layer }));
    }
    return values;
  }

  /** The value from the highest layer that has one, whether or not the param is required. */
  async resolve(param: Param): Promise<unknown> {
    const layer = this.layerValueFor(param);
    const value = await this.#asGiven(param, layer);
    const origin = { host: this.#host, configFile: layer?.details?.file };
    return during("usage", () => withPathsResolved(value, param, origin));
  }

  async #asGiven(param: Param, layer: LayerValue | undefined): Promise<unknown> {
    const typed = this.#given.get(param);
    if (!typed && !layer) return defaultOf(param);
    if (param.deprecated) {
      this.warnings.push(deprecation(described(this.#scan.nameOf(param), layer), param.deprecated));
    }
    if (this.#scan.values.has(param)) return this.#scan.values.get(param);
    if (typed && !param.type) return flagValue(param, typed);
    const values = await this.#parseAll(param, layer);
    return param.isList ? values : values.at(-1);
  }

  async #value(param: Param): Promise<unknown> {
    this.#checkRelations(param);
    const value = await this.resolve(param);
    const typed = this.#given.get(param);
    const isGiven = typed !== undefined || this.layerValueFor(param) !== undefined;
    // An `arg.text` value may still come from a file, stdin or an editor.
    if (!isGiven && textSources(param).length > 0) return undefined;
    const isEmpty = param.isList && (value as unknown[]).length === 0 && !typed?.includes(null);
    if (param.required && (!isGiven || isEmpty)) throw this.#missing(param);
    return value;
  }

  async values(params: readonly Param[]): Promise<Record<string, unknown>> {
    const entries: [string, unknown][] = [];
    for (const param of params) {
      const value = await this.#value(param).catch((error: Failure) => {
        this.error ??= error;
        return defaultOf(param);
      });
      entries.push([param.key, value]);
    }
    return Object.fromEntries(entries);
  }
}
