// Parses a template into nodes that can be rendered. liquidjs parses the `{% %}` tags. The text,
// `{{ }}` outputs and style tags between two of those become one node of our own.
import { ABSENT, readField } from "../../internal/data/fields.ts";
import { StandoutError } from "../../internal/error.ts";
import { type AllLimits, checkDepth } from "../../internal/limits.ts";
import type { Source } from "../../internal/text/source.ts";
import { type Mark, plain, type Text } from "../../internal/text/styled.ts";
import { locateError } from "./errors.ts";
import { evaluate, printed, type Sink } from "./evaluate.ts";
import {
  customNode,
  type OutputLexeme,
  parseItems,
  parseOutput,
  placeOf,
  tagNameOf,
} from "./internals.ts";
import {
  type Fragment,
  lex,
  type Lexed,
  type StyleTag,
  type TemplatePart,
  textOf,
  type TextSection,
} from "./lex.ts";
import type { Liquid, Template, Value } from "./liquidjs.ts";
import { ParseNotes } from "./notes.ts";
import { type Scope, toLiquid } from "./scope.ts";

export interface Parsed {
  readonly source: Source;
  /** `lexed` and `notes` are for checks, and are not used in rendering. */
  readonly lexed: Lexed;
  readonly notes: ParseNotes;
  /** What is rendered. */
  readonly nodes: Template[];
}

/** Renders one part of a `TextSection`. */
type PartRenderer = (scope: Scope, out: Sink) => void;

/** What the parsing of one template works with. */
interface ParseState {
  readonly liquid: Liquid;
  readonly notes: ParseNotes;
  /** Throws a syntax error, or records it so that parsing can go on. */
  readonly fail: (error: unknown) => void;
}

const VARIABLE_AND_FIELD = /^\s*([A-Za-z_]\w*)\.([A-Za-z_]\w*)\s*$/;
const LITERALS = ["true", "false", "nil", "null", "empty", "blank"];

/**
 * A fast path for outputs such as `{{ row.title }}`, which are most of a long loop's work. The
 * returned function reads one field of a plain object in a local variable, without liquidjs's
 * general evaluation. For any other output it returns `ABSENT`, and the caller evaluates as usual.
 */
function plainFieldReader({ source, content }: OutputLexeme): (scope: Scope) => unknown {
  const place = { source, ...content };
  const [, variable, field] = VARIABLE_AND_FIELD.exec(textOf(place)) ?? [];
  if (variable === undefined || LITERALS.includes(variable)) return () => ABSENT;
  return (scope) => {
    const owner = scope.local(variable);
    const isPlain = owner != null && Object.getPrototypeOf(owner) === Object.prototype;
    try {
      return isPlain ? toLiquid(readField(owner, field)) : ABSENT;
    } catch (error) {
      throw locateError(error, place, scope.liquid);
    }
  };
}

/** Returns a function that gives a fragment's text: the literal, or what the `{{ }}` prints. */
function fragmentReader(
  fragment: Fragment,
  { liquid, notes, fail }: ParseState,
): (scope: Scope) => Text {
  if (typeof fragment === "string") {
    return (scope) => {
      scope.job.spend(fragment.length);
      return fragment;
    };
  }
  let value: Value;
  try {
    value = parseOutput(fragment, liquid, notes);
  } catch (error) {
    fail(locateError(error, fragment, liquid));
    return () => "";
  }
  const readPlainField = plainFieldReader(fragment);
  return (scope) => {
    try {
      const field = readPlainField(scope);
      return printed(field === ABSENT ? evaluate(value, scope) : field, scope);
    } catch (error) {
      throw locateError(error, fragment, liquid);
    }
  };
}

function fragmentStep(fragment: Fragment, state: ParseState): PartRenderer {
  const read = fragmentReader(fragment, state);
  return (scope, out) => out.add(read(scope));
}

/** For a tag such as `[title]`. */
function fixedTagStep({ isClose, key }: StyleTag): PartRenderer {
  const literal = isClose ? `[/${key}]` : `[${key}]`;
  const mark: Mark = { kind: "style", value: key };
  return isClose ? (_, out) => out.close(key, literal) : (_, out) => out.open(key, mark, literal);
}

/** For a tag such as `[{{ status }}]`. If the name comes out empty, the content is unstyled. */
function computedTagStep({ isClose, key, name }: StyleTag, state: ParseState): PartRenderer {
  const readers = name.map((fragment) => fragmentReader(fragment, state));
  const readName = (scope: Scope) => {
    let value = "";
    for (const read of readers) value += plain(read(scope));
    return value;
  };
  // A closing tag pairs by its key. Its name is needed only if it closes nothing, and so is printed.
  if (isClose) {
    return (scope, out) => out.close(key, out.isOpen(key) ? "" : `[/${readName(scope)}]`);
  }
  return (scope, out) => {
    const value = readName(scope);
    out.open(key, value ? { kind: "style", value, isComputed: true } : undefined, `[${value}]`);
  };
}

function stepsOf(part: TemplatePart, state: ParseState): PartRenderer[] {
  if (typeof part === "string" || part.kind === "output") return [fragmentStep(part, state)];
  if (part.kind === "endLine") return [(_, out) => out.endLine()];
  if (part.kind === "gap") return [(_, out) => out.gap(part.blanks)];
  if (!part.mayPair) {
    const asText = [part.isClose ? "[/" : "[", ...part.name, "]"];
    return asText.map((fragment) => fragmentStep(fragment, state));
  }
  const isFixed = part.name.every((fragment) => typeof fragment === "string");
  return [isFixed ? fixedTagStep(part) : computedTagStep(part, state)];
}

/**
 * Makes one node for a whole section. liquidjs's own nodes are slower, as each runs a generator.
 */
function sectionNode({ parts }: TextSection, state: ParseState): Template {
  const steps = parts.flatMap((part) => stepsOf(part, state));
  return customNode((scope: Scope, out: Sink) => {
    for (const step of steps) step(scope, out);
  });
}

/** Tags that are valid only inside a block, and so fail whenever that block has failed to parse. */
const INNER_TAG = /^(end.*|else|elsif|when|column|below)$/;

/** Whether an error in a tag may be no more than the result of one in an earlier tag. */
function mayBeFollowOnError(tagName: string | undefined, error: unknown): boolean {
  return INNER_TAG.test(tagName ?? "") ||
    (error instanceof StandoutError && /^Tag .* not closed/s.test(error.summary));
}

interface ParseOptions {
  readonly liquid: Liquid;
  readonly limits: AllLimits;
  /** If given, syntax errors are added to it, and parsing goes on wherever it can. */
  readonly errors?: StandoutError[];
}

export function parse(source: Source, { liquid, limits, errors }: ParseOptions): Parsed {
  let lexed: Lexed;
  try {
    lexed = lex(source, liquid);
  } catch (error) {
    throw locateError(error, { source, start: 0, end: 0 }, liquid);
  }
  const notes = new ParseNotes(source);
  const fail = (error: unknown) => {
    if (!errors || !(error instanceof StandoutError) || error.kind === "limit") throw error;
    errors.push(error);
  };
  let depth = 0;
  let hasBrokenTag = false;
  const items = lexed.map((item) => item.kind === "tag" ? item.token : item);
  const nodes = parseItems<TextSection>(items, liquid, {
    listener: notes,
    own: (section) => sectionNode(section, { liquid, notes, fail }),
    around(token, parseToken) {
      try {
        checkDepth(++depth, "Blocks are", limits);
        return parseToken();
      } catch (thrown) {
        const place = placeOf(token);
        const error = locateError(thrown, place, liquid);
        if (!place) throw error;
        if (!hasBrokenTag || !mayBeFollowOnError(tagNameOf(token), error)) fail(error);
        hasBrokenTag = true;
        return customNode(() => {});
      } finally {
        depth--;
      }
    },
  });
  if (!hasBrokenTag) notes.noteUnreadText();
  return { source, lexed, notes, nodes };
}
