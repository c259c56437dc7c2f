/** Schemes whose addresses hold a program or a page to run, in place of naming a place. */
const SCRIPT_SCHEMES = ["javascript", "vbscript", "data"];

/** What may hide a scheme: blanks and controls, as they are, percent-encoded or made inert. */
const PADDING = /%[\da-f]{2}|<U\+[\da-f]{4}>|[^!-~]/gi;

/** Whether following a link to this address would run what is in it. */
export function isScriptAddress(url: string): boolean {
  const scheme = /^([^:/]*):/.exec(url)?.[1] ?? "";
  return SCRIPT_SCHEMES.includes(scheme.replace(PADDING, "").toLowerCase());
}
