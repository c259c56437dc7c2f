import { arg } from "@standout/core";

const since = arg.date({ valueName: "day", help: "Only commits from this day on" });

export const history = {
  log: {
    about: "List commits",
    section: "History",
    args: { since },
    query: { "author.name": "string", subject: "string", date: "timestamp" },
    pager: true,
    examples: ["repo log --where 'subject contains fix' --limit 5"],
  },
  authors: {
    about: "Count commits by author",
    section: "History",
    args: { since },
    query: { name: "string", commits: "number", latest: "timestamp" },
    pager: true,
  },
} as const;

export const tree = {
  largest: {
    about: "List the largest files",
    args: {
      count: arg.integer({ short: "n", default: 10, min: 1, help: "How many files to list" }),
    },
  },
  types: { about: "Add up sizes by file type" },
} as const;
