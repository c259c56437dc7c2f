// deno-lint-ignore-file no-control-regex

/** Control characters except tab and newline, and those that change the direction of text. */
const CONTROL = /[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/;
const CONTROLS = new RegExp(`\r\n|${CONTROL.source}`, "g");

/** Fast path for `inertLine`: printable ASCII needs no escaping. */
const NOT_PRINTABLE_ASCII = /[^ -~]/;

const END_OF_ISOLATE = "\u2069";

/** Where Unicode's symbols for the control characters start: ␀, ␁ and so on. */
const CONTROL_PICTURES = 0x2400;

/** A quoted value longer than this keeps only its start and its end. */
const MAX_QUOTED = 200;
const QUOTED_START = 120;
const QUOTED_END = 60;

function visibleForm(control: string): string {
  if (control === "\r\n") return "\n";
  const code = control.charCodeAt(0);
  if (code < 0x20) return String.fromCharCode(CONTROL_PICTURES + code);
  if (code === 0x7f) return "␡";
  return `<U+${code.toString(16).toUpperCase().padStart(4, "0")}>`;
}

/**
 * Removes matched pairs of Unicode bidi isolates (U+2066 to U+2069), which some APIs put around
 * names. Truncating or wrapping could split a pair, and the unclosed isolate would then reorder the
 * rest of the line.
 */
export function dropIsolates(text: string): string {
  if (!text.includes(END_OF_ISOLATE)) return text;
  const parts = text.split(/([\u2066-\u2069])/);
  const open: number[] = [];
  // The isolates are at the odd indexes.
  for (let i = 1; i < parts.length; i += 2) {
    if (parts[i] !== END_OF_ISOLATE) open.push(i);
    else if (open.length > 0) {
      parts[open.pop()!] = "";
      parts[i] = "";
    }
  }
  return parts.join("");
}

/**
 * Makes text "inert", that is, safe to print: each control character that a terminal would act on
 * becomes a visible symbol, so "\x1b[2J" becomes "␛[2J". Newlines and tabs are kept, and paired
 * bidi isolates are removed.
 */
export function inert(text: string): string {
  return CONTROL.test(text) ? dropIsolates(text).replace(CONTROLS, visibleForm) : text;
}

/** Like `inert`, for text that must stay on one line. */
export function inertLine(text: string): string {
  return NOT_PRINTABLE_ASCII.test(text) ? inert(text).replace(/[\n\t]/g, visibleForm) : text;
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

function shorten(text: string): string {
  if (text.length <= MAX_QUOTED) return text;
  return `${text.slice(0, QUOTED_START)}…${text.slice(-QUOTED_END)}`;
}

/**
 * Formats a value for an error message: control characters made visible, long text shortened, and
 * strings in double quotes.
 */
export function quote(value: unknown): string {
  // Isolates stay visible here, since they may be the reason that the value was refused.
  const text = inertLine(shorten(describe(value)).replace(CONTROLS, visibleForm));
  return typeof value === "string" ? `"${text}"` : text;
}
