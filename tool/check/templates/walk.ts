// Walks through every branch of a template, and of the partials that it calls, with the shapes of one
// rendering.
import { quote } from "../../../internal/inert.ts";
import { checkCanEqual, equalityTest } from "./compare.ts";
import { assume, narrowBy } from "./conditions.ts";
import type { Argument, Formula, Pipeline } from "./expression.ts";
import { loopItems, tableRows } from "./fields.ts";
import { readBranchCondition, readPipeline } from "./filters.ts";
import { A_COLLECTION, checkKind, ROWS } from "./kinds.ts";
import { readTerm } from "./read.ts";
import {
  BOOLEAN,
  isScalar,
  membersOf,
  NEVER,
  NIL,
  NUMBER,
  recordShape,
  type Shape,
  STRING,
  UNKNOWN,
} from "./shape.ts";
import {
  lenient,
  placeAt,
  type Rendering,
  type Situation,
  type Surroundings,
  textAt,
  type WalkedTemplate,
  warn,
} from "./situation.ts";
import type {
  Body,
  CaseStatement,
  ConditionalBranch,
  LoopStatement,
  NamePattern,
  PartialStatement,
  Statement,
} from "./statements.ts";
import { checkStyle, checkStyleOptions, type ComputedName } from "./styles.ts";
import {
  type KnownVariables,
  mergeVariables,
  withAssigned,
  withLocals,
  withoutLocals,
} from "./variables.ts";

/** Partials that call each other could be entered in more orders than there is time for. */
const MAX_ENTRIES_PER_CALL = 50;

const BLOCK = recordShape([["super", STRING]], "block");

function forloopShape(parent: Shape | undefined): Shape {
  const counts = ["index", "index0", "rindex", "rindex0", "length"];
  return recordShape([
    ...counts.map((name) => [name, NUMBER] as const),
    ["first", BOOLEAN],
    ["last", BOOLEAN],
    ["name", STRING],
    ["parentloop", parent ?? NIL],
  ], "forloop");
}

/** Whether a condition only asks if a list is empty, which does not tell one command from another. */
function testsSize(formula: Formula): boolean {
  if (formula.kind === "not") return testsSize(formula.operand);
  if (formula.kind !== "operation") return false;
  const { left, right } = formula;
  return right.kind === "keyword" || (left.kind === "path" && left.steps.at(-1)!.key === "size");
}

function readName(at: Situation, { start, pieces }: NamePattern): ComputedName {
  const values = pieces.filter((piece) => typeof piece !== "string")
    .map((piece) => ({ shape: readPipeline(at, piece), text: textAt(at, piece) }));
  const index = pieces.findIndex((piece) => typeof piece !== "string");
  if (index < 0) return { start, prefix: pieces.join("") };
  const prefix = pieces.slice(0, index).join("");
  if (values.length > 1) return { start, prefix };
  return { start, prefix, value: { ...values[0], suffix: pieces.slice(index + 1).join("") } };
}

/** A `{% block %}` that waits for its layout. */
interface StoredBlock {
  readonly template: WalkedTemplate;
  readonly body: Body;
  /** The block of the same name that replaces this one. */
  readonly replacement: StoredBlock | undefined;
}

/** What a walk has to remember besides its `Situation`. */
interface Nesting {
  /** The calls of partials that are open. */
  readonly calls: readonly PartialStatement[];
  /** Gathers the variables at each `break` and `continue` of the innermost loop. */
  readonly jumps: KnownVariables[];
  readonly blocks: Map<string, StoredBlock>;
  /** Set after `{% layout %}`, where a block is stored and not yet rendered. */
  readonly storesBlocks?: boolean;
}

type Here = Situation & Nesting;

class Walk {
  /** The names of the templates that the walk has entered. */
  readonly entered = new Set<string>();
  readonly #entries = new Map<PartialStatement, number>();

  template(at: Here, template: WalkedTemplate): KnownVariables {
    if (!at.isSilent) this.entered.add(template.name);
    return this.#body({ ...at, template }, template.body);
  }

  /** Like each method below, gives the variables as they are afterwards. */
  #body(at: Here, body: Body): KnownVariables {
    let { variables } = at;
    for (const statement of body) variables = this.#statement({ ...at, variables }, statement);
    return variables;
  }

  #statement(at: Here, statement: Statement): KnownVariables {
    switch (statement.kind) {
      case "print":
        readPipeline(at, statement.value);
        return at.variables;
      case "style":
        checkStyle(at, readName(at, statement.name));
        return at.variables;
      case "assign":
        return withAssigned(
          at.variables,
          statement.name,
          readPipeline(lenient(at), statement.value),
        );
      case "capture":
        return withAssigned(this.#body(at, statement.body), statement.name, STRING);
      case "counter":
        if (at.variables.assigned.has(statement.name)) return at.variables;
        return withAssigned(at.variables, statement.name, NUMBER);
      case "jump":
        at.jumps.push(at.variables);
        return { ...at.variables, isReachable: false };
      case "panel":
        readOptions(at, statement.options);
        return this.#body(at, statement.body);
      case "if":
        return this.#conditional(at, statement.branches);
      case "case":
        return this.#case(at, statement);
      case "for":
      case "table":
        return this.#loop(at, statement);
      case "block":
        return this.#block(at, statement.name, statement.body);
      default:
        return this.#partial(at, statement);
    }
  }

  #conditional(at: Here, branches: readonly ConditionalBranch[]): KnownVariables {
    const ends: KnownVariables[] = [];
    // Where no branch so far was taken.
    let rest = at;
    for (const { condition, isNegated, body } of branches) {
      if (!condition) return mergeVariables([...ends, this.#body(rest, body)]);
      readBranchCondition(rest, condition);
      const guard = testsSize(condition.value) ? rest.guard : "";
      const where = (isTrue: boolean) => ({
        ...rest,
        guard,
        variables: given(rest, condition, isTrue),
      });
      ends.push(this.#body(where(!isNegated), body));
      rest = where(!!isNegated);
    }
    return mergeVariables([...ends, rest.variables]);
  }

  #case(at: Here, { subject, whens, otherwise }: CaseStatement): KnownVariables {
    const shape = readPipeline(lenient(at), subject);
    const narrow = (variables: KnownVariables, test: ReturnType<typeof equalityTest>) =>
      subject.filters.length > 0 ? variables : narrowBy(variables, subject.value, test);
    const inBranch = (variables: KnownVariables, body: Body) =>
      this.#body({ ...at, guard: "", variables }, body);
    let unmatched = at.variables;
    const ends = whens.map(({ values, body }) => {
      for (const value of values) {
        readTerm(lenient(at), value);
        checkCanEqual(at, shape, value, `the value of ${textAt(at, subject)}`);
        unmatched = narrow(unmatched, equalityTest(value, false));
      }
      const matched = values.map((value) => narrow(at.variables, equalityTest(value, true)));
      return inBranch(mergeVariables(matched), body);
    });
    return mergeVariables([...ends, inBranch(unmatched, otherwise)]);
  }

  #loop(at: Here, loop: LoopStatement): KnownVariables {
    const { kind, variable, collection } = loop;
    const shape = readTerm(at, collection);
    const needs = kind === "table" ? ROWS : A_COLLECTION;
    checkKind(at, shape, { user: kind, start: collection.start, needs });
    readOptions(at, loop.options);
    const locals = new Map([
      [variable, kind === "table" ? tableRows(shape) : loopItems(shape)],
      ["forloop", forloopShape(at.variables.locals.get("forloop"))],
    ]);
    const goRound = (before: KnownVariables, isSilent: boolean | undefined) => {
      const inside = { ...at, variables: withLocals(before, locals), jumps: [], isSilent };
      const end = this.#body(inside, loop.body);
      const ends = [end, ...inside.jumps].map((one) => withoutLocals(one, locals.keys(), before));
      return mergeVariables([before, ...ends]);
    };
    // The body can read what it assigned in an earlier round, and that may come from the round
    // before, as in `assign before_last = last`. Two silent rounds learn of both.
    const learnt = at.isSilent ? at.variables : goRound(goRound(at.variables, true), true);
    return mergeVariables([goRound(learnt, at.isSilent), this.#body(at, loop.otherwise)]);
  }

  #block(at: Here, name: string, body: Body): KnownVariables {
    const block = { template: at.template, body, replacement: at.blocks.get(name) };
    if (!at.storesBlocks) return this.#renderBlock(at, block);
    at.blocks.set(name, block);
    return at.variables;
  }

  #renderBlock(at: Here, { template, body, replacement }: StoredBlock): KnownVariables {
    // A replaced block runs only if its replacement prints `block.super`.
    const mayBeSkipped = replacement && !replacement.template.text.includes("block.super");
    const variables = withLocals(at.variables, [["block", BLOCK]]);
    const own = this.#body({
      ...at,
      template,
      variables: mayBeSkipped ? { ...variables, isReachable: false } : variables,
    }, body);
    const after = mayBeSkipped ? at.variables : withoutLocals(own, ["block"], at.variables);
    return replacement ? this.#renderBlock({ ...at, variables: after }, replacement) : after;
  }

  #partial(outer: Here, call: PartialStatement): KnownVariables {
    const { kind, name } = call;
    const blocks = kind === "layout" ? new Map(outer.blocks) : new Map();
    const variables = this.#body({ ...outer, blocks, storesBlocks: true }, call.body);
    const at = { ...outer, variables, blocks, storesBlocks: false };
    const { templates, isExact } = templatesNamed(at, name);
    const args = call.args.map(({ name, value }) => (
      name === undefined
        ? [textAt(at, value), BOOLEAN] as const
        : [name, readTerm(at, value)] as const
    ));
    const bindings = call.bindings.map((one) => ({ ...one, shape: readTerm(at, one.value) }));
    if (!templates) {
      const message = `The template that ${quote(kind)} names here is not checked against types`;
      warn(at, placeAt(at, name.start), { message, hint: "Its name can be any string." });
      // It may assign any variable.
      return kind === "include" ? { ...variables, data: UNKNOWN } : variables;
    }
    const entries = this.#entries.get(call) ?? 0;
    const isPointless = at.isSilent && kind === "render";
    if (isPointless || at.calls.includes(call) || entries >= MAX_ENTRIES_PER_CALL) return variables;
    if (!at.isSilent) this.#entries.set(call, entries + 1);

    const inside = {
      ...at,
      calls: [...at.calls, call],
      guard: at.guard === undefined ? undefined : `${at.guard} ${at.template.name} ${name.start}`,
      rendering: { ...at.rendering, isExact: at.rendering.isExact && isExact },
    };
    const ends = templates.map((template) => {
      const passed = new Map(args);
      for (const { isLoop, alias = template.name, shape } of bindings) {
        passed.set(alias, isLoop ? loopItems(shape) : shape);
        if (isLoop) passed.set("forloop", forloopShape(undefined));
      }
      return kind === "render"
        ? this.#isolated(inside, template, passed)
        : this.#inSameScope(inside, template, passed);
    });
    return ends.length > 0 ? mergeVariables(ends) : variables;
  }

  /** `render`: the partial sees its arguments, the context, `args` and `options`. */
  #isolated(at: Here, template: WalkedTemplate, args: Map<string, Shape>): KnownVariables {
    const assigned = new Map(Array.from(args, ([name, shape]) => [name, { shape }]));
    const variables = { ...at.variables, locals: new Map(), assigned, data: NEVER };
    this.template({ ...at, variables, jumps: [], caller: at.template.file }, template);
    return at.variables;
  }

  /** `include` and `layout`: the partial also sees, and can assign, the caller's variables. */
  #inSameScope(at: Here, template: WalkedTemplate, args: Map<string, Shape>): KnownVariables {
    const after = this.template({ ...at, variables: withLocals(at.variables, args) }, template);
    return withoutLocals(after, args.keys(), at.variables);
  }
}

function given(at: Situation, condition: Pipeline, isTrue: boolean): KnownVariables {
  return condition.filters.length > 0
    ? at.variables
    : assume(at.variables, condition.value, isTrue);
}

function readOptions(at: Situation, options: readonly Argument[]): void {
  for (const { value } of options) readTerm(at, value);
  checkStyleOptions(at, options);
}

/** The templates that a name can stand for. `templates` is undefined if it can be any. */
function templatesNamed(
  at: Situation,
  pattern: NamePattern,
): { templates: WalkedTemplate[] | undefined; isExact: boolean } {
  const all = at.app.templates;
  const find = (name: string) =>
    all.get(name) ?? all.get(name.replace(/\.(liquid|txt)$/, "")) ?? [];
  const { prefix, value } = readName(at, pattern);
  if (pattern.pieces.every((piece) => typeof piece === "string")) {
    return { templates: [prefix].flatMap(find), isExact: true };
  }
  const members = value ? membersOf(value.shape) : [];
  const values = members.flatMap((one) => isScalar(one) ? one.value ?? [] : []);
  if (value && values.length === members.length) {
    const templates = values.flatMap((one) => find(prefix + one + value.suffix));
    return { templates, isExact: templates.length === 1 };
  }
  const candidates = [...all.values()].filter(({ name }) => name.startsWith(prefix));
  return { templates: prefix ? candidates : undefined, isExact: false };
}

/** Checks one rendering, and gives the names of the templates that it reaches. */
export function walkRendering(app: Surroundings, rendering: Rendering): ReadonlySet<string> {
  const walk = new Walk();
  const template = app.templates.get(rendering.template);
  if (!template) return walk.entered;
  const { data, inputs } = rendering;
  const variables = {
    locals: new Map(),
    assigned: new Map(),
    data,
    context: app.context,
    inputs,
    isReachable: true,
  };
  walk.template(
    { app, rendering, template, variables, calls: [], jumps: [], blocks: new Map() },
    template,
  );
  return walk.entered;
}
