// What each built-in filter needs, and the shape that it gives.
import {
  checkCanBeFalse,
  checkCanEqual,
  equalityTest,
  isFalsy,
  isNotNil,
  isTruthy,
} from "./compare.ts";
import { assume, isTerm, narrowBy, readFormula } from "./conditions.ts";
import {
  type Argument,
  ExpressionReader,
  type FilterUse,
  type Formula,
  type Pipeline,
  UnreadableError,
} from "./expression.ts";
import { columnStep, filterItems, loopItems, tableRows } from "./fields.ts";
import { A_COUNT, A_NUMBER, A_RECORD, A_TIME, checkKind, type NeededKind, ROWS } from "./kinds.ts";
import { readKey, readTerm, type WrittenName, writtenNames } from "./read.ts";
import {
  BOOLEAN,
  isObject,
  isScalar,
  keeping,
  listShape,
  mapShape,
  NEVER,
  NIL,
  NUMBER,
  orNil,
  recordShape,
  type Shape,
  shapeOf,
  STRING,
  unionOf,
  UNKNOWN,
} from "./shape.ts";
import { lenient, type Situation, strict, textAt } from "./situation.ts";
import { checkStyleArgument, checkStyleOptions } from "./styles.ts";
import { narrowShape, withLocals } from "./variables.ts";

/** One use of a filter, with its input and arguments already read. */
interface Application {
  readonly at: Situation;
  readonly use: FilterUse;
  readonly input: Shape;
  readonly args: readonly (Argument & { readonly shape: Shape })[];
}

type FilterRule = (application: Application) => Shape;

/** The argument of that name, or else the one at that position. */
function argumentOf(
  { args }: Application,
  index: number,
  name?: string,
): Application["args"][0] | undefined {
  const byName = name === undefined ? undefined : args.find((one) => one.name === name);
  return byName ?? args.filter((one) => one.name === undefined)[index];
}

/** An argument's text, if the template gives exactly one. */
function keyIn(argument: { shape: Shape } | undefined): WrittenName | undefined {
  if (argument?.shape.variants.length !== 1 || isObject(argument.shape.variants[0])) {
    return undefined;
  }
  return writtenNames(argument.shape)[0];
}

function needing(needs: NeededKind): FilterRule {
  return ({ at, use, input }) => {
    checkKind(at, input, { user: use.name, start: use.start, needs });
    return STRING;
  };
}

/** The value of each item under the key that is the first argument, as in `map: "owner.name"`. */
function keyValues(application: Application, items: Shape): Shape {
  const argument = argumentOf(application, 0);
  if (!argument) return items;
  const key = keyIn(argument);
  // To `where` and its like, "data" is the item itself, and a key may have brackets.
  if (!key || /^data\b|\[/.test(key.name)) return UNKNOWN;
  return readKey(lenient(application.at), items, key);
}

/** The items that pass `where: "key", value`, or with `isKept` false, those that fail it. */
function matchingItems(application: Application, isKept: boolean): Shape {
  const items = filterItems(application.input);
  const values = keyValues(application, items);
  const key = keyIn(argumentOf(application, 0));
  if (!key) return items;
  const expected = argumentOf(application, 1)?.value;
  if (expected) checkCanEqual(application.at, values, expected, `the value of ${key.name}`);
  const truthTest = isKept ? isTruthy : isFalsy;
  const test = expected ? equalityTest(expected, isKept) : truthTest;
  return test && values !== UNKNOWN ? narrowShape(items, key.name.split("."), test) : items;
}

/** Reads the arguments of a filter such as `where_exp: "task", "task.done == true"`. */
function readItemExpression(
  application: Application,
  items: Shape,
): { at: Situation; name: string; pipeline: Pipeline; shape: Shape } | undefined {
  const name = keyIn(argumentOf(application, 0))?.name;
  const quoted = argumentOf(application, 1)?.value;
  if (name === undefined || quoted?.kind !== "literal") return undefined;
  const at = {
    ...lenient(application.at),
    variables: withLocals(application.at.variables, [[name, items]]),
  };
  try {
    const range = { start: quoted.start + 1, end: quoted.end - 1 };
    const pipeline = new ExpressionReader(at.template.text, range).pipeline();
    return { at, name, pipeline, shape: readPipeline(at, pipeline) };
  } catch (error) {
    // The expression has escaped quotes in it, or a mistake that only rendering reports.
    if (!(error instanceof UnreadableError)) throw error;
  }
}

function itemsMatchingExpression(application: Application, isKept: boolean): Shape {
  const items = filterItems(application.input);
  const read = readItemExpression(application, items);
  if (!read || read.pipeline.filters.length > 0) return items;
  return assume(read.at.variables, read.pipeline.value, isKept).locals.get(read.name)!;
}

function groups(name: Shape, items: Shape): Shape {
  return listShape(recordShape([["name", name], ["items", listShape(items)]], "a group"));
}

/** A filter that gives something else for a list than for a string, as `first` and `slice` do. */
function forListOrString(ofList: (item: Shape) => Shape): FilterRule {
  return ({ input }) =>
    mapShape(input, (variant) => {
      if (variant.kind === "list") return ofList(variant.item!());
      if (variant.kind === "nil") return NIL;
      return isScalar(variant) ? STRING : UNKNOWN;
    });
}

/** `first` or `last`. A tuple has another type at each position. */
function itemAt(index: number): FilterRule {
  return (application) =>
    mapShape(application.input, (variant) => {
      const element = variant.kind === "list" ? variant.elements?.().at(index) : undefined;
      return element ?? forListOrString(orNil)({ ...application, input: shapeOf(variant) });
    });
}

/** Splitting a written string gives written strings, so that they can be checked as keys. */
const split: FilterRule = (application) => {
  const separator = keyIn(argumentOf(application, 0))?.name;
  return listShape(mapShape(application.input, (variant) => {
    if (variant.kind !== "string" || !variant.writtenAt) return STRING;
    if (variant.value === "") return NEVER;
    if (separator === undefined) return STRING;
    const { template } = variant.writtenAt;
    let { offset } = variant.writtenAt;
    return unionOf(
      String(variant.value).split(separator).map((value) => {
        const writtenAt = { template, offset };
        offset += value.length + separator.length;
        return shapeOf({ kind: "string", value, writtenAt });
      }),
    );
  }));
};

/** The keys given to `table` or `detail`: in order, or as `columns`. */
function columnKeys({ args }: Application): WrittenName[] {
  return args.filter(({ name }) => name === undefined || name === "columns")
    .flatMap(({ shape }) => writtenNames(shape));
}

const table: FilterRule = (application) => {
  const { at, input, args } = application;
  // Without a placeholder, the filter fails on a key that no row has.
  const mayLackKeys = args.some(({ name }) => /^(placeholder|options|columns)$/.test(name ?? "")) ||
    args.some(({ name, value }) => name === undefined && value.kind !== "literal");
  const options = { rule: columnStep, hint: 'Add placeholder: "" to the table.' };
  for (const key of columnKeys(application)) {
    readKey(mayLackKeys ? lenient(at) : strict(at), tableRows(input), key, options);
  }
  checkStyleOptions(at, args);
  return needing(ROWS)(application);
};

const detail: FilterRule = (application) => {
  const keys = columnKeys(application);
  for (const key of keys) {
    readKey(lenient(application.at), application.input, key, { rule: columnStep });
  }
  return application.args.length > 0 ? STRING : needing(A_RECORD)(application);
};

const tree: FilterRule = (application) => {
  // A root that is not a record is shown as it is, whatever the label.
  const roots = filterItems(application.input);
  if (!roots.variants.some(isObject)) return STRING;
  for (
    const argument of [argumentOf(application, 0, "label"), argumentOf(application, 1, "children")]
  ) {
    const key = keyIn(argument);
    if (key) readKey(lenient(application.at), roots, key, { rule: columnStep });
  }
  return STRING;
};

/** As in standard Liquid, a date filter gives back what is not a time. */
const formatDate: FilterRule = ({ input }) =>
  mapShape(input, (variant) => {
    if (A_TIME.accepts(variant)) return STRING;
    return variant.kind === "nil" ? NIL : UNKNOWN;
  });

const sorted: FilterRule = (application) => {
  const items = filterItems(application.input);
  keyValues(application, items);
  return listShape(items);
};

/** Some filters give the same result whatever they are given. */
function giving(shape: Shape, names: string): [string, FilterRule][] {
  return sharing(() => shape, names);
}

function sharing(rule: FilterRule, names: string): [string, FilterRule][] {
  return names.trim().split(/\s+/).map((name) => [name, rule]);
}

/** `find`, `find_index` and `has` match items as `where` does. */
function searches(suffix: string, matching: typeof matchingItems): [string, FilterRule][] {
  const results: Record<string, (items: Shape) => Shape> = {
    where: (items) => listShape(items),
    reject: (items) => listShape(items),
    find: orNil,
    find_index: () => orNil(NUMBER),
    has: () => BOOLEAN,
  };
  return Object.entries(results).map(([name, result]) => [
    name + suffix,
    (application) => result(matching(application, name !== "reject")),
  ]);
}

/** Every built-in filter but `default`, whose argument is read only when it is needed. */
export const FILTER_RULES: ReadonlyMap<string, FilterRule> = new Map([
  ...giving(
    STRING,
    `append prepend capitalize upcase downcase lstrip rstrip strip strip_newlines squish remove
     remove_first remove_last replace replace_first replace_last truncate truncatewords join
     normalize_whitespace array_to_sentence_string escape escape_once xml_escape newline_to_br
     strip_html url_decode url_encode cgi_escape uri_escape slugify base64_encode base64_decode
     json jsonify inspect markup markdown link color background pad_left pad_right pad_center col
     truncate_at wrap indent auto ansi`,
  ),
  ...giving(
    NUMBER,
    `abs at_least at_most ceil floor round plus minus times divided_by modulo to_integer size
     number_of_words display_width`,
  ),
  ...sharing(
    formatDate,
    "date date_to_xmlschema date_to_rfc822 date_to_string date_to_long_string",
  ),
  ...sharing(needing(A_NUMBER), "bytes duration number"),
  ...sharing(({ input }) => listShape(filterItems(input)), "reverse uniq pop shift"),
  ...sharing(sorted, "sort sort_natural"),
  ...sharing(
    ({ input, args }) =>
      listShape(unionOf([filterItems(input), ...args.map(({ shape }) => shape)])),
    "push unshift",
  ),
  ...searches("", matchingItems),
  ...searches("_exp", itemsMatchingExpression),
  ...Object.entries<FilterRule>({
    plural: needing(A_COUNT),
    relative_time: needing(A_TIME),
    first: itemAt(0),
    last: itemAt(-1),
    slice: forListOrString((item) => listShape(item)),
    sample: ({ input, args }) => args.length > 0 ? UNKNOWN : orNil(filterItems(input)),
    raw: ({ input }) => input,
    compact: ({ input }) => listShape(keeping(filterItems(input), isNotNil)),
    concat: ({ input, args }) => listShape(filterItems(unionOf([input, args[0]?.shape ?? NIL]))),
    map: (application) => listShape(keyValues(application, filterItems(application.input))),
    sum(application) {
      keyValues(application, filterItems(application.input));
      return NUMBER;
    },
    group_by(application) {
      const items = loopItems(application.input);
      return groups(keyValues(application, items), items);
    },
    group_by_exp(application) {
      const items = loopItems(application.input);
      return groups(readItemExpression(application, items)?.shape ?? UNKNOWN, items);
    },
    style(application) {
      const name = argumentOf(application, 0, "name");
      if (name) checkStyleArgument(application.at, name);
      return STRING;
    },
    split,
    table,
    detail,
    tree,
  }),
]);

/** `source` is the expression that gave `input`, if no filter has changed it since. */
function applyDefault(
  at: Situation,
  { args }: FilterUse,
  { input, source }: { input: Shape; source: Formula | undefined },
): Shape {
  // Where the input is false, nil or empty, the fallback is read. It can rely on that.
  const needsFallback = (variant: Shape["variants"][0]) =>
    isFalsy(variant) || variant.kind === "string" || variant.kind === "list";
  const variables = source ? narrowBy(at.variables, source, needsFallback) : at.variables;
  const [fallback = NIL] = args.map(({ value }) =>
    readTerm({ ...at, variables, guard: "" }, value)
  );
  const keepsFalse = args.some(({ name }) => name === "allow_false");
  const kept = input.variants.filter(keepsFalse ? isNotNil : isTruthy);
  return unionOf([{ variants: kept, ruledOut: input.ruledOut.filter(isTruthy) }, fallback]);
}

/** Reads a value with its filters, and gives the shape of the result. */
export function readPipeline(at: Situation, { value, filters }: Pipeline): Shape {
  const isDefault = (use: FilterUse | undefined) =>
    use?.name === "default" && !at.app.filters.has("default");
  let shape = readFormula(isDefault(filters[0]) ? lenient(at) : at, value);
  for (const [index, use] of filters.entries()) {
    if (isDefault(use)) {
      const source = index === 0 ? value : undefined;
      const inFallback = isDefault(filters[index + 1]) ? lenient(at) : strict(at);
      shape = applyDefault(inFallback, use, { input: shape, source });
      continue;
    }
    const args = use.args.map((one) => ({ ...one, shape: readTerm(strict(at), one.value) }));
    shape = at.app.filters.get(use.name) ??
      FILTER_RULES.get(use.name)?.({ at, use, input: shape, args }) ?? UNKNOWN;
  }
  return shape;
}

/** Reads the condition of `if`, `elsif` or `unless`. */
export function readBranchCondition(at: Situation, condition: Pipeline): void {
  const shape = readPipeline(lenient(at), condition);
  const { value, filters, start } = condition;
  if (filters.length > 0 || !isTerm(value) || value.kind !== "path") return;
  checkCanBeFalse(at, shape, { text: textAt(at, condition), start });
}
