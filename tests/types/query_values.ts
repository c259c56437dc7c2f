import { query, type Schema } from "@standout/core/seeker";

type Json = string | number | Json[] | { [key: string]: Json };
interface Issue {
  id: string;
  price: `${number}`;
  state: "open" | "done";
  tags?: readonly string[];
  scores: Set<number>;
  seen: (Date | null)[];
  labels: { name: string; owners: Set<{ age: number }> }[];
  children: Issue[];
  nested: Json[];
}

const schema = {
  id: "number",
  price: "number",
  tags: ["bug", "ui"],
  "tags.length": "number",
  scores: "number",
  seen: "timestamp",
  "labels.name": "string",
  "labels.owners.age": "number",
  "children.tags": "natural",
} as const satisfies Schema<Issue>;
query(schema).where("tags", "eq", "bug").where("scores", "gt", 1).orderBy("labels.name");

// @ts-expect-error: neither word is a number
const _words = { state: "number" } satisfies Schema<Issue>;
// @ts-expect-error: the items are numbers
const _items = { scores: "string" } satisfies Schema<Issue>;
// @ts-expect-error: the items are records
const _records = { labels: "string" } satisfies Schema<Issue>;
// @ts-expect-error: the items have no such field
const _field = { "labels.title": "string" } satisfies Schema<Issue>;
