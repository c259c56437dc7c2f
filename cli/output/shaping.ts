import { quote } from "../../internal/inert.ts";
import { endLine, type Text } from "../../internal/text/styled.ts";
import type { UntrustedTemplate } from "../../render/liquid/mod.ts";
import { resolveName, type TemplateRef } from "../../render/templates.ts";
import { during, usageError } from "../define/failure.ts";
import type { Session } from "../session/session.ts";
import { Selection } from "./selection.ts";

/** The user's query, `--fields` and `--template`. They are parsed before the handler runs. */
export interface Shaping {
  readonly selection: Selection | undefined;
  readonly fields: readonly string[] | undefined;
  /** The end user's `--template`, for one item. */
  readonly eachItem: ((item: unknown) => Text) | undefined;
}

function userTemplate({ program, theme }: Session, text: string): UntrustedTemplate {
  const source = { file: "--template", text };
  return during("usage", () => program.templates.parseUntrusted(source, theme, program.limits));
}

export async function shapingOf(session: Session): Promise<Shaping> {
  const { flags, node } = session.request;
  const fields = flags.fields?.length ? flags.fields : undefined;
  const selects = flags.where?.length || flags.sort?.length ||
    (flags.limit ?? flags.offset) !== undefined;
  if (flags.template !== undefined && (session.format || fields)) {
    const other = session.format ? `the output mode ${quote(session.format)}` : "a list of fields";
    throw usageError(`A template cannot be used with ${other}`);
  }
  const template = flags.template === undefined ? undefined : userTemplate(session, flags.template);
  if (template) await session.program.templates.loadFiltersFor(template.source.text);
  const warn = (message: string, details: object) => session.warnOfLoss(message, details);
  const { facts, target: { isStyled } } = session;
  return {
    selection: selects ? new Selection(node.definition.query!, flags, warn) : undefined,
    fields,
    eachItem: template &&
      ((item) => endLine(during("usage", () => template.render(item, facts.width, { isStyled })))),
  };
}

/** The template that the handler picked or the command has, if any. */
export function templateOf(
  { request, templates }: Session,
  picked: string | undefined,
): TemplateRef | undefined {
  const { definition, inlineTemplate, templateName } = request.node;
  return picked ?? definition.template ?? inlineTemplate ??
    resolveName(templates.resources, templateName);
}
