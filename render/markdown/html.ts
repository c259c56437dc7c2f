import { decodeHTMLAttribute, decodeHTMLStrict } from "entities/decode";
import { BLOCKS, type Element, type TreeBuilder } from "./tree.ts";

const INLINES = ("a b strong i em cite var s del strike u ins mark code kbd samp tt sub sup " +
  "small big span font abbr q picture video br wbr img source input col colgroup").split(" ");
const KNOWN = new Set([...BLOCKS, ...INLINES].filter((name) => name !== "notes"));

/** Elements that have no content and no end tag. */
const VOID_ELEMENTS = ["br", "wbr", "hr", "img", "source", "input", "col"];
/** Tags that count as HTML wherever they are, and in any letter case. */
const LINE_BREAKS = ["br", "wbr", "hr"];
/**
 * Tags that count as HTML even with no attribute and no end tag, unlike the `<source>` in prose.
 */
const STANDALONE = ["p", "li", "dt", "dd", "tr", "th", "td", "details"];

/**
 * Optional end tags. A start tag in `siblings` closes the nearest open element in `siblings`,
 * unless one of `parents` is nearer. So `<li>` closes the previous `<li>` of the same list.
 */
const IMPLIED_ENDS = [
  { siblings: ["li"], parents: ["ul", "ol"] },
  { siblings: ["dt", "dd"], parents: ["dl"] },
  { siblings: ["th", "td"], parents: ["tr", "table"] },
  { siblings: ["tr"], parents: ["table"] },
  { siblings: ["a"], parents: [] },
];

/** A tag that would nest deeper is shown as it is written. */
const MAX_DEPTH = 64;

/** The start of a comment, or a tag. No tag holds a `<`, so a search never passes the next one. */
const MARKUP = /<!--|<(\/?)([a-z][a-z\d-]*)((?:\s(?:[^<>"']|"[^<"]*"|'[^<']*')*)?)\/?>/gi;
const ATTRIBUTE = /([^\s=/"']+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;

function attributesOf(text: string): Element["attributes"] {
  const attributes: Record<string, string> = Object.create(null);
  for (const [, name, doubleQuoted, singleQuoted, bare] of text.matchAll(ATTRIBUTE)) {
    const value = doubleQuoted ?? singleQuoted ?? bare ?? "";
    attributes[name.toLowerCase()] ??= decodeHTMLAttribute(value);
  }
  return attributes;
}

/**
 * The names, as they are spelt, of the start tags that have an end tag, start a line or follow
 * another tag. A type parameter, such as the `<P>` of `Baz<P>`, does none of those.
 */
function spellingsUsedAsHtml(source: string): Set<string> {
  const spellings = new Set<string>();
  const started = new Set<string>();
  const lastSpelling = new Map<string, string>();
  const tags = source.matchAll(/(?:(^ {0,3}<|><)|<)(\/?)([a-z\d]+)/gim);
  for (const [, afterLineStartOrTag, slash, written] of tags) {
    const name = written.toLowerCase();
    if (slash) {
      // An end tag may be in another case than its start tag, as in `<B>a</b>`.
      spellings.add(started.has(written) ? written : lastSpelling.get(name) ?? written);
    } else {
      started.add(written);
      lastSpelling.set(name, written);
      if (afterLineStartOrTag) spellings.add(written);
    }
  }
  return spellings;
}

/** Adds the HTML of a Markdown text to its tree. A tag that it does not know stays as text. */
export class HtmlReader {
  readonly #tree: TreeBuilder;
  /** The names that have an end tag somewhere in the text. */
  readonly #namesWithEndTag: ReadonlySet<string>;
  readonly #spellingsUsedAsHtml: ReadonlySet<string>;

  constructor(tree: TreeBuilder, source: string) {
    this.#tree = tree;
    const endTags = source.matchAll(/<\/([a-z\d]+)/gi);
    this.#namesWithEndTag = new Set(Array.from(endTags, ([, name]) => name.toLowerCase()));
    this.#spellingsUsedAsHtml = spellingsUsedAsHtml(source);
  }

  #text(text: string): void {
    const decoded = decodeHTMLStrict(text);
    if (this.#tree.find("pre")) this.#tree.literal(decoded);
    else this.#tree.text(decoded.replace(/[ \t\n]+/g, " "));
  }

  /** Whether a start tag is prose, as in `cp <source> <dir>`, `a <b and c> d` or `Baz<P>`. */
  #isProse(written: string, attributeText: string): boolean {
    const name = written.toLowerCase();
    // Bare words, as in `<P extends Props>`, do not count as attributes.
    if (/\w=|=\s*["']|\/$/.test(attributeText) || LINE_BREAKS.includes(name)) return false;
    if (written !== name && !this.#spellingsUsedAsHtml.has(written)) return true;
    return !this.#namesWithEndTag.has(name) && !STANDALONE.includes(name);
  }

  /** Opens an element for a start tag. Returns false if the tag should be shown as text instead. */
  #start(written: string, attributeText: string): boolean {
    const tree = this.#tree;
    const name = written.toLowerCase();
    if (this.#isProse(written, attributeText) || tree.depth >= MAX_DEPTH) return false;
    const rule = IMPLIED_ENDS.find(({ siblings }) => siblings.includes(name));
    const nearest = rule && tree.find(...rule.siblings, ...rule.parents);
    if (nearest && rule.siblings.includes(nearest.name)) tree.close(nearest);
    const element = tree.open(name, attributesOf(attributeText));
    if (VOID_ELEMENTS.includes(name)) tree.close(element);
    return true;
  }

  read(html: string): void {
    const lastCommentEnd = html.lastIndexOf("-->");
    const markup = new RegExp(MARKUP);
    let offset = 0;
    for (let match = markup.exec(html); match; match = markup.exec(html)) {
      const [whole, slash, written = "", attributeText] = match;
      const name = written.toLowerCase();
      const isComment = whole === "<!--" && match.index < lastCommentEnd;
      if (!isComment && !KNOWN.has(name)) continue;
      this.#text(html.slice(offset, match.index));
      if (isComment) markup.lastIndex = html.indexOf("-->", match.index) + "-->".length;
      else if (slash) this.#tree.close(this.#tree.find(name));
      else if (!this.#start(written, attributeText)) this.#text(whole);
      offset = markup.lastIndex;
    }
    this.#text(html.slice(offset));
  }
}
