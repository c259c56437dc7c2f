// Keeps the values of `secret` options out of messages.

import type { Host } from "../../internal/host/host.ts";
import { listNames } from "../../internal/suggest.ts";
import type { Failure } from "../define/failure.ts";
import { MASK, type Param, spellings } from "../define/param.ts";
import type { ValueType } from "../define/value_types.ts";
import type { Scan } from "./scan.ts";

/** A message may cut, escape or trim a value, so any piece of this length counts as the value. */
const PIECE_LENGTH = 12;
/** The piece length for a message that is known to be about the secret. */
const SHORT_PIECE_LENGTH = 6;
/** Shorter secrets are not masked: they would match line numbers and ordinary words. */
const MIN_SECRET_LENGTH = 4;

/** Lower case, except where that would change the length and so shift the offsets. */
function folded(text: string): string {
  return text.replace(/[^İ]+/g, (part) => part.toLowerCase());
}

/** Masks each stretch of `text` that is a piece of one of the secrets, in any case. */
function masked(text: string, secrets: readonly string[], pieceLength: number): string {
  const haystack = folded(text);
  const isHidden = new Uint8Array(text.length);
  const escaped = secrets.map((secret) => JSON.stringify(secret).slice(1, -1));
  for (const secret of new Set([...secrets, ...escaped].map((one) => folded(one.trim())))) {
    const length = Math.min(pieceLength, secret.length);
    const pieces = new Set<string>();
    for (let at = 0; at + length <= secret.length; at++) pieces.add(secret.slice(at, at + length));
    for (let at = 0; at + length <= text.length; at++) {
      if (pieces.has(haystack.slice(at, at + length))) isHidden.fill(1, at, at + length);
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
  /** Secret `arg.text` values. More may be added after `secretHider` has returned. */
  readonly secretTexts: readonly string[];
}

/**
 * The arguments after an option, up to the next option or command. On a line with an error they may
 * be the rest of an unquoted secret, as in `--password correct horse`.
 */
function argumentsAfterValue(param: Param, { scan, argv }: SecretSources): string[] {
  if (!scan.error) return [];
  const names = spellings(param);
  const commands = scan.named.pathNodes.flatMap((node) => node.names);
  const found: string[] = [];
  let followsOption = false;
  for (const argument of argv.map(String)) {
    if (argument.startsWith("-")) followsOption = names.includes(argument.split("=")[0]);
    else if (commands.includes(argument)) followsOption = false;
    else if (followsOption) found.push(argument);
  }
  return found;
}

function textsOf(param: Param, sources: SecretSources): string[] {
  const { host, scan, argv } = sources;
  // After a mistake, "--token=x" may have been taken for the value of another option.
  const attached = spellings(param).flatMap((spelling) =>
    argv.map(String).filter((argument) => argument.startsWith(`${spelling}=`))
      .map((argument) => argument.slice(spelling.length + 1))
  );
  const texts = [
    ...scan.given.get(param) ?? [],
    ...attached,
    ...argumentsAfterValue(param, sources),
    param.env && host.env(param.env),
    ...[param.default, param.implied].flat(),
  ].filter((text) => typeof text === "string");
  return texts.flatMap((text) => param.separator ? text.split(param.separator) : [text]);
}

/** Makes a function that masks every secret of this run, including overridden values. */
export function secretHider(
  params: readonly Param[],
  sources: SecretSources,
): (text: string) => string {
  const given = [
    ...params.filter(({ secret, type }) => secret && type).flatMap((one) => textsOf(one, sources)),
    ...sources.config?.secrets ?? [],
  ];
  const isLongEnough = (secret: string) => secret.trim().length >= MIN_SECRET_LENGTH;
  return (text) =>
    masked(text, [...given, ...sources.secretTexts].filter(isLongEnough), PIECE_LENGTH);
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
