// Names the cause of a syntax error. A parser says only where it gave up, which may be a later line,
// and in its own terms. Nothing here puts text from the file into a message.
import type { ConfigSource, Mistake } from "./tree.ts";

/** Longer lines are not written by hand, and are slow to search. */
const MAX_LINE_LENGTH = 4000;
/** How many lines above a YAML error its cause is looked for. */
const MAX_LINES_ABOVE = 50;

/** Characters that look like a plain space or like nothing. They come with pasted text. */
export const INVISIBLE =
  /[\u00a0\u00ad\u1680\u180e\u2000-\u200f\u2028-\u202f\u205f-\u2064\u2066-\u2069\u3000\ufeff]/;

/** Names the first invisible character of a text, as in "a no-break space (U+00A0)". */
export function nameInvisible(text: string): string | undefined {
  const character = INVISIBLE.exec(text)?.[0];
  if (!character) return undefined;
  const code = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  if (/[\u00a0\u2007\u202f]/.test(character)) return `a no-break space (${code})`;
  if (/[\u200b\u2060\ufeff]/.test(character)) return `a zero-width space (${code})`;
  return `${/\s/.test(character) ? "an unusual space" : "an invisible character"} (${code})`;
}

function invisibleIn(text: string): Mistake | undefined {
  const name = nameInvisible(text);
  if (!name) return undefined;
  return { reason: `the line has ${name}`, hint: "Delete it, or type a plain space in its place." };
}

export const BACKSLASH_HINT = "In double quotes, write each backslash as \\\\.";
const QUOTE_HINT = "Put the whole value in quotes.";

const BAD_ESCAPE = { reason: "a backslash starts an unknown escape", hint: BACKSLASH_HINT };
const OPEN_STRING = { reason: "a string is not closed", hint: "Add the closing quote." };
const ESCAPED_QUOTE = {
  reason: "a string is not closed, since a backslash escapes its last quote",
  hint: BACKSLASH_HINT,
};
const OPEN_LIST = { reason: "a list is not closed", hint: 'Add the closing "]".' };
const OPEN_TABLE = { reason: "a table is not closed", hint: 'Add the closing "}".' };
const CURLY_QUOTES = { reason: "the quotes are curly", hint: 'Use straight quotes: "text"' };
const NUMBER_COMMA = { reason: "a number has a comma", hint: "Write it as in 10000 or 2.5." };
const NOT_A_COMMENT = { reason: 'a comment must start with "#"' };
const AFTER_QUOTE = {
  reason: "there is more text after the closing quote",
  hint: "Put the whole value in quotes of a kind that it does not contain.",
};
// The character itself is part of the value, so it is not shown.
const RESERVED_START = {
  reason: "a value starts with a character that YAML reserves",
  hint: QUOTE_HINT,
};
const CODE_FENCE = { reason: "the line is a Markdown code fence", hint: "Remove both fences." };
const NO_COLON = { reason: 'a key has no ":" after it', hint: "Write it as in: key: value" };
const NO_SPACE = {
  reason: 'a ":" needs a space after it',
  hint: "Write it as in: key: value",
};

function openString(line: string): Mistake {
  return line.trimEnd().endsWith('\\"') ? ESCAPED_QUOTE : OPEN_STRING;
}

// TOML

const TOML_STRING_OR_COMMENT = /"(?:[^"\\]|\\.)*"|'[^']*'|#.*/g;

/** Each pattern is for a line that has its strings emptied and its comment removed. */
const TOML_KEY_MISTAKES: [RegExp, Mistake][] = [
  [/^```/, CODE_FENCE],
  [/^(?:\/\/|\/\*|;)/, NOT_A_COMMENT],
  [/^\[[^\]]*$/, { reason: "a table's header is not closed", hint: 'Add the closing "]".' }],
  [/^\[\[[^\]]*\]$/, { reason: "a table's header is not closed", hint: 'End it with "]]".' }],
  [/^[^=[]*:|[{,] *[\w"-]+ *:/, {
    reason: 'a key is followed by ":" in place of "="',
    hint: 'Write it as in: key = "text"',
  }],
  [/^[^=[]*$/, { reason: 'a key has no "=" after it', hint: 'Write it as in: key = "text"' }],
  [/^\[?[\w.-]+[ \t]+\w/, { reason: "a key has a space in it", hint: 'Join its words with "-".' }],
];

const TOML_VALUE_MISTAKES: [RegExp, Mistake][] = [
  [/^[^=]*=$/, { reason: "the key has no value", hint: "Give it one, or remove the line." }],
  [/= *(?:True|TRUE|False|FALSE)$/, { reason: "true and false must be in lower case" }],
  [/^[^=]*= *[-+]?\d+,\d/, NUMBER_COMMA],
  [/[ \t](?:\/\/|;)/, NOT_A_COMMENT],
  [/^[^=]*=.*[,;]$/, { reason: 'the line ends with "," or ";"', hint: "Remove it." }],
  [/^[^=]*= *""[^"]/, AFTER_QUOTE],
];

/** `reason` is smol-toml's. `listStart` is the offset of the list that is being read, if any. */
export function tomlMistake(
  source: ConfigSource,
  { reason, offset, listStart }: { reason: string; offset: number; listStart?: number },
): Mistake | undefined {
  const lineNumber = source.lineAt(offset);
  const line = source.lineText(lineNumber);
  if (reason.includes("escape")) return BAD_ESCAPE;
  const endsInString = reason.includes("in strings") && source.text[offset] === "\n";
  if (endsInString || reason === "unfinished string") return openString(line);
  if (reason.includes("control characters") || line.length > MAX_LINE_LENGTH) return undefined;

  const bare = line.replace(TOML_STRING_OR_COMMENT, (text) => text[0] === "#" ? "" : '""');
  const invisible = invisibleIn(bare);
  if (invisible) return invisible;
  if (/(?:^|[=[,])[ \t]*[“”„‘’]/.test(bare)) return CURLY_QUOTES;
  const code = bare.trim();
  if (listStart !== undefined) {
    const isDeclaration = /^(?:[\w". -]+=|\[+[a-z][\w.-]*\]+$)/i.test(code);
    const isPastList = isDeclaration && source.lineAt(listStart) < lineNumber;
    const isAtEnd = offset >= source.text.trimEnd().length;
    if (isPastList || isAtEnd) return { ...OPEN_LIST, offset: listStart };
  }
  if (/\bkey(?:$|:)|table array/.test(reason)) {
    return TOML_KEY_MISTAKES.find(([pattern]) => pattern.test(code))?.[1];
  }
  // Inside a list or an inline table, a line may well end with a comma.
  if (listStart !== undefined || code.includes("{")) return undefined;
  return TOML_VALUE_MISTAKES.find(([pattern]) => pattern.test(code))?.[1];
}

// YAML

/** The start of a line, up to its value: the indentation, any "- ", and any "key: ". */
const YAML_LINE_START = /^ *((?:- +)*)((?:"[^"]*"|'[^']*'|[^\s"'#[{][^#]*?) *:(?:[ \t]+|$))?/;
const YAML_QUOTED = /^(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'(?!'))/;
const YAML_BLOCK_START = /(?:^|\s)[|>][-+\d]*\s*(?:#.*)?$/;

/** The mistake in a line that is neither `key: value` nor `- item`. */
export function keylessMistake(line: string): Mistake | undefined {
  const invisible = invisibleIn(/^\s*[\w.-]*:?\W*/.exec(line)![0]);
  if (invisible) return invisible;
  if (line.startsWith("```")) return CODE_FENCE;
  if (/^ *[a-z_][\w.-]*:(?!\/\/)\S/i.test(line)) return NO_SPACE;
  if (/^ *(?:\/\/|\/\*|;)/.test(line)) return NOT_A_COMMENT;
  if (!/^ *[a-z_][\w.-]* *=/i.test(line)) return undefined;
  return { reason: 'a key is followed by "=" in place of ":"', hint: NO_SPACE.hint };
}

/** `below` is the text from the end of the value's line to where the parser gave up. */
function yamlValueMistake(value: string, below: string): Mistake | undefined {
  if (/^["']/.test(value)) {
    const quoted = YAML_QUOTED.exec(value)?.[0];
    if (!quoted) return below.includes(value[0]) ? undefined : openString(value);
    const after = value.slice(quoted.length).replace(/(?:^|[ \t])#.*/, "");
    return invisibleIn(after) ?? (/^[\s,\]}]*$/.test(after) ? undefined : AFTER_QUOTE);
  }
  const plain = value.replace(/(?:^|[ \t])#.*/, "").trimEnd();
  if (/^[[{]/.test(plain)) {
    if (/(?:[[,]|: ) *[@`%]/.test(plain.replace(/"[^"]*"|'[^']*'/g, '""'))) return RESERVED_START;
    const [close, open] = plain[0] === "[" ? ["]", OPEN_LIST] as const : ["}", OPEN_TABLE] as const;
    if (!value.includes(close) && !below.includes(close)) return open;
    const hasTextAfter = /[\]}] *\w[^\]}]*$/.test(plain);
    return hasTextAfter ? { reason: "text starts with a bracket", hint: QUOTE_HINT } : undefined;
  }
  if (/^(?:[@`%,\]}]|[-?](?: |$)|[|>](?![-+\d]*$)|[&*](?: |$))/.test(plain)) {
    return RESERVED_START;
  }
  if (!/:(?:[ \t]|$)/.test(plain)) return undefined;
  return { reason: 'a value without quotes has ": " in it, or ends with ":"', hint: QUOTE_HINT };
}

/** `reason` is js-yaml's, and `offset` is where it gave up. */
export function yamlMistake(
  source: ConfigSource,
  { reason, offset }: { reason: string; offset: number },
): Mistake | undefined {
  if (/escape|hexadecimal/.test(reason)) return BAD_ESCAPE;
  if (/tab characters|non-printable/.test(reason)) return undefined;
  const last = source.lineAt(offset);
  const lacksColon = /multiline key|expected ':'/.test(reason);
  let found: Mistake | undefined;
  // A line without a key runs on into the next ones, and so does an open quote or bracket. So look
  // upward, as far as the previous key.
  for (let number = last; number >= Math.max(1, last - MAX_LINES_ABOVE); number--) {
    const line = source.lineText(number);
    if (line.length > MAX_LINE_LENGTH) break;
    const start = source.offsetAt(number, 1);
    const [before, dashes, key] = YAML_LINE_START.exec(line)!;
    const hasValue = Boolean(dashes || key);
    // The lines below were text, in which anything is allowed.
    if (hasValue && number < last && YAML_BLOCK_START.test(line)) return undefined;
    const mistake = hasValue
      ? yamlValueMistake(line.slice(before.length), source.text.slice(start + line.length, offset))
      : keylessMistake(line) ?? (lacksColon && /^ *\w/.test(line) ? NO_COLON : undefined);
    if (mistake) found = { ...mistake, offset: start };
    if (hasValue && (found || number < last)) break;
  }
  return found;
}

// JSON

/** The mistake in the token at `offset`, which the reader did not expect. */
export function jsonMistake({ text }: ConfigSource, offset: number): Mistake | undefined {
  const [word] = /^[^ \t\n",:]*/.exec(text.slice(offset, offset + MAX_LINE_LENGTH))!;
  const before = text.slice(Math.max(0, offset - 2), offset);
  if (/^[“”„‘’]/.test(word)) return CURLY_QUOTES;
  if (word.startsWith("```")) return CODE_FENCE;
  if (/^-?(?:NaN|Infinity)\b/.test(word)) return { reason: "a number in JSON must be finite" };
  if (word.startsWith("'")) return { reason: "text must be in double quotes, not single ones" };
  if (word.startsWith("#")) return { reason: 'a comment must start with "//"' };
  if (/^(?:True|TRUE|False|FALSE)\b/.test(word)) {
    return { reason: "true and false must be in lower case" };
  }
  if (/\d$/.test(before) && /^[xob_][\da-f]/i.test(word)) {
    return { reason: "a number in JSON must be in plain decimal digits" };
  }
  if (/^\d,$/.test(before) && /^\d/.test(word)) return NUMBER_COMMA;
  return invisibleIn(word);
}
