// The checks behind `standout check` and `checkApp`. They read and parse every stylesheet, template
// and topic, and find the templates that no command uses.

import { StandoutError } from "../../internal/error.ts";
import { EXTENSIONS, type Resource, type Resources } from "../../internal/files/registry.ts";
import { embeddedText } from "../../internal/files/text_file.ts";
import { joinPath } from "../../internal/host/path.ts";
import { systemHost } from "../../internal/host/system.ts";
import { attempt } from "../../internal/host/system_error.ts";
import { quote } from "../../internal/inert.ts";
import {
  ANY_TEMPLATE,
  type CheckFinding,
  checkTemplate,
  JINJA_EXTENSIONS,
  jinjaFileWarning,
  ProblemList,
  type TemplateCheck,
  type TemplateUse,
} from "../../render/check_template.ts";
import { resolveName } from "../../render/templates.ts";
import { BUILTIN_TEMPLATES, REPLACEABLE } from "../../render/views/builtin_templates.ts";
import { resolveTheme, type Theme } from "../../theme/theme.ts";
import { openTopics } from "../../topics/registry.ts";
import { checkDefaults, checkKeys } from "./check_slips.ts";
import type { Program } from "./program.ts";

const QUOTES = ['"', "'", "`"];

/** A JavaScript escape: `\x41`, `\u0041`, `\u{41}`, or a backslash and one character. */
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|(\r\n|.))/gs;

/** Any other character stands for itself after a backslash. */
const ESCAPED: Readonly<Record<string, string>> = {
  0: "\0",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  // A backslash at the end of a line continues the string on the next.
  "\n": "",
  "\r\n": "",
};

function decodeEscapes(source: string): string {
  return source.replace(ESCAPE, (whole, byte, unit, point, character) => {
    if (character !== undefined) return ESCAPED[character] ?? character;
    const code = parseInt(byte ?? unit ?? point, 16);
    // Inside a comment, the escape may be past the last code point.
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

/**
 * The `candidates` that appear in JavaScript source between quotes of any kind. This is a text
 * search rather than a tokenizer, so an apostrophe in a comment or a regex cannot hide a match.
 */
function findQuoted(source: string, candidates: readonly string[]): string[] {
  const decoded = decodeEscapes(source);
  return candidates.filter((text) => QUOTES.some((mark) => decoded.includes(mark + text + mark)));
}

/** `undefined` if the default theme cannot be read, in which case style names go unchecked. */
type StyleNames = ReadonlySet<string> | undefined;

class Checker {
  readonly #program: Program;
  readonly #problems: ProblemList;

  constructor(program: Program, problems: ProblemList) {
    this.#program = program;
    this.#problems = problems;
  }

  /** Checks one theme, and gives its style names. */
  #checkTheme(theme: Theme): Set<string> {
    const { styles, problems } = resolveTheme(theme);
    for (const problem of problems) this.#problems.report(problem);
    // A style with a bad alias has been reported once, and is not unknown as well.
    const broken = problems.flatMap(({ path }) => path?.slice(0, -1) ?? []);
    return new Set([...styles.keys(), ...broken]);
  }

  /** Checks every theme, and gives the style names of the default one. */
  checkThemes(): StyleNames {
    const { themes } = this.#program;
    const sheets = this.#problems.attempt(() => themes.open(systemHost));
    if (!sheets) return undefined;
    const styles = this.#problems.attempt(() =>
      this.#checkTheme(themes.compose(sheets, undefined, this.#problems.warn))
    );
    for (const sheet of sheets.values()) {
      this.#problems.attempt(
        () => this.#checkTheme(themes.compose(sheets, sheet, this.#problems.warn)),
        sheet.file,
      );
    }
    return styles;
  }

  /** Checks the commands' inline templates, and gives the templates that the commands use. */
  #checkCommands(check: TemplateCheck): TemplateUse[] {
    const { resources, limits } = check;
    const spellings = [...resources.keys()].flatMap((name) => [
      name,
      ...EXTENSIONS.template.map((extension) => name + extension),
    ]);
    const { root } = this.#program;
    const commands = root.all.filter((node) => !node.children && !node.builtin);
    const uses = commands.flatMap(({ definition, templateName, inlineTemplate: inline }) => {
      const { template = templateName, otherTemplates = [], handler } = definition;
      const own: TemplateUse[] = inline
        ? checkTemplate({
          file: inline.file,
          read: (warn) => embeddedText(inline.text, inline.file, limits, warn),
        }, check)
        : [template];
      // A template name that is quoted in the handler's source counts as used.
      return [...own, ...otherTemplates, ...findQuoted(String(handler), spellings)];
    });
    return uses.map((use) => use === ANY_TEMPLATE ? use : resolveName(resources, use) ?? use);
  }

  checkTemplates(styles: StyleNames): void {
    const { templates, limits } = this.#program;
    const resources = this.#problems.attempt(() => templates.registry.open(systemHost, limits));
    if (!resources) return;
    const inspector = templates.inspector();
    const check = { inspector, resources, styles, limits, problems: this.#problems };
    const partialsOf = new Map<string, TemplateUse[]>();
    for (const [name, resource] of resources) {
      partialsOf.set(name, checkTemplate(resource, check));
    }
    const usedByFramework = [...resources.keys()].filter((name) =>
      Object.hasOwn(BUILTIN_TEMPLATES, name) || REPLACEABLE.includes(name)
    );
    const used = new Set([...usedByFramework, ...this.#checkCommands(check)]);
    // The loop also visits what it adds, and so reaches the partials of partials.
    for (const use of used) {
      if (use === ANY_TEMPLATE) return;
      for (const partial of partialsOf.get(use) ?? []) used.add(partial);
    }
    for (const resource of resources.values()) {
      if (used.has(resource.name)) continue;
      const hint = this.#hintForUnused(resource, resources);
      this.#problems.report(
        new StandoutError("template", `Unused template ${quote(resource.name)}`, { hint }),
        resource.file,
      );
    }
  }

  /** A template may have stayed behind when its command moved into or out of a group. */
  #hintForUnused({ name, file, extension = "" }: Resource, resources: Resources): string {
    const owner = this.#program.root.all.find(({ builtin, children, definition, templateName }) =>
      !builtin && !children && definition.name === name.split("/").at(-1) &&
      definition.template === undefined && definition.inlineTemplate === undefined &&
      !resources.has(templateName)
    );
    if (!owner) return "Remove it, or list it in the otherTemplates of the command that picks it.";
    const folder = file.slice(0, -(name + extension).length);
    const wanted = owner.templateName + extension;
    const path = folder ? joinPath(folder, wanted) : wanted;
    return `If it is for ${quote(owner.fullName)}, move it to ${quote(path)}.`;
  }

  /** Warns of files that are named as Jinja templates are, since they are never read. */
  checkJinjaFiles(): void {
    const { registry } = this.#program.templates;
    for (const file of attempt(() => registry.filesWith(systemHost, JINJA_EXTENSIONS)) ?? []) {
      this.#problems.report(jinjaFileWarning(file), file, "warning");
    }
  }

  checkTopics(): void {
    const { topics, limits } = this.#program;
    const loaders = this.#problems.attempt(() =>
      openTopics(topics, systemHost, limits, this.#problems.warn)
    );
    for (const load of loaders?.values() ?? []) this.#problems.attempt(load);
  }
}

/**
 * Every problem that can be found without running a command, along with the `known` errors. A
 * problem that belongs to no file gets `app` as its file name.
 */
export function checkFiles(
  program: Program,
  app: string,
  known: readonly StandoutError[] = [],
): CheckFinding[] {
  const problems = new ProblemList(app);
  for (const error of known) problems.report(error);
  checkKeys(program, problems);
  checkDefaults(program, problems);
  const checker = new Checker(program, problems);
  const styles = checker.checkThemes();
  checker.checkTemplates(styles);
  checker.checkJinjaFiles();
  checker.checkTopics();
  return problems.findings();
}
