// Keeps the values of `secret` options out of messages.

import type { Host } from "../../internal/host/host.ts";
import { listNames } from "../../internal/suggest.ts";
import type { Failure } from "../define/failure.ts";
import { MASK, type Param, spellings } from "../define/param.ts";
import type { ValueType } from "../define/value_types.ts";
import type { Scan } from "./scan.ts";

/** A message may cut, escape or trim a value, so any piece of this length counts as the value. */
const PIECE_LENGTH = 12;
/** The same for a message that is known to be about the value. */
const SHORT_PIECE_LENGTH = 6;
/** A shorter value would match line numbers and ordinary words in unrelated messages. */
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

/** Why `text` was refused, in words that do not give it away. */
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
  const hide = (words: string) => masked(words, [text], SHORT_PIECE_LENGTH);
  return { message: hide(message), hint: hint && hide(hint) };
}

interface Places {
  readonly host: Host;
  readonly scan: Scan;
  readonly words: readonly string[];
  readonly config: { readonly secrets: readonly string[] } | undefined;
  /** It may still grow after the function that masks has been made. */
  readonly secretTexts: readonly string[];
}

/**
 * The words that follow an option's value, up to the next option or command. On a line with a
 * mistake they may be the rest of a value that lacks its quotes, as in `--password correct horse`.
 */
function wordsAfterValue(param: Param, { scan, words }: Places): string[] {
  if (!scan.error) return [];
  const names = spellings(param);
  const commands = scan.named.pathNodes.flatMap((node) => node.names);
  const found: string[] = [];
  let followsOption = false;
  for (const word of words.map(String)) {
    if (word.startsWith("-")) followsOption = names.includes(word.split("=")[0]);
    else if (commands.includes(word)) followsOption = false;
    else if (followsOption) found.push(word);
  }
  return found;
}

function textsOf(param: Param, places: Places): string[] {
  const { host, scan, words } = places;
  // After a mistake, "--token=x" may have been taken for the value of another option.
  const attached = spellings(param).flatMap((spelling) =>
    words.map(String).filter((word) => word.startsWith(`${spelling}=`))
      .map((word) => word.slice(spelling.length + 1))
  );
  const texts = [
    ...scan.given.get(param) ?? [],
    ...attached,
    ...wordsAfterValue(param, places),
    param.env && host.env(param.env),
    ...[param.default, param.implied].flat(),
  ].filter((text) => typeof text === "string");
  return texts.flatMap((text) => param.separator ? text.split(param.separator) : [text]);
}

/** Makes a function that masks every secret of this run, also those of a layer that lost. */
export function secretHider(params: readonly Param[], places: Places): (text: string) => string {
  const given = [
    ...params.filter(({ secret, type }) => secret && type).flatMap((one) => textsOf(one, places)),
    ...places.config?.secrets ?? [],
  ];
  const isLongEnough = (secret: string) => secret.trim().length >= MIN_SECRET_LENGTH;
  return (text) =>
    masked(text, [...given, ...places.secretTexts].filter(isLongEnough), PIECE_LENGTH);
}
