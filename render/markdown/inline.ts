import { inert, inertLine } from "../../internal/inert.ts";
import { join, linked, plain, slice, styled, type Text } from "../../internal/text/styled.ts";
import { type Element, isBlank, isNamed, type MarkdownNode } from "./tree.ts";

const STYLES = new Map(
  Object.entries({
    bold: ["strong", "b", "mark"],
    italic: ["em", "i", "cite", "var"],
    strikethrough: ["del", "s", "strike"],
    underline: ["u", "ins"],
    code: ["code", "kbd", "samp", "tt"],
    "topic-note": ["noteref"],
  }).flatMap(([style, names]) => names.map((name) => [name, style])),
);

/**
 * The URLs that become hyperlinks. Others are only shown: they are relative, or could start a
 * program.
 */
const CLICKABLE = /^(?:https?:\/\/|mailto:)/i;
/** A longer URL is not made a hyperlink, since its escape code repeats on each wrapped line. */
const MAX_CLICKABLE_LENGTH = 2000;

/** What a line break in the source becomes. */
type SoftBreak = " " | "\n";

/** A URL for display: spaces become `%20`, and a `data:image/` URL loses its payload. */
function shownAddress(address: string): string {
  const embedded = /^data:image\/[\w+.-]+[;,]/i.exec(address);
  if (embedded) return `${embedded[0]}…`;
  return inertLine(address.trim().replaceAll(" ", "%20"));
}

/** For comparing a label with its URL: "https://a.org/" gives "a.org". */
function withoutScheme(address: string): string {
  return address.replace(/^(?:https?:\/\/|mailto:)/i, "").replace(/\/$/, "");
}

/** A label with its address after it, since hyperlinks do not work in a pipe or every terminal. */
function renderLink(label: Text, address: string): Text {
  const shown = shownAddress(address);
  const isClickable = CLICKABLE.test(shown) && shown.length <= MAX_CLICKABLE_LENGTH;
  const clickable = (text: Text) => isClickable ? linked(shown, text) : text;
  const words = plain(label);
  if (shown === "") return label;
  // For a bare `a@b.org` or `www.b.org`, marked adds "mailto:" or "http://". Show only the label.
  if (
    [words, `mailto:${words}`].includes(shown) ||
    /^www\./.test(words) && shown === `http://${words}`
  ) {
    return clickable(styled("topic-link", label));
  }
  if (words === "" || withoutScheme(words) === withoutScheme(shown)) {
    return clickable(styled("topic-link", shown));
  }
  const after = styled("topic-address", join(["(", clickable(shown), ")"]));
  return join([clickable(styled("topic-link", label)), " ", after]);
}

interface InlineOptions {
  readonly softBreak: SoftBreak;
  /** Whether the output shows styles. */
  readonly isStyled: boolean;
}

/** Drops the spaces at both ends. */
export function trim(text: Text): Text {
  const all = plain(text);
  return slice(text, all.length - all.trimStart().length, all.trimEnd().length);
}

/** Renders the inline content of one block. */
class InlineRenderer {
  readonly #softBreak: SoftBreak;
  readonly #isStyled: boolean;
  /** Inside a link, a picture stands for the link, so its own address is left out. */
  #openLinks = 0;

  constructor({ softBreak, isStyled }: InlineOptions) {
    this.#softBreak = softBreak;
    this.#isStyled = isStyled;
  }

  #link({ attributes: { href }, children }: Element): Text {
    if (!href) return this.render(children);
    this.#openLinks++;
    const label = this.render(children);
    this.#openLinks--;
    // An empty link to a fragment is a heading's anchor, and is not shown.
    if (href.startsWith("#") && plain(label).trim() === "") return label;
    // Spaces at the ends of the label go outside the link.
    const [before, after] = [plain(label).at(0), plain(label).at(-1)]
      .map((end) => end === " " || end === "\n" ? end : "");
    return join([before, renderLink(trim(label), href), after]);
  }

  #picture({ name, attributes, children }: Element): Text {
    const source = children.find((node) => isNamed(node, "source")) as Element | undefined;
    const { src = source?.attributes.src ?? "", alt = "" } = attributes;
    const description = join([inertLine(alt.trim().replace(/\s+/g, " ")), this.render(children)]);
    if (this.#openLinks > 0) return description;
    const kind = name === "img" ? "image" : name;
    const label = plain(description).trim() ? join([`[${kind}: `, description, "]"]) : `[${kind}]`;
    return renderLink(label, src);
  }

  #element(element: Element): Text {
    const { name, attributes, children } = element;
    if (name === "br") return "\n";
    if (name === "a") return this.#link(element);
    if (name === "img" || name === "video") return this.#picture(element);
    if (name === "input" && attributes.type === "checkbox") {
      return attributes.checked === undefined ? "[ ] " : "[x] ";
    }
    const content = this.render(children);
    if (name === "q") return join(["“", content, "”"]);
    // 2<sup>10</sup> must not read as 210. Longer text in it is just small print.
    if (name === "sup" && /^[\w+−-]{1,8}$/.test(plain(content))) return join(["^", content]);
    const style = STYLES.get(name);
    // Without its style, struck text would read as if it still applied.
    const needsTildes = style === "strikethrough" && !this.#isStyled &&
      plain(content).trim() !== "";
    return styled(style, needsTildes ? join(["~~", content, "~~"]) : content);
  }

  render(nodes: readonly MarkdownNode[]): Text {
    return join(
      nodes.map((node) =>
        typeof node === "string"
          ? inert(node).replaceAll("\n", this.#softBreak)
          : this.#element(node)
      ),
    );
  }
}

/** Inline nodes as styled text that is not yet wrapped. */
export function renderInline(nodes: readonly MarkdownNode[], options: InlineOptions): Text {
  return new InlineRenderer(options).render(nodes);
}

/** Whether a node is a picture, or a link that holds only pictures, as a badge does. */
export function isPicture(node: MarkdownNode): boolean {
  if (typeof node === "string") return false;
  if (!isNamed(node, "a", "picture")) return node.name === "img";
  const content = node.children.filter((child) => !isBlank(child) && !isNamed(child, "source"));
  return content.length > 0 && content.every(isPicture);
}
