// Tables, the measuring of text, and queries.
import type * as core from "@standout/core";
import {
  type Direction,
  type FieldType,
  parseExpressions,
  parsePairs,
  type Query,
  query,
  type Schema,
} from "@standout/core/seeker";
import {
  type Align,
  type Border,
  type Column,
  type ColumnOptions,
  type ColumnWidth,
  displayWidth,
  type Overflow,
  type PadOptions,
  padToWidth,
  type RowFormatter,
  rowFormatter,
  table,
  type TableOptions,
  type TruncateAt,
  type TruncateOptions,
  truncateToWidth,
  type WidthOptions,
  wrapToWidth,
} from "@standout/core/tabular";

interface Task {
  id: number;
  title: string;
  owner: { name: string | null };
  status: "open" | "done";
  due: Date;
  isLate: boolean;
}
const tasks: Task[] = [
  {
    id: 1,
    title: "Write the release notes",
    owner: { name: "雪" },
    status: "done",
    due: new Date("2026-03-01T10:00Z"),
    isLate: false,
  },
  {
    id: 20,
    title: "Fix the login",
    owner: { name: null },
    status: "open",
    due: new Date("2026-01-05T10:00Z"),
    isLate: true,
  },
  {
    id: 3,
    title: "Tea",
    owner: { name: "Ann" },
    status: "open",
    due: new Date("2027-01-01T10:00Z"),
    isLate: false,
  },
];
const same: Record<string, unknown> = {};

const borders: Border[] = ["none", "ascii", "light", "heavy", "double", "rounded", "markdown"];
const few: core.Column<Task>[] = ["id", "owner.name"];
for (const border of borders) same[border] = table(tasks, { border, columns: few });
same.everyField = table(tasks, { width: Infinity });

const fill: ColumnWidth = "fill";
const idLook: ColumnOptions<Task, number> = {
  header: "No.",
  min: 4,
  max: 6,
  align: "center",
  headerStyle: "bold",
  style: (id, row) => id > 1 && row.isLate ? "error" : undefined,
  format: (id) => `#${id}`,
  footer: (rows) => rows.length,
};
const overflows: Overflow[] = ["truncate", "wrap", "clip"];
for (const overflow of overflows) {
  const columns: Column<Task>[] = [
    { ...idLook, key: "id" },
    { key: "title", width: 12, overflow, truncateAt: "middle", ellipsis: "~", footer: "in all" },
    { key: "owner.name", placeholder: "nobody", style: "muted" },
    {
      value: (task) => task.status.toUpperCase(),
      header: "Status",
      anchor: "right",
      style: { OPEN: "info" },
    },
  ];
  same[overflow] = table(tasks, { columns, width: 50 });
}
const options: TableOptions<Task> = {
  columns: [{ key: "title", width: "2fr" }, { key: "owner.name", width: fill }, {
    key: "due",
    drop: true,
  }],
  width: 30,
  header: false,
  headerStyle: "bold",
  separator: " | ",
  rowSeparators: true,
  zebra: false,
  placeholder: "-",
  ambiguousWide: true,
  limits: { width: 100 },
};
same.options = table(new Set(tasks), options);

const formatter: RowFormatter<Task> = rowFormatter<Task>({
  border: "light",
  columns: [{ key: "id", width: 3, footer: 24 }, { key: "title", width: 8 }],
});
const indented: RowFormatter<Task> = {
  header: () => formatter.header(),
  row: (task) => formatter.row(task),
  footer: (rows) => formatter.footer(rows),
};
same.rows = [indented.header(), ...tasks.map(indented.row), indented.footer(tasks)];

const wide: WidthOptions = { ambiguousWide: true };
same.widths = [displayWidth("日本👍🏽"), displayWidth("\x1b[1mé\x1b[0m"), displayWidth("±", wide)];
same.padded = (["left", "right", "center"] satisfies Align[]).map((align) =>
  padToWidth("日", 5, { align, limits: { width: 9 } } satisfies PadOptions)
);
same.truncated = (["end", "start", "middle"] satisfies TruncateAt[]).map((truncateAt) =>
  truncateToWidth("src/main.ts", 7, { truncateAt, ellipsis: ".." } satisfies TruncateOptions)
);
same.wrapped = wrapToWidth("one two three", 7, wide);

const statuses = ["open", "done"] as const satisfies FieldType;
const schema = {
  id: "number",
  title: "string",
  "owner.name": "string",
  status: statuses,
  due: "timestamp",
  isLate: "boolean",
} as const satisfies Schema<Task>;
const loose: core.Schema = schema;
const all: Query<typeof schema> = query(schema);
const down: Direction = "desc";
const ids = (found: Task[]): number[] => found.map((task) => task.id);
same.queries = [
  all.where("id", "gte", 3).where("id", "lt", 20n),
  all.where("id", "gt", 1).where("id", "lte", 20).orderBy("id"),
  all.or("title", "contains", "login").or("title", "startswith", "Tea"),
  all.not("title", "endswith", "notes").where("title", "regex", /^[FW]/),
  all.where("status", "in", ["open"]).where("isLate", "eq", false),
  all.where("owner.name", "ne", "Ann"),
  all.where("due", "before", new Date("2026-12-01")).where("due", "after", "2026-02-01T00:00:00Z"),
  all.orderBy("status").orderBy("title", down).offset(1).limit(2),
].map((one) => ids(one.run(tasks)));
same.counts = [
  all.limit(1).count(tasks),
  all.where("id", "eq", 1).matches(tasks[0]),
  query(loose).count(tasks),
];
same.expressions = [
  "id>=3",
  "id!=3",
  "title~the",
  "title^=T",
  "title$=in",
  "title=~^.e",
  "status in open,done",
  "id-lt=3",
  "not isLate=true",
  "due<2026-02-01",
].map((text) => ids(parseExpressions(schema, [text]).run(tasks)));
same.pairs = ids(
  parsePairs(schema, new URLSearchParams("status=open&sort=-due&limit=5&offset=0")).run(tasks),
);

console.log(JSON.stringify({ same }));
