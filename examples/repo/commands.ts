import { arg } from "@standout/core";

const since = arg.date({ help: "Only commits from this day on" });

export const history = {
  log: {
    about: "List commits",
    args: { since },
    query: { "author.name": "string", subject: "string", date: "timestamp" },
    pager: true,
    examples: ["repo log --where 'subject contains fix' --limit 5"],
  },
  authors: {
    about: "Count commits by author",
    args: { since },
    query: { name: "string", commits: "number", latest: "timestamp" },
    pager: true,
  },
} as const;

export const tree = {
  largest: {
    about: "List the largest files",
    args: { count: arg.integer({ short: "n", default: 10, min: 1, help: "How many" }) },
  },
  types: { about: "Add up sizes by file type" },
} as const;
