// deno-lint-ignore-file no-control-regex
import { dropIsolates, inert } from "../inert.ts";
import { type Piece, Styled, type Text } from "./styled.ts";

/** A style sequence, which captures its codes, or a hyperlink (OSC 8), which captures its address. */
const SEQUENCE = /\x1b\[([\d;:]*)m|\x1b\]8;[^;\x07\x1b]*;([ -~]*)(?:\x07|\x1b\\)/g;

const RESET = 0;
const FOREGROUND = 38;
const BACKGROUND = 48;
const UNDERLINE_COLOR = 58;
const HIGHEST_CODE = 107;

/** Followed by "5;index" or "2;red;green;blue". */
const EXTENDED_COLOR = /^(38|48|58)$/;
/** 30 to 37, and the bright 90 to 97. */
const BASIC_FOREGROUND = /^(3|9)[0-7]$/;
/** 40 to 47, and the bright 100 to 107. */
const BASIC_BACKGROUND = /^(4|10)[0-7]$/;

/** The attributes that each "off" code turns off: 22 ends bold (1) and dim (2). */
const TURNS_OFF: Record<number, number[]> = {
  22: [1, 2],
  23: [3],
  24: [4, 21],
  25: [5, 6],
  27: [7],
  28: [8],
  29: [9],
  39: [FOREGROUND],
  49: [BACKGROUND],
  55: [53],
  59: [UNDERLINE_COLOR],
};

/** The sequence that starts a hyperlink. An empty `url` ends it. */
export function linkCode(url: string): string {
  return `\x1b]8;;${url}\x1b\\`;
}

/** Updates `active`, which maps each attribute that is on to the codes that turned it on. */
function applyCodes(active: Map<number, string>, parameters: string): void {
  const codes = parameters.split(";");
  for (let i = 0; i < codes.length; i++) {
    const code = parseInt(codes[i]) || RESET;
    if (code === RESET) active.clear();
    else if (TURNS_OFF[code]) TURNS_OFF[code].forEach((attribute) => active.delete(attribute));
    else if (EXTENDED_COLOR.test(codes[i])) {
      const length = codes[i + 1] === "5" ? 3 : 5;
      active.set(code, codes.slice(i, i + length).join(";"));
      i += length - 1;
    } else if (BASIC_FOREGROUND.test(codes[i])) active.set(FOREGROUND, codes[i]);
    else if (BASIC_BACKGROUND.test(codes[i])) active.set(BACKGROUND, codes[i]);
    else if (code <= HIGHEST_CODE) active.set(code, codes[i]);
  }
}

/** Reads colours and links out of an ANSI string. Any other control is made inert. */
export function fromAnsi(given: string): Text {
  if (!given.includes("\x1b")) return inert(given);
  // Drop bidi isolates before splitting, since an escape code may stand between a matching pair.
  const text = dropIsolates(given);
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
    const [, codes, url] = match;
    if (codes === undefined) link = url;
    else applyCodes(active, codes);
  }
  addRun(text.length);
  return new Styled(pieces);
}

/** The inverse of `fromAnsi`: writes the spans as escape codes. */
export function toAnsi(text: Text): string {
  if (typeof text === "string") return text;
  const closingCodes: string[] = [];
  return text.pieces.map((piece) => {
    if (typeof piece === "string") return piece;
    if (piece === null) return closingCodes.pop();
    closingCodes.push(piece.kind === "link" ? linkCode("") : "\x1b[0m");
    return piece.kind === "link" ? linkCode(piece.value) : `\x1b[${piece.value}m`;
  }).join("");
}
