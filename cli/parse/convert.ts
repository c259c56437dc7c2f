import { quote } from "../../base/inert.ts";
import { parseBoolean } from "../../data/scalar.ts";
import type { Host } from "../../host/host.ts";
import { Failure, usageError } from "../define/failure.ts";
import { defaultOf, label, negations, type Param } from "../define/param.ts";
import { textSources } from "../define/text_params.ts";
import { BOOLEAN, integer, type ValueType } from "../define/value_types.ts";
import type { Given, Scan } from "./scan.ts";

async function parse(type: ValueType, text: string, what: string): Promise<unknown> {
  try {
    return await type.parse(text);
  } catch (error) {
    const { message, hint } = new Failure("usage", error);
    const reason = message && `: ${message}`;
    throw usageError(`Invalid value ${quote(text)} for ${what}${reason}`, hint);
  }
}

/** Only the spellings after the last `--no-name` count. */
function flagValue(param: Param, spellings: readonly (string | null)[]): boolean | number {
  const off = negations(param);
  const count = spellings.length - 1 - spellings.findLastIndex((one) => off.includes(one!));
  return param.counted ? count : count > 0;
}

/** The values in one text. With a separator, "a,,b," holds two and "" holds none. */
function partsOf({ separator }: Param, text: string): string[] {
  return separator ? text.split(separator).filter((part) => part !== "") : [text];
}

export function deprecation(what: string, note: string | boolean): string {
  return typeof note === "string" ? `${what} is deprecated. ${note}` : `${what} is deprecated.`;
}

/** Turns raw matches, the environment and defaults into typed values. */
export class Converter {
  /** The first mistake. The value that it is about falls back to its default. */
  error: Failure | undefined;
  /** One for each deprecated option that was given. */
  readonly warnings: string[] = [];
  readonly #host: Host;
  readonly #scan: Scan;
  readonly #given: Given;
  readonly #allParams: readonly Param[];

  /** `allParams` are all that apply to the command, the app's included. */
  constructor(host: Host, scan: Scan, allParams: readonly Param[]) {
    this.#host = host;
    this.#scan = scan;
    this.#given = scan.given;
    this.#allParams = allParams;
  }

  /** `undefined` for one of the framework's flags that this command has removed. */
  #byKey(key: string): Param | undefined {
    const matching = this.#allParams.filter((param) => param.key === key);
    return matching.find((param) => !param.isBuiltin) ?? matching[0];
  }

  #isTyped(param: Param): boolean {
    const texts = this.#given.get(param);
    return texts !== undefined && (param.type !== undefined || !!flagValue(param, texts));
  }

  /** What is typed beats the environment, also across a conflict. */
  #fromEnv(param: Param): string | undefined {
    if (param.env === undefined || this.#given.has(param)) return undefined;
    const isBeaten = this.#allParams.some((other) =>
      this.#isTyped(other) &&
      (param.conflicts?.includes(other.key) || other.conflicts?.includes(param.key))
    );
    return isBeaten ? undefined : this.#host.env(param.env) || undefined;
  }

  #isSet(param: Param): boolean {
    const text = this.#fromEnv(param);
    return this.#isTyped(param) ||
      text !== undefined && (!!param.type || parseBoolean(text) !== false);
  }

  #checkRelations(param: Param): void {
    if (!(param.conflicts || param.requires) || !this.#isSet(param)) return;
    for (const other of (param.conflicts ?? []).flatMap((key) => this.#byKey(key) ?? [])) {
      if (this.#isSet(other)) {
        throw usageError(`${label(param)} cannot be used with ${label(other)}`);
      }
    }
    for (const other of (param.requires ?? []).flatMap((key) => this.#byKey(key) ?? [])) {
      if (!this.#isSet(other)) throw usageError(`${label(param)} needs ${label(other)} too`);
    }
  }

  #missing(param: Param): Failure {
    const { env, positional } = param;
    const flag = env && !this.#host.allowed("env", env)
      ? ` and run Deno with --allow-env=${env}`
      : "";
    const message = `Missing ${positional ? "argument" : "option"} ${label(param)}`;
    const taken = positional ? this.#scan.optionalValue : undefined;
    if (!taken) return usageError(message, env && `Give it, or set ${env}${flag}.`);
    const hint = `${quote(taken.word)} was taken as a value of ${taken.spelling}.`;
    return usageError(message, `${hint} To keep them apart, put "--" before it.`);
  }

  async #value(param: Param): Promise<unknown> {
    this.#checkRelations(param);
    const typed = this.#given.get(param);
    const text = this.#fromEnv(param);
    if (!typed && text === undefined) {
      // A long text may yet come from one of its other sources.
      if (textSources(param).length > 0) return undefined;
      if (param.required) throw this.#missing(param);
      return defaultOf(param);
    }
    const what = typed ? label(param) : `${label(param)} (from ${param.env})`;
    if (param.deprecated) this.warnings.push(deprecation(what, param.deprecated));
    if (typed && !param.type) return flagValue(param, typed);
    const type = param.type ?? (param.counted ? integer({ min: 0 }) : BOOLEAN);
    const values: unknown[] = [];
    for (const one of typed ?? [text!]) {
      if (one === null) values.push(...param.isList ? [param.implied].flat() : [param.implied]);
      else for (const part of partsOf(param, one)) values.push(await parse(type, part, what));
    }
    if (param.required && values.length === 0 && !typed?.includes(null)) throw this.#missing(param);
    return param.isList ? values : values.at(-1);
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
