import { tokenizer, TokenType } from "@csstools/css-tokenizer";
import type { ColorMode } from "../../internal/host/terminal.ts";
import { quote } from "../../internal/inert.ts";
import type { Range, Source } from "../../internal/text/source.ts";
import { NAME_HINT, STYLE_NAME } from "../definition.ts";

/** A CSS token other than white space or a comment. */
export interface Token extends Range {
  readonly text: string;
  /** An identifier's value, with escapes resolved. */
  readonly ident: string | undefined;
}

export interface CssDeclaration {
  /** In lower case, unless it is a custom property. */
  readonly property: string;
  readonly at: Range;
  readonly value: readonly Token[];
  readonly important: boolean;
}

export interface Rule {
  /** Class names, and `ROOT`. */
  readonly selectors: readonly string[];
  readonly mode: ColorMode | undefined;
  readonly declarations: readonly CssDeclaration[];
}

export const ROOT = ":root";

const RULE_HINT = "A rule looks like .title { color: cyan }.";

/** Matches `@media screen and (prefers-color-scheme: dark)` and the like, with spaces removed. */
const MODE_QUERY = /^@media(?:(?:only)?(?:screen|all)and)?\(prefers-color-scheme:(light|dark)\)$/;

export function spanOf(tokens: readonly Token[]): Range {
  return { start: tokens[0].start, end: tokens.at(-1)!.end };
}

/** 1 for a token that opens a parenthesis, such as `rgb(`; -1 for one that closes it; else 0. */
export function depthChange({ text }: Token): number {
  if (text.endsWith("(")) return 1;
  return text === ")" ? -1 : 0;
}

/** Splits at the commas that are outside parentheses. */
export function splitAtCommas(tokens: readonly Token[]): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += depthChange(token);
    if (token.text === "," && depth === 0) parts.push([]);
    else parts.at(-1)!.push(token);
  }
  return parts;
}

function tokenize(source: Source): Token[] {
  const tokens: Token[] = [];
  const reader = tokenizer({ css: source.text });
  while (!reader.endOfFile()) {
    const [type, text, start, last, data] = reader.nextToken();
    if (type === TokenType.Comment && !text.slice(2).endsWith("*/")) {
      throw source.error({ start, end: start + 2 }, "Unclosed comment", { hint: "Add */." });
    }
    if (type === TokenType.Comment || type === TokenType.Whitespace) continue;
    tokens.push({
      text,
      start,
      end: last + 1,
      ident: type === TokenType.Ident ? data.value : undefined,
    });
  }
  return tokens;
}

class RuleReader {
  readonly #source: Source;
  readonly #tokens: readonly Token[];
  #next = 0;

  constructor(source: Source) {
    this.#source = source;
    this.#tokens = tokenize(source);
  }

  /** The tokens up to the next `{`, `}` or `;`, and that token. */
  #statement(): [Token[], Token | undefined] {
    const tokens: Token[] = [];
    while (this.#next < this.#tokens.length) {
      const token = this.#tokens[this.#next++];
      if (token.text === "{" || token.text === "}" || token.text === ";") return [tokens, token];
      tokens.push(token);
    }
    return [tokens, undefined];
  }

  #fail(at: Range, summary: string, hint: string): never {
    throw this.#source.error(at, summary, { hint });
  }

  #quote(at: Range): string {
    return quote(this.#text(at));
  }

  #text({ start, end }: Range): string {
    return this.#source.text.slice(start, end);
  }

  /** The rules up to the end of the sheet or, inside `media`, up to its closing brace. */
  rules(media?: { mode: ColorMode; opener: Token }): Rule[] {
    const rules: Rule[] = [];
    while (true) {
      const [head, stop] = this.#statement();
      if (head.length === 0) {
        if (!stop) {
          if (media) this.#fail(media.opener, "Unclosed block", "Add }.");
          return rules;
        }
        if (stop.text === ";") continue;
        if (stop.text === "}" && media) return rules;
        this.#fail(stop, `Unexpected ${this.#quote(stop)}`, RULE_HINT);
      }
      if (head[0].text.toLowerCase() === "@charset" && stop?.text === ";") continue;
      const at = spanOf(head);
      if (head[0].text.startsWith("@")) {
        const query = head.map((token) => token.text.toLowerCase()).join("");
        const mode = MODE_QUERY.exec(query)?.[1] as ColorMode | undefined;
        if (!mode || media || stop?.text !== "{") {
          const hint = "Only @media (prefers-color-scheme: light) { … } and dark work, unnested.";
          this.#fail(at, `Unsupported rule ${this.#quote(at)}`, hint);
        }
        for (const rule of this.rules({ mode, opener: stop })) rules.push(rule);
      } else if (stop?.text !== "{") {
        this.#fail(at, `Expected { after ${this.#quote(at)}`, RULE_HINT);
      } else {
        const selectors = splitAtCommas(head).map((tokens) => this.#selector(tokens, head));
        rules.push({ selectors, mode: media?.mode, declarations: this.#declarations(stop) });
      }
    }
  }

  /** The name in one selector. If it is empty, the error points at the whole `list`. */
  #selector(tokens: readonly Token[], list: readonly Token[]): string {
    const at = spanOf(tokens.length ? tokens : list);
    if (this.#text(at).toLowerCase() === ROOT) return ROOT;
    const [dot, name] = tokens;
    if (tokens.length === 2 && dot.text === "." && name.ident && name.start === dot.end) {
      if (STYLE_NAME.test(name.ident)) return name.ident;
      this.#fail(name, `Invalid style name ${this.#quote(name)}`, NAME_HINT);
    }
    const bare = this.#text(at).replace(/^#/, "");
    const hint = STYLE_NAME.test(bare)
      ? `Did you mean ".${bare}"?`
      : "Use single classes such as .title, lists of them, or :root for custom properties.";
    this.#fail(at, `Unsupported selector ${this.#quote(at)}`, hint);
  }

  #declarations(opener: Token): CssDeclaration[] {
    const declarations: CssDeclaration[] = [];
    while (true) {
      const [tokens, stop] = this.#statement();
      if (!stop) this.#fail(opener, "Unclosed block", "Add }.");
      if (stop.text === "{") {
        this.#fail(stop, 'Unexpected "{"', "Rules do not nest. Is a } missing before this one?");
      }
      if (tokens.length > 0) declarations.push(this.#declaration(tokens));
      if (stop.text === "}") return declarations;
    }
  }

  #declaration(tokens: Token[]): CssDeclaration {
    const [name, colon, ...value] = tokens;
    const important = value.at(-2)?.text === "!" &&
      value.at(-1)?.ident?.toLowerCase() === "important";
    if (important) value.splice(-2);
    if (!name.ident || colon?.text !== ":" || value.length === 0) {
      const at = spanOf(tokens);
      this.#fail(at, `Invalid declaration ${this.#quote(at)}`, "Write it as property: value.");
    }
    const secondColon = value.findIndex((token) => token.text === ":");
    if (secondColon > 0) {
      const nextProperty = value[secondColon - 1];
      this.#fail(
        nextProperty,
        `Missing ; before ${this.#quote(nextProperty)}`,
        "End each declaration with ;.",
      );
    }
    const property = name.ident.startsWith("--") ? name.ident : name.ident.toLowerCase();
    return { property, at: name, value, important };
  }
}

export function readRules(source: Source): Rule[] {
  return new RuleReader(source).rules();
}
