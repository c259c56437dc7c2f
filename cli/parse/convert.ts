import { quote } from "../../base/inert.ts";
import { parseBoolean } from "../../data/scalar.ts";
import type { Host } from "../../host/host.ts";
import { Failure, usageError } from "../define/failure.ts";
import { defaultOf, label, type Param } from "../define/param.ts";
import { BOOLEAN, integer, type ValueType } from "../define/value_types.ts";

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
function flagValue({ counted, long }: Param, spellings: readonly string[]): boolean | number {
  const count = spellings.length - 1 - spellings.lastIndexOf(`--no-${long}`);
  return counted ? count : count > 0;
}

/** Turns raw matches, the environment and defaults into typed values. */
export class Converter {
  /** The first mistake. The value that it is about falls back to its default. */
  error: Failure | undefined;
  readonly #host: Host;
  readonly #given: ReadonlyMap<Param, readonly string[]>;
  readonly #allParams: readonly Param[];

  /** `allParams` are all that apply to the command, the app's included. */
  constructor(
    host: Host,
    given: ReadonlyMap<Param, readonly string[]>,
    allParams: readonly Param[],
  ) {
    this.#host = host;
    this.#given = given;
    this.#allParams = allParams;
  }

  #byKey(key: string): Param {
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
    for (const other of (param.conflicts ?? []).map((key) => this.#byKey(key))) {
      if (this.#isSet(other)) {
        throw usageError(`${label(param)} cannot be used with ${label(other)}`);
      }
    }
    for (const other of (param.requires ?? []).map((key) => this.#byKey(key))) {
      if (!this.#isSet(other)) throw usageError(`${label(param)} needs ${label(other)} too`);
    }
  }

  #missing(param: Param): Failure {
    const { env, positional } = param;
    const flag = env && !this.#host.allowed("env", env)
      ? ` and run Deno with --allow-env=${env}`
      : "";
    const message = `Missing ${positional ? "argument" : "option"} ${label(param)}`;
    return usageError(message, env && `Give it, or set ${env}${flag}.`);
  }

  async #value(param: Param): Promise<unknown> {
    this.#checkRelations(param);
    const typed = this.#given.get(param);
    const text = this.#fromEnv(param);
    if (!typed && text === undefined) {
      if (param.required) throw this.#missing(param);
      return defaultOf(param);
    }
    if (typed && !param.type) return flagValue(param, typed);
    const type = param.type ?? (param.counted ? integer({ min: 0 }) : BOOLEAN);
    const what = typed ? label(param) : `${label(param)} (from ${param.env})`;
    const values: unknown[] = [];
    for (const one of typed ?? [text!]) values.push(await parse(type, one, what));
    return param.repeated ? values : values.at(-1);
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
