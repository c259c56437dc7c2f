// Markdown and the HTML in it become one tree, whose elements have HTML's names.

export type MarkdownNode = string | Element;

export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  /**
   * In strings, entities are decoded, but control characters are not yet escaped. A newline is a
   * line break in the source.
   */
  readonly children: MarkdownNode[];
}

/** The block elements; all others are inline. "notes" is our own element for the footnotes. */
export const BLOCKS: ReadonlySet<string> = new Set(
  ("p div center section article header footer nav aside figure figcaption details summary " +
    "h1 h2 h3 h4 h5 h6 blockquote pre hr ul ol li dl dt dd " +
    "table caption thead tbody tfoot tr th td notes").split(" "),
);

export function isBlock(node: MarkdownNode): node is Element {
  return typeof node !== "string" && BLOCKS.has(node.name);
}

export function isNamed(node: MarkdownNode, ...names: string[]): boolean {
  return typeof node !== "string" && names.includes(node.name);
}

export function isBlank(node: MarkdownNode): boolean {
  return typeof node === "string" && node.trim() === "";
}

/**
 * Builds a tree from the starts and ends of elements. As in a browser, an element may start in one
 * piece of HTML and end in a later one, or never end.
 */
export class TreeBuilder {
  readonly root: Element = { name: "div", attributes: {}, children: [] };
  readonly #open: Element[] = [this.root];
  /** Whether a space here would be a second one, or the first thing on its line. */
  #followsSpace = true;

  get depth(): number {
    return this.#open.length;
  }

  /** The innermost open element that has one of the names. */
  find(...names: string[]): Element | undefined {
    return this.#open.findLast((element) => element !== this.root && names.includes(element.name));
  }

  /** Adds text as it is. */
  literal(text: string): void {
    if (text === "") return;
    const { children } = this.#open.at(-1)!;
    if (typeof children.at(-1) === "string") children[children.length - 1] += text;
    else children.push(text);
    this.#followsSpace = " \n".includes(text.at(-1)!);
  }

  /** Adds text, dropping its leading whitespace after a space or at the start of a line. */
  text(text: string): void {
    this.literal(this.#followsSpace ? text.replace(/^[ \t\n]+/, "") : text);
  }

  open(name: string, attributes: Element["attributes"] = {}): Element {
    const element = { name, attributes, children: [] };
    if (BLOCKS.has(name)) {
      // No block is put inside a paragraph or an inline element.
      while (!isBlock(this.#open.at(-1)!) || this.#open.at(-1)!.name === "p") this.#open.pop();
    }
    if (BLOCKS.has(name) || name === "br") this.#followsSpace = true;
    this.#open.at(-1)!.children.push(element);
    this.#open.push(element);
    return element;
  }

  /** Ends an element and all that is open inside it. One that has ended already is ignored. */
  close(element: Element | undefined): void {
    const index = element ? this.#open.lastIndexOf(element) : -1;
    if (index <= 0) return;
    this.#open.length = index;
    // An image, video or link prints its description or URL even when it has no children, so a
    // space after it must be kept.
    const isShown = isNamed(element!, "img", "video") || element!.attributes.href !== undefined;
    if (isShown && element!.children.length === 0) this.#followsSpace = false;
  }

  /** Adds an element, with the content that `fill` adds. */
  element(name: string, attributes: Element["attributes"] = {}, fill?: () => void): void {
    const element = this.open(name, attributes);
    fill?.();
    this.close(element);
  }
}
