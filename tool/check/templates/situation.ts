// Where a walk through a template is, and how it reports from there.
import type { Range } from "../../../internal/text/source.ts";
import type { Complaint, TemplateFindings } from "./findings.ts";
import type { Shape, TemplatePlace } from "./shape.ts";
import type { Body } from "./statements.ts";
import type { KnownVariables } from "./variables.ts";

export interface WalkedTemplate {
  readonly name: string;
  readonly file: string;
  readonly text: string;
  readonly body: Body;
}

/** One way in which the app renders a template. */
export interface Rendering {
  readonly template: string;
  readonly data: Shape;
  /** A record of `args` and `options`. */
  readonly inputs: Shape;
  /** False if `data` may also hold what other templates get. No warning is then given. */
  readonly isExact: boolean;
  /** The fields that a hook sets somewhere in the data. They pass wherever they are read. */
  readonly addedFields: ReadonlySet<string>;
}

/** What is the same for all the renderings of an app. */
export interface Surroundings {
  readonly templates: ReadonlyMap<string, WalkedTemplate>;
  readonly context: Shape;
  /** What each of the app's own filters returns. */
  readonly filters: ReadonlyMap<string, Shape>;
  /** `undefined` leaves the names of styles unchecked. */
  readonly styles: ReadonlySet<string> | undefined;
  readonly findings: TemplateFindings;
}

export interface Situation {
  readonly app: Surroundings;
  readonly rendering: Rendering;
  readonly template: WalkedTemplate;
  readonly variables: KnownVariables;
  /** Inside `render`, the file that called it. */
  readonly caller?: string;
  /** Inside a condition: the calls of partials since the nearest one, as a text. */
  readonly guard?: string;
  /** Set where a missing name is nil rather than an error, as in a condition or before `default`. */
  readonly isLenient?: boolean;
  /** Set while a loop's body is walked only to learn what it assigns. */
  readonly isSilent?: boolean;
}

export function placeAt({ template }: Situation, offset: number): TemplatePlace {
  return { template: template.name, offset };
}

/** What the template says in a range. */
export function textAt({ template }: Situation, { start, end }: Range): string {
  return template.text.slice(start, end).trim();
}

export function lenient(at: Situation): Situation {
  return { ...at, isLenient: true };
}

export function strict(at: Situation): Situation {
  return { ...at, isLenient: false };
}

/** Whether a rendering can get to this place, and the data's type is known to be this template's. */
export function isCertain({ variables, rendering }: Situation): boolean {
  return variables.isReachable && rendering.isExact;
}

export function warn(at: Situation, place: TemplatePlace, complaint: Complaint): void {
  if (at.isSilent || !isCertain(at)) return;
  at.app.findings.add({ ...complaint, place, severity: "warning" });
}

/** The result of one test, such as whether a field exists. With no complaint, it passed. */
export interface Judgement {
  readonly test: string;
  readonly place: TemplatePlace;
  readonly complaint: Complaint | undefined;
}

function keyOf({ test, place }: Judgement): string {
  return `${test} ${place.offset} ${place.template}`;
}

/** Reports a failure only if the same test fails in every walk that reaches it. */
export function judgeTogether(
  at: Situation,
  judgement: Judgement,
  severity: "problem" | "warning" = "problem",
): void {
  if (at.isSilent) return;
  const { place, complaint } = judgement;
  if (complaint) at.app.findings.suspect(keyOf(judgement), { ...complaint, place, severity });
  else at.app.findings.clear(keyOf(judgement));
}

/**
 * Reports a failure as a problem. If a condition guards it, the condition may be there to tell one
 * command or call from another. It is then a problem only if it fails for all of them.
 */
export function judge(at: Situation, judgement: Judgement): void {
  if (at.isSilent) return;
  const { findings } = at.app;
  const { place, complaint } = judgement;
  const guardedKey = `${keyOf(judgement)} ${at.guard}`;
  if (!complaint) {
    findings.clear(keyOf(judgement));
    findings.clear(guardedKey);
  } else if (at.isLenient || !isCertain(at)) {
    judgeTogether(at, judgement);
  } else if (at.guard === undefined) {
    findings.add({ ...complaint, place, severity: "problem" });
  } else {
    findings.suspect(guardedKey, { ...complaint, place, severity: "problem" });
    warn(at, place, complaint);
  }
}
