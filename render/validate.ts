import type { StandoutError } from "../base/error.ts";
import { quote } from "../base/inert.ts";
import { guardStack, type Limits, resolveLimits } from "../base/limits.ts";
import type { Range } from "../base/source.ts";
import { nearest } from "../base/suggest.ts";
import { cleanText } from "../host/text_file.ts";
import { resolveTheme, Theme } from "../theme/theme.ts";
import { unpairedTags } from "./liquid/balance.ts";
import { Engine } from "./liquid/engine.ts";
import { isStyleTag, Stretch } from "./liquid/lex.ts";
import type { Token } from "./liquid/liquidjs.ts";
import type { Parsed } from "./liquid/parse.ts";

/** A style tag that would not work as it was meant. */
export interface TagIssue {
  /** The theme has no such style, or the tag has no partner in some branch. */
  readonly kind: "unknown" | "unbalanced";
  /** The tag's name, as it is written. */
  readonly name: string;
  /** The line, from 1. */
  readonly line: number;
  /** The column of the name, from 1. */
  readonly column: number;
  /** The nearest known name, if one is near. */
  readonly suggestion: string | undefined;
  /** The fault in words. */
  readonly message: string;
}

/** Style names in quotes: `| style: "muted"`, `{% column "ID", style: "muted" %}`. */
function quotedNames(token: Token): (Range & { name: string })[] {
  const found = token.getText().matchAll(
    /\b(?:header_s|headerS|s)tyle\s*:\s*["']([\w-]+)(?=["'])/g,
  );
  return Array.from(found, ({ 0: whole, 1: name, index }) => {
    const end = token.begin + index + whole.length;
    return { name, start: end - name.length, end };
  });
}

export interface Finding {
  readonly issue: TagIssue;
  /** The issue as an error with its source line. */
  readonly error: () => StandoutError;
}

export function tagIssues({ source, lexed }: Parsed, known: ReadonlySet<string>): Finding[] {
  const issues: Finding[] = [];
  const suggestions = new Map<string, string | undefined>();
  const suggest = (name: string) => {
    if (!suggestions.has(name)) {
      suggestions.set(name, known.has(name) ? undefined : nearest(name, known));
    }
    return suggestions.get(name);
  };
  const report = (kind: TagIssue["kind"], name: string, at: Range, message: string) => {
    const { line, column } = source.locate(at);
    const suggestion = suggest(name);
    const hint = suggestion && `Did you mean ${quote(suggestion)}?`;
    issues.push({
      issue: { kind, name, line, column, suggestion, message },
      error: () => source.error(at, message, { hint }),
    });
  };
  const checkKnown = (name: string, at: Range) =>
    known.has(name) || report("unknown", name, at, `Unknown style ${quote(name)}`);
  const unpaired = unpairedTags(lexed);
  for (
    const part of lexed.flatMap((item): Stretch["parts"] =>
      item instanceof Stretch ? item.parts : [item]
    )
  ) {
    if (part === null || typeof part === "string") continue;
    if (!isStyleTag(part)) {
      for (const quoted of quotedNames(part)) checkKnown(quoted.name, quoted);
      continue;
    }
    const { key, isClose, mayPair } = part;
    const at = { start: part.start + (isClose ? 2 : 1), end: part.end - 1 };
    if (mayPair && !isClose && !key.includes("{")) checkKnown(key, at);
    if (mayPair && !unpaired.has(part)) continue;
    // A lone `[x]` or `[{{ n }}]` is ordinary text, unless it looks like a style.
    if (!isClose && !mayPair && !known.has(key) && (key.length < 5 || !suggest(key))) continue;
    const message = isClose ? `[/${key}] closes nothing` : `[${key}] is never closed`;
    report("unbalanced", key, at, message);
  }
  return issues;
}

/** Finds unknown and unbalanced style tags, in every branch. Throws on a Liquid syntax error. */
export function validateTemplate(
  template: string,
  theme: Theme = new Theme(),
  options: { readonly limits?: Limits } = {},
): TagIssue[] {
  const limits = resolveLimits(options.limits);
  // The template's custom filters are not known here.
  const engine = new Engine({ strictFilters: false });
  const parsed = engine.parse("inline", cleanText(template, "inline", limits), limits);
  const known = new Set(resolveTheme(theme).styles.keys());
  return guardStack(() => tagIssues(parsed, known)).map(({ issue }) => issue);
}
