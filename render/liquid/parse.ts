import { ABSENT } from "../../internal/data/fields.ts";
import { StandoutError } from "../../internal/error.ts";
import { type AllLimits, checkDepth } from "../../internal/limits.ts";
import type { Source } from "../../internal/source.ts";
import { type Mark, plain, type Text } from "../../internal/text/styled.ts";
import { located } from "./errors.ts";
import { evaluate, printed, type Sink } from "./evaluate.ts";
import { customNode, parseItems, parseOutput, placeOf, tagNameOf } from "./internals.ts";
import {
  type Fragment,
  lex,
  type Lexed,
  type Stretch,
  type StyleTag,
  type TemplatePart,
} from "./lex.ts";
import type { Liquid, Template, Value } from "./liquidjs.ts";
import { Notes } from "./notes.ts";
import { plainFieldReader } from "./plain_field.ts";
import type { Scope } from "./scope.ts";

export interface Parsed {
  readonly source: Source;
  /** What checks look at. */
  readonly lexed: Lexed;
  readonly notes: Notes;
  /** What is rendered. */
  readonly nodes: Template[];
}

/** Renders one part of a stretch. */
type PartRenderer = (scope: Scope, out: Sink) => void;

/** What the parsing of one template works with. */
interface Parsing {
  readonly liquid: Liquid;
  readonly notes: Notes;
  /** Throws a syntax error, or records it so that parsing can go on. */
  readonly fail: (error: unknown) => void;
}

/** Gives the text of a fragment: its literal characters, or what its `{{ }}` prints. */
function fragmentReader(
  fragment: Fragment,
  { liquid, notes, fail }: Parsing,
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
    fail(located(error, fragment, liquid));
    return () => "";
  }
  const readPlainField = plainFieldReader(fragment);
  return (scope) => {
    try {
      const field = readPlainField(scope);
      return printed(field === ABSENT ? evaluate(value, scope) : field, scope);
    } catch (error) {
      throw located(error, fragment, liquid);
    }
  };
}

function fragmentStep(fragment: Fragment, parsing: Parsing): PartRenderer {
  const read = fragmentReader(fragment, parsing);
  return (scope, out) => out.add(read(scope));
}

/** For a tag such as `[title]`. */
function fixedTagStep({ isClose, key }: StyleTag): PartRenderer {
  const literal = isClose ? `[/${key}]` : `[${key}]`;
  const mark: Mark = { kind: "style", value: key };
  return isClose ? (_, out) => out.close(key, literal) : (_, out) => out.open(key, mark, literal);
}

interface Opening {
  readonly mark: Mark | undefined;
  readonly literal: string;
}

const MAX_OPENINGS_KEPT = 32;

/** For a tag such as `[{{ status }}]`. If the name comes out empty, the content is unstyled. */
function computedTagStep({ isClose, key, name }: StyleTag, parsing: Parsing): PartRenderer {
  const readers = name.map((fragment) => fragmentReader(fragment, parsing));
  const readName = (scope: Scope) => {
    let value = "";
    for (const read of readers) value += plain(read(scope));
    return value;
  };
  // A closing tag pairs by its key. Its name is needed only if it closes nothing, and so is printed.
  if (isClose) {
    return (scope, out) => out.close(key, out.isOpen(key) ? "" : `[/${readName(scope)}]`);
  }
  // A loop opens the same few styles again and again, so their marks are kept.
  // The cache is limited, since data may hold any number of names.
  const known = new Map<string, Opening>();
  return (scope, out) => {
    const value = readName(scope);
    let opening = known.get(value);
    if (!opening) {
      opening = { mark: value ? { kind: "style", value } : undefined, literal: `[${value}]` };
      if (known.size < MAX_OPENINGS_KEPT) known.set(value, opening);
    }
    out.open(key, opening.mark, opening.literal);
  };
}

function stepsOf(part: TemplatePart, parsing: Parsing): PartRenderer[] {
  if (typeof part === "string" || part.kind === "output") return [fragmentStep(part, parsing)];
  if (part.kind === "endLine") return [(_, out) => out.endLine()];
  if (part.kind === "gap") return [(_, out) => out.gap(part.blanks)];
  if (!part.mayPair) {
    const asText = [part.isClose ? "[/" : "[", ...part.name, "]"];
    return asText.map((fragment) => fragmentStep(fragment, parsing));
  }
  const isFixed = part.name.every((fragment) => typeof fragment === "string");
  return [isFixed ? fixedTagStep(part) : computedTagStep(part, parsing)];
}

/** One node for a whole stretch is faster than liquidjs's own, which run a generator each. */
function stretchNode({ parts }: Stretch, parsing: Parsing): Template {
  const steps = parts.flatMap((part) => stepsOf(part, parsing));
  return customNode((scope: Scope, out: Sink) => {
    for (let i = 0; i < steps.length; i++) steps[i](scope, out);
  });
}

/** Tags that are out of place as soon as the block around them has failed to parse. */
const INNER_TAG = /^(end.*|else|elsif|when|column)$/;

/** Whether an error in a tag may be no more than the result of one in an earlier tag. */
function mayFollowFromAnother(tagName: string | undefined, error: unknown): boolean {
  return INNER_TAG.test(tagName ?? "") ||
    (error instanceof StandoutError && /^Tag .* not closed/s.test(error.summary));
}

export interface ParseOptions {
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
    throw located(error, { source, start: 0, end: 0 }, liquid);
  }
  const notes = new Notes(source);
  const fail = (error: unknown) => {
    if (!errors || !(error instanceof StandoutError) || error.kind === "limit") throw error;
    errors.push(error);
  };
  let depth = 0;
  let hasBrokenTag = false;
  const items = lexed.map((item) => item.kind === "tag" ? item.token : item);
  const nodes = parseItems<Stretch>(items, liquid, {
    listener: notes,
    own: (stretch) => stretchNode(stretch, { liquid, notes, fail }),
    around(token, parseToken) {
      try {
        checkDepth(++depth, "Blocks are", limits);
        return parseToken();
      } catch (thrown) {
        const place = placeOf(token);
        const error = located(thrown, place, liquid);
        if (!place) throw error;
        if (!hasBrokenTag || !mayFollowFromAnother(tagNameOf(token), error)) fail(error);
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
