// deno-lint-ignore-file no-control-regex
import type { Plain } from "../../internal/data/normalize.ts";

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** A key that can be the name of an element. XML reserves names that start with "xml". */
const ELEMENT_NAME = /^(?!xml)[a-z_][\w.-]*$/i;
/** Characters that XML 1.0 cannot represent, not even as character references. */
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/;
/** Markup, line ends that a parser would change, and controls that a terminal would act on. */
const ESCAPED_IN_TEXT = /[&<>\r\x7f-\x9f\u2028\u202a-\u202e\u2066-\u2069]/g;
const ESCAPED_IN_ATTRIBUTE = new RegExp(`["\t\n]|${ESCAPED_IN_TEXT.source}`, "g");
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function escapeXml(text: string, special: RegExp = ESCAPED_IN_ATTRIBUTE): string {
  return text.replace(special, (char) => ENTITIES[char] ?? `&#${char.charCodeAt(0)};`);
}

/** The text as a JSON string, if XML cannot hold it as it is. */
function jsonIfForbidden(text: string): string | undefined {
  if (!FORBIDDEN.test(text) && text.isWellFormed()) return undefined;
  return JSON.stringify(text).replaceAll("\ufffe", "\\ufffe").replaceAll("\uffff", "\\uffff");
}

/** One element, on lines of its own. A key that cannot be a name gives `<entry key="…">`. */
export function xmlElement(key: string, value: Plain, indent = ""): string {
  let name = key;
  let attributes = "";
  if (!ELEMENT_NAME.test(key)) {
    const json = jsonIfForbidden(key);
    name = "entry";
    attributes = ` key="${escapeXml(json ?? key)}"${json ? ' key-encoding="json"' : ""}`;
  }
  const start = `${indent}<${name}${attributes}`;
  if (value === null) return `${start} nil="true"/>\n`;
  if (typeof value !== "object") {
    const json = typeof value === "string" ? jsonIfForbidden(value) : undefined;
    const text = escapeXml(json ?? String(value), ESCAPED_IN_TEXT);
    return `${start}${json ? ' encoding="json"' : ""}>${text}</${name}>\n`;
  }
  const inner = `${indent}  `;
  const children = Array.isArray(value)
    ? value.map((item) => xmlElement("item", item, inner))
    : Object.entries(value).map(([field, item]) => xmlElement(field, item, inner));
  return children.length ? `${start}>\n${children.join("")}${indent}</${name}>\n` : `${start}/>\n`;
}
