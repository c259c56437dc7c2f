// Keeps the values of `secret` options out of messages.

import { hasOwnText } from "../../internal/data/shape.ts";
import type { Host } from "../../internal/host/host.ts";
import { attempt } from "../../internal/host/system_error.ts";
import { inert, inertLine } from "../../internal/inert.ts";
import { listNames } from "../../internal/suggest.ts";
import type { Failure } from "../define/failure.ts";
import { longNames, MASK, type Param, spellings } from "../define/param.ts";
import type { ValueType } from "../define/value_types.ts";
import type { Scan } from "./scan.ts";

/** A message may cut, escape or trim a value, so any piece of this length counts as the value. */
const PIECE_LENGTH = 12;
/** The piece length for a message that is known to be about the secret. */
const SHORT_PIECE_LENGTH = 6;
/** Shorter secrets are not masked: they would match line numbers and ordinary words. */
const MIN_SECRET_LENGTH = 4;

/** Lower case, with "+" as the space that it may stand for in a URL. The offsets stay the same. */
function folded(text: string): string {
  return text.replace(/[^İ]+/g, (part) => part.toLowerCase()).replaceAll("+", " ");
}

/** One character of UTF-8 in percent-encoding, or else any one UTF-16 unit. */
const URL_CHARACTER = /%[0-7][\da-f]|%[c-f][\da-f](?:%[89ab][\da-f])+|./gis;

/** A text as it is searched, and for each offset in that, the offset in the original. */
interface SearchedText {
  readonly text: string;
  readonly originalOffset: (offset: number) => number;
}

function percentDecoded(original: string): SearchedText {
  let text = "";
  const offsets: number[] = [];
  for (const { 0: written, index } of original.matchAll(URL_CHARACTER)) {
    const character = written.length > 1 && attempt(() => decodeURIComponent(written)) || written;
    text += character;
    while (offsets.length < text.length) offsets.push(index);
  }
  return { text, originalOffset: (offset) => offsets[offset] ?? original.length };
}

/** Masks each stretch of `text` that is a piece of one of the secrets, in any case. */
function masked(text: string, secrets: readonly string[], pieceLength: number): string {
  const forms: SearchedText[] = [{ text, originalOffset: (offset) => offset }];
  if (text.includes("%")) forms.push(percentDecoded(text));
  const isHidden = new Uint8Array(text.length);
  // A message may have been escaped as JSON, or had its control characters made visible.
  const written = secrets.map((secret) => secret.trim())
    .flatMap((
      secret,
    ) => [secret, JSON.stringify(secret).slice(1, -1), inert(secret), inertLine(secret)]);
  for (const secret of new Set(written.map(folded))) {
    const length = Math.min(pieceLength, secret.length);
    const pieces = new Set<string>();
    for (let at = 0; at + length <= secret.length; at++) pieces.add(secret.slice(at, at + length));
    for (const { text: form, originalOffset } of forms) {
      const haystack = folded(form);
      for (let at = 0; at + length <= haystack.length; at++) {
        if (!pieces.has(haystack.slice(at, at + length))) continue;
        isHidden.fill(1, originalOffset(at), originalOffset(at + length));
      }
    }
  }
  return text.split("").map((character, at) => {
    if (!isHidden[at]) return character;
    return isHidden[at - 1] ? "" : MASK;
  }).join("");
}

/** The reason why the secret `text` is invalid, with nothing that would reveal the secret. */
export function reasonWithoutSecret(
  { message, hint }: Failure,
  type: ValueType,
  text: string,
): Pick<Failure, "message" | "hint"> {
  // The usual hint names the nearest choice.
  if (type.name === "choice") {
    return { message, hint: `Valid values: ${listNames(type.choices!)}.` };
  }
  // Only an app's own validator may repeat the value.
  if (type.name !== "custom") return { message, hint };
  const hide = (reason: string) => masked(reason, [text], SHORT_PIECE_LENGTH);
  return { message: hide(message), hint: hint && hide(hint) };
}

interface SecretSources {
  readonly host: Host;
  readonly scan: Scan;
  readonly argv: readonly string[];
  readonly config: { readonly secrets: readonly string[] } | undefined;
}

/** The texts that a value may be shown as. */
function shownForms(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(shownForms);
  const isShown = ["string", "number", "bigint"].includes(typeof value) || value instanceof URL ||
    hasOwnText(value);
  return isShown ? [String(value)] : [];
}

/**
 * The arguments that were probably meant as a secret's value, but were not read as that: the rest of
 * `--password correct horse` on a line with an error, or the value in `-password hunter2`.
 */
function misreadArguments(param: Param, { scan, argv }: SecretSources): string[] {
  const names = spellings(param);
  const withOneDash = longNames(param).map((name) => `-${name}`);
  const commands = scan.named.pathNodes.flatMap((node) => node.names);
  const found: string[] = [];
  let followsOption = false;
  for (const argument of argv.map(String)) {
    if (argument.startsWith("-")) {
      const [name, ...value] = argument.split("=");
      const isAmongShorts = !!param.short && /^-[^-]/.test(name) && name.includes(param.short);
      const isOption = names.includes(name) || withOneDash.includes(name);
      followsOption = withOneDash.includes(argument) ||
        (!!scan.error && (isOption || isAmongShorts));
      // After a mistake, "--token=x" may have been taken for the value of another option.
      if (isOption) found.push(value.join("="));
    } else if (commands.includes(argument)) followsOption = false;
    else if (followsOption) found.push(argument);
  }
  return found;
}

/** The secrets of one run, also those that a higher layer overrides. */
export class Secrets {
  readonly #texts = new Set<string>();
  readonly #separators: readonly string[];

  /** `params` are all of the app's, since a variable of one command may be shown by another. */
  constructor(params: readonly Param[], sources: SecretSources) {
    const { host, scan, config } = sources;
    const secret = params.filter((param) => param.secret && param.type);
    this.#separators = secret.flatMap(({ separator }) => separator ?? []);
    this.add(config?.secrets);
    for (const param of secret) {
      const variable = param.env && host.env(param.env);
      this.add([scan.given.get(param), misreadArguments(param, sources), variable]);
      this.add([param.default, param.implied]);
    }
  }

  /** Adds a value that is known only later: once it is parsed, or read from a file. */
  add(value: unknown): void {
    for (const whole of shownForms(value)) {
      for (const text of [whole, ...this.#separators.flatMap((one) => whole.split(one))]) {
        if (text.trim().length >= MIN_SECRET_LENGTH) this.#texts.add(text);
      }
    }
  }

  /** Adds the values of those params that are secret. */
  addValues(params: readonly Param[], values: Readonly<Record<string, unknown>>): void {
    for (const { key, secret } of params) if (secret) this.add(values[key]);
  }

  hide(text: string): string {
    return this.#texts.size === 0 ? text : masked(text, [...this.#texts], PIECE_LENGTH);
  }
}

/** The values of the app's own params by key, with `MASK` in place of each secret value. */
export function withSecretsMasked(
  values: Readonly<Record<string, unknown>>,
  params: readonly Param[],
): Record<string, unknown> {
  const mask = (value: unknown) => Array.isArray(value) ? value.map(() => MASK) : MASK;
  return Object.fromEntries(
    params.filter((param) => !param.isBuiltin).map(({ key, secret }) => {
      const value = values[key];
      return [key, secret && value !== undefined ? mask(value) : value];
    }),
  );
}
