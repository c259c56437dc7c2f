import { type AllLimits, checkDepth } from "../../base/limits.ts";
import type { Source } from "../../base/source.ts";
import { type Mark, plain } from "../../text/styled.ts";
import { located } from "./errors.ts";
import { evaluate, Sink } from "./evaluate.ts";
import { type Fragment, isStyleTag, lex, Stretch, type StyleTag } from "./lex.ts";
import {
  type Liquid,
  Output,
  Parser,
  type TagToken,
  type Template,
  type Token,
  type TopLevelToken,
  type Value,
} from "./liquidjs.ts";
import type { Scope } from "./scope.ts";

type Step = (scope: Scope, out: Sink) => void;

function fragmentStep(part: Fragment, liquid: Liquid): Step {
  if (typeof part === "string") {
    return (scope, out) => {
      scope.job.spend(part.length);
      out.add(part);
    };
  }
  let value: Value;
  try {
    value = new Output(part as never, liquid).value;
  } catch (error) {
    throw located(error, part, liquid);
  }
  return (scope, out) => {
    try {
      out.write(evaluate(value, scope));
    } catch (error) {
      throw located(error, part, liquid);
    }
  };
}

function tagSteps({ isClose, key, name, mayPair }: StyleTag, liquid: Liquid): Step[] {
  const start = isClose ? "[/" : "[";
  if (!mayPair) return [start, ...name, "]"].map((part) => fragmentStep(part, liquid));
  if (name.every((part) => typeof part === "string")) {
    const [literal, mark] = [`${start}${key}]`, { kind: "style", value: key } satisfies Mark];
    return [
      isClose ? (_, out) => out.close(key, literal) : (_, out) => out.open(key, mark, literal),
    ];
  }
  const steps = name.map((part) => fragmentStep(part, liquid));
  return [(scope, out) => {
    const sink = new Sink(scope);
    for (const step of steps) step(scope, sink);
    const value = plain(sink.finish());
    if (isClose) out.close(key, `[/${value}]`);
    else out.open(key, value ? { kind: "style", value } : undefined, `[${value}]`);
  }];
}

/** One node for a whole stretch spares Liquid's generators for each of its parts. */
function stretchNode({ parts }: Stretch, liquid: Liquid): Template {
  const steps = parts.flatMap((part): Step[] => {
    if (part === null) return [(_, out) => out.endLine()];
    return isStyleTag(part) ? tagSteps(part, liquid) : [fragmentStep(part, liquid)];
  });
  return {
    token: {} as Token,
    render(scope, out) {
      for (let i = 0; i < steps.length; i++) steps[i](scope as Scope, out as unknown as Sink);
    },
  };
}

/** Liquid takes tokens off the front of an array, which is quadratic in a long template. */
class Queue {
  readonly #tokens: readonly unknown[];
  #next = 0;

  constructor(tokens: readonly unknown[]) {
    this.#tokens = tokens;
  }

  get length(): number {
    return this.#tokens.length - this.#next;
  }

  shift(): unknown {
    return this.length > 0 ? this.#tokens[this.#next++] : undefined;
  }
}

class TemplateParser extends Parser {
  readonly #liquid: Liquid;
  readonly #limits: AllLimits;
  #depth = 0;

  constructor(liquid: Liquid, limits: AllLimits) {
    super(liquid);
    this.#liquid = liquid;
    this.#limits = limits;
  }

  override parseTokens(tokens: TopLevelToken[]): Template[] {
    return super.parseTokens(Array.isArray(tokens) ? new Queue(tokens) as never : tokens);
  }

  override parseToken(token: TopLevelToken, rest: TopLevelToken[]): never {
    if (token instanceof Stretch) return stretchNode(token, this.#liquid) as never;
    try {
      checkDepth(++this.#depth, "Blocks are", this.#limits);
      return super.parseToken(token, rest) as never;
    } catch (error) {
      throw located(error, token, this.#liquid);
    } finally {
      this.#depth--;
    }
  }
}

export interface Parsed {
  readonly source: Source;
  readonly lexed: readonly (TagToken | Stretch)[];
  readonly nodes: Template[];
}

export function parse(source: Source, liquid: Liquid, limits: AllLimits): Parsed {
  let lexed: Parsed["lexed"];
  try {
    lexed = lex(source, liquid);
  } catch (error) {
    const { text: input, file } = source;
    throw located(error, { input, file, begin: 0, end: 0 } as Token, liquid);
  }
  return { source, lexed, nodes: new TemplateParser(liquid, limits).parseTokens(lexed as never) };
}
