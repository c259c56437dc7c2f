// The store's file: { "version": 1, "labels": [...], "issues": [...] }. Unknown fields are kept.
import { type Issue, STATES, type Tracker } from "./issues.ts";

const isText = (value: unknown) => typeof value === "string";

/** `Date` also reads forms such as 03/04/2026, and turns 30 February into 2 March. */
function isInstant(value: unknown): boolean {
  return isText(value) && value.endsWith("Z") &&
    new Date(value).toJSON()?.slice(0, 19) === value.slice(0, 19);
}

function missingFrom(issue: Issue): string | undefined {
  if (!Number.isSafeInteger(issue?.id) || issue.id < 1) return 'an "id" of 1 or more';
  for (const key of ["title", "author", "body"] as const) {
    if (!isText(issue[key])) return `text as its "${key}"`;
  }
  if (!STATES.includes(issue.state)) return `a "state" of ${STATES.join(" or ")}`;
  if (!Array.isArray(issue.labels) || !issue.labels.every(isText)) return 'names as its "labels"';
  if (!isInstant(issue.createdAt)) return 'a "createdAt" such as 2026-03-04T10:00:00Z';
}

/** Throws, with the reason, on anything but a store's file or an empty one. */
export function parseTracker(bytes: Uint8Array): Tracker & { version: 1 } {
  if (bytes.length === 0) return { version: 1, labels: [], issues: [] };
  // The decoder drops a byte order mark.
  const file = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  if (file?.version > 1) throw new Error(`It has version ${file.version}, from a newer release`);
  if (file?.version !== 1 || !Array.isArray(file.labels) || !Array.isArray(file.issues)) {
    throw new Error('It needs "version": 1, a list of "labels" and a list of "issues"');
  }
  for (const [index, label] of file.labels.entries()) {
    if (isText(label?.name) && isText(label.color)) continue;
    throw new Error(`Entry ${index + 1} of "labels" needs a "name" and a "color"`);
  }
  const ids = new Set<number>();
  for (const [index, issue] of file.issues.entries()) {
    const missing = missingFrom(issue);
    if (missing) throw new Error(`Entry ${index + 1} of "issues" needs ${missing}`);
    if (ids.has(issue.id)) throw new Error(`Two issues have the id ${issue.id}`);
    ids.add(issue.id);
  }
  return file;
}
