import { StandoutError } from "../base/error.ts";
import { quote } from "../base/inert.ts";
import { type AllLimits, guardStack } from "../base/limits.ts";
import { chooseFrom } from "../base/suggest.ts";
import type { Host } from "../host/host.ts";
import { EXTENSIONS, FileRegistry, type Resources } from "../host/registry.ts";
import type { TerminalFacts } from "../host/terminal.ts";
import { cleanText } from "../host/text_file.ts";
import { splitExtension } from "../host/walk.ts";
import type { Text } from "../text/styled.ts";
import { Engine } from "./liquid/engine.ts";
import type { Filter } from "./liquid/filter.ts";
import type { Parsed } from "./liquid/parse.ts";
import { toLiquid } from "./liquid/scope.ts";
import { automatic } from "./views/automatic.ts";
import { BUILTIN_TEMPLATES } from "./views/builtin_templates.ts";

/** Values for every template. A function is called with the terminal facts, when first used. */
export type TemplateContext = Readonly<
  Record<
    string,
    | ((terminal: TerminalFacts) => unknown)
    | object
    | string
    | number
    | bigint
    | boolean
    | null
    | undefined
  >
>;

/** A registered template's name, or a source with the name that errors call it by. */
export type TemplateRef = string | { readonly file: string; readonly text: string };

export interface SnapshotOptions {
  readonly host: Host;
  readonly facts: TerminalFacts;
  readonly limits: AllLimits;
  readonly context?: TemplateContext;
}

function lazily(context: TemplateContext, facts: TerminalFacts): object {
  const values = Object.create(null);
  for (const [name, given] of Object.entries(context)) {
    let made: [unknown] | undefined;
    const get = () => (made ??= [typeof given === "function" ? given(facts) : given])[0];
    Object.defineProperty(values, name, { get, enumerable: true });
  }
  return values;
}

/** The name that a template is registered under, which has no extension. */
export function resolveName(resources: Resources, name: string): string | undefined {
  return [name, splitExtension(name, EXTENSIONS.template).name]
    .find((key) => resources.has(key) || Object.hasOwn(BUILTIN_TEMPLATES, key));
}

/** Where templates come from, with their filters. Each text is parsed once. */
export class Templates {
  readonly registry: FileRegistry = new FileRegistry("template");
  readonly #filters = new Map<string, Filter>();
  readonly #parsed = new Map<string, Parsed>();
  #engine: Engine | undefined;

  get engine(): Engine {
    if (this.#engine) return this.#engine;
    const engine = this.#engine = new Engine();
    this.#filters.forEach((filter, name) => engine.addFilter(name, filter));
    return engine;
  }

  addFilter(name: string, filter: Filter): void {
    if (!/^[A-Za-z_][\w-]*$/.test(name) || typeof filter !== "function") {
      throw new StandoutError(
        "option",
        `The filter ${quote(name)} needs a plain name and a function`,
      );
    }
    this.#filters.set(name, filter);
    // A parsed template holds the filters it was parsed with.
    this.#engine = undefined;
    this.#parsed.clear();
  }

  parse(file: string, text: string, limits: AllLimits): Parsed {
    const known = this.#parsed.get(file);
    if (known?.source.text === text) return known;
    const parsed = this.engine.parse(file, text, limits);
    this.#parsed.set(file, parsed);
    return parsed;
  }
}

/** The templates as they are now. Each file is read at most once, so one run sees one version. */
export class Snapshot {
  readonly resources: Resources;
  readonly #templates: Templates;
  readonly #options: SnapshotOptions;
  readonly #context: object;
  readonly #loaded = new Map<TemplateRef, Parsed>();

  constructor(templates: Templates, options: SnapshotOptions) {
    this.resources = templates.registry.open(options.host, options.limits);
    this.#templates = templates;
    this.#options = options;
    this.#context = lazily(options.context ?? {}, options.facts);
  }

  #read(ref: TemplateRef): [file: string, text: string] {
    if (typeof ref !== "string") {
      return [ref.file, cleanText(ref.text, ref.file, this.#options.limits)];
    }
    const name = resolveName(this.resources, ref);
    if (name === undefined) {
      const hint = chooseFrom(ref, this.resources.keys(), "templates");
      throw new StandoutError("template", `Unknown template ${quote(ref)}`, { hint });
    }
    const resource = this.resources.get(name);
    return resource ? [resource.file, resource.read()] : [name, BUILTIN_TEMPLATES[name]];
  }

  load(ref: TemplateRef): Parsed {
    let parsed = this.#loaded.get(ref);
    if (!parsed) {
      parsed = this.#templates.parse(...this.#read(ref), this.#options.limits);
      this.#loaded.set(ref, parsed);
    }
    return parsed;
  }

  render(ref: TemplateRef, data: unknown): Text {
    const { limits, facts } = this.#options;
    if (ref === "standout/auto" && !this.resources.has(ref)) {
      return guardStack(() =>
        automatic(toLiquid(data), { width: facts.width, limits, isStyled: true })
      );
    }
    return this.#templates.engine.run(this.load(ref), data, {
      limits,
      width: facts.width,
      depth: 0,
      context: this.#context,
      partial: (name) => this.load(name).nodes,
      spend() {},
      spendOn() {},
    });
  }
}
