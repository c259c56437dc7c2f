// deno-lint-ignore-file no-control-regex
const CONTROL = /[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/;
const CONTROLS = new RegExp(`\r\n|${CONTROL.source}`, "g");

function picture(control: string): string {
  if (control === "\r\n") return "\n";
  const code = control.charCodeAt(0);
  if (code < 0x20) return String.fromCharCode(0x2400 + code);
  if (code === 0x7f) return "␡";
  return `<U+${code.toString(16).toUpperCase().padStart(4, "0")}>`;
}

/** Replaces what a terminal would obey with something it shows. Newline and tab stay. */
export function inert(text: string): string {
  return CONTROL.test(text) ? text.replace(CONTROLS, picture) : text;
}

/** Like `inert`, for text that must stay on one line. */
export function inertLine(text: string): string {
  return inert(text).replace(/[\n\t]/g, picture);
}

/** A value as a message quotes it: inert, on one line, and short. */
export function quote(value: unknown): string {
  const text = typeof value === "object" && value !== null
    ? Array.isArray(value) ? "a list" : "an object"
    : String(value);
  const short = text.length > 200 ? `${text.slice(0, 120)}…${text.slice(-60)}` : text;
  return typeof value === "string" ? `"${inertLine(short)}"` : inertLine(short);
}
