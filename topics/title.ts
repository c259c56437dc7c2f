// Strips the Markdown from a topic's title. Help pages list the titles and must not load marked for
// that, so this handles only the syntax that is likely in a title. The topic's own page renders the
// title with the full parser.

/**
 * Named HTML entities other than accented letters. Each item is a name followed by its character.
 */
const ENTITIES = new Map(
  ("amp& lt< gt> quot\" apos' nbsp\u00a0 copy© reg® trade™ mdash— ndash– hellip… middot· bull• " +
    "larr← rarr→ uarr↑ darr↓ harr↔ lArr⇐ rArr⇒ laquo« raquo» lsquo‘ rsquo’ ldquo“ rdquo” " +
    "times× divide÷ plusmn± minus− ne≠ le≤ ge≥ deg° sect§ para¶ euro€ pound£ yen¥ cent¢ " +
    "szligß oslashø OslashØ aeligæ AEligÆ hearts♥ check✓")
    .split(" ").map((pair) => [pair.slice(0, -1), pair.slice(-1)]),
);
/** `&eacute;` is an "e" and the combining accent of that name. */
const ACCENTS = new Map(Object.entries({
  grave: "\u0300",
  acute: "\u0301",
  circ: "\u0302",
  tilde: "\u0303",
  uml: "\u0308",
  ring: "\u030a",
  caron: "\u030c",
  cedil: "\u0327",
}));
const MAX_CODE_POINT = 0x10ffff;

/** The patterns below can take more than linear time, so a longer title is left as it is. */
const MAX_LENGTH = 2000;

/** Code, an escaped character, an address in angle brackets, or an entity. */
const LITERAL = /(`+)(.+?)\1(?!`)|\\([!-/:-@[-`{-~])|<(\w+:\/\/[^\s<>]*)>|&(#?\w+);/g;
const TARGET = String.raw`(?:\((?:[^()]|\([^()]*\))*\)|\[[^[\]]*\])`;
const BADGE = new RegExp(String.raw`\[!\[[^[\]]*\]${TARGET}\]${TARGET}`, "g");
const IMAGE = new RegExp(String.raw`!\[([^[\]]*)\]${TARGET}`, "g");
const LINK = /\[([^[\]]*)\]\((?:[^()]|\([^()]*\))*\)/g;
const REFERENCE = /\[([^[\]]+)\](?:\[([^[\]]*)\])?/g;
const TAG = /<!--.*?-->|<(?:img|br)\b[^<>]*>/gi;
const ELEMENT = /<(h\d|a|b|i|s|u|em|strong|del|code|kbd|sub|sup|span|small)\b[^<>]*>(.*?)<\/\1>/gi;
const EMPHASIS = /(\*\*|\*|~~)(?=[^\s*])(.*?\S)\1|\b(__?)(?=\S)(.*?\S)\3\b/g;

function decodeEntity(name: string): string | undefined {
  if (!name.startsWith("#")) {
    const accent = ACCENTS.get(name.slice(1));
    return ENTITIES.get(name) ?? (accent && (name[0] + accent).normalize());
  }
  const code = Number(name.slice(1).replace(/^x/i, "0x"));
  return code > 0 && code <= MAX_CODE_POINT ? String.fromCodePoint(code).toWellFormed() : undefined;
}

/**
 * The plain text of a line of Markdown: "Use `a` &amp; *b*" gives "Use a & b". `content` is the
 * rest of the topic, which may define the line's reference links.
 */
export function plainTitle(source: string, content: string): string {
  if (source.length > MAX_LENGTH || !/[`\\<&[*_~]/.test(source)) return source;
  // Code, escapes, URLs and entities must not be read as markup. Each is replaced by its index
  // between two NULs, and restored at the end. A topic's text never contains NUL.
  const literals: string[] = [];
  let text = source.replace(LITERAL, (whole, _ticks, code, escaped, address, entity) => {
    literals.push(code?.trim() ?? escaped ?? address ?? decodeEntity(entity) ?? whole);
    return `\0${literals.length - 1}\0`;
  });
  text = text.replace(BADGE, "").replace(TAG, " ");
  // An image beside text is decoration, and is dropped. An image alone is replaced by its alt text.
  text = (text.replace(IMAGE, "").trim() || text.replace(IMAGE, "$1")).replace(LINK, "$1");
  text = text.replace(REFERENCE, (whole, label, name) => {
    const isDefined = `\n${content}`.toLowerCase().includes(
      `\n[${(name || label).toLowerCase()}]:`,
    );
    return isDefined ? label : whole;
  });
  for (let before = ""; before !== text;) {
    before = text;
    text = text.replace(ELEMENT, "$2").replace(EMPHASIS, "$2$4");
  }
  const parts = text.replace(/ +/g, " ").trim().split("\0");
  return parts.map((part, i) => i % 2 === 1 ? literals[Number(part)] : part).join("");
}
