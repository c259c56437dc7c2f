import type { StandoutError } from "../internal/error.ts";
import { cleanText } from "../internal/files/text_file.ts";
import { quote } from "../internal/inert.ts";
import { guardStack, type Limits, resolveLimits } from "../internal/limits.ts";
import type { Range } from "../internal/text/source.ts";
import { nearest } from "../internal/suggest.ts";
import type { Styles } from "../theme/styles.ts";
import { resolveTheme, Theme } from "../theme/theme.ts";
import { createEngine, type StyledTemplate } from "./liquid/mod.ts";
import { stylingOf } from "./styling.ts";

/** A style tag that would not work as it was meant. */
export interface TagIssue {
  /**
   * `"unknown"`: the theme has no such style. `"unbalanced"`: the tag is unpaired in some branch.
   */
  readonly kind: "unknown" | "unbalanced";
  /** The tag's name, as it is written. */
  readonly name: string;
  /** The line, from 1. */
  readonly line: number;
  /** The column of the name, from 1. */
  readonly column: number;
  /** The nearest known name, if one is near. */
  readonly suggestion: string | undefined;
  /** A description of the issue. */
  readonly message: string;
}

/**
 * An unclosed `[name]` is taken for a misspelt style only if the name is at least this long. A
 * short one, such as `[x]`, too often resembles a style's name by chance.
 */
const MIN_MISSPELT_LENGTH = 5;

export interface Finding {
  readonly issue: TagIssue;
  /** The issue as an error with its source line. */
  readonly error: () => StandoutError;
}

/** Checks the styles that a template uses against the `known` names. */
export function tagIssues(template: StyledTemplate, known: ReadonlySet<string>): Finding[] {
  const { source } = template;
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
  const looksLikeStyle = (name: string) =>
    known.has(name) || (name.length >= MIN_MISSPELT_LENGTH && suggest(name) !== undefined);

  for (const use of template.styleUses()) {
    const { name } = use;
    // A pair of tags is checked at its opening one. A name with `{{ }}` in it cannot be checked.
    const mustBeKnown = use.kind === "argument" ||
      (use.kind === "open" && use.mayPair && !name.includes("{"));
    if (mustBeKnown && !known.has(name)) {
      report("unknown", name, use, `Unknown style ${quote(name)}`);
    }

    if (use.kind === "argument" || use.isAlwaysPaired) continue;
    if (use.kind === "close") {
      report("unbalanced", name, use, `[/${name}] closes nothing`);
    } else if (use.mayPair || looksLikeStyle(name)) {
      // Any other lone `[x]` or `[{{ n }}]` is ordinary text.
      report("unbalanced", name, use, `[${name}] is never closed`);
    }
  }
  return issues;
}

/**
 * Finds unknown and unbalanced style tags, in every branch. Throws on a Liquid syntax error.
 * A lone `[word]` is reported only if the word is a style's name or close to one, since it is
 * otherwise likely to be text.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { validateTemplate } from "@standout/core";
 *
 * const [issue] = validateTemplate("[titel]{{ name }}[/titel]");
 * assert.equal(issue.message, 'Unknown style "titel"');
 * assert.equal(issue.suggestion, "title");
 * ```
 */
export function validateTemplate(
  template: string,
  theme: Theme | Styles = new Theme(),
  options: { readonly limits?: Limits } = {},
): TagIssue[] {
  const limits = resolveLimits(options.limits);
  // The template's custom filters are not known here.
  const engine = createEngine({ allowUnknownFilters: true });
  const parsed = engine.parse("inline", cleanText(template, "inline", limits), limits);
  const known = new Set(resolveTheme(stylingOf(theme).theme).styles.keys());
  return guardStack(() => tagIssues(parsed, known)).map(({ issue }) => issue);
}
