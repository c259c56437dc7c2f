// Follows an expression back to where its value is written: through constants, imports, the
// properties of object literals, and the parameters of functions whose callers are known.
import { ts } from "./typescript.ts";

export type SourceCall = ts.CallExpression | ts.NewExpression;

/** A place in the source, with the calls that are open when it runs, innermost first. */
export interface Traced {
  readonly node: ts.Node;
  readonly calls: readonly SourceCall[];
}

/** Far more steps than real code needs. It ends a circle, as in `const a = b, b = a`. */
const MAX_DEPTH = 50;

/** The expression inside brackets, `await`, `as`, `satisfies` and `!`. */
export function unwrapped(node: ts.Node): ts.Node {
  const isWrapper = ts.isParenthesizedExpression(node) || ts.isAwaitExpression(node) ||
    ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node);
  return isWrapper ? unwrapped(node.expression) : node;
}

/** A property's name, unless it is computed. */
export function nameOf({ name }: { readonly name?: ts.Node }): string | undefined {
  return name && (ts.isIdentifier(name) || ts.isLiteralExpression(name)) ? name.text : undefined;
}

/** A node and all that are inside it. */
export function nodesIn(node: ts.Node): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (one: ts.Node) => {
    nodes.push(one);
    one.forEachChild(visit);
  };
  visit(node);
  return nodes;
}

export function hasBody(node: ts.Node): node is ts.FunctionLikeDeclaration & { body: ts.Node } {
  return ts.isFunctionLike(node) && "body" in node && node.body !== undefined;
}

/** The expressions that a function returns. */
export function returnsOf({ node, calls }: Traced): Traced[] {
  if (!hasBody(node)) return [];
  if (!ts.isBlock(node.body)) return [{ node: node.body, calls }];
  const returned: Traced[] = [];
  const visit = (one: ts.Node) => {
    if (ts.isReturnStatement(one) && one.expression) returned.push({ node: one.expression, calls });
    else if (!ts.isFunctionLike(one)) one.forEachChild(visit);
  };
  visit(node.body);
  return returned;
}

/** Each side of `a ? b : c`, `a ?? b`, `a || b` and `a && b`. Any other expression is its only side. */
export function alternativesOf({ node, calls }: Traced): Traced[] {
  const inner = unwrapped(node);
  let sides: ts.Node[] = [];
  if (ts.isConditionalExpression(inner)) sides = [inner.whenTrue, inner.whenFalse];
  if (ts.isBinaryExpression(inner) && /^(\?\?|\|\||&&)$/.test(inner.operatorToken.getText())) {
    sides = [inner.left, inner.right];
  }
  if (sides.length === 0) return [{ node, calls }];
  return sides.flatMap((side) => alternativesOf({ node: side, calls }));
}

function isMethodCall(
  node: ts.Node,
  names: RegExp,
): node is ts.CallExpression & { expression: ts.PropertyAccessExpression } {
  return ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression) &&
    names.test(node.expression.name.text);
}

/** The list whose items a variable or a parameter gets, in `for…of` or in `.map()` and its like. */
function collectionOf(declaration: ts.Node): ts.Node | undefined {
  const around = declaration.parent.parent;
  if (ts.isVariableDeclaration(declaration) && ts.isForOfStatement(around)) {
    return around.expression;
  }
  const isItem = ts.isParameter(declaration) && declaration.parent.parameters[0] === declaration;
  return isItem && isMethodCall(around, /^(map|flatMap|forEach)$/)
    ? around.expression.expression
    : undefined;
}

export class Tracer {
  readonly #checker: ts.TypeChecker;
  /** Where a loop makes commands from a table, the name that picks this command's row. */
  readonly #rowName: string | undefined;
  #depth = 0;
  /** Whether a trace has gone through such a row. */
  hasPickedRow = false;

  constructor(checker: ts.TypeChecker, rowName?: string) {
    this.#checker = checker;
    this.#rowName = rowName;
  }

  /** Where the value is written, or as far back as it can be followed. */
  origin(value: Traced): Traced {
    if (this.#depth >= MAX_DEPTH) return value;
    this.#depth++;
    const earlier = this.stepBack(value);
    const found = earlier ? this.origin(earlier) : value;
    this.#depth--;
    return found;
  }

  /** One step towards the origin; `undefined` if there is none. */
  stepBack({ node, calls }: Traced): Traced | undefined {
    if (unwrapped(node) !== node) return { node: unwrapped(node), calls };
    if (ts.isIdentifier(node)) return this.#valueOfSymbol(this.symbolOf(node), calls);
    if (ts.isPropertyAccessExpression(node)) {
      return this.property({ node: node.expression, calls }, node.name.text) ??
        this.#valueOfSymbol(this.symbolOf(node.name), calls);
    }
    if (ts.isElementAccessExpression(node)) return this.#rowByKey({ node: node.expression, calls });
    if (!ts.isCallExpression(node)) return undefined;
    const returned = this.#lazilyLoaded({ node, calls }) ?? this.resultsOfCall({ node, calls });
    return returned.length === 1 ? returned[0] : undefined;
  }

  /** What the function that a call runs may return. Empty if its body is not known. */
  resultsOfCall({ node, calls }: Traced): Traced[] {
    if (!ts.isCallExpression(node) || calls.includes(node)) return [];
    const callee = this.origin({ node: node.expression, calls });
    return returnsOf({ node: callee.node, calls: [node, ...callee.calls] });
  }

  /** The value of a property of an object literal. The last one of that name counts. */
  property(object: Traced, name: string): Traced | undefined {
    const { node, calls } = this.origin(object);
    if (!ts.isObjectLiteralExpression(node)) {
      // A module that is imported as a whole, or an instance of a class.
      const symbol = this.#checker.getTypeAtLocation(node).getProperty(name);
      return this.#valueOfSymbol(symbol, calls);
    }
    for (const member of node.properties.toReversed()) {
      if (ts.isSpreadAssignment(member)) {
        const spread = { node: member.expression, calls };
        const found = this.property(spread, name);
        if (found || this.#checker.getTypeAtLocation(spread.node).getProperty(name)) return found;
      } else if (nameOf(member) === name) {
        if (ts.isPropertyAssignment(member)) return { node: member.initializer, calls };
        return { node: ts.isShorthandPropertyAssignment(member) ? member.name : member, calls };
      }
    }
    return undefined;
  }

  symbolOf(name: ts.Node): ts.Symbol | undefined {
    return ts.isShorthandPropertyAssignment(name.parent)
      ? this.#checker.getShorthandAssignmentValueSymbol(name.parent)
      : this.#checker.getSymbolAtLocation(name);
  }

  #valueOfSymbol(symbol: ts.Symbol | undefined, calls: Traced["calls"]): Traced | undefined {
    const isImport = symbol && symbol.flags & ts.SymbolFlags.Alias;
    const declaration = (isImport ? this.#checker.getAliasedSymbol(symbol) : symbol)
      ?.valueDeclaration;
    if (!declaration) return undefined;
    if (hasBody(declaration)) return { node: declaration, calls };
    if (ts.isExportAssignment(declaration)) return { node: declaration.expression, calls };
    return this.#valueOfVariable({ node: declaration, calls });
  }

  #valueOfVariable({ node, calls }: Traced): Traced | undefined {
    if (ts.isBindingElement(node)) return this.#destructured(node, calls);
    if (!ts.isVariableDeclaration(node) && !ts.isParameter(node)) return undefined;
    const collection = collectionOf(node);
    if (collection) return this.#row({ node: collection, calls });
    if (ts.isParameter(node)) return this.#argument(node, calls);
    const isConstant = ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const;
    return isConstant && node.initializer ? { node: node.initializer, calls } : undefined;
  }

  #argument(parameter: ts.ParameterDeclaration, calls: Traced["calls"]): Traced | undefined {
    const index = calls.findIndex((call) =>
      this.#checker.getResolvedSignature(call)?.declaration === parameter.parent
    );
    const given = calls[index]?.arguments;
    if (!given || parameter.dotDotDotToken || given.some(ts.isSpreadElement)) return undefined;
    const node = given[parameter.parent.parameters.indexOf(parameter)] ?? parameter.initializer;
    return node && { node, calls: calls.slice(index + 1) };
  }

  #destructured(element: ts.BindingElement, calls: Traced["calls"]): Traced | undefined {
    const whole = this.#valueOfVariable({ node: element.parent.parent, calls });
    if (!whole || element.dotDotDotToken) return undefined;
    if (ts.isObjectBindingPattern(element.parent)) {
      return this.property(whole, nameOf({ name: element.propertyName ?? element.name }) ?? "");
    }
    const index = element.parent.elements.indexOf(element);
    const collection = collectionOf(element.parent.parent);
    // For `Object.entries`, the row that was found is the entry's value.
    if (collection && isMethodCall(collection, /^entries$/)) return index === 1 ? whole : undefined;
    const tuple = this.origin(whole);
    const node = ts.isArrayLiteralExpression(tuple.node) ? tuple.node.elements[index] : undefined;
    return node && { node, calls: tuple.calls };
  }

  #rowByKey(table: Traced): Traced | undefined {
    const row = this.#rowName === undefined ? undefined : this.property(table, this.#rowName);
    if (row) this.hasPickedRow = true;
    return row;
  }

  /** The one item of a list that has the command's name among its values. */
  #row(collection: Traced): Traced | undefined {
    const { node, calls } = this.origin(collection);
    if (isMethodCall(node, /^(entries|values)$/) && node.arguments.length === 1) {
      return this.#rowByKey({ node: node.arguments[0], calls });
    }
    if (!ts.isArrayLiteralExpression(node)) return undefined;
    const isName = (one: ts.Node) => {
      const value = ts.isPropertyAssignment(one) ? one.initializer : one;
      return ts.isStringLiteralLike(value) && value.text === this.#rowName;
    };
    const rows = node.elements.map((element) => this.origin({ node: element, calls }))
      .filter((row) => row.node.forEachChild(isName));
    if (rows.length === 1) this.hasPickedRow = true;
    return rows.length === 1 ? rows[0] : undefined;
  }

  /** For `lazy(() => import("./list.ts"))`, the module's default export. */
  #lazilyLoaded({ node, calls }: Traced): Traced[] | undefined {
    if (!ts.isCallExpression(node) || node.arguments.length !== 1) return undefined;
    if (this.#checker.getTypeAtLocation(node.expression).symbol?.name !== "lazy") return undefined;
    return returnsOf(this.origin({ node: node.arguments[0], calls })).flatMap((loaded) => {
      const inner = unwrapped(loaded.node);
      // `import("./all.ts").then((all) => all.list)`
      if (isMethodCall(inner, /^then$/)) return returnsOf({ ...loaded, node: inner.arguments[0] });
      const type = this.#checker.getAwaitedType(this.#checker.getTypeAtLocation(loaded.node));
      return this.#valueOfSymbol(type?.getProperty("default"), loaded.calls) ?? loaded;
    });
  }
}
