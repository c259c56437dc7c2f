// Checks the templates of one app against the types in its source.
import type { CommandOutline, TemplateOutline } from "../../../cli/program/outline.ts";
import { groupBy } from "../../../internal/group_by.ts";
import { quote } from "../../../internal/inert.ts";
import type { CheckFinding } from "../../../render/check_template.ts";
import { UnreadableError } from "../templates/expression.ts";
import { TemplateFindings } from "../templates/findings.ts";
import { BOOLEAN, isUnknown, mapShape, recordShape, shapeOf, UNKNOWN } from "../templates/shape.ts";
import type { Rendering, Surroundings, WalkedTemplate } from "../templates/situation.ts";
import { parseStatements } from "../templates/statements.ts";
import { walkRendering } from "../templates/walk.ts";
import type { ExaminedApp, TypeCheckResult } from "../type_question.ts";
import { typeCommand, type TypedCommand } from "./commands.ts";
import { shapesOfKeys } from "./declarations.ts";
import { placeInTemplate, placeInText, placeOfNode } from "./places.ts";
import type { AppSource } from "./program.ts";
import { checkRows } from "./rows.ts";

/** The library renders these templates too, with data that is not in the app's source. */
const LIBRARY_TEMPLATE = /^standout\//;

function withUnknownData(template: string): Rendering {
  return { template, data: UNKNOWN, inputs: UNKNOWN, isExact: false, addedFields: new Set() };
}

class AppCheck {
  readonly #source: AppSource;
  readonly #app: ExaminedApp;
  readonly #findings = new TemplateFindings();
  /** The templates that were walked with known data. */
  readonly #checked = new Set<string>();
  /** The templates that were walked at all. */
  readonly #reached = new Set<string>();

  constructor(source: AppSource, app: ExaminedApp) {
    this.#source = source;
    this.#app = app;
  }

  #warnNotChecked(template: string, reason: string, { hint = "", offset = 0 } = {}): void {
    this.#findings.add({
      severity: "warning",
      place: { template, offset },
      message: `This template is not checked against types, since ${reason}`,
      hint: hint || undefined,
    });
  }

  /** A template with a syntax error is left out. That error is reported already. */
  #parse({ name, file, text, tokens }: TemplateOutline): [string, WalkedTemplate][] {
    try {
      return tokens ? [[name, { name, file, text, body: parseStatements(text, tokens) }]] : [];
    } catch (error) {
      if (!(error instanceof UnreadableError)) throw error;
      this.#warnNotChecked(name, "the check cannot read this expression", { offset: error.offset });
      return [];
    }
  }

  #surroundings(): Surroundings {
    const { templates, context, filters, styles } = this.#app.outline;
    // The type of `.context({ debug: false })` says `false`, but its author means either.
    const widened = Array.from(shapesOfKeys(this.#source, context), ([name, shape]) => (
      [name, mapShape(shape, (one) => one.kind === "boolean" ? BOOLEAN : shapeOf(one))] as const
    ));
    return {
      templates: new Map(templates.flatMap((template) => this.#parse(template))),
      context: recordShape(widened),
      filters: shapesOfKeys(this.#source, filters),
      styles: styles && new Set(styles),
      findings: this.#findings,
    };
  }

  #typeCommands(): TypedCommand[] {
    const { commands } = this.#app.outline;
    const keyOf = ({ site }: CommandOutline) => JSON.stringify(site);
    const bySite = groupBy(commands, keyOf);
    return commands.map((one) =>
      typeCommand(this.#source, one, bySite.get(keyOf(one))!.length > 1)
    );
  }

  #walk(app: Surroundings, rendering: Rendering): void {
    for (const name of walkRendering(app, rendering)) {
      this.#reached.add(name);
      if (!isUnknown(rendering.data)) this.#checked.add(name);
    }
  }

  #checkCommand(app: Surroundings, { outline, call, renderings }: TypedCommand): void {
    const name = quote(outline.fullName);
    for (const rendering of renderings) {
      this.#walk(app, rendering);
      const hasCode = app.templates.get(rendering.template)?.body.length;
      if (!isUnknown(rendering.data) || !hasCode) continue;
      if (!call) this.#warnNotChecked(rendering.template, `${name} was not found in the source`);
      else if (outline.hooks.some((hook) => hook.name === "onData")) {
        const reason = `the result of ${name}, after its onData hooks, is "any" or "unknown"`;
        this.#warnNotChecked(rendering.template, reason);
      } else {
        this.#warnNotChecked(rendering.template, `the result of ${name} is "any" or "unknown"`, {
          hint: "Give the handler a return type.",
        });
      }
    }
  }

  /** Walks the templates that no command reached, since they may call partials that others share. */
  #checkOtherTemplates(app: Surroundings): void {
    const all = [...app.templates.values()];
    const withFault = new Set(this.#app.findings.map(({ file }) => file));
    for (const { name } of all) {
      if (LIBRARY_TEMPLATE.test(name)) this.#walk(app, withUnknownData(name));
    }
    for (const { name, file, body } of all) {
      if (this.#reached.has(name)) continue;
      this.#walk(app, withUnknownData(name));
      // An unused template has been reported as that.
      if (body.length > 0 && !withFault.has(file)) {
        this.#warnNotChecked(name, "no handler was found that gives it data");
      }
    }
  }

  #templateFindings(): CheckFinding[] {
    const byName = new Map(this.#app.outline.templates.map((one) => [one.name, one]));
    return this.#findings.list().flatMap(({ place, message, hint, severity }) => {
      const template = byName.get(place.template)!;
      const { line } = placeInText(template.file, template.text, place.offset);
      const isAboutAll = place.offset === 0 && template.ignoredLines.includes(2);
      if (template.ignoredLines.includes(line) || isAboutAll) return [];
      return { ...placeInTemplate(this.#source, template, place.offset), message, hint, severity };
    });
  }

  /** Moves a finding that needed no types from its template to where that is written. */
  #placedInSource(finding: CheckFinding): CheckFinding {
    const template = this.#app.outline.templates.find(({ file }) => file === finding.file);
    if (!template?.given) return finding;
    const linesBefore = template.text.split("\n").slice(0, finding.line - 1);
    const offset = linesBefore.reduce((sum, line) => sum + line.length + 1, finding.column - 1);
    return { ...finding, ...placeInTemplate(this.#source, template, offset) };
  }

  run(): TypeCheckResult {
    const app = this.#surroundings();
    const commands = this.#typeCommands();
    for (const command of commands) this.#checkCommand(app, command);
    this.#checkOtherTemplates(app);
    const ofRows = commands.flatMap(checkRows).map(({ node, message, hint }): CheckFinding => (
      { ...placeOfNode(node), message, hint, severity: "problem" }
    ));
    const known = this.#app.findings.map((finding) => this.#placedInSource(finding));
    return {
      findings: [...known, ...this.#templateFindings(), ...ofRows],
      templateCount: this.#checked.size,
    };
  }
}

export function checkAgainstTypes(source: AppSource, app: ExaminedApp): TypeCheckResult {
  return new AppCheck(source, app).run();
}
