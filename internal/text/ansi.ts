// deno-lint-ignore-file no-control-regex
import { dropIsolates, inert } from "../inert.ts";
import { join, marked, type Piece, Styled, type Text } from "./styled.ts";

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

/**
 * Any escape sequence, finished or not. Most can start with either ESC and a character, or a single
 * C1 control. A style sequence captures its codes.
 */
const ANY_SEQUENCE = new RegExp(
  [
    // A style. No real one is longer, and the limit bounds the work for each later run of text.
    /(?:\x1b\[|\x9b)([\d;:]{0,256})m/,
    // Any other CSI, such as a move of the cursor.
    /(?:\x1b\[|\x9b)[ -?]*[@-~]?/,
    // OSC, such as a title or a link. If "ESC \" ends it, that matches as a sequence of its own.
    /(?:\x1b\]|\x9d)[^\x07\x18\x1a\x1b\x9c]*[\x07\x18\x1a]?/,
    // DCS, SOS, PM and APC, which BEL does not end.
    /(?:\x1b[PX^_]|[\x90\x98\x9e\x9f])[^\x18\x1a\x1b\x9c]*[\x18\x1a]?/,
    // The short ones, such as "ESC c" and "ESC ( B".
    /\x1b[ -/]*[0-~]?|[\x80-\x9f]/,
  ].map(({ source }) => source).join("|"),
  "g",
);

/** The text attributes that a style can have, and the codes that turn each on. */
const ATTRIBUTE_CODES = Object.entries({
  bold: [1],
  dim: [2],
  italic: [3],
  underline: [4, 21],
  blink: [5, 6],
  reverse: [7],
  hidden: [8],
  strikethrough: [9],
});

/** "31" gives "1", "38;5;208" gives "208", and "38;2;255;0;0" gives "#ff0000". */
function colorOf(codes: string): string | undefined {
  const [code, mode, ...values] = codes.split(/[;:]/).map(Number);
  if (code !== FOREGROUND && code !== BACKGROUND) return String(code % 10 + (code >= 90 ? 8 : 0));
  if (values.some((value) => value > 255)) return undefined;
  if (mode === 5 && values.length > 0) return String(values[0]);
  if (mode !== 2 || values.length < 3) return undefined;
  // The form with colons may have a colour space before the three values.
  const rgb = values.length > 3 ? values.slice(1, 4) : values;
  return `#${rgb.map((byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}

/** The value of an `ansi` mark, such as "bold fg:1 bg:#102030", or "" for no style. */
function describeStyle(active: ReadonlyMap<number, string>): string {
  const words = ATTRIBUTE_CODES.filter(([, codes]) => codes.some((code) => active.has(code)))
    .map(([name]) => name);
  for (const [name, code] of [["fg", FOREGROUND], ["bg", BACKGROUND]] as const) {
    const color = active.has(code) ? colorOf(active.get(code)!) : undefined;
    if (color !== undefined) words.push(`${name}:${color}`);
  }
  return words.join(" ");
}

/** Gives codes the one spelling that `applyCodes` knows: "031" is "31", and "4:0" is "24". */
function normalizeCodes(codes: string): string {
  return codes.replace(/\b0+(?=\d)/g, "").replace(/(?<=^|;)4:0(?=;|$)/g, "24");
}

/**
 * Reads the colours and text attributes of an ANSI string as spans that the painter can show, and
 * drops every other escape sequence. Any other control is made inert.
 */
export function stylesFromAnsi(given: string): Text {
  const text = dropIsolates(given);
  const runs: { style: string; text: string }[] = [];
  const active = new Map<number, string>();
  let start = 0;
  const addRun = (end: number) => {
    if (end === start) return;
    const last = runs.at(-1);
    const run = { style: describeStyle(active), text: text.slice(start, end) };
    // A sequence may stand between the two halves of a CRLF, which `inert` would then not see.
    if (last?.text.endsWith("\r") && run.text.startsWith("\n")) last.text = last.text.slice(0, -1);
    runs.push(run);
  };
  for (const match of text.matchAll(ANY_SEQUENCE)) {
    addRun(match.index);
    start = match.index + match[0].length;
    if (match[1] !== undefined) applyCodes(active, normalizeCodes(match[1]));
  }
  addRun(text.length);
  return join(
    runs.map(({ style, text }) =>
      style ? marked({ kind: "ansi", value: style }, inert(text)) : inert(text)
    ),
  );
}
