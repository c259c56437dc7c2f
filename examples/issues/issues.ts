// The rules of an issue tracker. Nothing here knows of files.
import { CliError } from "@standout/core";

export const STATES = ["open", "closed"] as const;

export interface Issue {
  id: number;
  title: string;
  state: typeof STATES[number];
  labels: string[];
  author: string;
  /** An instant in UTC, such as 2026-03-04T10:00:00Z. */
  createdAt: string;
  /** Markdown. */
  body: string;
}

export interface Tracker {
  /** The colour of each label that has one. */
  labels: { name: string; color: string }[];
  issues: Issue[];
}

export function findIssue({ issues }: Tracker, id: number): Issue {
  const issue = issues.find((issue) => issue.id === id);
  if (issue) return issue;
  throw new CliError(`There is no issue #${id}`, { hint: 'Run "issues list --all" to see them.' });
}

export function addIssue(
  { issues }: Tracker,
  { title, labels, author, body }: Pick<Issue, "title" | "labels" | "author" | "body">,
): Issue {
  const issue: Issue = {
    id: issues.reduce((highest, { id }) => Math.max(highest, id), 0) + 1,
    title,
    state: "open",
    labels: [...new Set(labels)],
    author,
    createdAt: new Date().toISOString(),
    body,
  };
  issues.push(issue);
  return issue;
}

export function closeIssue(tracker: Tracker, id: number): Issue {
  const issue = findIssue(tracker, id);
  issue.state = "closed";
  return issue;
}

export function checkTitle(text: string): string {
  const title = text.trim();
  if (title === "" || title.includes("\n")) throw new Error("A title is one line of text");
  return title;
}
