import { decodeHTMLStrict } from "entities/decode";
import type { MarkedToken, Token, Tokens } from "marked";
import { splitFrontMatter } from "./front_matter.ts";
import { HtmlReader } from "./html.ts";
import { type FootnoteToken, lex } from "./lexer.ts";
import { type Element, TreeBuilder } from "./tree.ts";

const ALERT = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i;

/**
 * Each reference link `[a]` prints the URL that is defined for it, so a short text could print a
 * huge output. Once the URLs total `ADDRESS_FACTOR` times the source's length plus
 * `ADDRESS_ALLOWANCE` characters, a link that repeats a URL is shown as it is written.
 */
const ADDRESS_FACTOR = 10;
const ADDRESS_ALLOWANCE = 100_000;

/** Turns marked's tokens into a tree. */
class Parser {
  readonly #tree = new TreeBuilder();
  readonly #html: HtmlReader;
  /** The content of each footnote by its label, and the numbers of those that have been cited. */
  readonly #notes = new Map<string, Token[]>();
  readonly #noteNumbers = new Map<string, number>();
  readonly #shownAddresses = new Set<string>();
  #addressBudget: number;

  constructor(source: string) {
    this.#html = new HtmlReader(this.#tree, source);
    this.#addressBudget = ADDRESS_FACTOR * source.length + ADDRESS_ALLOWANCE;
  }

  #element(name: string, tokens: readonly Token[], attributes?: Element["attributes"]): void {
    this.#tree.element(name, attributes, () => this.#add(tokens));
  }

  #verbatim(name: string, text: string, attributes?: Element["attributes"]): void {
    this.#tree.element(name, attributes, () => this.#tree.literal(text));
  }

  #link({ type, href, tokens, raw }: Tokens.Link | Tokens.Image): void {
    this.#addressBudget -= href.length;
    if (this.#addressBudget < 0 && this.#shownAddresses.has(href)) return this.#tree.text(raw);
    this.#shownAddresses.add(href);
    const address = decodeHTMLStrict(href);
    if (type === "link") this.#element("a", tokens, { href: address });
    else this.#element("img", tokens, { src: address });
  }

  #quote({ tokens }: Tokens.Blockquote): void {
    const [first, ...others] = tokens as MarkedToken[];
    const marker = first?.type === "paragraph" && first.tokens[0]?.type === "text" &&
      ALERT.test(first.text) && ALERT.exec(first.tokens[0].raw);
    if (!marker) return this.#element("blockquote", tokens);
    const [opening, ...inline] = first.tokens;
    const afterMarker = { ...opening, raw: opening.raw.slice(marker[0].length) };
    const paragraph = { ...first, tokens: [afterMarker, ...inline] };
    this.#element("blockquote", [paragraph, ...others], { alert: marker[1].toLowerCase() });
  }

  #list({ ordered, start, loose, items }: Tokens.List): void {
    const attributes = { start: String(start), loose: loose ? "" : undefined };
    this.#tree.element(ordered ? "ol" : "ul", attributes, () => {
      for (const { tokens, task, checked } of items) {
        this.#element("li", tokens, task ? { task: checked ? "done" : "open" } : {});
      }
    });
  }

  #table({ header, rows }: Tokens.Table): void {
    this.#tree.element("table", {}, () => {
      for (const cells of [header, ...rows]) {
        this.#tree.element("tr", {}, () => {
          for (const { header, tokens, align } of cells) {
            this.#element(header ? "th" : "td", tokens, { align: align ?? undefined });
          }
        });
      }
    });
  }

  /** Footnotes are numbered in the order in which they are first cited. */
  #noteNumber(label: string): number {
    if (!this.#noteNumbers.has(label)) this.#noteNumbers.set(label, this.#noteNumbers.size + 1);
    return this.#noteNumbers.get(label)!;
  }

  #addToken(token: MarkedToken | FootnoteToken): void {
    const tree = this.#tree;
    switch (token.type) {
      case "text":
        // A text token with children is a paragraph of a list item. In other text tokens, `raw`
        // still has its entities encoded.
        if (token.tokens) return this.#element("p", token.tokens);
        return tree.text(decodeHTMLStrict(token.raw));
      case "escape":
        return tree.text(token.text);
      case "strong":
      case "em":
      case "del":
        return this.#element(token.type, token.tokens);
      case "codespan":
        return this.#verbatim("code", token.text);
      case "br":
      case "hr":
        return tree.element(token.type);
      case "link":
      case "image":
        return this.#link(token);
      case "html":
        // The empty paragraph keeps bare text in this HTML block apart from text in the next.
        this.#html.read(token.raw);
        return token.block && !tree.find("pre") ? tree.element("p") : undefined;
      case "paragraph":
        return this.#element("p", token.tokens);
      case "heading":
        return this.#element(`h${token.depth}`, token.tokens);
      case "code":
        return this.#verbatim("pre", token.text, { lang: token.lang });
      case "blockquote":
        return this.#quote(token);
      case "list":
        return this.#list(token);
      case "table":
        return this.#table(token);
      case "footnoteReference":
        return this.#verbatim("noteref", `[${this.#noteNumber(token.label)}]`);
      case "footnote": {
        const earlier = this.#notes.get(token.label);
        if (!earlier) this.#notes.set(token.label, [...token.tokens]);
        else for (const block of token.tokens) earlier.push(block);
      }
    }
  }

  #add(tokens: readonly Token[]): void {
    for (const token of tokens) this.#addToken(token as MarkedToken);
  }

  /** Adds the footnotes that are cited, and after them those that are not. */
  #addNotes(): void {
    const uncited = this.#notes.keys();
    // This iterator also yields labels added during the loop, since a note may cite another.
    const cited = this.#noteNumbers.keys();
    for (let shown = 0; shown < this.#notes.size; shown++) {
      while (this.#noteNumbers.size === shown) this.#noteNumber(uncited.next().value!);
      this.#element("li", this.#notes.get(cited.next().value!) ?? []);
    }
  }

  parse(source: string): Element {
    const { frontMatter, body } = splitFrontMatter(source);
    if (frontMatter) this.#verbatim("pre", frontMatter);
    const tokens = lex(body);
    if (tokens) this.#add(tokens);
    else this.#verbatim("pre", body);
    const { root } = this.#tree;
    if (this.#notes.size > 0) {
      // HTML that was left open ends here.
      this.#tree.close(root.children.at(-1) as Element);
      this.#tree.element("notes", {}, () => this.#addNotes());
    }
    return root;
  }
}

/** Reads any text as GitHub's Markdown, in linear time. It never throws. */
export function parse(source: string): Element {
  return new Parser(source).parse(source.replace(/^\ufeff/, ""));
}
