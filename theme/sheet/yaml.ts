// Reads a YAML stylesheet in two steps: the text is parsed into nodes that keep their positions,
// for error messages, and `SheetReader` turns the nodes into style definitions.
import * as yaml from "js-yaml";
import { StandoutError, type Warning } from "../../internal/error.ts";
import { COLOR_MODES, type ColorMode } from "../../internal/host/terminal.ts";
import { quote } from "../../internal/inert.ts";
import { type AllLimits, limitError } from "../../internal/limits.ts";
import type { Range, Source } from "../../internal/text/source.ts";
import { chooseFrom, didYouMean } from "../../internal/suggest.ts";
import { BUILTIN } from "../builtin.ts";
import { colorHint, readColor, TERMINAL_COLORS, type WrittenColor } from "../color/color.ts";
import {
  defineByMode,
  NAME_HINT,
  type Sheet,
  STYLE_NAME,
  type StyleDefinition,
  type StyleDefinitions,
} from "../definition.ts";
import { type StyleAttributes, type Switch, SWITCHES } from "../escape.ts";

/** A YAML value with its position in the text. Scalars stay text; an empty one is `""`. */
type YamlNode =
  & Range
  & (
    | { readonly kind: "scalar"; readonly value: string; readonly isPlain: boolean }
    | { readonly kind: "list" | "map"; readonly items: YamlNode[] }
  );

class YamlError extends Error {
  readonly at: Range;

  constructor(reason: string, start: number) {
    super(reason);
    this.at = { start, end: start + 1 };
  }
}

/** Runs `work`, and turns an exception of js-yaml into a `YamlError`. */
function withYamlErrors<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof yaml.YAMLException)) throw error;
    throw new YamlError(error.reason, error.mark?.position ?? 0);
  }
}

/** One node for each document. A map's `items` alternate between keys and values. */
function readYamlNodes(text: string, maxDepth: number): YamlNode[] {
  const { EVENT_ID } = yaml;
  const documents: YamlNode[] = [];
  // The item lists of the collections that have not ended yet, innermost last.
  const open = [documents];
  const anchors = new Map<string, YamlNode>();
  // An empty scalar has no position, so it is given the end of the scalar before it.
  let lastScalarEnd = 0;
  for (const event of withYamlErrors(() => yaml.parseEvents(text, { maxDepth }))) {
    if (event.type === EVENT_ID.DOCUMENT) {
      open.push(documents);
      continue;
    }
    if (event.type === EVENT_ID.POP) {
      open.pop();
      continue;
    }
    const siblings = open.at(-1)!;
    const hasAnchor = event.anchorStart >= 0;
    const anchor = hasAnchor ? text.slice(event.anchorStart, event.anchorEnd) : undefined;
    if (event.type === EVENT_ID.ALIAS) {
      const target = anchors.get(anchor!);
      if (!target) throw new YamlError(`unknown anchor "${anchor}"`, event.anchorStart);
      siblings.push(target);
      continue;
    }
    let node: YamlNode;
    if (event.type === EVENT_ID.SCALAR) {
      const isPlain = event.style === yaml.SCALAR_STYLE.PLAIN;
      const isEmpty = event.valueStart < 0;
      if (isEmpty) {
        node = { kind: "scalar", value: "", start: lastScalarEnd, end: lastScalarEnd, isPlain };
      } else {
        const value = withYamlErrors(() => yaml.getScalarValue(text, event));
        node = { kind: "scalar", value, start: event.valueStart, end: event.valueEnd, isPlain };
        lastScalarEnd = event.valueEnd;
      }
    } else {
      const kind = event.type === EVENT_ID.MAPPING ? "map" : "list";
      node = { kind, items: [], start: event.start, end: event.start + 1 };
      open.push(node.items);
    }
    siblings.push(node);
    if (anchor !== undefined) anchors.set(anchor, node);
  }
  return documents;
}

type Scalar = YamlNode & { kind: "scalar" };
type Pairs = Map<string, { key: Scalar; value: YamlNode }>;

const KNOWN_WORDS = [...SWITCHES, ...TERMINAL_COLORS, "gray"];
/** Spaces and commas end a word, except inside `rgb(1, 2, 3)` and `bright red`. */
const SHORTHAND_WORD = /[a-z-]+\((?:[^()]|\([^()]*\))*\)|(?:bright )?[^\s,]+/gi;
/** A comment that starts like a hex colour. It is captured up to any further comment. */
const HEX_COMMENT = /[ \t]+(#[\da-f]{3,8}\b.*?)(?=[ \t]#(?![\da-f]{3,8}\b)|$)/imy;
const HASH_HINT = 'A colour that starts with # must be quoted, as in "#ff8800".';

/** The attribute that someone who is used to CSS probably means by an unknown key. */
function likelyAttribute(key: string): string {
  if (/^(colou?r|foreground)$/.test(key)) return "fg";
  return key.startsWith("background") ? "bg" : key;
}

/**
 * A hint for a value with an unclosed parenthesis. YAML ends an unquoted value at " #", and inside
 * braces at a comma, even within parentheses.
 */
function quotingHint(text: string): string | undefined {
  const isCutShort = text.split("(").length > text.split(")").length;
  return isCutShort ? 'Put the whole value in quotes, as in "light-dark(#000, #fff)".' : undefined;
}

/** A style's attributes, with a transparent colour left out. */
function withoutTransparent(style: Record<string, unknown>): StyleAttributes {
  return Object.fromEntries(Object.entries(style).filter(([, value]) => value !== "transparent"));
}

class SheetReader {
  /**
   * Keyed by node to avoid duplicates, since each node is read once for light and once for dark.
   */
  readonly warnings = new Map<YamlNode, Warning>();
  readonly #source: Source;
  /** An entry is `undefined` while its map is being read, which reveals a map that merges itself. */
  readonly #knownPairs = new Map<YamlNode, Pairs | undefined>();

  constructor(source: Source) {
    this.#source = source;
  }

  #fail(at: YamlNode, summary: string, hint?: string): never {
    throw this.#source.error(at, summary, { hint });
  }

  /** The keys and values of a map, with those that YAML's merge key `<<` brings in. */
  #pairs(node: YamlNode): Pairs {
    if (node.kind !== "map") this.#fail(node, "Expected a map", "Write lines such as title: bold.");
    if (this.#knownPairs.has(node)) {
      return this.#knownPairs.get(node) ?? this.#fail(node, "A map merges itself");
    }
    this.#knownPairs.set(node, undefined);
    const own: Pairs = new Map();
    const merged: YamlNode[] = [];
    for (let i = 0; i < node.items.length; i += 2) {
      const [key, value] = node.items.slice(i, i + 2);
      if (key.kind !== "scalar") this.#fail(key, "Expected a name as the key");
      if (own.has(key.value)) this.#fail(key, `Duplicate key ${quote(key.value)}`, "Keep one.");
      if (key.value !== "<<") own.set(key.value, { key, value });
      else for (const other of value.kind === "list" ? value.items : [value]) merged.push(other);
    }
    // In YAML a map's own keys win, and then those of the map that was merged first.
    const pairs = new Map([
      ...merged.reverse().flatMap((other) => [...this.#pairs(other)]),
      ...own,
    ]);
    this.#knownPairs.set(node, pairs);
    return pairs;
  }

  definitions(root: YamlNode): StyleDefinitions {
    const pairs = this.#pairs(root);
    const definitions = new Map<string, StyleDefinition>();
    for (const [name, { key, value }] of pairs) {
      if (!STYLE_NAME.test(name)) this.#fail(key, `Invalid style name ${quote(name)}`, NAME_HINT);
      const isAlias = value.kind === "scalar" && value.value !== name &&
        (pairs.has(value.value) || this.#namesOtherStyle(value.value));
      if (isAlias) {
        this.#warnOfLostColor(value);
        const parent = { name: value.value, at: { source: this.#source, range: value } };
        definitions.set(name, { parents: [parent], base: {} });
      } else {
        const [light, dark] = COLOR_MODES.map((mode) =>
          withoutTransparent(this.#style(value, { mode, mayAdapt: true }))
        );
        definitions.set(name, defineByMode([], { light, dark }));
      }
    }
    return definitions;
  }

  /**
   * Whether to treat a word that this sheet does not define as an alias. Another theme may define
   * it, so the answer is yes unless it is a colour, an attribute or a likely misspelling of either.
   */
  #namesOtherStyle(word: string): boolean {
    if (!STYLE_NAME.test(word) || SWITCHES.includes(word.toLowerCase() as Switch)) return false;
    return BUILTIN.has(word) ||
      (readColor(word, "dark") === undefined && !didYouMean(word, KNOWN_WORDS));
  }

  /**
   * Warns when YAML takes a colour for a comment, as in `a: bold #ff0000`. It warns only if the
   * value and the comment together are a valid style, so not for `a: red #ff0000` or `a: bold #add
   * more`.
   */
  #warnOfLostColor(node: Scalar): void {
    HEX_COMMENT.lastIndex = node.end;
    const comment = node.isPlain ? HEX_COMMENT.exec(this.#source.text)?.[1] : undefined;
    if (comment === undefined) return;
    const end = HEX_COMMENT.lastIndex;
    const value = `${node.value} ${comment.trimEnd()}`;
    try {
      this.#shorthand({ ...node, value }, "dark");
    } catch (error) {
      if (error instanceof StandoutError) return;
      throw error;
    }
    const at = { start: end - comment.length, end };
    const summary = `YAML reads ${quote(comment.trimEnd())} as a comment`;
    const hint = `A colour that starts with # must be quoted: write ${quote(value)}.`;
    this.warnings.set(node, this.#source.error(at, summary, { hint }));
  }

  /** The attributes that a style sets in one mode. `mayAdapt` allows `light` and `dark` keys. */
  #style(
    node: YamlNode,
    { mode, mayAdapt }: { mode: ColorMode; mayAdapt: boolean },
  ): Record<string, unknown> {
    if (node.kind === "scalar") {
      this.#warnOfLostColor(node);
      return this.#shorthand(node, mode);
    }
    if (node.kind === "list") return { fg: this.#color(node, mode) };
    const base: Record<string, unknown> = {};
    const variants: Record<string, Record<string, unknown>> = {};
    for (const [name, { key, value }] of this.#pairs(node)) {
      if (name === "fg" || name === "bg") base[name] = this.#color(value, mode);
      else if (SWITCHES.includes(name as Switch)) base[name] = this.#boolean(value, name);
      else if (mayAdapt && (name === "light" || name === "dark")) {
        variants[name] = this.#style(value, { mode, mayAdapt: false });
      } else {
        const known = ["fg", "bg", ...SWITCHES, ...(mayAdapt ? ["light", "dark"] : [])];
        const hint = chooseFrom(likelyAttribute(name), known, "attributes");
        this.#fail(key, `Unknown attribute ${quote(name)}`, hint);
      }
    }
    return { ...base, ...variants[mode] };
  }

  #boolean(node: YamlNode, name: string): boolean {
    const text = node.kind === "scalar" ? node.value.toLowerCase() : "";
    if (["true", "yes", "on"].includes(text)) return true;
    if (["false", "no", "off"].includes(text)) return false;
    this.#fail(node, `Invalid value ${quote(text)} for ${name}`, "Use true or false.");
  }

  #color(node: YamlNode, mode: ColorMode): WrittenColor {
    const parts = node.kind === "scalar"
      ? []
      : node.items.map((n) => n.kind === "scalar" ? n.value : "…");
    const text = node.kind === "scalar" ? node.value : `[${parts.join(", ")}]`;
    if (text === "") this.#fail(node, "Missing colour", HASH_HINT);
    const channels = parts.map((part) => part === "" ? NaN : Number(part));
    return readColor(node.kind === "list" ? channels : text, mode) ??
      this.#fail(node, `Unknown colour ${quote(text)}`, quotingHint(text) ?? colorHint(text));
  }

  /** Reads a shorthand style such as "bold yellow on blue". */
  #shorthand(node: Scalar, mode: ColorMode): Record<string, unknown> {
    if (node.value.trim() === "") {
      this.#fail(node, "Empty style", `${HASH_HINT} For none, write {}.`);
    }
    const style: Record<string, unknown> = {};
    let layer = "fg";
    for (const match of node.value.matchAll(SHORTHAND_WORD)) {
      const word = match[0].toLowerCase();
      const start = node.start + match.index;
      const at = { ...node, start, end: start + word.length };
      if (word === "on" && layer === "fg") layer = "bg";
      else if (SWITCHES.includes(word as Switch)) style[word] = true;
      else {
        const color = readColor(word, mode) ?? this.#fail(
          at,
          `Unknown colour or attribute ${quote(match[0])}`,
          quotingHint(node.value) ?? didYouMean(word, KNOWN_WORDS) ?? colorHint(word),
        );
        if (layer in style) this.#fail(at, "Too many colours", 'Write a background as "on blue".');
        style[layer] = color;
      }
    }
    if (layer === "bg" && !("bg" in style)) {
      this.#fail(node, 'Missing colour after "on"', HASH_HINT);
    }
    return style;
  }
}

export function parseYamlSheet(source: Source, limits: AllLimits): Sheet {
  let documents: YamlNode[];
  try {
    documents = readYamlNodes(source.text, limits.depth);
  } catch (error) {
    if (!(error instanceof YamlError)) throw error;
    if (error.message.includes("maxDepth")) {
      throw limitError("depth", limits, `${quote(source.file)} is nested too deeply`);
    }
    throw source.error(error.at, `Invalid YAML: ${error.message}`);
  }
  const [root, second] = documents.filter((node) => node.kind !== "scalar" || node.value !== "");
  if (second) {
    throw source.error(second, "More than one YAML document", { hint: "Remove the ---." });
  }
  const reader = new SheetReader(source);
  const definitions = root ? reader.definitions(root) : new Map();
  return { definitions, warnings: [...reader.warnings.values()] };
}
