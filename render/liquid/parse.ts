import { type AllLimits, checkDepth } from "../../base/limits.ts";
import type { Source } from "../../base/source.ts";
import { type Mark, plain } from "../../text/styled.ts";
import { located } from "./errors.ts";
import { evaluate, Sink } from "./evaluate.ts";
import { customNode, parseItems, parseOutput, placeOf } from "./internals.ts";
import { type Fragment, lex, type Lexed, type Part, type Stretch, type StyleTag } from "./lex.ts";
import type { Liquid, Template, Value } from "./liquidjs.ts";
import type { Scope } from "./scope.ts";

export interface Parsed {
  readonly source: Source;
  /** What checks look at. */
  readonly lexed: Lexed;
  /** What is rendered. */
  readonly nodes: Template[];
}

/** Renders one part of a stretch. */
type Step = (scope: Scope, out: Sink) => void;

function fragmentStep(fragment: Fragment, liquid: Liquid): Step {
  if (typeof fragment === "string") {
    return (scope, out) => {
      scope.job.spend(fragment.length);
      out.add(fragment);
    };
  }
  let value: Value;
  try {
    value = parseOutput(fragment, liquid);
  } catch (error) {
    throw located(error, fragment, liquid);
  }
  return (scope, out) => {
    try {
      out.write(evaluate(value, scope));
    } catch (error) {
      throw located(error, fragment, liquid);
    }
  };
}

/** For a tag such as `[title]`. */
function fixedTagStep({ isClose, key }: StyleTag): Step {
  const literal = isClose ? `[/${key}]` : `[${key}]`;
  const mark: Mark = { kind: "style", value: key };
  return isClose ? (_, out) => out.close(key, literal) : (_, out) => out.open(key, mark, literal);
}

/** For a tag such as `[{{ status }}]`. If the name comes out empty, the content is unstyled. */
function computedTagStep({ isClose, key, name }: StyleTag, liquid: Liquid): Step {
  const nameSteps = name.map((fragment) => fragmentStep(fragment, liquid));
  return (scope, out) => {
    const sink = new Sink(scope);
    for (const step of nameSteps) step(scope, sink);
    const value = plain(sink.finish());
    if (isClose) out.close(key, `[/${value}]`);
    else out.open(key, value ? { kind: "style", value } : undefined, `[${value}]`);
  };
}

function stepsOf(part: Part, liquid: Liquid): Step[] {
  if (typeof part === "string" || part.kind === "output") return [fragmentStep(part, liquid)];
  if (part.kind === "endLine") return [(_, out) => out.endLine()];
  if (!part.mayPair) {
    const asText = [part.isClose ? "[/" : "[", ...part.name, "]"];
    return asText.map((fragment) => fragmentStep(fragment, liquid));
  }
  const isFixed = part.name.every((fragment) => typeof fragment === "string");
  return [isFixed ? fixedTagStep(part) : computedTagStep(part, liquid)];
}

/** One node for a whole stretch is faster than liquidjs's own, which run a generator each. */
function stretchNode({ parts }: Stretch, liquid: Liquid): Template {
  const steps = parts.flatMap((part) => stepsOf(part, liquid));
  return customNode((scope: Scope, out: Sink) => {
    for (let i = 0; i < steps.length; i++) steps[i](scope, out);
  });
}

export function parse(source: Source, liquid: Liquid, limits: AllLimits): Parsed {
  let lexed: Lexed;
  try {
    lexed = lex(source, liquid);
  } catch (error) {
    throw located(error, { source, start: 0, end: 0 }, liquid);
  }
  let depth = 0;
  const items = lexed.map((item) => item.kind === "tag" ? item.token : item);
  const nodes = parseItems<Stretch>(items, liquid, {
    own: (stretch) => stretchNode(stretch, liquid),
    around(token, parseToken) {
      try {
        checkDepth(++depth, "Blocks are", limits);
        return parseToken();
      } catch (error) {
        throw located(error, placeOf(token), liquid);
      } finally {
        depth--;
      }
    },
  });
  return { source, lexed, nodes };
}
