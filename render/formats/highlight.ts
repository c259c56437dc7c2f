import { type Piece, Styled } from "../../text/styled.ts";

function add(pieces: Piece[], style: string, text: string): void {
  if (text) pieces.push({ kind: "style", value: `data-${style}` }, text, null);
}

function styleOf(scalar: string): string {
  if (/^(true|false|null)$/.test(scalar)) return "literal";
  return /^-?(\d[\d.e+-]*|\.inf|\.nan)$/.test(scalar) ? "number" : "string";
}

/** Colours JSON as we write it, or any run of its whole tokens. */
export function highlightJson(json: string): Styled {
  const pieces: Piece[] = [];
  let at = 0;
  for (const { 0: token, index } of json.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[\w.+-]+/g)) {
    pieces.push(json.slice(at, index));
    at = index + token.length;
    add(pieces, json[at] === ":" ? "key" : styleOf(token), token);
  }
  pieces.push(json.slice(at));
  return new Styled(pieces);
}

const YAML_LINE =
  /^( *(?:[-?:] )*)(?:("[^"\\]*(?:\\.[^"\\]*)*"|'[^']*(?:''[^']*)*'|[^'"].*?)(:(?: |$)))?(.*)$/s;

/** Colours YAML as we write it: in block style, with no folded lines. */
export function highlightYaml(yaml: string): Styled {
  const pieces: Piece[] = [];
  let blockIndent = Infinity;
  yaml.split("\n").forEach((line, i) => {
    if (i > 0) pieces.push("\n");
    if (line === "" || line.search(/[^ ]|$/) >= blockIndent) return add(pieces, "string", line);
    const [, lead, key = "", colon = "", value] = YAML_LINE.exec(line)!;
    const opensBlock = /^[|>][\d+-]*$/.test(value);
    blockIndent = opensBlock ? lead.length + (key ? 1 : 0) : Infinity;
    pieces.push(lead);
    add(pieces, "key", key);
    pieces.push(colon);
    if (opensBlock || value === "[]" || value === "{}") pieces.push(value);
    else add(pieces, styleOf(value), value);
  });
  return new Styled(pieces);
}
