// Finds what is valid in a config file but is probably not what its author meant. Each result becomes
// a warning, and none shows a value.
import type { Param } from "../define/param.ts";
import type { ConfigKey } from "./keys.ts";
import { BACKSLASH_HINT, INVISIBLE, nameInvisible } from "./mistakes.ts";
import type { ConfigValue } from "./tree.ts";

const NUMERIC_TYPES = ["integer", "number", "bigint", "rational"];

/** `10.000` or `1.500`. Few would write these zeros in a fraction, but `3.142` is ordinary. */
const THOUSANDS = /^[-+]?[1-9]\d{0,2}\.\d00$/;

/** Signs that a string, as it is written between its quotes, is a Windows path. */
const WINDOWS_PATHS = [
  /^(?:[a-z]:[\\/]|(?:\.\.?|~|%\w+%)\\)/i,
  // A network share
  /^\\\\[\w.-]{2,}\\/,
  // A path among other words
  /[\s=;,"][a-z]:\\[\w.-]+\\/i,
  // A file's name with its extension
  /^[\w.\\-]+\.[a-z]{2,4}$/i,
  // Nobody means a bell, a backspace, a form feed or a vertical tab.
  /\w\\[abfv][a-z]/,
];

export function isNumeric(param: Param): boolean {
  return Boolean(param.counted) || NUMERIC_TYPES.includes(param.type?.name ?? "");
}

function isMangledPath(written: string, params: readonly Param[]): boolean {
  // Of the escapes that a folder's name may form by accident, `\u00e9` is too unlikely.
  if (!/\\[abefnrtvx0LNP_]/.test(written.replaceAll("\\\\", ""))) return false;
  return params.some((param) => param.type?.name === "path") ||
    WINDOWS_PATHS.some((pattern) => pattern.test(written));
}

/** Why a key's value is doubtful, as the end of a sentence that starts "The value of …". */
export function doubtAbout(value: ConfigValue, key: ConfigKey): string | undefined {
  if (value.kind === "list") return value.items.map((item) => doubtAbout(item, key)).find(Boolean);
  if (value.kind !== "scalar") return undefined;
  const params = key.uses.map(({ param }) => param);
  const takesNumber = params.some(isNumeric);
  if (takesNumber && THOUSANDS.test(value.text)) {
    return 'has a ".", which is read as a decimal point, not as a thousands separator. ' +
      "Write the number without a separator, or without zeros after the point.";
  }
  const { escaped, text } = value;
  if (escaped !== undefined && isMangledPath(escaped, params)) {
    return "looks like a path, but a backslash in it is read as an escape, such as a tab or a " +
      `newline. ${BACKSLASH_HINT}`;
  }
  // Inside a text, or alone, such a character is most likely meant. After "-" it spoils a YAML list.
  const written = escaped ?? text;
  const edges = written.slice(0, written.startsWith("-") ? 2 : 1) + written.slice(-1);
  const isAlone = written.length === 1 && INVISIBLE.test(written);
  const invisible = nameInvisible(takesNumber ? written : edges);
  return invisible && !isAlone ? `has ${invisible}, which counts as part of it.` : undefined;
}
