// Collects what the check finds. A template that several commands or calls share is walked once for
// each, and some findings stand only if every walk agrees.
import type { TemplatePlace } from "./shape.ts";

export interface Complaint {
  readonly message: string;
  readonly hint?: string;
}

export interface TemplateFinding extends Complaint {
  readonly place: TemplatePlace;
  readonly severity: "problem" | "warning";
}

export class TemplateFindings {
  readonly #certain: TemplateFinding[] = [];
  readonly #suspected = new Map<string, TemplateFinding>();
  readonly #cleared = new Set<string>();

  add(finding: TemplateFinding): void {
    this.#certain.push(finding);
  }

  /** Adds a finding that is dropped if any walk calls `clear` with the same key. */
  suspect(key: string, finding: TemplateFinding): void {
    if (!this.#suspected.has(key)) this.#suspected.set(key, finding);
  }

  clear(key: string): void {
    this.#cleared.add(key);
  }

  /** Each finding once. A place that has a problem gets no warning. */
  list(): TemplateFinding[] {
    const standing = [...this.#suspected].filter(([key]) => !this.#cleared.has(key));
    const all = [...this.#certain, ...standing.map(([, finding]) => finding)];
    const placeOf = ({ place }: TemplateFinding) => `${place.offset} ${place.template}`;
    const withProblem = new Set(all.filter(({ severity }) => severity === "problem").map(placeOf));
    const kept = all.filter((one) => one.severity === "problem" || !withProblem.has(placeOf(one)));
    return [...new Map(kept.map((one) => [`${placeOf(one)} ${one.message}`, one])).values()];
  }
}
