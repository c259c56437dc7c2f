// Finds in the source what an app gave to the library: each command's handler and arguments, the
// context, the filters. The app's outline says at which call each was given.
import type { CallSite } from "../../../cli/define/call_site.ts";
import type { GivenKey } from "../../../cli/program/outline.ts";
import { type Shape, UNKNOWN } from "../templates/shape.ts";
import type { AppSource } from "./program.ts";
import { ShapeReader } from "./shapes.ts";
import { type SourceCall, type Traced, Tracer } from "./trace.ts";
import type { ts } from "./typescript.ts";

/** A type, with the open calls that give a meaning to its type parameters. */
interface TypeInCalls {
  readonly type: ts.Type;
  readonly calls: Traced["calls"];
}

/** The arguments of `.command()`, in order. */
const SHORT_FORM = ["name", "handler", "inlineTemplate"];

/** One call of the library, as it stands in the source. */
export class LibraryCall {
  readonly node: SourceCall;
  readonly tracer: Tracer;
  readonly #site: CallSite;
  readonly #checker: ts.TypeChecker;
  readonly #outerCalls: Traced["calls"];
  readonly #readers = new Map<Traced["calls"], ShapeReader>();

  private constructor(source: AppSource, site: CallSite, calls: SourceCall[], rowName?: string) {
    [this.node, ...this.#outerCalls] = calls;
    this.tracer = new Tracer(source.checker, rowName);
    this.#site = site;
    this.#checker = source.checker;
  }

  /** `undefined` if the call is not in the source, as when a package without types makes it. */
  static find(
    source: AppSource,
    site: CallSite | undefined,
    name?: string,
  ): LibraryCall | undefined {
    const calls = site ? source.callsIn(site.stack) : [];
    return calls.length > 0 ? new LibraryCall(source, site!, calls, name) : undefined;
  }

  #argument(index: number): Traced | undefined {
    const node = this.node.arguments?.[index];
    return node && { node, calls: this.#outerCalls };
  }

  /** Where a member of the definition, such as `handler` or `query`, is given. */
  member(name: string): Traced | undefined {
    const { called, key } = this.#site;
    if (called === ".command") return this.#argument(SHORT_FORM.indexOf(name));
    const property = (object: Traced | undefined, one: string) =>
      object && this.tracer.property(object, one);
    if (key === undefined) return property(this.#argument(0), name);
    if (name === "handler") return property(this.#argument(1), key);
    return property(property(this.#argument(0), key), name);
  }

  /** Where a hook such as `onData` is given. */
  hook(name: string): Traced | undefined {
    const hooks = this.#site.called === ".hooks" ? this.#argument(0) : this.member("hooks");
    return hooks && this.tracer.property(hooks, name);
  }

  #reader(calls: Traced["calls"]): ShapeReader {
    if (!this.#readers.has(calls)) this.#readers.set(calls, new ShapeReader(this.#checker, calls));
    return this.#readers.get(calls)!;
  }

  #typeAt({ node, calls }: Traced): TypeInCalls {
    return { type: this.#checker.getTypeAtLocation(node), calls };
  }

  #propertyType(owner: TypeInCalls | undefined, name: string): TypeInCalls | undefined {
    const property = owner && this.#checker.getNonNullableType(owner.type).getProperty(name);
    return property && { ...owner, type: this.#checker.getTypeOfSymbol(property) };
  }

  #toShape(found: TypeInCalls | undefined): Shape {
    return found ? this.#reader(found.calls).shapeOf(found.type) : UNKNOWN;
  }

  /** The declaration of the function that a call runs. */
  signatureOf(call: SourceCall): ts.Node | undefined {
    return this.#checker.getResolvedSignature(call)?.declaration;
  }

  shapeAt(value: Traced): Shape {
    return this.#toShape(this.#typeAt(value));
  }

  /** What the function at this place returns. */
  returnedBy(value: Traced): Shape {
    return this.#reader(value.calls).returnedBy(this.#typeAt(value).type);
  }

  /** What the type that a function is written for says that it returns. */
  expectedFrom({ node, calls }: Traced): Shape {
    const type = this.#checker.getContextualType(node as ts.Expression);
    return type ? this.#reader(calls).returnedBy(type) : UNKNOWN;
  }

  /** A type argument of the `Command<Args, Result>` that the call makes. */
  #typeOfCommand(index: number): TypeInCalls | undefined {
    const made = this.#typeAt({ node: this.node, calls: this.#outerCalls });
    const { key } = this.#site;
    const command = key === undefined ? made : this.#propertyType(made, key);
    if (command?.type.symbol?.name !== "Command") return undefined;
    const type = this.#checker.getTypeArguments(command.type as ts.TypeReference)[index];
    return type && { ...command, type };
  }

  /** What the handler returns, as the compiler infers it for this call. */
  declaredResult(): Shape {
    const result = this.#typeOfCommand(1);
    const handler = result ? undefined : this.member("handler");
    return handler ? this.returnedBy(handler) : this.#toShape(result);
  }

  /** The value that a handler gets for one key of `args` or `options`. */
  valueOfDeclared(member: "args" | "options", key: string): Shape {
    const written = this.member(member);
    const all = written ? this.#typeAt(this.tracer.origin(written)) : undefined;
    const declared =
      this.#propertyType(member === "args" ? this.#typeOfCommand(0) : undefined, key) ??
        this.#propertyType(all, key);
    return this.#toShape(this.#propertyType(this.#propertyType(declared, "types"), "value"));
  }

  /** For `.context()` and `.filters()`: the value under a key, or if it is a function, its result. */
  valueOrResult(key: string): Shape {
    const given = this.#argument(0);
    const found = this.#propertyType(given && this.#typeAt(given), key);
    if (!found?.type.getCallSignatures().length) return this.#toShape(found);
    return this.#reader(found.calls).returnedBy(found.type);
  }
}

/** The shapes of the context's variables, or of what the filters return. */
export function shapesOfKeys(source: AppSource, keys: readonly GivenKey[]): Map<string, Shape> {
  return new Map(keys.map(({ key, site }) => [
    key,
    LibraryCall.find(source, site)?.valueOrResult(key) ?? UNKNOWN,
  ]));
}
