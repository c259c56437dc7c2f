// deno-lint-ignore-file no-control-regex
import { inert } from "../base/inert.ts";
import { type Piece, Styled, type Text } from "./styled.ts";

const SEQUENCE = /\x1b\[([\d;:]*)m|\x1b\]8;[^;\x07\x1b]*;([ -~]*)(?:\x07|\x1b\\)/g;

/** Which settings each "off" code ends. */
const ENDS: Record<number, number[]> = {
  22: [1, 2],
  23: [3],
  24: [4, 21],
  25: [5, 6],
  27: [7],
  28: [8],
  29: [9],
  39: [38],
  49: [48],
  55: [53],
  59: [58],
};

export function linkCode(url: string): string {
  return `\x1b]8;;${url}\x1b\\`;
}

function applyCodes(active: Map<number, string>, parameters: string): void {
  const codes = parameters.split(";");
  for (let i = 0; i < codes.length; i++) {
    const code = parseInt(codes[i]) || 0;
    if (code === 0) active.clear();
    else if (ENDS[code]) ENDS[code].forEach((slot) => active.delete(slot));
    else if (/^[345]8$/.test(codes[i])) {
      const length = codes[i + 1] === "5" ? 3 : 5;
      active.set(code, codes.slice(i, i + length).join(";"));
      i += length - 1;
    } else if (/^[39][0-7]$/.test(codes[i])) active.set(38, codes[i]);
    else if (/^(4|10)[0-7]$/.test(codes[i])) active.set(48, codes[i]);
    else if (code < 108) active.set(code, codes[i]);
  }
}

/** Reads colours and links out of an ANSI string. Any other control is made inert. */
export function fromAnsi(text: string): Text {
  if (!text.includes("\x1b")) return inert(text);
  const pieces: Piece[] = [];
  const active = new Map<number, string>();
  let link = "";
  let start = 0;
  const addRun = (end: number) => {
    if (end === start) return;
    if (link) pieces.push({ kind: "link", value: link });
    if (active.size) pieces.push({ kind: "codes", value: [...active.values()].join(";") });
    pieces.push(inert(text.slice(start, end)));
    if (active.size) pieces.push(null);
    if (link) pieces.push(null);
  };
  for (const match of text.matchAll(SEQUENCE)) {
    addRun(match.index);
    start = match.index + match[0].length;
    if (match[1] === undefined) link = match[2];
    else applyCodes(active, match[1]);
  }
  addRun(text.length);
  return new Styled(pieces);
}

/** Writes back what `fromAnsi` read. */
export function toAnsi(text: Text): string {
  if (typeof text === "string") return text;
  const endings: string[] = [];
  return text.pieces.map((piece) => {
    if (typeof piece === "string") return piece;
    if (!piece) return endings.pop();
    endings.push(piece.kind === "link" ? linkCode("") : "\x1b[0m");
    return piece.kind === "link" ? linkCode(piece.value) : `\x1b[${piece.value}m`;
  }).join("");
}
