import { type Piece, Styled } from "../../internal/text/styled.ts";

const DOUBLE_QUOTED = /"[^"\\]*(?:\\.[^"\\]*)*"/.source;
const SINGLE_QUOTED = /'[^']*(?:''[^']*)*'/.source;

/** A string, a number, `true`, `false` or `null`. */
const JSON_TOKEN = new RegExp(`${DOUBLE_QUOTED}|[\\w.+-]+`, "g");

/** The indent, with any markers of list items and explicit keys: "  - ". */
const YAML_LEAD = / *(?:[-?:] )*/.source;
const YAML_KEY = `${DOUBLE_QUOTED}|${SINGLE_QUOTED}|[^'"].*?`;
/** Captures the lead, the key and its colon if the line has them, and the value. */
const YAML_LINE = new RegExp(`^(${YAML_LEAD})(?:(${YAML_KEY})(:(?: |$)))?(.*)$`, "s");
/** A value such as `|` or `|2-`, which says that a string follows on the indented lines below. */
const YAML_BLOCK_HEADER = /^[|>][\d+-]*$/;

type TokenKind = "key" | "string" | "number" | "literal";

function addToken(pieces: Piece[], kind: TokenKind, text: string): void {
  if (text) pieces.push({ kind: "style", value: `data-${kind}` }, text, null);
}

function kindOf(scalar: string): TokenKind {
  if (/^(true|false|null)$/.test(scalar)) return "literal";
  return /^-?(\d[\d.e+-]*|\.inf|\.nan)$/.test(scalar) ? "number" : "string";
}

/** Colours the JSON that we write. `json` may be part of a document, if no token is cut in two. */
export function highlightJson(json: string): Styled {
  const pieces: Piece[] = [];
  let offset = 0;
  for (const match of json.matchAll(JSON_TOKEN)) {
    const token = match[0];
    pieces.push(json.slice(offset, match.index));
    offset = match.index + token.length;
    addToken(pieces, json[offset] === ":" ? "key" : kindOf(token), token);
  }
  pieces.push(json.slice(offset));
  return new Styled(pieces);
}

/** Colours the YAML that we write, which is in block style and has no folded lines. */
export function highlightYaml(yaml: string): Styled {
  const pieces: Piece[] = [];
  // Lines indented this far belong to a multi-line string. It is Infinity outside of one.
  let blockIndent = Infinity;
  yaml.split("\n").forEach((line, i) => {
    if (i > 0) pieces.push("\n");
    const indent = line.search(/[^ ]|$/);
    if (line === "" || indent >= blockIndent) return addToken(pieces, "string", line);
    const [, lead, key = "", colon = "", value] = YAML_LINE.exec(line)!;
    const opensBlock = YAML_BLOCK_HEADER.test(value);
    blockIndent = opensBlock ? lead.length + (key ? 1 : 0) : Infinity;
    pieces.push(lead);
    addToken(pieces, "key", key);
    pieces.push(colon);
    if (opensBlock || value === "[]" || value === "{}") pieces.push(value);
    else addToken(pieces, kindOf(value), value);
  });
  return new Styled(pieces);
}
